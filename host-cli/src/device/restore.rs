//! The device's records as a job and a plan in the user's terms.

use wallpack_core::link::{Header, Opening, Record, Unit};
use wallpack_core::{Arrange, BoxKind, Class, Container, Load, Obstacle, Placement, Separation};
use wallpack_planner::internal::{
    AxleRow, BoxRow, CheckedPlan, ContainerRow, Decimal, DoorSize, JobDocument, LengthUnit,
    ObstacleRow, RuleSet, ScaledJob, SeparationRow, Unit as _, Units, WeightUnit,
};

use super::client::mismatch;
use crate::failure::Failure;
use crate::terminal::warn;

/// Records, sorted by type.
#[derive(Default)]
pub struct Download<'a> {
    opening: Option<Opening>,
    units: Vec<Unit<'a>>,
    containers: Vec<(Container, &'a str)>,
    kinds: Vec<(BoxKind, &'a str, &'a str)>,
    classes: Vec<&'a str>,
    separations: Vec<Separation>,
    obstacles: Vec<Obstacle>,
    pub loads: Vec<Load>,
    pub placements: Vec<Placement>,
}

impl<'a> Download<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self, Failure> {
        let mut all = Self::default();
        for record in Record::unpack(bytes) {
            match record.map_err(|error| Failure::Failed(format!("from the device, {error}")))? {
                first @ (Record::Header(_) | Record::Arranged { .. } | Record::Opening(_)) => {
                    all.opening = Opening::of(&first)
                }
                Record::Unit(unit) => all.units.push(unit),
                Record::Container { container, name }
                | Record::Vehicle { container, name }
                | Record::Body { container, name } => all.containers.push((container, name)),
                Record::Kind { kind, name, barcode } | Record::Goods { kind, name, barcode } => {
                    all.kinds.push((kind, name, barcode))
                }
                Record::Class(name) => all.classes.push(name),
                Record::Separation(separation) => all.separations.push(separation),
                Record::Obstacle(obstacle) => all.obstacles.push(obstacle),
                Record::Load(load) => all.loads.push(load),
                Record::Placement(placement) => all.placements.push(placement),
                _ => return Err(mismatch()),
            }
        }
        Ok(all)
    }

    /// The plan of the first so many boxes of the device's one load.
    pub fn plan(&self, boxes: u32) -> Result<CheckedPlan, Failure> {
        let mut document = self.document().ok_or_else(mismatch)?;
        let mut outcome = self.checked(document.clone(), boxes);
        if outcome.is_err() && document.rules.balance.take().is_some() {
            outcome = self.checked(document.clone(), boxes);
            if outcome.is_ok() {
                warn("these boxes are not in balance, so the plan is written without that rule");
            }
        }
        if outcome.is_err() && document.containers.iter().any(|row| !row.axles.is_empty()) {
            for row in &mut document.containers {
                (row.axles, row.kingpin) = (Vec::new(), None);
            }
            outcome = Ok(self.checked(document, boxes)?);
            warn(
                "these boxes break an axle limit: do not drive; the plan is written without axles",
            );
        }
        outcome
    }

    fn checked(&self, document: JobDocument, boxes: u32) -> Result<CheckedPlan, Failure> {
        let length = Measure::new(&self.units[0]).ok_or_else(mismatch)?;
        let placements = self.placements.get(..boxes as usize).ok_or_else(mismatch)?;
        let position = |placed: &Placement| placed.position.to_array().map(|x| length.of(x));
        let (job, placements) = ScaledJob::with_placements(document, placements, position)
            .map_err(|cause| Failure::Failed(format!("the device's job is not valid: {cause}")))?;
        let loads = Vec::from_iter((boxes > 0).then_some(Load { container: 0, boxes }));
        Ok(CheckedPlan::new(job, loads, placements, None)?)
    }

    fn document(&self) -> Option<JobDocument> {
        let Opening { header, arrange, clearance, .. } = self.opening?;
        let Header { goal, support, balance, group, .. } = header;
        let [length, weight, value, cost] = self.units.as_slice() else { return None };
        let units = Units {
            length: LengthUnit::named(length.name),
            weight: WeightUnit::named(weight.name),
        };
        let [length, weight, value, cost] = [length, weight, value, cost].map(Measure::new);
        let measures = Measures { length: length?, weight: weight?, value: value?, cost: cost? };
        let separate = self.separations.iter().map(|pair| SeparationRow {
            classes: pair.classes.map(|class| self.class_name(class)),
            gap: measures.length.of(pair.gap),
        });
        let boxes = self.kinds.iter().map(|&(kind, name, barcode)| BoxRow {
            name: text(name),
            barcode: text(barcode),
            class: kind.class.map(|class| self.class_name(class)),
            ..measures.box_row(&kind)
        });
        let containers = self.containers.iter().map(|(container, name)| ContainerRow {
            name: text(name),
            ..measures.container_row(container, &self.obstacles)
        });
        let rules = RuleSet {
            support,
            balance,
            group,
            separate: separate.collect(),
            arrange: Some(arrange).filter(|&arrange| arrange != Arrange::default()),
            clearance: measures.length.of(clearance),
        };
        Some(JobDocument {
            pallets: Vec::new(),
            units,
            goal,
            containers: containers.collect(),
            boxes: boxes.collect(),
            rules,
        })
    }

    /// A class keeps its own name unless it has none, or cutting has made two alike.
    fn class_name(&self, Class(number): Class) -> String {
        let name = self.classes.get(usize::from(number)).copied().unwrap_or_default();
        let is_unique = self.classes.iter().filter(|&&other| other == name).count() == 1;
        if is_unique && !name.is_empty() { name.into() } else { format!("{name}#{number}") }
    }
}

