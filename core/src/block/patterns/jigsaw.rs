//! Puts together a few boxes that only just fit, by joining parts whose faces match.
//!
//! Faces seldom match by chance, so there are few parts, and one of them may hold every box.

use core::array::from_fn;

use bytemuck::{Pod, Zeroable};

use super::joint::{Joint, MOST_WAITING, Parts, pinwheel_offsets, unfold};
use super::{Attempt, Round};
use crate::Turn;
use crate::arena::Arena;
use crate::block::base::cuboid::{ACROSS, Extents, X, Y, Z, fits, volume_of};
use crate::block::base::step::{Array, Step};
use crate::block::base::work::Work;
use crate::block::problem::Problem;

const MOST_BOXES: u32 = MOST_WAITING as u32;
const MOST_PARTS: u64 = 8_192;
/// Boxes that fill less of the container than this need not match to fit.
const LEAST_FILL: f32 = 0.85;
/// How far sides may differ in each round, in thousandths of the container's longest.
const TOLERANCES: [i32; 7] = [0, 4, 8, 12, 16, 22, 30];
/// How many parts are compared for one part of [`Work`].
const TRIES_PER_PART: usize = 16;
/// Where nearly everything matches, one part is given up after this many comparisons.
const MOST_TRIES: usize = 1 << 19;

/// A count for each kind, with a spare bit above it that shows an excess over the stock.
#[derive(Clone, Copy, PartialEq, Pod, Zeroable)]
#[repr(transparent)]
struct Contents([u64; 2]);

impl Contents {
    fn of(bits: u128) -> Self {
        Self([bits as u64, (bits >> 64) as u64])
    }

    fn bits(self) -> u128 {
        u128::from(self.0[0]) | u128::from(self.0[1]) << 64
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Part {
    contents: Contents,
    /// Its boxes' volume.
    volume: u64,
    size: Extents,
    /// The parts that it is made of; or a box's kind and turn.
    members: [u16; 5],
    /// 1 for a box, 2 for a pair, 5 for a pinwheel.
    member_count: u8,
    /// Two bits for each axis that it is joined along.
    axes: u8,
}

pub struct Jigsaw<'s> {
    parts: &'s mut [Part],
    len: usize,
    /// Scratch for the parts that are as thick as one.
    alike: &'s mut [u16],
    room: Extents,
    /// The volume of all boxes.
    volume: u64,
    tolerance: i32,
    /// What takes each count of the stock to just below its spare bit, and those bits.
    headroom: u128,
    spare_bits: u128,
    tries: usize,
}

fn stock_volume(problem: &Problem<'_>) -> u128 {
    let volume = |kind: usize| u128::from(problem.cargo.kinds[kind].volume());
    problem.loadable().map(|(kind, count)| volume(kind) * u128::from(count)).sum()
}

impl<'s> Jigsaw<'s> {
    pub fn suits(problem: &Problem<'_>) -> bool {
        let (volume, room) = (stock_volume(problem), volume_of(problem.room));
        problem.loadable_boxes() <= MOST_BOXES
            && volume <= room.into()
            && volume as u64 as f32 >= LEAST_FILL * room as f32
    }

    pub fn carve(problem: &Problem<'_>, mut arena: Arena<'s>, attempt: &Attempt) -> Option<Self> {
        let each = size_of::<Part>() + size_of::<u16>();
        let capacity = (arena.remaining().checked_sub(8)? / each as u64).min(MOST_PARTS) as usize;
        let (room, volume) = (problem.room, stock_volume(problem) as u64);
        let longest = room[X].max(room[Y]).max(room[Z]);
        let mut jigsaw = Self {
            parts: arena.take(capacity)?,
            len: attempt.parts as usize,
            alike: arena.take(capacity)?,
            room,
            volume,
            tolerance: longest * TOLERANCES[usize::from(attempt.round.loosenings)] / 1000,
            headroom: 0,
            spare_bits: 0,
            tries: 0,
        };
        let mut shift = 0;
        for (index, count) in problem.loadable() {
            let (kind, bits) = (&problem.cargo.kinds[index], count.ilog2() + 1);
            jigsaw.headroom |= ((1 << bits) - 1 - u128::from(count)) << shift;
            jigsaw.spare_bits |= 1 << (shift + bits);
            for turn in kind.each_turn().filter(|_| attempt.parts == 0) {
                jigsaw.add(Part {
                    contents: Contents::of(1 << shift),
                    volume: kind.volume(),
                    size: kind.extents(turn),
                    members: [index as u16, turn as u16, 0, 0, 0],
                    member_count: 1,
                    axes: 0,
                });
            }
            shift += bits + 1;
        }
        Some(jigsaw)
    }

    pub fn advance(&mut self, attempt: &mut Attempt, until: Work, visit: &mut dyn FnMut(Step)) {
        while attempt.work < until && !attempt.is_over {
            let is_whole = self.parts[..self.len].iter().any(|part| part.volume == self.volume);
            let is_complete = attempt.next as usize == self.len;
            if is_whole || self.len == self.parts.len() {
                attempt.is_over = true;
            } else if is_complete {
                (attempt.is_over, attempt.sequel) = (true, self.looser(attempt.round));
            } else if attempt.is_overdrawn() {
                (attempt.is_over, attempt.sequel) = (true, attempt.round.longer());
            } else {
                self.join_with_earlier(attempt.next as usize);
                attempt.next += 1;
            }
            attempt.work +=
                Work::per_items(self.len + core::mem::take(&mut self.tries), TRIES_PER_PART);
        }
        attempt.parts = self.len as u32;
        let largest = || (0..self.len).max_by_key(|&part| self.parts[part].volume);
        if attempt.is_over
            && let Some(part) = largest()
        {
            unfold(self, part, visit);
        }
    }

