//! What boxes may carry: `max_load` and `stackable`.

mod burden;
mod top_only;

use burden::Burden;
pub use top_only::TopOnly;
use top_only::can_be_overloaded;

use super::hooks::{CopyFrom, FamilyKey, Inspection, Offer, Placing, Record, Rule};
use crate::arena::{Arena, bytes_for};
use crate::block::base::cuboid::Cuboid;
use crate::block::base::cuboid_list::Query;
use crate::block::base::vector::{Vector, log2};
use crate::block::load::state::State;
use crate::block::problem::Problem;
use crate::block::problem::layout::Layout;
use crate::{BoxKind, Job};

/// The exponent of the share of a space's height that stays usable over a weak block.
const WEAK_EXPONENT: f32 = 4.0;
/// The same, over a block that nothing may rest on.
const BARE_EXPONENT: f32 = 1.5;
/// A box that nothing may rest on has few good places, so it takes those that come.
const BARE_LEAD: f32 = 1.0;

#[derive(Default)]
pub struct Bearing;

/// What each placed array carries.
#[derive(Default)]
pub struct Burdens<'a>(&'a mut [Burden]);

fn capacity(layout: &Layout) -> usize {
    if layout.traces > 0 { State::capacity(layout) } else { 0 }
}

impl<'a> Record<'a> for Burdens<'a> {
    fn bytes(layout: &Layout) -> u64 {
        bytes_for::<Burden>(capacity(layout) as u64)
    }

    fn carve(arena: &mut Arena<'a>, layout: &Layout) -> Option<Self> {
        arena.take(capacity(layout)).map(Self)
    }

    /// A slot is cleared when its array is placed.
    fn reset(&mut self) {}

    fn own_bytes(&mut self) -> &mut [u8] {
        &mut []
    }
}

impl CopyFrom<Burdens<'_>> for Burdens<'_> {
    fn copy_from(&mut self, other: &Burdens<'_>, blocks: usize) {
        self.0[..blocks].copy_from_slice(&other.0[..blocks]);
    }
}

impl Rule<'_> for Bearing {
    type Record<'r> = Burdens<'r>;

    fn traces_blocks(job: &Job<'_>) -> bool {
        job.boxes.iter().any(|row| !row.stackable || row.max_load.is_some())
    }

    fn add_to_family(_: &Job<'_>, row: &BoxKind, key: &mut FamilyKey) {
        key.add((!row.stackable).into(), 1);
    }

    fn activate(&mut self, problem: &mut Problem<'_>) -> bool {
        let can_bind = |row: &BoxKind| !row.stackable || can_be_overloaded(problem, row);
        if TopOnly::suffices(problem) || !problem.offered().any(can_bind) {
            return false;
        }
        let terms = &mut problem.terms;
        // Burdens are tracked array by array.
        (terms.checks_blocks, terms.forbids_joins, terms.lifts_stacks_whole) = (true, true, true);
        for (kind, row) in problem.cargo.kinds_mut() {
            let carried = row.max_load.and_then(|load| load.checked_div(row.weight));
            let above = if row.stackable { carried.unwrap_or(u64::MAX) } else { 0 };
            kind.most_layers = above.min(u64::from(kind.most_layers) - 1) as u16 + 1;
            kind.has_open_top &= u8::from(row.stackable);
        }
        true
    }

    fn steer_kinds(&mut self, problem: &mut Problem<'_>) {
        for (kind, _) in problem.cargo.kinds_mut().filter(|(_, row)| !row.stackable) {
            kind.bias += BARE_LEAD;
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn passes<V: Vector>(
        &self,
        burdens: &Burdens<'_>,
        offer: &Offer<'_, V>,
        inspection: &mut Inspection<'_>,
    ) -> bool {
        let bears = burden::allows(burdens.0, offer, inspection);
        inspection.lacked_memory |= bears.is_none();
        if bears != Some(true) && !offer.problem.terms.is_stacked {
            inspection.obstacle = inspection.obstacle.or(weak_contact(offer));
        }
        bears == Some(true)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn penalty<V: Vector>(&self, _: &Burdens<'_>, offer: &Offer<'_, V>) -> f32 {
        let Offer { problem, space, shape, block, .. } = *offer;
        let exponent =
            if problem.cargo.row(shape.kind()).stackable { WEAK_EXPONENT } else { BARE_EXPONENT };
        -exponent * log2(burden::usable_height(problem, shape, &block, space))
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn record<V: Vector>(&self, burdens: &mut Burdens<'_>, placing: &mut Placing<'_, '_, V>) {
        burden::record(burdens.0, placing);
    }

    /// Boxes that were loaded already may break the rule, and the squares of cylinders may
    /// overlap. The burdens are then only bounds.
    #[cfg(debug_assertions)]
    fn audit(&self, burdens: &Burdens<'_>, problem: &Problem<'_>, state: &State<'_>) {
        if problem.fixed == 0 && !problem.terms.has_cylinders && !state.totals.shortfall.of_memory {
            burden::audit(burdens.0, problem, state);
        }
    }
}

/// Where a block meets one under or over it. Without support, the space can keep clear of that.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn weak_contact<V: Vector>(offer: &Offer<'_, V>) -> Option<Cuboid> {
    let (placed, query) = (&offer.state.placed, Query::overlapping(&offer.block.grown([0, 0, 1])));
    Some(placed.get(placed.find(offer.vector, query).next()?).grown([0, 0, 1]))
}
