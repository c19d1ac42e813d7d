//! Tells the network for blocks about a site and the blocks on offer there.

use core::array::from_fn;
use core::ops::Range;

use super::score::{Batch, Surroundings};
use crate::block::base::cuboid::{X, Y, Z, volume_of};
use crate::block::base::vector::{
    Floats, Mask, ROW, Row, Vector, first_items, items_within, log2, rough_log2, set_bits,
};
use crate::block::base::work::Work;
use crate::block::load::site::Site;
use crate::block::load::state::State;
use crate::block::problem::Problem;
use crate::block::problem::guide::network::{
    BLOCK_INPUTS, BLOCK_ROW, BLOCK_UNITS, RULE_INPUTS, RULE_ROW, SITE_INPUTS,
};
use crate::block::problem::guide::regime::Regime;
use crate::block::problem::guide::traits::COMMON_TRAITS;
use crate::block::problem::table::SCORE;

/// Where more kinds than this fit a site, which of them fit its gaps hardly matters.
const MOST_AT_HAND: usize = 24;
/// The inputs that are worked out for a whole batch at once.
const BATCH_INPUTS: usize = BLOCK_INPUTS - COMMON_TRAITS - 1;

/// Those inputs, field by field.
#[repr(align(64))]
pub struct Description([[f32; ROW]; BATCH_INPUTS]);

/// The inputs that are worked out block by block.
pub struct BlockInputs {
    own: [f32; BLOCK_INPUTS - BATCH_INPUTS],
    /// `None` in the regimes that have no rule to heed.
    of_rules: Option<[f32; RULE_INPUTS]>,
}

/// Rates blocks for one site.
pub struct Rater<'r> {
    problem: &'r Problem<'r>,
    state: &'r State<'r>,
    site: Site,
    /// The kinds in stock that may fit the site, unless they are too many.
    at_hand: heapless::Vec<u16, MOST_AT_HAND>,
    #[cfg(test)]
    site_inputs: [f32; SITE_INPUTS],
    /// What the site's inputs add to each unit.
    sums: [f32; BLOCK_UNITS],
}

/// The kind of the block that was placed last, or else the first.
#[inline(always)]
fn latest_kind(state: &State<'_>) -> usize {
    state.placed.len().checked_sub(1).map_or(0, |last| state.shape(last).kind())
}

/// The kinds whose stock the regime must keep an eye on.
#[inline(always)]
fn watched_kinds(problem: &Problem<'_>, state: &State<'_>) -> Range<usize> {
    if problem.guide.regime != Some(Regime::InZones) {
        let [start, end] = problem.guide.bearings().singled_out;
        return start.into()..end.into();
    }
    let kinds = &*problem.cargo.kinds;
    let end = kinds[latest_kind(state)].family_end;
    kinds.partition_point(|kind| kind.family_end < end)..end.into()
}

impl<'r> Rater<'r> {
    #[inline(always)]
    pub fn new<V: Vector>(
        vector: V,
        problem: &'r Problem<'r>,
        state: &'r State<'r>,
        site: Site,
    ) -> Self {
        let (guide, space, room) = (&problem.guide, site.space, problem.room);
        let (bearings, watched) = (guide.bearings(), watched_kinds(problem, state));
        let useful = match guide.regime {
            Some(Regime::InZones) => watched.clone(),
            Some(Regime::WithFloorKinds) if space.low[Z] > 0 => watched.end..problem.stock.len(),
            _ => 0..problem.stock.len(),
        };
        let (mut at_hand, mut count) = (heapless::Vec::new(), 0);
        for chunk in useful.start / ROW..useful.end.div_ceil(ROW) {
            let among = items_within(&useful, chunk) & Mask::from(state.in_stock[chunk]);
            let fitting = problem.kinds_within(vector, chunk, among, space.size());
            count += fitting.count_ones() as usize;
            if count > MOST_AT_HAND {
                at_hand.clear();
                continue;
            }
            for item in set_bits(fitting) {
                let _ = at_hand.push((chunk * ROW + item) as u16);
            }
        }

        let per_volume = 1.0 / volume_of(room) as i64 as f32;
        let loaded = state.totals.volume as i64 as f32;
        let waiting = watched.map(|kind| guide.outlines[kind].volume * state.stock[kind] as f32);
        let sides = space.size().map(|side| side as f32);
        let sides = sides.map(|side| 6.0 * side / (side + bearings.unit) - 4.0);
        let site_inputs: [f32; SITE_INPUTS] = [
            sides[X],
            sides[Y],
            sides[Z],
            3.0 * space.low[X] as f32 / room[X] as f32 - 1.0,
            3.0 * space.low[Z] as f32 / room[Z] as f32 - 1.0,
            (space.low[Z] == 0).into(),
            (space.high[Z] == room[Z]).into(),
            3.0 * loaded * per_volume - 2.0,
            0.6 * log2((bearings.volume - loaded).abs() * per_volume + 0.01) + 1.2,
            0.5 * log2(waiting.sum::<f32>() * per_volume + 0.01) + 2.0,
            0.5 * log2(count as f32 + 1.0) - 1.5,
            (!at_hand.is_empty()).into(),
            0.5 * log2(bearings.kinds) - 2.0,
            0.6 * log2(state.spaces.len() as f32 + 1.0) - 2.0,
            0.6 * log2(state.placed.len() as f32 + 1.0) - 2.4,
            2.0 * log2(room[Z] as f32 / bearings.unit) - 3.8,
            2.0 * log2(bearings.volume * per_volume).min(1.0),
            1.0,
        ];
        let mut sums = [0.0; BLOCK_UNITS];
        bearings.networks.for_blocks.feed(vector, &mut sums, 0..BLOCK_ROW, |at| site_inputs[at]);
        Self {
            problem,
            state,
            site,
            at_hand,
            #[cfg(test)]
            site_inputs,
            sums,
        }
    }

