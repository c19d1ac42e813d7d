//! Loads a single box as near as it can get to a corner of its own.

use core::array::from_fn;

use bytemuck::{Pod, Zeroable};

use crate::Turn;
use crate::block::base::cuboid::{Extents, X, Y, Z};
use crate::block::base::random::Random;
use crate::block::base::step::{Array, Step};
use crate::block::base::vector::{Vector, set_bits};
use crate::block::base::work::Work;
use crate::block::candidates::feasibility::{CheckLevel, Feasibility};
use crate::block::instance::Instance;
use crate::block::instance::partial_load::PartialLoad;
use crate::block::load::site::Site;
use crate::block::load::state::State;
use crate::block::problem::Problem;

/// A box changes places with the most like it of up to so many.
const RIVALS: usize = 8;

/// How one box is loaded.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Choice {
    kind: u16,
    /// The turn to try first. If it fits nowhere, the next is tried.
    turn: u8,
    /// A bit for each axis on which the box makes for the far wall.
    corner: u8,
}

impl Choice {
    pub fn of(kind: usize) -> Self {
        Self { kind: kind as u16, ..Self::zeroed() }
    }

    /// Places the box, if it finds a site.
    #[inline(always)]
    pub fn load<V: Vector>(
        self,
        vector: V,
        instance: &Instance<'_>,
        load: &mut PartialLoad<'_>,
        mut level: CheckLevel<'_>,
    ) {
        let (problem, index) = (&instance.problem, usize::from(self.kind));
        let kind = &problem.cargo.kinds[index];
        let mut corner = from_fn(|axis| self.corner >> axis & 1 == 1);
        corner[X] &= !problem.terms.grows_from_front;
        corner[Z] &= !problem.terms.is_stacked;
        let later = kind.turns & u8::MAX << self.turn;
        let turns = set_bits(later.into()).chain(set_bits((kind.turns ^ later).into()));
        for turn in turns.map(|turn| Turn::ALL[turn]) {
            load.state.work += Work::per_items(load.state.spaces.len() + 48, 16);
            if let Some(site) = nearest_site(problem, &load.state, kind.extents(turn), corner)
                && let Some(step) =
                    admit(vector, instance, load, level.reborrow(), (index, turn), &site)
            {
                // Spaces that are too small for the boxes left are kept, to tell how nearly they fit.
                load.state.in_stock.fill(!0);
                return load.place(vector, instance, &step);
            }
        }
    }
}

/// Changes the first of some choices, and perhaps a later one with it.
pub fn vary(choices: &mut [Choice], problem: &Problem<'_>, random: &mut Random) {
    let mut below = |limit: usize| (random.between(0.0, limit as f32) as usize).min(limit - 1);
    let turns = problem.cargo.kinds[usize::from(choices[0].kind)].turns;
    let last = choices.len() - 1;
    let later = |below: &mut dyn FnMut(usize) -> usize| (1 + below(last.max(1))).min(last);
    let other = later(&mut below);
    match below(if turns.count_ones() > 1 { 12 } else { 10 }) {
        0 => choices[..=other].rotate_left(1),
        1 => choices[..=other].rotate_right(1),
        2 | 3 => choices[0].corner ^= 1 + below(if problem.terms.is_stacked { 3 } else { 7 }) as u8,
        10 | 11 => {
            choices[0].turn =
                set_bits(turns.into()).nth(below(turns.count_ones() as usize)).unwrap_or(0) as u8
        }
        // Two boxes change places, and each takes the other's corner.
        _ => {
            let sides = |choice: Choice| problem.cargo.kinds[usize::from(choice.kind)].sides;
            let own = sides(choices[0]);
            let unlikeness = |&other: &usize| {
                let pairs = sides(choices[other]).into_iter().zip(own);
                pairs
                    .map(|(side, own)| 1_000 * side.abs_diff(own) / (side + own) as u32)
                    .sum::<u32>()
            };
            let rivals = (0..below(RIVALS)).map(|_| later(&mut below)).chain([other]);
            let other = rivals.min_by_key(unlikeness).unwrap_or(other);
            choices.swap(0, other);
            (choices[0].corner, choices[other].corner) = (choices[other].corner, choices[0].corner);
        }
    }
}

#[inline(always)]
fn admit<V: Vector>(
    vector: V,
    instance: &Instance<'_>,
    load: &mut PartialLoad<'_>,
    level: CheckLevel<'_>,
    (kind, turn): (usize, Turn),
    site: &Site,
) -> Option<Step> {
    let shape = Array { kind, turn, counts: [1; 3] }.into();
    let mut feasibility = Feasibility::new(level, &load.ledger, load.traces, 1);
    if load.state.placed.is_full() {
        return None;
    } else if feasibility.is_idle(&instance.problem) {
        return Some(Step::new(shape, site.position(instance.problem.size(shape))));
    }
    let admitted = feasibility.admit(vector, instance, &load.state, site, shape);
    load.state.work += feasibility.inspection.work;
    admitted.map(|(step, _)| step)
}

/// Of the spaces that hold a box, the one nearest a corner of the container.
#[inline(always)]
fn nearest_site(
    problem: &Problem<'_>,
    state: &State<'_>,
    size: Extents,
    corner: [bool; 3],
) -> Option<Site> {
    let room = problem.room.map(i64::from);
    let weights = [room[Y] * room[Z], room[X] * room[Z], room[X] * room[Y]];
    let nearest = state.spaces.holding(size).min_by_key(|space| {
        let gap = |axis: usize| {
            if corner[axis] {
                room[axis] - i64::from(space.high[axis])
            } else {
                space.low[axis].into()
            }
        };
        gap(X) * weights[X] + gap(Y) * weights[Y] + gap(Z) * weights[Z]
    });
    nearest.map(|space| Site { space, corner })
}

/// The most that a box which is left out would gain, less for how far it is from fitting.
#[inline(always)]
pub fn nearest_miss(problem: &Problem<'_>, state: &mut State<'_>) -> f32 {
    let (mut most, mut tries) = (0.0f32, 0);
    for (index, _) in problem.loadable().filter(|&(kind, _)| state.stock[kind] > 0) {
        let kind = &problem.cargo.kinds[index];
        for size in kind.each_turn().map(|turn| kind.extents(turn)) {
            let volume = size[X] as f32 * size[Y] as f32 * size[Z] as f32;
            let share = state.spaces.most_held(size) / volume;
            most = most.max(kind.gain as f32 * (share * share) * (share * share));
            tries += state.spaces.len() + 2;
        }
    }
    state.work += Work::per_items(tries, 16);
    most
}
