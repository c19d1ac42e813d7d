//! What one of the core's units is worth in the user's.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use wallpack_core::Shape;
use wallpack_core::limits::{MAX_COST, MAX_LENGTH, MAX_VALUE, MAX_WEIGHT};

use super::{BoxRow, ContainerRow, JobDocument, PalletRow};

/// Balance and axles shift a load, separation parts boxes, and cartons are centred on a pallet, by
/// whole steps. With any of them, a container's floor is at least this many steps each way.
const LEAST_STEPS_TO_SHIFT_IN: u32 = 200;
/// The pitch of nested cylinders is rounded up to a whole step in every row.
const LEAST_STEPS_TO_NEST_IN: u32 = 2_000;

/// One of the core's units, as an exact decimal above zero in the user's unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step(Decimal);

impl Step {
    /// The coarsest step that measures every number exactly.
    pub(super) fn common(numbers: impl Iterator<Item = Decimal>) -> Self {
        let divisor = numbers.fold(Decimal::ZERO, greatest_common_divisor);
        Self(if divisor.is_zero() { Decimal::ONE } else { divisor.normalize() })
    }

    /// The finest power of ten that measures `largest` in fewer than `most` steps.
    pub(super) fn finest(largest: Decimal, most: u64) -> Self {
        let powers = std::iter::successors(Some(Decimal::new(1, 20)), |power| {
            power.checked_mul(Decimal::TEN).map(|power| power.normalize())
        });
        powers.map(Self).find(|step| step.count(largest) < most).unwrap_or(Self(Decimal::MAX))
    }

    /// The common step if the largest number is then at most `most` steps, or else the finest.
    fn fitting(numbers: impl Iterator<Item = Decimal> + Clone, most: u64) -> Self {
        let largest = numbers.clone().max().unwrap_or_default();
        let common = Self::common(numbers);
        if common.count(largest) <= most { common } else { Self::finest(largest, most) }
    }

    /// The next power of ten that divides this step.
    pub(super) fn finer(self) -> Option<Self> {
        let places = self.0.scale() + u32::from(self.0.mantissa() == 1);
        Decimal::try_new(1, places).ok().map(Self)
    }

    pub fn size(self) -> Decimal {
        self.0
    }

    /// The nearest number of steps, halves rounding up. It saturates at both ends.
    pub fn count(self, number: Decimal) -> u64 {
        let steps = number.max(Decimal::ZERO).checked_div(self.0);
        let nearest = steps.and_then(|steps| steps.checked_add(Decimal::new(5, 1)));
        nearest.and_then(|steps| steps.floor().to_u64()).unwrap_or(u64::MAX)
    }

    /// A number of steps in the user's unit.
    pub fn times(self, count: impl Into<u128>) -> Decimal {
        let count = i128::try_from(count.into()).ok();
        let count = count.and_then(|count| Decimal::try_from_i128_with_scale(count, 0).ok());
        count.unwrap_or(Decimal::MAX).saturating_mul(self.0).normalize()
    }

    pub(super) fn measures(self, number: Decimal) -> bool {
        (number % self.0).is_zero()
    }
}

fn greatest_common_divisor(mut divisor: Decimal, mut number: Decimal) -> Decimal {
    while !divisor.is_zero() {
        (number, divisor) = (divisor, number % divisor);
    }
    number.abs()
}

/// A job's steps. `scale.length.times(placement.position.x)` is in the user's unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scale {
    pub length: Step,
    pub weight: Step,
    pub cost: Step,
    /// `None` when every box is worth its volume.
    pub value: Option<Step>,
}

impl Scale {
    pub(super) fn new(job: &JobDocument, length: Step) -> Self {
        // Where some boxes state a value, the others' volumes are values too, on the same step.
        let has_values = job.boxes.iter().any(|row| row.value.is_some());
        Self {
            length,
            weight: weight_step(job),
            cost: Step::fitting(job.containers.iter().map(|row| row.cost), MAX_COST),
            value: has_values
                .then(|| Step::fitting(job.boxes.iter().map(BoxRow::worth), MAX_VALUE)),
        }
    }
}

pub(super) fn weight_step(job: &JobDocument) -> Step {
    let boxes = job.boxes.iter().flat_map(|row| [row.weight, row.max_load]);
    let payloads = job.containers.iter().map(|row| row.payload);
    let axles = job.containers.iter().flat_map(|row| &row.axles);
    let axles = axles.flat_map(|axle| [Some(axle.empty), Some(axle.max), axle.min]);
    let pallets = job.pallets.iter().flat_map(|row| [Some(row.tare), row.payload]);
    Step::fitting(boxes.chain(payloads).chain(axles).chain(pallets).flatten(), MAX_WEIGHT)
}

fn lengths(job: &JobDocument) -> impl Iterator<Item = Decimal> {
    let doors = job.containers.iter().filter_map(|row| row.door);
    let obstacles = job.containers.iter().flat_map(|row| &row.obstacles);
    (job.containers.iter().flat_map(|row| row.size()))
        .chain(obstacles.flat_map(|row| row.position.into_iter().chain(row.size)))
        // A box stands half of it inside its space.
        .chain([job.rules.clearance / Decimal::TWO])
        .chain(doors.flat_map(|door| [door.width, door.height]))
        .chain(job.containers.iter().flat_map(ContainerRow::axle_distances))
        .chain(job.pallets.iter().flat_map(PalletRow::size))
        .chain(job.pallets.iter().flat_map(|row| [row.deck, row.overhang]))
        .chain(job.boxes.iter().flat_map(BoxRow::size))
        .chain(job.rules.separate.iter().map(|row| row.gap))
}

pub(super) fn longest_container_side(job: &JobDocument) -> Decimal {
    job.containers
        .iter()
        .flat_map(|row| row.size().into_iter().chain(row.axle_distances()))
        .chain(job.pallets.iter().flat_map(PalletRow::largest))
        .max()
        .unwrap_or_default()
}

/// Whether the core can hold the job's lengths in this step. One that is longer than every
/// container may be cut to the limit, as long as it stays longer.
pub(super) fn holds_lengths(job: &JobDocument, step: Step) -> bool {
    let most = u64::from(MAX_LENGTH);
    step.count(longest_container_side(job)) < most
        || lengths(job).all(|length| step.count(length) <= most)
}

/// The coarsest step that is exact for the job's lengths, if the core can hold them in it.
pub(super) fn length_step(job: &JobDocument) -> Option<Step> {
    let mut step = Some(Step::common(lengths(job))).filter(|&step| holds_lengths(job, step))?;
    let has_axles = job.containers.iter().any(|row| !row.axles.is_empty());
    let has_rules_that_shift = job.rules.balance.is_some() || !job.rules.separate.is_empty();
    let nests = job.boxes.iter().any(|row| row.shape == Shape::Cylinder);
    if nests || has_axles || has_rules_that_shift || !job.pallets.is_empty() {
        let least = if nests { LEAST_STEPS_TO_NEST_IN } else { LEAST_STEPS_TO_SHIFT_IN };
        let floors = job.containers.iter().map(|row| row.length.min(row.width));
        let narrowest = floors.min().unwrap_or_default();
        while step.count(narrowest) < least.into()
            && let Some(finer) = step.finer().filter(|&finer| holds_lengths(job, finer))
        {
            step = finer;
        }
    }
    Some(step)
}
