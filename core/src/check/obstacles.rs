//! What a box has to do with its container's obstacles.

use super::cuboid::{Cuboid, X, Y, Z};
use super::index::Index;
use super::round::Outline;
use crate::{Length, Obstacle};

pub fn cuboid_of(obstacle: &Obstacle) -> Cuboid {
    Cuboid::new(obstacle.position, obstacle.size)
}

/// The obstacles that reach into an outline, each with its number.
pub fn within(obstacles: &[Obstacle], outline: Outline) -> impl Iterator<Item = (&Obstacle, u16)> {
    obstacles.iter().zip(0..).filter(move |(obstacle, _)| {
        let cuboid = cuboid_of(obstacle);
        cuboid.meets(&outline.cuboid) && outline.overlaps(&Outline { cuboid, is_round: false })
    })
}

/// The number of an obstacle that a box rests on and may not.
pub fn wrongly_under(obstacles: &[Obstacle], outline: Outline) -> Option<u16> {
    let base = Outline { cuboid: outline.cuboid.before(Z, 1), ..outline };
    let is_wrong = |it: &Obstacle| !it.stackable && cuboid_of(it).high[Z] == outline.cuboid.low[Z];
    within(obstacles, base).find(|(obstacle, _)| is_wrong(obstacle)).map(|(_, number)| number)
}

/// The area of a base that rests on stackable obstacles, which may overlap each other.
#[cold]
pub fn contact(obstacles: &[Obstacle], base: &Cuboid) -> u64 {
    let stackable = obstacles.iter().filter(|obstacle| obstacle.stackable).map(cuboid_of);
    let tops = stackable.filter(|top| top.high[Z] == base.low[Z] && top.shared_area(base) > 0);
    // The edges of the tops cut the base into cells, each of which is covered whole or not at all.
    let cells = |axis: usize| {
        let edges = tops.clone().flat_map(move |top| [top.low[axis], top.high[axis]]);
        let mut start = base.low[axis];
        core::iter::from_fn(move || {
            let end = edges.clone().filter(|&edge| edge > start).fold(base.high[axis], Length::min);
            (start < end).then(|| (core::mem::replace(&mut start, end), u64::from(end)))
        })
        .map(|(start, end)| (start, end - u64::from(start)))
    };
    let spans = |top: &Cuboid, axis: usize, at| (top.low[axis]..top.high[axis]).contains(&at);
    let mut area = 0;
    for (x, length) in cells(X) {
        for (y, width) in cells(Y) {
            let is_covered = tops.clone().any(|top| spans(&top, X, x) && spans(&top, Y, y));
            area += if is_covered { length * width } else { 0 };
        }
    }
    area
}

impl Index<'_> {
    pub fn obstacle_contact(&self, base: &Cuboid) -> u64 {
        if self.obstacles.is_empty() { 0 } else { contact(self.obstacles, base) }
    }
}
