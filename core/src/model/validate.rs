//! Refuses jobs that are out of range or contradict themselves.

use core::fmt;
use core::ops::RangeInclusive;

use super::{Axles, BoxKind, Container, Goal, Job, Obstacle, Separation, Sides, Size};
use crate::limits::{
    MAX_BOXES, MAX_CLEARANCE, MAX_CONTAINER_KINDS, MAX_COST, MAX_KINDS, MAX_LENGTH, MAX_LOADS,
    MAX_OBSTACLES, MAX_SEPARATIONS, MAX_VALUE, MAX_WEIGHT,
};

/// A part of a job. Indices count from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Place {
    /// The job as a whole.
    Job,
    /// One of [`Job::containers`].
    Container(u16),
    /// One of [`Job::boxes`].
    Box(u16),
    /// One of [`Rules::separate`](super::Rules::separate).
    Separation(u16),
    /// One of [`Job::containers`], and one of the obstacles in it.
    Obstacle(u16, u16),
}

/// A field of a job. It displays as its path in the JSON job format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Field {
    /// The part of the job that has the field.
    pub place: Place,
    /// The field's key.
    pub name: &'static str,
}

impl fmt::Display for Field {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Place::Job => {}
            Place::Container(index) => write!(formatter, "containers[{index}].")?,
            Place::Box(index) => write!(formatter, "boxes[{index}].")?,
            Place::Separation(index) => write!(formatter, "rules.separate[{index}].")?,
            Place::Obstacle(container, index) => {
                write!(formatter, "containers[{container}].obstacles[{index}].")?;
            }
        }
        formatter.write_str(self.name)
    }
}

/// Why a job cannot be planned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum JobError {
    /// A number, or the length of a list, is outside its limits.
    #[error("{field} is {value}, but must be from {least} to {most}")]
    OutOfRange {
        /// Where the number is.
        field: Field,
        /// The number.
        value: u64,
        /// The least allowed.
        least: u64,
        /// The most allowed.
        most: u64,
    },
    /// A field contradicts itself or another.
    #[error("{field} {cause}")]
    Contradiction {
        /// The field to change.
        field: Field,
        /// What is wrong with it.
        cause: &'static str,
    },
}

type Verdict = Result<(), JobError>;

impl Place {
    fn within(self, name: &'static str, value: u64, range: RangeInclusive<u64>) -> Verdict {
        if range.contains(&value) {
            return Ok(());
        }
        let (least, most) = range.into_inner();
        Err(JobError::OutOfRange { field: Field { place: self, name }, value, least, most })
    }

    fn forbid(self, name: &'static str, is_broken: bool, cause: &'static str) -> Verdict {
        if is_broken {
            return Err(JobError::Contradiction { field: Field { place: self, name }, cause });
        }
        Ok(())
    }

    fn length(self, name: &'static str, value: u32) -> Verdict {
        self.within(name, value.into(), 1..=MAX_LENGTH.into())
    }

    fn size(self, size: Size) -> Verdict {
        self.length("length", size.length)?;
        self.length("width", size.width)?;
        self.length("height", size.height)
    }
}

impl Job<'_> {
    /// Checks the job against the [limits](crate::limits) and for contradictions.
    pub fn validate(&self) -> Result<(), JobError> {
        self.validate_counts()?;
        for (container, index) in self.containers.iter().zip(0..) {
            validate_container(container, self, Place::Container(index))?;
            for (obstacle, own) in self.obstacles_in(container).iter().zip(0..) {
                validate_obstacle(obstacle, container.size, Place::Obstacle(index, own))?;
            }
        }
        for (kind, index) in self.boxes.iter().zip(0..) {
            validate_box(kind, Place::Box(index))?;
        }
        for (separation, index) in self.rules.separate.iter().zip(0..) {
            validate_separation(separation, Place::Separation(index))?;
        }
        Ok(())
    }

    fn validate_counts(&self) -> Verdict {
        let job = Place::Job;
        let containers = self.containers.len() as u64;
        let boxes = self.boxes.iter().map(|kind| u64::from(kind.quantity)).sum();
        let separations = self.rules.separate.len() as u64;
        job.within("the length of containers", containers, 1..=MAX_CONTAINER_KINDS.into())?;
        job.within("the length of boxes", self.boxes.len() as u64, 1..=MAX_KINDS.into())?;
        job.within("the total quantity of boxes", boxes, 0..=MAX_BOXES.into())?;
        job.within("the length of rules.separate", separations, 0..=MAX_SEPARATIONS.into())?;
        job.within("rules.clearance", self.rules.clearance.into(), 0..=MAX_CLEARANCE.into())?;
        job.forbid(
            "containers",
            self.goal == Goal::Shortest && containers > 1,
            "must list just one container when the goal is shortest",
        )
    }
}

