//! Takes a box out of a plan, disturbing as little as it can.

use alloc::vec::Vec;

use serde::{Deserialize, Serialize};
use wallpack_core::{Job, Length, Percent, Placement, Point, Turn};

use super::geometry::rests_on;

/// Where a box stood in a plan. The journal stores this layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hole {
    index: u32,
    turn: u8,
    position: [Length; 3],
}

impl Hole {
    /// Puts the box back, and tells whether it could.
    pub fn fill(self, placements: &mut Vec<Placement>, loaded: usize, kind: u16) -> bool {
        let index = self.index as usize;
        let is_ahead = (loaded..=placements.len()).contains(&index);
        let Some(&turn) = Turn::ALL.get(usize::from(self.turn)).filter(|_| is_ahead) else {
            return false;
        };
        let [x, y, z] = self.position;
        placements.insert(index, Placement { kind, turn, position: Point::new(x, y, z) });
        true
    }
}

/// Makes the plan do with one box fewer of a kind, whose quantity has just been lowered.
///
/// Equal boxes can stand in for each other, so the place given up is the last with nothing on it.
/// If each carries something, the last goes with all that it carries, and no hole is returned.
pub fn take_out(
    job: &Job<'_>,
    placements: &mut Vec<Placement>,
    loaded: usize,
    kind: u16,
) -> Option<Hole> {
    let planned = placements.iter().filter(|placement| placement.kind == kind).count();
    if planned <= job.boxes[usize::from(kind)].quantity as usize {
        return None;
    }
    let mut places = (loaded..placements.len()).rev().filter(|&at| placements[at].kind == kind);
    let last = places.clone().next()?;
    let is_bare = |&at: &usize| {
        job.rules.support == Percent::ZERO
            || !placements[at + 1..].iter().any(|upper| rests_on(job, upper, &placements[at]))
    };
    let Some(index) = places.find(is_bare) else {
        remove_stack(job, placements, last);
        return None;
    };
    let Placement { turn, position, .. } = placements.remove(index);
    Some(Hole { index: index as u32, turn: turn as u8, position: position.to_array() })
}

/// The boxes removed travel through the list as one run, so this needs no memory of its own.
fn remove_stack(job: &Job<'_>, placements: &mut Vec<Placement>, bottom: usize) {
    let mut kept = bottom;
    for at in bottom + 1..placements.len() {
        if !placements[kept..at].iter().any(|lower| rests_on(job, &placements[at], lower)) {
            placements.swap(kept, at);
            kept += 1;
        }
    }
    placements.truncate(kept);
}
