//! Cuts each load's order into the stages that the load sheet has a picture for.

use std::ops::Range;

use wallpack_core::{Length, Placement};

use super::layers::{self, Course};
use crate::document::CheckedPlan;

const LEAST_BOXES_PER_STAGE: usize = 6;
const MOST_STAGES_PER_LOAD: usize = 12;
const MOST_STAGES_PER_PALLET: usize = 12;
/// A plan of many loads gets fewer stages for each, so that a browser can still print it.
const STAGES_PER_PLAN: usize = 240;

/// The stages of a load, or of a distinct pallet.
#[derive(Default)]
pub struct Staging {
    /// How many boxes are in after each.
    pub ends: Vec<usize>,
    /// Those that get a picture.
    pub courses: Vec<Course>,
    /// Whether it grows upwards, not towards the door.
    pub is_bottom_up: bool,
}

impl Staging {
    pub fn of_loads(plan: &CheckedPlan) -> Vec<Self> {
        let job = plan.job().core();
        let most = (STAGES_PER_PLAN / plan.summaries().len().max(1)).clamp(1, MOST_STAGES_PER_LOAD);
        let each = plan.each_load().enumerate().map(|(number, (load, boxes))| {
            let has_walls = job.containers[usize::from(load.container)].walls;
            if !has_walls && plan.pallets().is_none() && layers::is_bottom_up(boxes) {
                return Self::of_pallet(plan, boxes, most);
            }
            let mut ends = cut(&spans(plan, number, boxes), most);
            if let Some(built) = plan.pallets_in(number) {
                ends.iter_mut().for_each(|end| *end = built.units[*end - 1].boxes.end);
            }
            let steps = [0].iter().chain(&ends).zip(&ends).map(|(&start, &end)| start..end);
            let course = |(stage, steps)| Course { stage, steps, layers: Vec::new() };
            Self { courses: steps.enumerate().map(course).collect(), ends, is_bottom_up: false }
        });
        each.collect()
    }

    pub fn of_designs(plan: &CheckedPlan) -> Vec<Self> {
        let designs = plan.pallets().map_or(&[][..], |built| &built.designs);
        let most = (2 * STAGES_PER_PLAN / designs.len().max(1)).clamp(2, MOST_STAGES_PER_PALLET);
        designs.iter().map(|design| Self::of_pallet(plan, &design.cartons, most)).collect()
    }

    fn of_pallet(plan: &CheckedPlan, cartons: &[Placement], most: usize) -> Self {
        let (ends, courses) = layers::cut(&plan.job().core(), cartons, most);
        Self { ends, courses, is_bottom_up: true }
    }
}

/// The stretch of the container's length that each of a load's boxes takes, or each of its units.
pub fn spans(plan: &CheckedPlan, load: usize, boxes: &[Placement]) -> Vec<Range<Length>> {
    let job = plan.job().core();
    let span = |placement: &Placement| {
        let start = placement.position.x;
        start..start + placement.extents(&job).unwrap_or_default().length
    };
    let Some(built) = plan.pallets_in(load) else { return boxes.iter().map(span).collect() };
    let units = built.units.iter().map(|unit| match unit.pallet {
        Some((pallet, _)) => {
            let pallet = &built.pallets[pallet];
            pallet.position.x..pallet.position.x + pallet.size.length
        }
        None => span(&boxes[unit.boxes.start]),
    });
    units.collect()
}

/// Stages have about equal numbers of boxes, and each ends where a wall is most nearly complete.
fn cut(spans: &[Range<Length>], most_stages: usize) -> Vec<usize> {
    let stages = (spans.len() / LEAST_BOXES_PER_STAGE).clamp(1, most_stages);
    let raggedness = raggedness(spans);
    let slack = spans.len() / stages * 2 / 5;
    let cuts = (1..stages).filter_map(|stage| {
        let even = stage * spans.len() / stages;
        (even - slack..=even + slack).min_by_key(|&end| (raggedness[end], end.abs_diff(even)))
    });
    cuts.chain((!spans.is_empty()).then_some(spans.len())).collect()
}

/// For each number of boxes in, how far they reach past the innermost box still to come.
fn raggedness(spans: &[Range<Length>]) -> Vec<Length> {
    let mut reach = vec![0; spans.len() + 1];
    for (number, span) in spans.iter().enumerate() {
        reach[number + 1] = reach[number].max(span.end);
    }
    let mut innermost = Length::MAX;
    for (span, reach) in spans.iter().zip(&mut reach).rev() {
        innermost = innermost.min(span.start);
        *reach = reach.saturating_sub(innermost);
    }
    reach
}

#[cfg(test)]
mod tests {
    use super::*;

    fn walls(sizes: &[usize]) -> Vec<Range<Length>> {
        (0..).zip(sizes).flat_map(|(wall, &boxes)| vec![wall..wall + 1; boxes]).collect()
    }

    #[test]
    fn stages_end_with_walls() {
        assert_eq!(cut(&walls(&[8, 13, 9]), 3), [8, 21, 30]);
    }

    #[test]
    fn every_box_is_in_one_stage_and_no_stage_is_empty() {
        assert_eq!(cut(&[], MOST_STAGES_PER_LOAD), [0; 0]);
        for boxes in 1..200 {
            let ends = cut(&walls(&[boxes / 3, boxes - boxes / 3]), MOST_STAGES_PER_LOAD);
            assert!(ends[0] > 0 && ends.is_sorted_by(|first, second| first < second));
            assert_eq!(ends.last(), Some(&boxes));
        }
    }
}
