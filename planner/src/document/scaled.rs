//! A job in the user's units together with its exact image in the core's integers.

use std::collections::BTreeMap;
use std::num::NonZeroU8;

use rust_decimal::Decimal;
use wallpack_core::limits::{MAX_CLEARANCE, MAX_KINDS, MAX_LENGTH};
use wallpack_core::{
    Axle, Axles, BoxKind, Class, Container, Door, Goal, Job, Length, Obstacle, Placement, Point,
    Separation, Side, Size, Span,
};

use super::rounding::{clean_lengths, round_lengths, round_weights};
use super::scale::{holds_lengths, length_step};
use super::{BoxRow, ContainerRow, JobDocument, ObstacleRow, Paperwork, RuleSet, Scale, Step};
use crate::phrase::{counted, quoted};

/// A valid job. Its document and its core job have the same lists in the same order.
#[derive(Clone, Debug)]
pub struct ScaledJob {
    document: JobDocument,
    scale: Scale,
    containers: Vec<Container>,
    obstacles: Vec<Obstacle>,
    boxes: Vec<BoxKind>,
    separations: Vec<Separation>,
    clearance: Length,
    has_weights: bool,
    warnings: Vec<String>,
    pub paperwork: Paperwork,
}

impl ScaledJob {
    /// Scales a job to be planned, rounding on the safe side if it must. An error names the field.
    pub fn new(mut document: JobDocument) -> Result<Self, String> {
        let warning = round_lengths(&mut document)?;
        let step = length_step(&document).ok_or(TOO_FINE)?;
        Self::with_step(document, step, warning)
    }

    /// Scales the job of a plan, finely enough for its positions too. Its lengths are not rounded,
    /// since that could make a valid plan look invalid.
    pub fn for_positions(
        mut document: JobDocument,
        positions: impl Iterator<Item = Decimal>,
    ) -> Result<Self, String> {
        clean_lengths(&mut document);
        let mut step = length_step(&document).ok_or(TOO_FINE)?;
        let exact = Step::common(std::iter::once(step.size()).chain(positions));
        if holds_lengths(&document, exact) {
            return Self::with_step(document, exact, None);
        }
        // Sizes stay whole steps, so rounding keeps boxes that touch touching, and apart ones apart.
        while let Some(finer) = step.finer().filter(|&finer| holds_lengths(&document, finer)) {
            step = finer;
        }
        let shown = document.units.show_length(step.size());
        let warning = format!("positions have so many digits that they were judged to {shown}");
        Self::with_step(document, step, Some(warning))
    }

    /// Scales the job of a plan, and the placements with it. `position` is in the user's unit.
    pub fn with_placements(
        document: JobDocument,
        placements: &[Placement],
        position: impl Fn(&Placement) -> [Decimal; 3],
    ) -> Result<(Self, Vec<Placement>), String> {
        let job = Self::for_positions(document, placements.iter().flat_map(&position))?;
        let scale = job.scale;
        let rescaled = |placed: &Placement| Placement {
            position: scale.core_point(position(placed)),
            ..*placed
        };
        Ok((job, placements.iter().map(rescaled).collect()))
    }

    fn with_step(
        mut document: JobDocument,
        step: Step,
        warning: Option<String>,
    ) -> Result<Self, String> {
        for (number, row) in document.pallets.iter().enumerate() {
            row.validate().map_err(|cause| format!("pallets[{number}].{cause}"))?;
        }
        settle_defaults(&mut document);
        let mut warnings = Vec::from_iter(warning);
        warnings.extend(round_weights(&mut document));
        let scale = Scale::new(&document, step);
        let classes = number_classes(&document)?;
        let separations = document.rules.separate.iter().map(|row| {
            let pair = row.classes.each_ref().map(|name| classes[name.as_str()]);
            Separation::new(pair, scale.core_length(row.gap))
        });
        let separations = separations.collect();
        let mut obstacles = Vec::new();
        let containers = document.containers.iter().zip(0..).map(|(row, number): (_, u32)| {
            let container = scale.container(row, &mut obstacles);
            container.map_err(|cause| format!("containers[{number}].{cause}"))
        });
        let containers = containers.collect::<Result<_, _>>()?;
        require_countable_layers(&document)?;
        require_narrow_clearance(&document, step)?;
        let boxes = document.boxes.iter().map(|row| scale.box_kind(row, &classes)).collect();
        warnings.extend(unused_classes(&document));
        let has_weights = document.has_weights();
        warnings.extend(unweighed_on_axles(&document));
        let job = Self {
            clearance: scale.core_length(document.rules.clearance),
            document,
            scale,
            containers,
            obstacles,
            boxes,
            separations,
            has_weights,
            warnings,
            paperwork: Paperwork::default(),
        };
        job.core().validate().map_err(|error| error.to_string())?;
        Ok(job)
    }