    /// Boxes that fill the container whole must match exactly.
    fn looser(&self, round: Round) -> Option<Round> {
        let loosenings = round.loosenings + 1;
        (self.volume < volume_of(self.room) && usize::from(loosenings) < TOLERANCES.len())
            .then_some(Round { loosenings, ..round })
    }

    fn matches(&self, first: i32, second: i32) -> bool {
        (first - second).abs() <= self.tolerance
    }

    /// Both contents together, if the stock has that much.
    fn together(&self, first: Contents, second: Contents) -> Option<Contents> {
        let sum = first.bits() + second.bits();
        ((sum + self.headroom) & self.spare_bits == 0).then_some(Contents::of(sum))
    }

    /// Keeps a part that fits, leaves room for the other boxes, and is smaller than its equals.
    fn add(&mut self, part: Part) {
        let leaves_room =
            || volume_of(part.size) - part.volume <= volume_of(self.room) - self.volume;
        if self.len == self.parts.len() || !fits(part.size, self.room) || !leaves_room() {
            return;
        }
        self.tries += self.len / 2;
        let is_as_good =
            |known: &Part| known.contents == part.contents && fits(known.size, part.size);
        if !self.parts[..self.len].iter().any(is_as_good) {
            self.parts[self.len] = part;
            self.len += 1;
        }
    }

    /// Adds the part that these members make at these offsets, if the stock has their boxes.
    fn join(&mut self, members: &[usize], offsets: &[Extents], [u, v]: [usize; 2]) {
        let mut joined =
            Part { member_count: members.len() as u8, axes: (u | v << 2) as u8, ..Part::zeroed() };
        for (slot, (&member, offset)) in members.iter().zip(offsets).enumerate() {
            let part = &self.parts[member];
            let Some(contents) = self.together(joined.contents, part.contents) else { return };
            joined.size = from_fn(|axis| joined.size[axis].max(offset[axis] + part.size[axis]));
            (joined.contents, joined.members[slot]) = (contents, member as u16);
            joined.volume += part.volume;
        }
        self.add(joined);
    }

    fn join_with_earlier(&mut self, latest: usize) {
        let Part { size, contents, .. } = self.parts[latest];
        let alike = core::mem::take(&mut self.alike);
        for (axis, [u, v]) in ACROSS.into_iter().enumerate() {
            let mut count = 0;
            for (number, part) in self.parts[..=latest].iter().enumerate() {
                if self.matches(part.size[axis], size[axis])
                    && self.together(contents, part.contents).is_some()
                {
                    alike[count] = number as u16;
                    count += 1;
                }
            }
            self.tries += latest;
            // The side that a pair shares beyond this one is the next, so each is made once.
            let (shared, along) = ((axis + 1) % 3, (axis + 2) % 3);
            for other in alike[..count].iter().map(|&other| usize::from(other)) {
                if self.matches(self.parts[other].size[shared], size[shared]) {
                    let beyond = from_fn(|axis| if axis == along { size[axis] } else { 0 });
                    self.join(&[latest, other], &[[0; 3], beyond], [along; 2]);
                }
                let mut pinwheels =
                    |first, hub, plane| self.close_pinwheels(first, hub, plane, &alike[..count]);
                pinwheels(other, latest, [u, v]);
                pinwheels(latest, other, [u, v]);
                pinwheels(latest, other, [v, u]);
            }
        }
        self.alike = alike;
    }

    /// Joins every pinwheel with this first part and hub. Each further part has one side to match.
    fn close_pinwheels(&mut self, first: usize, hub: usize, [u, v]: [usize; 2], alike: &[u16]) {
        let (start, middle) = (self.parts[first].size, self.parts[hub].size);
        if self.tries > MOST_TRIES || start[u] <= middle[u] || start[v] + middle[v] >= self.room[v]
        {
            return;
        }
        let others = || alike.iter().map(|&other| usize::from(other));
        self.tries += alike.len();
        for second in others() {
            let left = self.parts[second].size;
            if !self.matches(left[u] + middle[u], start[u]) || start[v] + left[v] > self.room[v] {
                continue;
            }
            self.tries += alike.len();
            for fifth in others() {
                let top = self.parts[fifth].size;
                if self.tries > MOST_TRIES {
                    return;
                }
                if !self.matches(top[v] + middle[v], left[v]) || left[u] + top[u] > self.room[u] {
                    continue;
                }
                self.tries += alike.len();
                for fourth in others() {
                    let right = self.parts[fourth].size;
                    if self.matches(right[u] + middle[u], top[u])
                        && self.matches(start[v] + middle[v], right[v])
                    {
                        let offsets = pinwheel_offsets([u, v], [start, left, middle, right, top]);
                        self.tries += TRIES_PER_PART;
                        self.join(&[first, second, hub, fourth, fifth], &offsets, [u, v]);
                    }
                }
            }
        }
    }
}

impl Parts for Jigsaw<'_> {
    fn size(&self, part: usize) -> Extents {
        self.parts[part].size
    }

    fn joint(&self, part: usize) -> Joint {
        let Part { members, member_count, axes, .. } = self.parts[part];
        let (members, axes) = (members.map(usize::from), usize::from(axes));
        match member_count {
            1 => Joint::Array(Array {
                kind: members[0],
                turn: Turn::ALL[members[1]],
                counts: [1; 3],
            }),
            2 => Joint::Pair(axes & 3, [members[0], members[1]]),
            _ => Joint::Pinwheel([axes & 3, axes >> 2], members),
        }
    }
}
