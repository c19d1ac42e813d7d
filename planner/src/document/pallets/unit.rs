//! A built pallet as one box.

use wallpack_core::check::Fault;
use wallpack_core::limits::{MAX_LENGTH, MAX_VALUE, MAX_WEIGHT};
use wallpack_core::{
    BoxKind, Container, Job, Load, Percent, Placement, Plan, Point, Shape, Size, Turn, Weight,
};

use super::{Deck, Selection};
use crate::document::violations;

/// To carry anything, the cartons at a pallet's full height cover this share of its deck.
const LEAST_TOP: [u64; 2] = [2, 3];

/// The box takes the rules of its cartons, of which there is at least one. Its weight acts at its
/// centre, and it has no class.
pub fn as_box(job: &Job<'_>, deck: &Deck, size: Size, cartons: &[Placement]) -> BoxKind {
    let kinds = || cartons.iter().map(|carton| &job.boxes[usize::from(carton.kind)]);
    let mut unit = BoxKind::new(size, 1);
    let weight = kinds().map(|kind| kind.weight).fold(deck.tare, u64::saturating_add);
    unit.weight = weight.min(MAX_WEIGHT);
    unit.value = Some(kinds().map(BoxKind::worth).fold(0, u64::saturating_add).min(MAX_VALUE));
    unit.priority = kinds().map(|kind| kind.priority).max().unwrap_or_default();
    unit.stop = kinds().map(|kind| kind.stop).max().unwrap_or(unit.stop);
    unit.floor_only = kinds().any(|kind| kind.floor_only);
    unit.turn = kinds().all(|kind| kind.turn);
    let top = size.height - deck.thickness;
    // A limit on layers would go on through the pallet above.
    unit.stackable = deck.stackable
        && kinds().all(|kind| kind.max_layers.is_none())
        && has_firm_top(job, deck, top, cartons);
    if unit.stackable && kinds().any(|kind| kind.max_load.is_some()) {
        unit.max_load = Some(most_on_top(job, Size { height: top, ..size }, cartons));
    }
    unit
}

fn has_firm_top(job: &Job<'_>, deck: &Deck, top: u32, cartons: &[Placement]) -> bool {
    let mut area = 0;
    for carton in cartons {
        let kind = &job.boxes[usize::from(carton.kind)];
        let Size { length, width, height } = kind.size.turned(carton.turn);
        if carton.position.z + height == top {
            if !kind.stackable || kind.shape != Shape::Cuboid {
                return false;
            }
            let [length, width] = [length, width].map(|side| side + job.rules.clearance);
            area += u64::from(length) * u64::from(width);
        }
    }
    area * LEAST_TOP[1] >= u64::from(deck.length) * u64::from(deck.width) * LEAST_TOP[0]
}

/// The heaviest lid that puts no carton over its `max_load`.
fn most_on_top(job: &Job<'_>, size: Size, cartons: &[Placement]) -> Weight {
    let selection = Selection::holding(job, cartons);
    let inset = job.rules.clearance / 2;
    let lid = Placement {
        kind: selection.kinds.len() as u16,
        turn: Turn::default(),
        position: Point::new(inset, inset, size.height),
    };
    let placements = [selection.inward(cartons), vec![lid]].concat();
    let loads = [Load { container: 0, boxes: placements.len() as u32 }];
    let containers = [Container::new(Size::new(MAX_LENGTH, MAX_LENGTH, MAX_LENGTH))];
    let mut kinds = [selection.kinds, vec![BoxKind::new(Size { height: 1, ..size }, 1)]].concat();
    let (mut borne, mut too_heavy) = (0, MAX_WEIGHT + 1);
    while too_heavy - borne > 1 {
        let weight = borne.midpoint(too_heavy);
        kinds[usize::from(lid.kind)].weight = weight;
        let mut lidded = Job::new(&containers, &kinds);
        (lidded.rules.support, lidded.rules.clearance) = (Percent::ZERO, job.rules.clearance);
        let holds = violations(&lidded, &Plan::new(&loads, &placements)).is_ok_and(|found| {
            found.iter().all(|violation| !matches!(violation.fault, Fault::MaxLoad { .. }))
        });
        *(if holds { &mut borne } else { &mut too_heavy }) = weight;
    }
    borne
}

/// Where a carton is once its pallet, of this size, has been turned by a quarter.
pub fn quarter_turned(job: &Job<'_>, pallet: Size, carton: &Placement) -> Placement {
    let (Point { x, y, z }, extents) = (carton.position, carton.extents(job).unwrap_or_default());
    let [along, across, up] = carton.turn.sides();
    let turn = Turn::ALL.into_iter().find(|turn| turn.sides() == [across, along, up]);
    Placement {
        kind: carton.kind,
        turn: turn.unwrap_or_default(),
        position: Point::new(pallet.width - y - extents.width, x, z),
    }
}
