//! Packs a few boxes into one or two containers, in a given order and in about a microsecond.
//!
//! It knows turns, doors, clearance, payloads, `floor_only` and `stackable`, and meets any `support` with
//! whole bases. The block search needs longer than that to set itself up.

mod hold;
mod piece;
mod triple;

use bytemuck::{Pod, Zeroable};
use hold::Hold;
use piece::Piece;
pub use piece::is_plain;
use triple::Triple;

use crate::arena::{Arena, bytes_for};
use crate::block::{Array, Cargo, Random, Step, Summary, X};
use crate::{Container, Job, Percent};

/// The most containers that are packed together.
pub const HOLDS: usize = 2;
const MOST_QUEUED: usize = HOLDS * hold::MOST_BOXES;

/// A box that is to be packed.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Queued {
    /// The least extents among the boxes after it.
    least_after: Triple,
    urgency: f32,
    kind: u32,
}

pub struct Packer<'a> {
    pieces: &'a [Piece],
    holds: &'a mut [Hold],
    queue: &'a mut [Queued],
    queued: usize,
    /// Whether boxes need support.
    rests: bool,
    /// What it has done since this was last taken, in comparisons of a box with a space.
    pub work: u64,
}

impl<'a> Packer<'a> {
    pub fn bytes(job: &Job<'_>) -> u64 {
        bytes_for::<Piece>(job.boxes.len() as u64)
            + bytes_for::<Hold>(HOLDS as u64)
            + bytes_for::<Queued>(MOST_QUEUED as u64)
    }

    pub fn carve(arena: &mut Arena<'a>, cargo: &Cargo<'_>) -> Option<Self> {
        let pieces = arena.take(cargo.kinds.len())?;
        pieces.iter_mut().enumerate().for_each(|(kind, piece)| *piece = Piece::of(cargo, kind));
        Some(Self {
            pieces,
            holds: arena.take(HOLDS)?,
            queue: arena.take(MOST_QUEUED)?,
            queued: 0,
            rests: cargo.job.rules.support > Percent::ZERO,
            work: 0,
        })
    }

    pub fn clear(&mut self) {
        self.queued = 0;
    }

    /// Adds a box to those that are to be packed, if there is room. The most urgent goes first.
    pub fn add(&mut self, kind: usize, urgency: f32) -> Option<()> {
        *self.queue.get_mut(self.queued)? =
            Queued { least_after: Triple::ZERO, urgency, kind: kind as u32 };
        self.queued += 1;
        Some(())
    }

    /// Packs the boxes, and asks of each that fits nowhere whether it may stay out. Gives up if
    /// not, and returns whether it came to the end.
    pub fn pack<'c>(
        &mut self,
        containers: impl ExactSizeIterator<Item = &'c Container>,
        random: &mut Random,
        mut may_stay_out: impl FnMut(usize) -> bool,
    ) -> bool {
        let (holds, queue) = (&mut self.holds[..containers.len()], &mut self.queue[..self.queued]);
        holds.iter_mut().zip(containers).for_each(|(hold, container)| hold.empty(container));
        crate::order::sort_by_key(queue, |it| {
            u64::from(!it.urgency.to_bits()) << 32 | u64::from(it.kind)
        });
        queue.iter_mut().rev().fold(Triple::LARGEST, |least, queued| {
            queued.least_after = least;
            least.least(self.pieces[queued.kind as usize].least)
        });
        self.work += 40 + 12 * queue.len() as u64;
        for &Queued { least_after, kind, .. } in &*queue {
            let (kind, piece) = (kind as usize, &self.pieces[kind as usize]);
            let mut best: Option<(hold::Spot, usize)> = None;
            for (index, hold) in holds.iter().enumerate() {
                self.work += 4 + (hold.spaces().len() * (2 + piece.extents().len()) / 2) as u64;
                if let Some(spot) = hold.find(piece, random)
                    && best.is_none_or(|(best, _)| spot.waste < best.waste)
                {
                    best = Some((spot, index));
                }
            }
            if let Some((spot, index)) = best {
                holds[index].place(kind, piece, spot, least_after, self.rests);
                self.work += 16 + 6 * holds[index].spaces().len() as u64;
            } else if !may_stay_out(kind) {
                return false;
            }
        }
        !self.rests
            || holds.iter().all(|hold| {
                self.work += 8 + hold.boxes().len().pow(2) as u64;
                hold.has_loading_order()
            })
    }

    /// Writes what went into one of the containers, if there is room. Each box is a step.
    pub fn write(&self, hold: usize, steps: &mut [Step]) -> Option<Summary> {
        let boxes = self.holds[hold].boxes();
        let mut summary = Summary { boxes: boxes.len() as u32, ..Summary::default() };
        for (step, (kind, place)) in steps.get_mut(..boxes.len())?.iter_mut().zip(boxes) {
            let piece = &self.pieces[kind];
            let array = Array { kind, turn: piece.turn_for(place.size()), counts: [1; 3] };
            *step = Step::new(array.into(), place.low.to_array());
            summary.volume += piece.volume;
            summary.length = summary.length.max(place.high.get(X));
        }
        Some(summary)
    }
}
