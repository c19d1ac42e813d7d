//! Describes a valid plan with pallets: its loads, what it leaves out, and its advice.

use std::collections::BTreeMap;
use std::sync::Arc;

use wallpack_core::advice::Concern;
use wallpack_core::limits::MAX_KINDS;
use wallpack_core::summary::{LoadSummary, Reason};
use wallpack_core::{BoxKind, Job, Placement, Plan, Point, Size};

use super::{Deck, Palletised, Selection, as_box};
use crate::document::advice::{self, OnPallets};
use crate::document::left_out::summarize;
use crate::document::{LeftOut, LoadAdvice, ScaledJob, Why};
use crate::failure::Failure;

impl Palletised {
    /// A load's weight and centre are those of its units; its boxes and fill, those of its cartons.
    /// A carton's reason is found by trying one more pallet, with only that carton on it.
    pub fn summarize(
        &self,
        job: &ScaledJob,
        plan: Plan<'_>,
    ) -> Result<(Vec<LoadSummary>, Vec<LeftOut>), Failure> {
        let (core, (mut units, unit_plan)) = (job.core(), self.of_boxes(job));
        let mut counts = Vec::from_iter(core.boxes.iter().map(|kind| kind.quantity));
        plan.placements.iter().for_each(|placed| counts[usize::from(placed.kind)] -= 1);
        let spare = self.spare_decks(job);
        let (mut kinds, mut left, mut trials) = (self.unit_kinds.clone(), Vec::new(), Vec::new());
        for (kind, &quantity) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
            let mut reason = Why::Load(Reason::NoRoom);
            let unit = match self.loose.binary_search(&(kind as u16)) {
                Ok(loose) => Some(loose),
                Err(_) => match lone_pallet(&core, &spare, kind as u16) {
                    Ok(unit) if kinds.len() < MAX_KINDS as usize => {
                        kinds.push(unit);
                        Some(kinds.len() - 1)
                    }
                    Ok(_) => None,
                    Err(why) => {
                        reason = why;
                        None
                    }
                },
            };
            trials.extend(unit.map(|unit| (unit, left.len())));
            left.push(LeftOut { kind, quantity, reason });
        }
        units.boxes = &kinds;
        let (mut summaries, left_units) = summarize(&units, &unit_plan)?;
        let trials = BTreeMap::from_iter(trials);
        for unit in left_units {
            trials.get(&unit.kind).into_iter().for_each(|&own| left[own].reason = unit.reason);
        }
        for (summary, (load, placements)) in summaries.iter_mut().zip(plan.each_load()) {
            let volumes = placements.iter().map(|own| core.boxes[usize::from(own.kind)].volume());
            let room = core.containers[usize::from(load.container)].size.volume();
            (summary.boxes, summary.volume) = (load.boxes, volumes.fold(0, u64::saturating_add));
            summary.fill = 100.0 * summary.volume as f64 / room as f64;
        }
        Ok((summaries, left))
    }

    /// Each deck, lying each way, and whether the plan leaves one unused.
    fn spare_decks(&self, job: &ScaledJob) -> Vec<(Deck, bool)> {
        let each = Deck::all(job).into_iter().flat_map(|deck| {
            let own = self.designs.iter().filter(|design| design.deck.kind == deck.kind);
            let used: u32 = own.map(|design| design.as_box.quantity).sum();
            let is_spare = deck.quantity.is_none_or(|quantity| used < quantity);
            [(deck, is_spare), (deck.crosswise(), is_spare)]
        });
        each.collect()
    }

    /// A built pallet is taken to be wrapped, so it tips or slides as a whole.
    pub fn advice(&self, job: &ScaledJob) -> Option<Vec<Arc<[LoadAdvice]>>> {
        let (units, plan) = self.of_boxes(job);
        let of_units = advice::for_each_load(job, &units, plan).ok()?;
        let crushed = self.designs.iter().map(|design| {
            let selection = Selection::holding(&job.core(), &design.cartons);
            let spaces = [design.deck.space(units.rules.clearance)];
            let mut own = units;
            (own.containers, own.boxes) = (&spaces, &selection.kinds);
            let cartons = selection.inward(&design.cartons);
            let all = advice::for_one_load(&own, &spaces[0], &cartons, 0).ok()?;
            let crush = all.into_iter().find(|advice| advice.concern == Concern::Crush);
            Some(crush.map_or(Vec::new(), |advice| advice.placements))
        });
        let crushed: Vec<_> = crushed.collect::<Option<_>>()?;
        let each = self.loads.iter().zip(of_units).map(|(load, of_units)| {
            let whole = of_units.iter().map(|advice| {
                let units = || advice.placements.iter().map(|&unit| &load.units[unit as usize]);
                let loose = units().filter(|unit| unit.pallet.is_none());
                let on_pallets = OnPallets {
                    pallets: units().filter_map(|unit| Some(unit.pallet?.0 as u32)).collect(),
                    loose: loose.map(|unit| unit.boxes.start as u32).collect(),
                };
                let steps = units().flat_map(|unit| unit.boxes.clone()).map(|step| step as u32);
                let (concern, placements) = (advice.concern, steps.collect());
                LoadAdvice { concern, placements, on_pallets: Some(on_pallets) }
            });
            let within = load.pallets.iter().zip(&load.designs).flat_map(|(pallet, &design)| {
                crushed[design].iter().map(|carton| pallet.cartons.start as u32 + carton)
            });
            let within = Some(Vec::from_iter(within)).filter(|steps| !steps.is_empty());
            whole.chain(within.map(|steps| LoadAdvice::new(Concern::Crush, steps))).collect()
        });
        Some(each.collect())
    }
}

/// A spare pallet with one carton on it.
fn lone_pallet(job: &Job<'_>, decks: &[(Deck, bool)], kind: u16) -> Result<BoxKind, Why> {
    let carton = &job.boxes[usize::from(kind)];
    let roomy = decks.iter().filter(|(deck, _)| deck.has_room_for(carton));
    roomy.clone().next().ok_or(Why::TooLargeForPallet)?;
    let mut strong = roomy.filter(|(deck, _)| deck.bears(carton));
    strong.clone().next().ok_or(Why::TooHeavyForPallet)?;
    let (deck, _) = strong.find(|(_, is_spare)| *is_spare).ok_or(Why::NoPalletLeft)?;
    let fitting = carton.turns().filter(|&turn| carton.size.turned(turn).fits_in(deck.room()));
    let turn = fitting.min_by_key(|&turn| carton.size.turned(turn).height).unwrap_or_default();
    let Size { length, width, height } = carton.size.turned(turn);
    let size = Size::new(length.max(deck.length), width.max(deck.width), height + deck.thickness);
    let mut unit = as_box(job, deck, size, &[Placement { kind, turn, position: Point::default() }]);
    unit.floor_only |= deck.stays_down(job);
    Ok(unit)
}
