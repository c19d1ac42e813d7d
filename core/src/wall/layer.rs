//! The depth-first search for a layer's best filling, strip by strip.

use bytemuck::{Pod, Zeroable};

use super::capacity::{Capacity, RECTANGLES};
use super::column::{Columns, DENSITY_BITS, Density, column_of, counting_bit};
use super::column_set::ColumnSets;
use super::memo::{Memo, mix};
use super::pose::{Face, UP, area};
use super::ranking::{Cursor, Ranking, first_within};
use super::strip::{Demand, Run, Slot, StripFiller};
use super::work::Work;
use crate::arena::Arena;
use crate::{Length, Volume};

const SHORTFALL_BITS: u32 = 10;
/// A sixteenth. A best filling that misses by more says little about the others.
const MOST_SHORTFALL: u64 = 1 << (SHORTFALL_BITS - 4);

/// The free part of the face, and how far the search for its next strip has come.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Rectangle {
    /// The volume in the strips before it.
    filled: Volume,
    /// It cannot hold more.
    ceiling: Volume,
    /// Of the layer, and of the columns in those strips.
    hash: u64,
    room: Face,
    /// The number of runs in those strips.
    runs: u32,
    cursor: Cursor,
    /// Only thinner strips are still to be tried along this axis.
    thinnest: Length,
    /// The density that the ceiling counts last.
    margin: Density,
    axis: u32,
    /// Whether the other axis is still to be tried.
    turns: u32,
}

/// What one piece of the search came to.
#[derive(PartialEq, Eq)]
pub enum Step {
    Onward,
    DeadEnd,
    Exhausted,
}

pub struct LayerSearch<'a> {
    pub columns: Columns<'a>,
    ranking: Ranking,
    filler: StripFiller<'a>,
    sets: ColumnSets<'a>,
    memo: Memo<'a>,
    stack: &'a mut [Rectangle],
    height: usize,
    depth: Length,
    runs: &'a mut [Run],
    run_count: usize,
    best_runs: &'a mut [Run],
    best_count: usize,
    /// The runs before this are the same in the best filling and the current one.
    shared: usize,
    /// The best filling's volume or, while there is none, the volume to beat.
    best_volume: Volume,
    /// The whole face's.
    ceiling: Volume,
    /// The share of it that the best volume misses, in parts of `1 << SHORTFALL_BITS`.
    shortfall: u64,
    layers_searched: u64,
}

impl<'a> LayerSearch<'a> {
    pub fn new(ranking: Ranking, capacity: &Capacity, arena: &mut Arena<'a>) -> Option<Self> {
        Some(Self {
            columns: Columns::new(capacity, arena)?,
            ranking,
            filler: StripFiller::new(capacity, arena)?,
            sets: ColumnSets::new(capacity, arena)?,
            memo: Memo(arena.take_filled(capacity.memo, 0)?),
            stack: arena.take(RECTANGLES)?,
            height: 0,
            depth: 0,
            runs: arena.take(capacity.runs)?,
            run_count: 0,
            best_runs: arena.take(capacity.runs)?,
            best_count: 0,
            shared: 0,
            best_volume: 0,
            ceiling: 0,
            shortfall: 0,
            layers_searched: 0,
        })
    }

    /// Starts to look for a filling of the sorted columns that holds more than `floor`.
    pub fn start(&mut self, face: Face, depth: Length, floor: Volume, work: &mut Work) {
        (self.run_count, self.best_count, self.shared) = (0, 0, 0);
        self.layers_searched += 1;
        self.sets.reset(self.columns.all().len());
        let ceiling = self.sets.ceiling(0, self.columns.all(), face, depth, work);
        (self.depth, self.ceiling) = (depth, ceiling.volume);
        self.set_best_volume(floor);
        let whole = Rectangle {
            ceiling: ceiling.volume,
            margin: ceiling.margin,
            hash: mix(!self.layers_searched),
            room: face,
            ..Rectangle::zeroed()
        };
        (self.stack[0], self.height) = (self.facing(whole, UP), 1);
    }

    /// The runs of the best filling, and its volume.
    pub fn best(&self) -> Option<(&[Run], Volume)> {
        (self.best_count > 0).then(|| (&self.best_runs[..self.best_count], self.best_volume))
    }

    /// Tries one strip, or leaves a rectangle that has none left to try.
    pub fn advance(&mut self, work: &mut Work) -> Step {
        let Some(level) = self.height.checked_sub(1) else { return Step::Exhausted };
        work.add(1, 250);
        self.undo_to(self.stack[level].runs as usize);
        let is_promising = self.is_promising(&self.stack[level]);
        let Some(slot) = is_promising.then(|| self.next_slot(level, work)).flatten() else {
            self.height = level;
            return Step::DeadEnd;
        };
        let Some(rest) = self.add_strip(level, slot, work) else { return Step::Onward };
        if self.descend(level, rest, work) { Step::Onward } else { Step::DeadEnd }
    }

    fn undo_to(&mut self, count: usize) {
        for run in &self.runs[count..self.run_count] {
            self.columns.get_mut(run.column()).left += run.count();
        }
        (self.run_count, self.shared) = (count, self.shared.min(count));
    }

    /// The rectangle, ready to try strips whose thickness lies along `axis`.
    fn facing(&self, rectangle: Rectangle, axis: usize) -> Rectangle {
        let cursor = Cursor::at(first_within(self.columns.sides(), rectangle.room[axis]));
        Rectangle { cursor, thinnest: Length::MAX, axis: axis as u32, ..rectangle }
    }

