//! Describes a valid plan: the figures of each load, and why boxes were left out.

mod clusters;
mod crushing;
mod openings;
mod reason;
mod spare;
#[cfg(test)]
mod tests;
mod trial;
mod waiting;

pub use reason::Reason;

use crate::arena::{self, Arena, bytes_for};
use crate::check::axles;
use crate::check::chains::Chains;
use crate::check::counts::tally;
use crate::check::cuboid::X;
use crate::check::index::Index;
use crate::check::mass::{self, Mass, Measure};
use crate::check::pressure::Pressure;
use crate::check::{CheckError, largest_load, round, with_scratch};
use crate::{Container, Job, Length, Placement, Plan, Volume, Weight};
use crushing::Crushing;
use trial::Trial;
use waiting::Waiting;

/// The figures of one load.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct LoadSummary {
    /// An index into [`Job::containers`].
    pub container: u16,
    /// How many boxes it holds.
    pub boxes: u32,
    /// Their volume.
    pub volume: Volume,
    /// Their volume in percent of the container's.
    pub fill: f64,
    /// Their weight.
    pub weight: Weight,
    /// Their centre of gravity along `x`, `y` and `z`, unless there are none. If they have no
    /// weight, volume stands in.
    pub centre: Option<[f64; 3]>,
    /// The distance from the front wall to the end of the last box.
    pub length_used: Length,
    /// The number of face-connected clusters of equal boxes.
    pub clusters: u32,
    /// What kept out the most volume, of the boxes left over and those in the next load.
    /// `None` if there are no such boxes.
    pub limit: Option<Reason>,
}

/// Boxes of one kind that are in no load.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Left {
    /// An index into [`Job::boxes`].
    pub kind: u16,
    /// How many are left.
    pub quantity: u32,
    /// Why one more cannot be added, in the container where it comes nearest.
    pub reason: Reason,
}

/// The bytes of scratch memory that [`summarize`] needs.
pub fn memory_needed(job: &Job<'_>, plan: &Plan<'_>) -> u64 {
    let (kinds, boxes) = (job.boxes.len() as u64, largest_load(plan));
    let whole_plan = bytes_for::<u32>(kinds)
        + bytes_for::<u8>(kinds)
        + bytes_for::<u16>(kinds)
        + bytes_for::<u32>(job.containers.len() as u64);
    let one_load = Index::memory_needed(boxes)
        + Crushing::memory_needed(job, boxes)
        + Chains::memory_needed(job, boxes)
        + bytes_for::<u32>(boxes.into())
        + Waiting::memory_needed(kinds);
    whole_plan + one_load + 2 * arena::OVERHEAD
}

/// Gives `on_load` each load's figures, and then `on_left` each kind that has boxes left.
///
/// A reason is found by trying one more box against the walls and the loaded boxes, with the rest
/// of the plan as it stands. An invalid plan gets figures that mean little, but never a panic.
pub fn summarize(
    job: &Job<'_>,
    plan: &Plan<'_>,
    scratch: &mut [u8],
    mut on_load: impl FnMut(LoadSummary),
    mut on_left: impl FnMut(Left),
) -> Result<(), CheckError> {
    job.validate()?;
    with_scratch(scratch, memory_needed(job, plan), |scratch| {
        let mut arena = Arena::new(scratch);
        let mut survey = Survey::new(job, plan, &mut arena)?;
        let scratch = arena.take(usize::try_from(arena.remaining()).ok()?)?;
        survey.loads(scratch, &mut on_load)?;
        survey.left(&mut on_left);
        Some(())
    })
}

struct Survey<'a> {
    job: &'a Job<'a>,
    plan: &'a Plan<'a>,
    /// For each kind of container.
    used: &'a [u32],
    /// For each kind of box.
    left: &'a [u32],
    /// For each kind of box, the rank of the furthest [`Reason`] that it has reached.
    furthest: &'a mut [u8],
    /// The kinds that have boxes left, so that no load need look through the others.
    kinds_left: &'a [u16],
    measure: Measure,
    has_max_load: bool,
    has_max_layers: bool,
    has_cylinders: bool,
}