    /// What describing a batch costs.
    #[inline(always)]
    pub fn work(&self) -> Work {
        Work::DESCRIBING + Work::per_items(self.at_hand.len(), 8)
    }

    /// Describes the `wanted` blocks of a scored batch, which are these entries of the table.
    #[inline(always)]
    pub fn describe<V: Vector>(
        &self,
        vector: V,
        surroundings: &Surroundings,
        Batch(batch): &Batch,
        entries: &Row,
        wanted: Mask,
    ) -> Description {
        let (problem, room) = (self.problem, self.site.space.size().map(|side| side as f32));
        let (unit, number) = (problem.guide.bearings().unit, |value: f32| vector.splat(value));
        let per_volume = 1.0 / (room[X] * room[Y] * room[Z]);
        let mut takings = [[0.0; ROW]; 4];
        let table = &problem.guide.takings[..problem.table.measures().len()];
        vector.transpose(
            table,
            entries,
            (Mask::BITS - wanted.leading_zeros()) as usize,
            &mut takings,
        );
        let mut fields = [[0.0; ROW]; BATCH_INPUTS];
        for first in (0..ROW).step_by(V::LANES) {
            if wanted >> first & first_items(V::LANES) == 0 {
                continue;
            }
            let size = [X, Y, Z].map(
                #[inline(always)]
                |axis| vector.load(&batch[axis][first..]),
            );
            let mut gaps = size;
            let mut put = |field: usize, value: V::Floats, factor: f32, shift: f32| {
                (value * number(factor) + number(shift)).store(&mut fields[field][first..]);
            };
            let score = vector.load(&batch[SCORE][first..]) + number(log2(per_volume));
            put(0, score.max(number(-11.0)), 0.25, 0.75);
            put(1, rough_log2(vector, size[X] * size[Y] * size[Z] * number(per_volume)), 0.4, 0.8);
            let [contacts, alignments] = surroundings.along_each_axis(vector, size, unit);
            for axis in [X, Y, Z] {
                let gap = (number(room[axis]) - size[axis]).max(number(0.0));
                put(2 + axis, problem.gaps.along(axis).loss(vector, gap), 4.0 / unit, -0.5);
                put(5 + axis, gap / (gap + number(unit)), 3.0, -1.0);
                put(8 + axis, size[axis] / (size[axis] + number(unit)), 6.0, -3.5);
                put(11 + axis, contacts[axis], 1.5, -1.5);
                put(14 + axis, alignments[axis], 2.0, 0.0);
                gaps[axis] = gap;
            }
            let taking = [vector.load(&takings[0][first..]), vector.load(&takings[1][first..])];
            let [supplies, largest] = self.supply_for_gaps(vector, size, gaps, taking);
            for axis in [X, Y, Z] {
                put(17 + axis, supplies[axis], 2.0, 0.0);
                put(20 + axis, largest[axis], 2.0, 0.0);
            }
        }
        Description(fields)
    }