    pub fn document(&self) -> &JobDocument {
        &self.document
    }

    /// The job with other rules, on the same scale. The separations and the clearance must stay
    /// as they are.
    pub fn with_rules(&self, change: impl FnOnce(&mut RuleSet)) -> Self {
        let mut job = self.clone();
        change(&mut job.document.rules);
        job
    }

    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// The document's answer, kept because each load of a plan asks.
    pub fn has_weights(&self) -> bool {
        self.has_weights
    }

    /// What the user should know about how the job was taken.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub fn core(&self) -> Job<'_> {
        let mut job = Job::new(&self.containers, &self.boxes);
        job.goal = self.document.goal;
        job.rules.support = self.document.rules.support;
        job.rules.balance = self.document.rules.balance;
        job.rules.group = self.document.rules.group;
        job.rules.arrange = self.document.rules.arrange.unwrap_or_default();
        job.rules.separate = &self.separations;
        job.rules.clearance = self.clearance;
        job.obstacles = &self.obstacles;
        job
    }
}

const TOO_FINE: &str = "the job's sizes have too many digits to be judged exactly: a container's \
                        side may be at most 2,000,000 times the step that measures them all";

/// Gives each default one spelling, so that a job read back from its plan is the same job.
fn settle_defaults(document: &mut JobDocument) {
    for row in &mut document.boxes {
        row.value = row.value.filter(|&value| value != row.volume());
    }
    if document.goal != Goal::All {
        document.containers.iter_mut().for_each(|row| row.quantity = row.quantity.or(Some(1)));
    }
}

/// The core counts layers in a byte. A higher limit is left out, which is right only if no stack
/// can pass it.
fn require_countable_layers(document: &JobDocument) -> Result<(), String> {
    let highest = document.containers.iter().map(|row| row.height).max().unwrap_or_default();
    let is_uncountable = |row: &BoxRow| {
        let most = row.max_layers.filter(|&most| most > u8::MAX.into() && most < row.quantity);
        most.is_some_and(|most| {
            let mut ups = Side::ALL.into_iter().filter(|&side| row.vertical.contains(side));
            ups.any(|up| row.size()[up as usize] * Decimal::from(most + 1) <= highest)
        })
    };
    document.boxes.iter().position(is_uncountable).map_or(Ok(()), |number| {
        Err(format!("boxes[{number}].max_layers is above {}, the most that is counted", u8::MAX))
    })
}

fn require_narrow_clearance(document: &JobDocument, step: Step) -> Result<(), String> {
    let (clearance, most) = (document.rules.clearance, step.times(MAX_CLEARANCE));
    if clearance <= most {
        return Ok(());
    }
    let [clearance, most] = [clearance, most].map(|length| document.units.show_length(length));
    Err(format!("rules.clearance is {clearance}, but must be at most {most} in this job"))
}

fn separated_classes(document: &JobDocument) -> impl Iterator<Item = &str> {
    document.rules.separate.iter().flat_map(|row| &row.classes).map(String::as_str)
}

fn number_classes(document: &JobDocument) -> Result<BTreeMap<&str, Class>, String> {
    let named = document.boxes.iter().filter_map(|row| row.class.as_deref());
    let mut classes = BTreeMap::new();
    for name in separated_classes(document).chain(named) {
        let next = u16::try_from(classes.len())
            .map_err(|_| format!("the job has more than {MAX_KINDS} classes"))?;
        classes.entry(name).or_insert(Class(next));
    }
    Ok(classes)
}

/// Axle loads that leave boxes out would look legal, and might not be.
fn unweighed_on_axles(document: &JobDocument) -> Option<String> {
    let unweighed = document.boxes.iter().filter(|row| row.weight.is_none() && row.quantity > 0);
    let count = Some(unweighed.count()).filter(|&count| count > 0)?;
    document.containers.iter().any(|row| !row.axles.is_empty()).then(|| {
        let kinds = counted(count, "kind of box has", "kinds of box have");
        format!("{kinds} no weight, so the axle loads are too low")
    })
}