impl<'a> Survey<'a> {
    fn new(job: &'a Job<'a>, plan: &'a Plan<'a>, arena: &mut Arena<'a>) -> Option<Self> {
        let used =
            tally(plan.loads.iter().map(|load| load.container), job.containers.len(), arena)?;
        let left = tally(plan.placements.iter().map(|placed| placed.kind), job.boxes.len(), arena)?;
        for (count, kind) in left.iter_mut().zip(job.boxes) {
            *count = kind.quantity.saturating_sub(*count);
        }
        let with_boxes = (0..=u16::MAX).zip(&*left).filter(|&(_, &count)| count > 0);
        let kinds_left = arena.take(with_boxes.clone().count())?;
        kinds_left.iter_mut().zip(with_boxes).for_each(|(slot, (kind, _))| *slot = kind);
        Some(Self {
            job,
            plan,
            used,
            kinds_left,
            left,
            furthest: arena.take_filled(job.boxes.len(), 0)?,
            measure: Measure::for_balance(job),
            has_max_load: Pressure::is_limited(job),
            has_max_layers: Chains::is_limited(job),
            has_cylinders: round::is_any(job),
        })
    }

    fn loads(&mut self, scratch: &mut [u8], on_load: &mut dyn FnMut(LoadSummary)) -> Option<()> {
        let mut loads = self.plan.each_load().peekable();
        while let Some((load, placements)) = loads.next() {
            let mut summary = LoadSummary::default();
            if let Some(container) = self.job.containers.get(usize::from(load.container)) {
                let arena = &mut Arena::new(scratch);
                let index = Index::new(self.job, container, placements, arena)?;
                let next = loads.peek().map_or(&[][..], |&(_, next)| next);
                summary = figures(container, &index, arena)?;
                summary.limit = self.limit(container, &index, next, arena)?;
            }
            on_load(LoadSummary { container: load.container, ..summary });
        }
        Some(())
    }

    /// Tries the waiting boxes in a load. The outer `None` means that memory ran out.
    fn limit(
        &mut self,
        container: &Container,
        index: &Index<'_>,
        next_load: &[Placement],
        arena: &mut Arena<'_>,
    ) -> Option<Option<Reason>> {
        let left = self.kinds_left.iter().map(|&kind| (kind, self.left[usize::from(kind)]));
        let runs = next_load.chunk_by(|first, second| first.kind == second.kind);
        let next = runs.map(|run| (run[0].kind, run.len() as u32));
        let mut waiting = Waiting::new(self.job, left.chain(next), arena)?;
        if waiting.is_empty() {
            return Some(None);
        }
        let crushing = if self.has_max_load { Some(Crushing::new(index, arena)?) } else { None };
        let chains = if self.has_max_layers { Some(Chains::new(index, arena)?) } else { None };
        let (mass, has_cylinders) = (Mass::of(index, self.measure), self.has_cylinders);
        let legs = container.axles.map(|_| axles::last_legs(index)).unwrap_or_default();
        let mut trial =
            Trial { job: self.job, container, index, crushing, chains, has_cylinders, mass, legs };
        waiting.try_in(&mut trial, self.plan.loads.len());
        for (kind, reason) in waiting.reasons() {
            self.furthest[kind] = self.furthest[kind].max(reason.rank());
        }
        Some(waiting.limit())
    }

    fn left(&mut self, on_left: &mut dyn FnMut(Left)) {
        spare::try_left_boxes(self.job, self.used, self.left, self.furthest);
        for (kind, &quantity) in self.left.iter().enumerate().filter(|&(_, &left)| left > 0) {
            let reason = Reason::from_rank(self.furthest[kind]);
            on_left(Left { kind: kind as u16, quantity, reason });
        }
    }
}

fn figures(container: &Container, index: &Index<'_>, arena: &mut Arena<'_>) -> Option<LoadSummary> {
    let volume = index.all().map(|placed| placed.kind.volume()).fold(0, u64::saturating_add);
    let weight = mass::weight(index);
    let mass = Mass::of(index, if weight > 0 { Measure::Weight } else { Measure::Volume });
    let centre = |moment: u128| moment as f64 / (2.0 * mass.total as f64);
    Some(LoadSummary {
        boxes: index.len() as u32,
        volume,
        fill: 100.0 * volume as f64 / container.size.volume() as f64,
        weight,
        centre: (mass.total > 0).then(|| mass.double_moments.map(centre)),
        length_used: index
            .all()
            .map(|placed| index.bare(&placed).cuboid.high[X])
            .max()
            .unwrap_or(0),
        clusters: clusters::count(index, arena)?,
        ..LoadSummary::default()
    })
}
