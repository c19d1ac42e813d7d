//! Tries the boxes that are not in a load at each of its openings.

use bytemuck::{Pod, Zeroable};

use super::Reason;
use super::openings::{self, Opening};
use super::trial::Trial;
use crate::arena::{Arena, bytes_for};
use crate::check::mass;
use crate::{Job, Length, Percent, Size, Turn};

/// The places tried in a whole plan, shared among its loads and the waiting kinds.
const TRIES: usize = 50_000;
/// The places that each kind may try in each load, however many share [`TRIES`].
const LEAST_TRIES: usize = 16;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Entry {
    sorted_sides: [Length; 3],
    quantity: u32,
    tries: u32,
    kind: u16,
    rank: u16,
}

impl Entry {
    fn reason(&self) -> Reason {
        Reason::from_rank(self.rank as u8)
    }
}

pub struct Waiting<'a> {
    job: &'a Job<'a>,
    entries: &'a mut [Entry],
}

impl<'a> Waiting<'a> {
    pub fn memory_needed(kinds: u64) -> u64 {
        bytes_for::<Entry>(kinds) + bytes_for::<u16>(kinds)
    }

    /// Takes kinds with their quantities, and adds up those that come more than once.
    pub fn new<'m: 'a>(
        job: &'a Job<'a>,
        boxes: impl Iterator<Item = (u16, u32)>,
        arena: &mut Arena<'m>,
    ) -> Option<Self> {
        let slots = arena.take::<Entry>(job.boxes.len())?;
        // Never cleared: a kind's slot counts only if the entry there is of that kind.
        let slot_of = arena.take::<u16>(job.boxes.len())?;
        let entries = boxes.filter_map(|(kind, quantity)| {
            let sorted_sides = sorted(job.boxes.get(usize::from(kind))?.size);
            Some(Entry { sorted_sides, quantity, tries: 0, kind, rank: 0 })
        });
        let mut count = 0;
        for entry in entries {
            let slot = &mut slot_of[usize::from(entry.kind)];
            match slots[..count].get_mut(usize::from(*slot)).filter(|it| it.kind == entry.kind) {
                Some(known) => known.quantity = known.quantity.saturating_add(entry.quantity),
                None => {
                    (slots[count], *slot) = (entry, count as u16);
                    count += 1;
                }
            }
        }
        Some(Self { job, entries: &mut slots[..count] })
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Finds how near each kind comes to going into one of a plan's `loads`.
    pub fn try_in(&mut self, trial: &mut Trial<'_>, loads: usize) {
        let mut open = self.admit(trial);
        let most_tries = (TRIES / open.max(1) / loads.max(1)).max(LEAST_TRIES) as u32;
        let least = self.entries[..open].iter().fold([Length::MAX; 3], |least, entry| {
            [0, 1, 2].map(|side| least[side].min(entry.sorted_sides[side]))
        });
        let may_float = self.job.rules.support == Percent::ZERO;
        let mut openings = openings::all(trial.index, trial.container.size, may_float);
        while open > 0
            && let Some(opening) = openings.next()
        {
            let room = sorted(opening.room());
            if !fits(least, room) {
                continue;
            }
            for at in (0..open).rev() {
                let entry = &mut self.entries[at];
                if fits(entry.sorted_sides, room) {
                    try_at(entry, &opening, trial);
                    if entry.tries >= most_tries || entry.reason() == Reason::Unplaced {
                        open -= 1;
                        self.entries.swap(at, open);
                    }
                }
            }
        }
    }

    /// Moves the kinds that pass the door and the payload to the front, and counts them.
    fn admit(&mut self, trial: &Trial<'_>) -> usize {
        let loaded = mass::weight(trial.index);
        let mut admitted = 0;
        for at in 0..self.entries.len() {
            let kind = &self.job.boxes[usize::from(self.entries[at].kind)];
            let refusal =
                Reason::at_the_door(kind, trial.container, self.job.rules.clearance, loaded);
            self.entries[at].rank = refusal.unwrap_or(Reason::NoRoom).rank().into();
            if refusal.is_none() {
                self.entries.swap(at, admitted);
                admitted += 1;
            }
        }
        admitted
    }

    pub fn reasons(&self) -> impl Iterator<Item = (usize, Reason)> {
        self.entries.iter().map(|entry| (entry.kind.into(), entry.reason()))
    }

    /// The reason that keeps out the most volume. Boxes that could never go in count last.
    pub fn limit(&self) -> Option<Reason> {
        let mut volumes = [0_u128; Reason::RANKED.len()];
        for entry in &*self.entries {
            let one = self.job.boxes[usize::from(entry.kind)].volume();
            volumes[usize::from(entry.rank)] += u128::from(one) * u128::from(entry.quantity);
        }
        let found = Reason::RANKED.into_iter().zip(volumes).filter(|&(_, volume)| volume > 0);
        let could_go_in =
            |reason| !matches!(reason, Reason::TooLarge | Reason::Door | Reason::Clearance);
        found
            .max_by_key(|&(reason, volume)| (could_go_in(reason), volume))
            .map(|(reason, _)| reason)
    }
}

fn try_at(entry: &mut Entry, opening: &Opening, trial: &mut Trial<'_>) {
    let kind = &trial.job.boxes[usize::from(entry.kind)];
    let limits = [opening.room(), trial.container.largest_box()];
    let across = Some(Turn::WidthLengthHeight).filter(|_| !kind.turn);
    for turn in kind.turns().chain(across) {
        let extents = kind.size.turned(turn).padded(trial.job.rules.clearance);
        if !limits.iter().all(|&room| extents.fits_in(room)) {
            continue;
        }
        for place in opening.places(extents) {
            let reason = match trial.reason(kind, place) {
                Reason::NoRoom | Reason::Obstacle if Some(turn) == across => Reason::NoRoom,
                _ if Some(turn) == across => Reason::Turn,
                reason => reason,
            };
            entry.rank = entry.rank.max(reason.rank().into());
            entry.tries += 1;
        }
    }
}

fn sorted(size: Size) -> [Length; 3] {
    let mut sides = size.to_array();
    sides.sort_unstable();
    sides
}

fn fits(sides: [Length; 3], room: [Length; 3]) -> bool {
    sides[0] <= room[0] && sides[1] <= room[1] && sides[2] <= room[2]
}