/// A misspelt class would switch its rule off unnoticed.
fn unused_classes(document: &JobDocument) -> Vec<String> {
    let mut unused: std::collections::BTreeSet<_> = separated_classes(document).collect();
    for class in document.boxes.iter().filter_map(|row| row.class.as_deref()) {
        unused.remove(class);
    }
    let warn = |name| format!("rules.separate names the class {}, which no box has", quoted(name));
    unused.into_iter().map(warn).collect()
}

impl Scale {
    /// The nearest length that the core can hold.
    pub fn core_length(self, length: Decimal) -> Length {
        Length::try_from(self.length.count(length)).unwrap_or(MAX_LENGTH).min(MAX_LENGTH)
    }

    pub fn core_point(self, position: [Decimal; 3]) -> Point {
        let [x, y, z] = position.map(|length| self.core_length(length));
        Point::new(x, y, z)
    }

    fn core_size(self, sides: [Decimal; 3]) -> Size {
        let [length, width, height] = sides.map(|side| self.core_length(side));
        Size::new(length, width, height)
    }

    fn axles(self, row: &ContainerRow) -> Result<Option<Axles>, &'static str> {
        let position = |x: Decimal| {
            let distance = self.core_length(x.abs()) as i32;
            if x.is_sign_negative() { -distance } else { distance }
        };
        let axles = row.axles.iter().map(|axle| {
            let [empty, max] = [axle.empty, axle.max].map(|load| self.weight.count(load));
            let mut limits = Axle::new(position(axle.x), empty, max);
            limits.min = axle.min.map_or(0, |min| self.weight.count(min));
            limits
        });
        match (&Vec::from_iter(axles)[..], row.kingpin.map(position)) {
            ([], None) => Ok(None),
            (&[front, rear], None) => Ok(Some(Axles::rigid([front, rear]))),
            (&[steer, drive, trailer], Some(kingpin)) => {
                Ok(Some(Axles::semi_trailer([steer, drive, trailer], kingpin)))
            }
            (_, Some(_)) => Err("kingpin needs three axles: the tractor's two, then the trailer's"),
            (_, None) => {
                Err("axles must list two, or three and a kingpin; axles that share their \
                              load count as one")
            }
        }
    }

    fn obstacle(self, row: &ObstacleRow) -> Obstacle {
        let mut obstacle = Obstacle::new(self.core_point(row.position), self.core_size(row.size));
        obstacle.stackable = row.stackable;
        obstacle
    }

    /// Adds its obstacles to the job's. An error starts with the key at fault.
    fn container(
        self,
        row: &ContainerRow,
        obstacles: &mut Vec<Obstacle>,
    ) -> Result<Container, &'static str> {
        let mut container = Container::new(self.core_size(row.size()));
        container.payload = row.payload.map(|payload| self.weight.count(payload));
        container.door = row.door.map(|door| Door {
            width: self.core_length(door.width),
            height: self.core_length(door.height),
        });
        container.quantity = row.quantity;
        container.cost = self.cost.count(row.cost);
        container.axles = self.axles(row)?;
        container.walls = row.walls;
        if !row.obstacles.is_empty() {
            let start = obstacles.len() as u16;
            obstacles.extend(row.obstacles.iter().map(|row| self.obstacle(row)));
            let end = u16::try_from(obstacles.len());
            let end = end.map_err(|_| "obstacles take the job past the limit of 65535 in all")?;
            container.obstacles = Span { start, count: end - start };
        }
        Ok(container)
    }

    fn box_kind(self, row: &BoxRow, classes: &BTreeMap<&str, Class>) -> BoxKind {
        let mut kind = BoxKind::new(self.core_size(row.size()), row.quantity);
        kind.vertical = row.vertical;
        kind.weight = row.weight.map_or(0, |weight| self.weight.count(weight));
        kind.max_load = row.max_load.map(|load| self.weight.count(load));
        kind.stackable = row.stackable;
        kind.floor_only = row.floor_only;
        kind.priority = row.priority;
        kind.stop = row.stop;
        kind.turn = row.turn;
        kind.max_layers = row.max_layers.and_then(|most| NonZeroU8::new(most.try_into().ok()?));
        kind.shape = row.shape;
        kind.class = row.class.as_deref().map(|name| classes[name]);
        kind.value =
            self.value.map(|step| step.count(row.worth()).max(u64::from(!row.worth().is_zero())));
        kind
    }
}
