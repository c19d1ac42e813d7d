//! How a plan stands against what no plan can do better than.

use wallpack_core::Goal;
use wallpack_core::bound::Bound;

use crate::document::{CheckedPlan, Decimal};
use crate::phrase::counted;

/// The least that any plan takes of what the goal saves, in the user's units.
#[derive(Clone, Copy)]
pub enum Least {
    Containers { count: u32, cost: Decimal },
    Length(Decimal),
}

#[derive(Clone, Copy)]
pub struct Standing {
    /// `None` if the goal is to load the most.
    pub least: Option<Least>,
    pub is_proven: bool,
    /// By what percent the smaller of the plan's figure and the bound falls short of the larger,
    /// rounded up to a hundredth.
    pub gap: Decimal,
}

impl Standing {
    /// `None` where the bound does not measure what makes the plan good: with pallets, or if boxes
    /// that could go in are left against the goal or among several priorities.
    pub fn of(plan: &CheckedPlan) -> Option<Self> {
        let (job, scale, loaded) = (plan.job().core(), plan.job().scale(), plan.core());
        let bound = plan.pallets().is_none().then(|| Bound::of(&job))?.ok()?;
        let is_whole = loaded.placements.len() == bound.boxes as usize;
        let (least, smaller, larger): (_, u128, u128) = match job.goal {
            Goal::Fill
                if is_whole || job.boxes.iter().all(|it| it.priority == job.boxes[0].priority) =>
            {
                let boxes = loaded.placements.iter().map(|it| &job.boxes[usize::from(it.kind)]);
                (None, boxes.map(|kind| u128::from(kind.worth())).sum(), bound.value)
            }
            Goal::All if is_whole => {
                let used = loaded.loads.iter().map(|it| &job.containers[usize::from(it.container)]);
                let least = Least::Containers {
                    count: bound.containers,
                    cost: scale.cost.times(bound.cost),
                };
                (Some(least), bound.cost.into(), used.map(|it| u128::from(it.cost)).sum())
            }
            Goal::Shortest if is_whole => {
                let used = plan.summaries().first().map_or(0, |load| load.length_used);
                let least = Least::Length(scale.length.times(bound.length));
                (Some(least), bound.length.into(), used.into())
            }
            _ => return None,
        };
        let hundredths = (10_000 * larger.saturating_sub(smaller)).div_ceil(larger.max(1));
        let gap = Decimal::new(hundredths as i64, 2).normalize();
        (bound.boxes > 0).then_some(Self { least, is_proven: smaller >= larger, gap })
    }
}

/// `Proven best: no plan uses fewer containers.`, or how much better one might be. It goes without
/// saying for a plan that was to load the most, and leaves nothing.
pub fn sentence(plan: &CheckedPlan) -> Option<String> {
    let job = plan.document();
    let is_worth_saying = job.goal != Goal::Fill || plan.boxes_left() > 0;
    let Standing { least, is_proven, gap } = is_worth_saying.then(|| Standing::of(plan))??;
    let has_costs = job.containers.iter().any(|row| row.cost != Decimal::ONE);
    let measure = if job.boxes.iter().any(|row| row.value.is_some()) { "value" } else { "volume" };
    let claim = match least {
        None if is_proven => format!("no plan loads more {measure}"),
        None => format!("within {gap}% of the most {measure} that could go in"),
        Some(Least::Containers { .. }) if is_proven && has_costs => "no plan costs less".into(),
        Some(Least::Containers { .. }) if is_proven => "no plan uses fewer containers".into(),
        Some(Least::Containers { cost, .. }) if has_costs => {
            format!("no plan costs less than {cost}")
        }
        Some(Least::Containers { count, .. }) => {
            format!("every plan needs at least {}", counted(count, "container", "containers"))
        }
        Some(Least::Length(_)) if is_proven => "no plan uses less length".into(),
        Some(Least::Length(length)) => {
            format!("every plan needs a length of at least {}", job.units.show_length(length))
        }
    };
    Some(format!("{} {claim}.", if is_proven { "Proven best:" } else { "Not proven best, but" }))
}