fn validate_container(container: &Container, job: &Job<'_>, place: Place) -> Verdict {
    place.size(container.size)?;
    if let Some(door) = container.door {
        place.length("door.width", door.width)?;
        place.length("door.height", door.height)?;
    }
    if let Some(axles) = &container.axles {
        validate_axles(axles, place)?;
    }
    let obstacles = container.obstacles;
    place.within("obstacles", obstacles.count.into(), 0..=MAX_OBSTACLES.into())?;
    place.forbid("obstacles", obstacles.end() > job.obstacles.len(), "are not all in the job")?;
    let quantity = container.quantity.unwrap_or(1);
    place.within("payload", container.payload.unwrap_or(1), 1..=MAX_WEIGHT)?;
    place.within("quantity", quantity.into(), 1..=MAX_LOADS.into())?;
    place.within("cost", container.cost, 0..=MAX_COST)?;
    let is_several = job.goal == Goal::Shortest && quantity > 1;
    place.forbid("quantity", is_several, "must be 1 when the goal is shortest")
}

fn validate_obstacle(obstacle: &Obstacle, inside: Size, place: Place) -> Verdict {
    const NAMES: [[&str; 2]; 3] = [["x", "length"], ["y", "width"], ["z", "height"]];
    place.size(obstacle.size)?;
    for (axis, [start, extent]) in NAMES.into_iter().enumerate() {
        let room = inside.to_array()[axis].saturating_sub(obstacle.position.to_array()[axis]);
        place.forbid(start, room == 0, "is outside the container")?;
        place.forbid(
            extent,
            obstacle.size.to_array()[axis] > room,
            "reaches out of the container",
        )?;
    }
    Ok(())
}

fn validate_axles(axles: &Axles, place: Place) -> Verdict {
    const NAMES: [[&str; 4]; 3] = [
        ["axles[0].x", "axles[0].empty", "axles[0].min", "axles[0].max"],
        ["axles[1].x", "axles[1].empty", "axles[1].min", "axles[1].max"],
        ["axles[2].x", "axles[2].empty", "axles[2].min", "axles[2].max"],
    ];
    let mut before = None;
    for (axle, [x, empty, min, max]) in axles.as_slice().iter().zip(NAMES) {
        place.within(x, axle.x.unsigned_abs().into(), 0..=MAX_LENGTH.into())?;
        place.within(max, axle.max, 1..=MAX_WEIGHT)?;
        place.forbid(empty, axle.empty > axle.max, "is above the axle's max")?;
        place.forbid(min, axle.min > axle.max, "is above the axle's max")?;
        place.forbid(x, before >= Some(axle.x), "must be further back than the axle before it")?;
        before = Some(axle.x);
    }
    let Some(kingpin) = axles.kingpin() else { return Ok(()) };
    let is_between = axles.as_slice()[0].x < kingpin && Some(kingpin) < before;
    place.forbid("kingpin", !is_between, "must lie between the first axle and the last")
}

fn validate_box(kind: &BoxKind, place: Place) -> Verdict {
    place.size(kind.size)?;
    place.within("weight", kind.weight, 0..=MAX_WEIGHT)?;
    place.within("max_load", kind.max_load.unwrap_or(0), 0..=MAX_WEIGHT)?;
    place.within("value", kind.worth(), 0..=MAX_VALUE)?;
    place.within("stop", kind.stop.into(), 1..=u16::MAX.into())?;
    place.forbid("vertical", kind.vertical == Sides::NONE, "lets no side point up")?;
    let may_lie = kind.vertical != Sides::UPRIGHT;
    place.forbid("turn", !kind.turn && may_lie, "is false, but vertical lets the box lie down")?;
    if kind.is_round() {
        let is_oval = kind.size.width != kind.size.length;
        place.forbid("width", is_oval, "must equal length, as the shape is cylinder")?;
        place.forbid("vertical", may_lie, "must be height alone, as the shape is cylinder")?;
    }
    let carries = kind.max_load.is_some_and(|load| load > 0);
    place.forbid("max_load", carries && !kind.stackable, "is above 0, but stackable is false")
}

fn validate_separation(separation: &Separation, place: Place) -> Verdict {
    let [first, second] = separation.classes;
    place.within("gap", separation.gap.into(), 0..=MAX_LENGTH.into())?;
    place.forbid("classes", first == second, "names the same class twice")
}
