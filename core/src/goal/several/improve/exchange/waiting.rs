//! The boxes that are in no load, and how much each kind is wanted.

use bytemuck::{Pod, Zeroable};

use crate::arena::{Arena, bytes_for};
use crate::block::{Cargo, Random};
use crate::goal::several::improve::desk::bulk;
use crate::{Container, Job};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Lot {
    kind: u32,
    boxes: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Claim {
    bulk: f32,
    /// Starts at 1, and grows while boxes of the kind wait.
    factor: f32,
    quantity: f32,
    /// The index of its lot, or `NO_LOT`.
    lot: u32,
}

const NO_LOT: u32 = u32::MAX;
/// What a factor gains if all the kind's boxes wait, and the least share of that if some do.
const RISE: f32 = 0.1;
const LEAST_SHARE: f32 = 0.25;
/// After so many rises, every factor goes this share of the way back to 1.
const EASING: f32 = 0.03;
const RISES_PER_EASING: u32 = 16;

pub struct Waiting<'a> {
    lots: &'a mut [Lot],
    len: usize,
    claims: &'a mut [Claim],
    rises: u32,
}

impl<'a> Waiting<'a> {
    pub fn bytes(job: &Job<'_>) -> u64 {
        bytes_for::<Lot>(job.boxes.len() as u64) + bytes_for::<Claim>(job.boxes.len() as u64)
    }

    pub fn carve(arena: &mut Arena<'a>, cargo: &Cargo<'_>, largest: &Container) -> Option<Self> {
        let claims = arena.take::<Claim>(cargo.kinds.len())?;
        for (kind, claim) in claims.iter_mut().enumerate() {
            let bulk = bulk(cargo, kind, largest);
            *claim =
                Claim { bulk, factor: 1.0, quantity: cargo.quantity(kind) as f32, lot: NO_LOT };
        }
        Some(Self { lots: arena.take(claims.len())?, len: 0, claims, rises: 0 })
    }

    pub fn clear(&mut self) {
        self.lots[..self.len].iter().for_each(|lot| self.claims[lot.kind as usize].lot = NO_LOT);
        self.len = 0;
    }

    /// How many kinds have boxes that wait.
    pub fn kinds(&self) -> usize {
        self.len
    }

    /// Each of those kinds, with its number of boxes.
    pub fn each(&self) -> impl Iterator<Item = (usize, u32)> {
        self.lots[..self.len].iter().map(|lot| (lot.kind as usize, lot.boxes))
    }

    pub fn add(&mut self, kind: usize, boxes: u32) {
        let claim = &mut self.claims[kind];
        if claim.lot == NO_LOT && boxes > 0 {
            (claim.lot, self.lots[self.len]) = (self.len as u32, Lot { kind: kind as u32, boxes });
            self.len += 1;
        } else if boxes > 0 {
            self.lots[claim.lot as usize].boxes += boxes;
        }
    }

    pub fn remove_one(&mut self, kind: usize) {
        let index = self.claims[kind].lot as usize;
        self.lots[index].boxes -= 1;
        if self.lots[index].boxes == 0 {
            self.len -= 1;
            self.swap(index, self.len);
            self.claims[kind].lot = NO_LOT;
        }
    }

    /// Moves up to `kinds` kinds, drawn by chance, to the front.
    pub fn draw(&mut self, kinds: usize, random: &mut Random) {
        for index in 0..kinds.min(self.len.saturating_sub(1)) {
            self.swap(index, index + random.below(self.len - index));
        }
    }

    fn swap(&mut self, first: usize, second: usize) {
        self.lots.swap(first, second);
        for index in [first, second] {
            self.claims[self.lots[index].kind as usize].lot = index as u32;
        }
    }

    /// What it costs to leave one box of a kind out.
    pub fn penalty(&self, kind: usize) -> f32 {
        self.claims[kind].bulk * self.claims[kind].factor
    }

    pub fn factor(&self, kind: usize) -> f32 {
        self.claims[kind].factor
    }

    /// Makes the kinds that wait count for more. Returns how many kinds it went through.
    pub fn press(&mut self) -> usize {
        for lot in &self.lots[..self.len] {
            let claim = &mut self.claims[lot.kind as usize];
            claim.factor += RISE * (lot.boxes as f32 / claim.quantity).max(LEAST_SHARE);
        }
        self.rises = (self.rises + 1) % RISES_PER_EASING;
        if self.rises > 0 {
            return self.len;
        }
        self.claims.iter_mut().for_each(|claim| claim.factor += (1.0 - claim.factor) * EASING);
        self.claims.len()
    }
}