fn text(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| text.into())
}

/// What one of the device's units is in the user's.
#[derive(Clone, Copy)]
struct Measure(Decimal);

impl Measure {
    fn new(unit: &Unit<'_>) -> Option<Self> {
        let size = Decimal::try_from_i128_with_scale(unit.multiplier.into(), unit.decimals.into());
        size.ok().map(Self)
    }

    fn of(self, count: impl Into<Decimal>) -> Decimal {
        count.into().saturating_mul(self.0).normalize()
    }
}

struct Measures {
    length: Measure,
    weight: Measure,
    value: Measure,
    cost: Measure,
}

impl Measures {
    fn box_row(&self, kind: &BoxKind) -> BoxRow {
        BoxRow {
            weight: (kind.weight > 0).then(|| self.weight.of(kind.weight)),
            vertical: kind.vertical,
            max_load: kind.max_load.map(|load| self.weight.of(load)),
            stackable: kind.stackable,
            floor_only: kind.floor_only,
            priority: kind.priority,
            stop: kind.stop,
            turn: kind.turn,
            max_layers: kind.max_layers.map(|most| most.get().into()),
            shape: kind.shape,
            value: kind.value.map(|value| self.value.of(value)),
            ..BoxRow::new(kind.size.to_array().map(|side| self.length.of(side)), kind.quantity)
        }
    }

    fn container_row(&self, container: &Container, obstacles: &[Obstacle]) -> ContainerRow {
        let axles = container.axles.iter().flat_map(|axles| axles.as_slice()).map(|axle| AxleRow {
            name: None,
            x: self.length.of(axle.x),
            empty: self.weight.of(axle.empty),
            max: self.weight.of(axle.max),
            min: (axle.min > 0).then(|| self.weight.of(axle.min)),
        });
        let own = obstacles.iter().skip(container.obstacles.start.into());
        let obstacles = own.take(container.obstacles.count.into()).map(|obstacle| ObstacleRow {
            position: obstacle.position.to_array().map(|x| self.length.of(x)),
            size: obstacle.size.to_array().map(|side| self.length.of(side)),
            stackable: obstacle.stackable,
        });
        ContainerRow {
            walls: container.walls,
            obstacles: obstacles.collect(),
            axles: axles.collect(),
            kingpin: container.axles.and_then(|axles| axles.kingpin()).map(|x| self.length.of(x)),
            payload: container.payload.map(|payload| self.weight.of(payload)),
            door: container.door.map(|door| DoorSize {
                width: self.length.of(door.width),
                height: self.length.of(door.height),
            }),
            quantity: container.quantity,
            cost: self.cost.of(container.cost),
            ..ContainerRow::new(container.size.to_array().map(|side| self.length.of(side)))
        }
    }
}