    fn next_slot(&mut self, level: usize, work: &mut Work) -> Option<Slot> {
        loop {
            let rectangle = &mut self.stack[level];
            let axis = rectangle.axis as usize;
            let (set, columns) = (self.sets.at(level), self.columns.all());
            let bit = counting_bit(self.ranking.frequency, axis);
            let count = |tag| {
                let counts = tag & bit != 0 && set.contains(column_of(tag));
                if counts { columns[column_of(tag)].left } else { 0 }
            };
            match self.ranking.pick(&mut rectangle.cursor, self.columns.sides(), count, work) {
                Some(thickness) if thickness < rectangle.thinnest => {
                    return Some(Slot { axis, thickness, length: rectangle.room[axis ^ 1] });
                }
                Some(_) => {}
                None if rectangle.turns > 0 => {
                    let turned = Rectangle { turns: 0, ..*rectangle };
                    self.stack[level] = self.facing(turned, axis ^ 1);
                }
                None => return None,
            }
        }
    }

    /// What can be expected of a ceiling: it is taken to be missed by the same share as the best
    /// filling misses the whole face's.
    fn expected(&self, ceiling: Volume) -> Volume {
        ceiling - (ceiling >> SHORTFALL_BITS) * self.shortfall
    }

    fn is_promising(&self, rectangle: &Rectangle) -> bool {
        rectangle.filled + self.expected(rectangle.ceiling) > self.best_volume
    }

    fn set_best_volume(&mut self, volume: Volume) {
        self.best_volume = volume;
        let part = (self.ceiling >> SHORTFALL_BITS) + 1;
        self.shortfall = (self.ceiling.saturating_sub(volume) / part).min(MOST_SHORTFALL);
    }

    /// What a strip in the slot must achieve, if any can.
    fn demand(&self, level: usize, slot: Slot, work: &mut Work) -> Option<Demand> {
        let Rectangle { filled, ceiling, margin, mut room, .. } = self.stack[level];
        room[slot.axis] -= slot.thickness;
        let rest = self.sets.ceiling(level, self.columns.all(), room, self.depth, work).volume;
        let expected = self.expected(rest);
        let slack = (filled + ceiling).checked_sub(self.best_volume + (rest - expected))?;
        let floor = self.best_volume.saturating_sub(filled + expected);
        let as_area = |volume: Volume| volume.div_ceil(self.depth.into()) << DENSITY_BITS;
        let slack = as_area(slack);
        // The floor gives a second limit on what the strip may lose. The tighter one is used.
        let densest = self.columns.all()[self.sets.at(level).members().next()?].density;
        let ideal = area([slot.thickness, slot.length]) * u64::from(densest);
        let spare = ideal.checked_sub(floor / u64::from(self.depth) << DENSITY_BITS)?;
        let is_tighter =
            u128::from(spare) * u128::from(margin) < u128::from(slack) * u128::from(densest);
        let (margin, slack) = if is_tighter { (densest, spare) } else { (margin, slack) };
        Some(Demand { floor, margin, slack })
    }

    /// Fills the slot, and returns the rectangle that is left.
    fn add_strip(&mut self, level: usize, slot: Slot, work: &mut Work) -> Option<Rectangle> {
        let demand = self.demand(level, slot, work)?;
        let candidates = self.sets.at(level).members();
        let strip = self.filler.fill(slot, self.columns.all(), candidates, demand, work)?;
        let rectangle = &mut self.stack[level];
        rectangle.thinnest = strip.thickness;
        let slots = self.runs.get_mut(self.run_count..self.run_count + strip.runs().len())?;
        let mut rest = Rectangle { filled: rectangle.filled + strip.volume, ..*rectangle };
        for (slot, run) in slots.iter_mut().zip(strip.runs()) {
            *slot = run;
            self.columns.get_mut(run.column()).left -= run.count();
            let hash = mix(run.column() as u64).wrapping_mul(run.count().into());
            rest.hash = rest.hash.wrapping_add(hash);
        }
        work.add(slots.len(), 50);
        slots[0] = slots[0].opening(slot.axis);
        self.run_count += slots.len();
        rest.room[slot.axis] -= strip.thickness;
        rest.runs = self.run_count as u32;
        if rest.filled > self.best_volume {
            let new = self.shared..self.run_count;
            self.best_runs[new.clone()].copy_from_slice(&self.runs[new]);
            (self.best_count, self.shared) = (self.run_count, self.run_count);
            self.set_best_volume(rest.filled);
        }
        Some(rest)
    }

    /// Puts the rest on the stack, unless it cannot lead to a better filling.
    fn descend(&mut self, level: usize, mut rest: Rectangle, work: &mut Work) -> bool {
        if rest.filled + area(rest.room) * u64::from(self.depth) <= self.best_volume {
            return false;
        }
        let [width, height] = self.stack[level].room;
        rest.turns = u32::from(2 * width.min(height) >= 3 * self.columns.longest_side());
        let axis = (rest.axis ^ rest.turns) as usize;
        let directions = if rest.turns > 0 { 2 } else { axis as u64 };
        let shape = u64::from(rest.room[0]) << 32 | u64::from(rest.room[1]) << 2 | directions;
        if !self.memo.insert(rest.hash ^ mix(shape)) {
            return false;
        }
        let columns = self.columns.all();
        let ceiling = self.sets.ceiling(level, columns, rest.room, self.depth, work);
        (rest.ceiling, rest.margin) = (ceiling.volume, ceiling.margin);
        if !self.is_promising(&rest) {
            return false;
        }
        self.sets.narrow(level, columns, rest.room, work);
        if self.height < RECTANGLES {
            self.height += 1;
        } else {
            self.sets.collapse(level);
        }
        self.stack[self.height - 1] = self.facing(rest, axis);
        true
    }
}