    /// For the space that a block leaves along each axis: how the volume of the boxes left that fit
    /// it compares with its own, and the share of it that the largest of them fills.
    #[inline(always)]
    fn supply_for_gaps<V: Vector>(
        &self,
        vector: V,
        size: [V::Floats; 3],
        gaps: [V::Floats; 3],
        [taken_kind, taken]: [V::Floats; 2],
    ) -> [[V::Floats; 3]; 2] {
        let (number, room) = (|value: f32| vector.splat(value), self.site.space.size());
        let [length, width, height] = [room[X] as f32, room[Y] as f32, room[Z] as f32];
        let [length, width, height] = [number(length), number(width), number(height)];
        let top = if self.problem.terms.is_stacked { [size[X], size[Y]] } else { [length, width] };
        let left = [[gaps[X], width, height], [length, gaps[Y], height], [top[X], top[Y], gaps[Z]]];
        let mut sorted = left;
        for (sorted, [a, b, c]) in sorted.iter_mut().zip(left) {
            *sorted = [a.max(b).max(c), a.min(b).max(a.max(b).min(c)), a.min(b).min(c)];
        }
        let (mut supplies, mut largest) = ([number(0.0); 3], [number(0.0); 3]);
        for &kind in &self.at_hand {
            let (outline, own) = (&self.problem.guide.outlines[usize::from(kind)], f32::from(kind));
            let taken = (taken.only_where_at_most(taken_kind, number(own)))
                .only_where_at_most(number(own), taken_kind);
            let stock = number(outline.volume * self.state.stock[usize::from(kind)] as f32) - taken;
            for axis in [X, Y, Z] {
                let mut fitting = stock;
                for (side, room) in outline.sides.into_iter().zip(sorted[axis]) {
                    fitting = fitting.only_where_at_most(number(side), room);
                }
                if axis == Z {
                    fitting = fitting.only_where_at_most(number(outline.least_height), gaps[Z]);
                }
                supplies[axis] = supplies[axis] + fitting;
                largest[axis] = largest[axis].max(fitting.min(number(outline.volume)));
            }
        }
        for (axis, [length, width, height]) in left.into_iter().enumerate() {
            let volume = length * width * height + number(1.0);
            supplies[axis] = supplies[axis] / (supplies[axis] + volume);
            largest[axis] = largest[axis] / volume;
        }
        [supplies, largest]
    }

    /// The inputs for an entry of the table.
    #[inline(always)]
    pub fn inputs(&self, entry: i32) -> BlockInputs {
        let (problem, traits) = (self.problem, &self.problem.guide.traits[entry as usize]);
        let (values, kind) = (traits.values(), usize::from(traits.main_kind));
        let left = self.state.stock[kind].saturating_sub(traits.main_boxes.into());
        let own =
            from_fn(
                |at| if at < COMMON_TRAITS { values[at] } else { 2.0 / (left as f32 + 1.0) - 1.0 },
            );
        let of_rules = match problem.guide.regime {
            Some(Regime::InZones) => {
                Some(self.zone_inputs(kind, problem.table.measures()[entry as usize][X]))
            }
            Some(Regime::WithTopKinds | Regime::WithFloorKinds) => {
                let [share, is_singled_out] = from_fn(|last| values[COMMON_TRAITS + last]);
                let [length, width, ..] = problem.table.measures()[entry as usize];
                let footprint = length * width / self.site.space.footprint() as f32;
                Some([share, is_singled_out, footprint, footprint * is_singled_out])
            }
            _ => None,
        };
        BlockInputs { own, of_rules }
    }

    /// Where a block stands, and how far the load has come, against its kind's zone.
    #[inline(always)]
    fn zone_inputs(&self, kind: usize, length: f32) -> [f32; RULE_INPUTS] {
        let (problem, guide) = (self.problem, &self.problem.guide);
        let room = volume_of(problem.room) as i64 as f32;
        let [start, end] =
            guide.outlines[kind].zone.map(|volume| volume / guide.bearings().volume.max(room));
        let (front, per_length) = (self.site.space.low[X] as f32, 1.0 / problem.room[X] as f32);
        let family_of = |kind: usize| problem.cargo.kinds[kind].family_end;
        [
            8.0 * (front * per_length - start),
            8.0 * ((front + length) * per_length - end),
            8.0 * (self.state.totals.volume as i64 as f32 / room - start),
            f32::from(family_of(kind) as i16 - family_of(latest_kind(self.state)) as i16),
        ]
        .map(|input| input.clamp(-2.0, 2.0))
    }

    /// What the network adds to the score of a described block.
    #[inline(always)]
    pub fn rate<V: Vector>(
        &self,
        vector: V,
        (Description(fields), slot): (&Description, usize),
        inputs: &BlockInputs,
    ) -> f32 {
        const OWN_ROW: usize = BLOCK_ROW + BATCH_INPUTS;
        let (network, mut sums) = (&self.problem.guide.bearings().networks.for_blocks, self.sums);
        network.feed(vector, &mut sums, BLOCK_ROW..OWN_ROW, |at| fields[at][slot % ROW]);
        network.feed(vector, &mut sums, OWN_ROW..RULE_ROW, |at| inputs.own[at]);
        if let Some(of_rules) = &inputs.of_rules {
            network.feed(vector, &mut sums, RULE_ROW..RULE_ROW + RULE_INPUTS, |at| of_rules[at]);
        }
        network.output(vector, &sums)
    }

    /// All that [`Self::rate`] feeds the network, row by row.
    #[cfg(test)]
    pub fn all_inputs(
        &self,
        (Description(fields), slot): (&Description, usize),
        inputs: &BlockInputs,
    ) -> [f32; RULE_ROW + RULE_INPUTS] {
        let mut all = [0.0; RULE_ROW + RULE_INPUTS];
        let described = fields.each_ref().map(|field| field[slot]);
        let parts =
            [&self.site_inputs[..], &described, &inputs.own, &inputs.of_rules.unwrap_or_default()];
        let mut rest = all.as_mut_slice();
        for part in parts {
            rest.split_off_mut(..part.len()).expect("a row for each input").copy_from_slice(part);
        }
        all
    }
}
