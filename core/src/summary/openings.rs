//! Finds the places in a load where one more box might go.

use crate::check::cuboid::{Cuboid, X, Y, Z};
use crate::check::index::Index;
use crate::check::obstacles::cuboid_of;
use crate::{Length, Point, Size};

/// A free cell against a box or in a corner of the floor, and how far the view from it is free
/// of boxes.
pub struct Opening {
    cell: Cuboid,
    /// No free cuboid that stands on the cell reaches beyond this.
    reach: Cuboid,
}

/// The openings of a load. Those in mid-air are left out, unless boxes `may_float`.
pub fn all(index: &Index<'_>, inside: Size, may_float: bool) -> impl Iterator<Item = Opening> {
    let floor = Cuboid::new(Point::default(), Size { height: 0, ..inside });
    let solids = index.obstacles.iter().map(cuboid_of).chain(index.all().map(|it| it.cuboid));
    let on_boxes = solids.flat_map(|solid| cells_on(solid).into_iter().chain(cells_beside(solid)));
    let cells = cells_on(floor).into_iter().chain(on_boxes);
    cells.filter_map(move |point| Opening::new(index, inside, point, may_float))
}

fn cells_on(Cuboid { low, high }: Cuboid) -> [Point; 2] {
    let last = high.map(|end| end.wrapping_sub(1));
    [Point::new(low[X], low[Y], high[Z]), Point::new(last[X], last[Y], high[Z])]
}

/// A cell beyond a wall wraps around, and so is outside the container too.
fn cells_beside(Cuboid { low, high }: Cuboid) -> [Point; 4] {
    let [x, y, z] = low;
    [(high[X], y), (x, high[Y]), (x.wrapping_sub(1), y), (x, y.wrapping_sub(1))]
        .map(|(x, y)| Point::new(x, y, z))
}

impl Opening {
    fn new(index: &Index<'_>, inside: Size, point: Point, may_float: bool) -> Option<Self> {
        let cell = Cuboid::new(point, Size::new(1, 1, 1));
        let mut reach = Cuboid { low: [0, 0, point.z], high: inside.to_array() };
        if !cell.meets(&reach) || index.meeting(cell).next().is_some() {
            return None;
        }
        let is_on_a_box = || index.meeting(cell.before(Z, 1)).next().is_some();
        if !may_float && point.z > 0 && !is_on_a_box() && index.obstacle_contact(&cell) == 0 {
            return None;
        }
        for axis in [X, Y, Z] {
            let ahead = index.meeting(cell.after(axis, Length::MAX));
            reach.high[axis] =
                ahead.fold(reach.high[axis], |end, met| end.min(met.cuboid.low[axis]));
        }
        for axis in [X, Y] {
            let behind = index.meeting(cell.before(axis, Length::MAX));
            reach.low[axis] = behind.map(|met| met.cuboid.high[axis]).max().unwrap_or(0);
        }
        Some(Self { cell, reach })
    }

    /// No larger box can go here.
    pub fn room(&self) -> Size {
        Size::new(self.reach.extent(X), self.reach.extent(Y), self.reach.extent(Z))
    }

    /// The places over the cell for a box that fits in the room: pushed against each obstacle, and
    /// flush with each edge of the cell.
    pub fn places(&self, extents: Size) -> impl Iterator<Item = Cuboid> {
        self.starts(X, extents.length).flat_map(move |x| {
            let at = move |y| Cuboid::new(Point::new(x, y, self.cell.low[Z]), extents);
            self.starts(Y, extents.width).map(at)
        })
    }

    fn starts(&self, axis: usize, extent: Length) -> impl Iterator<Item = Length> {
        let first = self.reach.low[axis].max(self.cell.high[axis].saturating_sub(extent));
        let last = (self.reach.high[axis] - extent).min(self.cell.low[axis]);
        [first, last].into_iter().take(if first == last { 1 } else { 2 })
    }
}
