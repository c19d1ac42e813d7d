//! A job as the user states it: exact decimals, names and units.

use rust_decimal::Decimal;
use wallpack_core::{Arrange, Goal, Percent, Shape, Side, Sides, Size};

use super::number::from_size;
use super::{ObstacleRow, PalletRow, Units};

/// The goals by their names in files and flags.
pub const GOALS: [(&str, Goal); 3] =
    [("fill", Goal::Fill), ("all", Goal::All), ("shortest", Goal::Shortest)];
/// The arrangements by their names in files and flags.
pub const ARRANGEMENTS: [(&str, Arrange); 2] =
    [("stable", Arrange::Stable), ("front", Arrange::Front)];
/// The shapes by their names in files.
pub const SHAPES: [(&str, Shape); 2] = [("cuboid", Shape::Cuboid), ("cylinder", Shape::Cylinder)];
/// The sides by their names in files.
pub const SIDES: [(&str, Side); 3] =
    [("length", Side::Length), ("width", Side::Width), ("height", Side::Height)];

/// A value's name in a table such as [`GOALS`].
pub fn name_in<T: PartialEq>(table: &[(&'static str, T)], value: T) -> &'static str {
    table.iter().find(|(_, known)| *known == value).map_or("", |(name, _)| name)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JobDocument {
    pub units: Units,
    pub goal: Goal,
    pub containers: Vec<ContainerRow>,
    /// If there are any, boxes that are not `loose` go on them.
    pub pallets: Vec<PalletRow>,
    pub boxes: Vec<BoxRow>,
    pub rules: RuleSet,
}

impl JobDocument {
    /// A job to fill the containers, with full support and no named units.
    pub fn new(containers: Vec<ContainerRow>, boxes: Vec<BoxRow>) -> Self {
        let (pallets, rules) = (Vec::new(), RuleSet::default());
        Self { units: Units::default(), goal: Goal::Fill, containers, pallets, boxes, rules }
    }

    /// A benchmark instance: one container to fill, and no support.
    pub fn instance(container: [Decimal; 3], boxes: Vec<BoxRow>) -> Self {
        let mut job = Self::new(vec![ContainerRow::new(container)], boxes);
        job.rules.support = Percent::ZERO;
        job
    }

    /// A benchmark instance from a generator.
    pub fn generated(container: Size, boxes: &[wallpack_core::BoxKind]) -> Self {
        let rows = boxes.iter().map(|kind| BoxRow {
            vertical: kind.vertical,
            ..BoxRow::new(from_size(kind.size), kind.quantity)
        });
        Self::instance(from_size(container), rows.collect())
    }

    /// What to call a kind of box: its name, or else its number from 1. The text is the user's.
    pub fn box_name(&self, kind: usize) -> String {
        let name = self.boxes.get(kind).and_then(|row| row.name.clone());
        name.unwrap_or_else(|| format!("Box {}", kind + 1))
    }

    /// What to call a kind of container: its name, or else its size. The text is the user's.
    pub fn container_name(&self, kind: usize) -> String {
        self.containers.get(kind).map_or_else(String::new, |row| {
            row.name.clone().unwrap_or_else(|| self.units.show_size(row.size()))
        })
    }

    /// What to call a kind of pallet: its name, or else its deck's size. The text is the user's.
    pub fn pallet_name(&self, kind: usize) -> String {
        self.pallets.get(kind).map_or_else(String::new, |row| {
            let size = || format!("{} × {}", row.length, self.units.show_length(row.width));
            row.name.clone().unwrap_or_else(size)
        })
    }

    pub fn has_weights(&self) -> bool {
        self.boxes.iter().any(|row| row.weight.is_some_and(|weight| !weight.is_zero()))
    }
}

/// A kind of box. [`wallpack_core::BoxKind`] explains the fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BoxRow {
    pub name: Option<String>,
    pub sku: Option<String>,
    pub length: Decimal,
    pub width: Decimal,
    pub height: Decimal,
    pub quantity: u32,
    pub weight: Option<Decimal>,
    pub vertical: Sides,
    pub max_load: Option<Decimal>,
    pub stackable: bool,
    pub floor_only: bool,
    pub priority: i32,
    pub stop: u16,
    pub class: Option<String>,
    pub value: Option<Decimal>,
    pub barcode: Option<String>,
    /// Whether it goes straight into the container when the job has pallets.
    pub loose: bool,
    pub turn: bool,
    pub max_layers: Option<u32>,
    pub shape: Shape,
}

impl BoxRow {
    /// Upright boxes with no other limit.
    pub fn new([length, width, height]: [Decimal; 3], quantity: u32) -> Self {
        Self {
            name: None,
            sku: None,
            length,
            width,
            height,
            quantity,
            weight: None,
            vertical: Sides::UPRIGHT,
            max_load: None,
            stackable: true,
            floor_only: false,
            priority: 0,
            stop: 1,
            class: None,
            value: None,
            barcode: None,
            loose: false,
            turn: true,
            max_layers: None,
            shape: Shape::Cuboid,
        }
    }

    pub fn size(&self) -> [Decimal; 3] {
        [self.length, self.width, self.height]
    }

    /// A cylinder's is rounded to digits that survive a trip through binary floating point.
    pub fn volume(&self) -> Decimal {
        let around = self.length.saturating_mul(self.width).saturating_mul(self.height);
        if self.shape != Shape::Cylinder {
            return around.normalize();
        }
        let volume = around.saturating_mul(Decimal::new(785_398_163_397, 12));
        volume.round_sf(9).unwrap_or(volume).normalize()
    }

    /// Its stated value, or else its volume.
    pub fn worth(&self) -> Decimal {
        self.value.unwrap_or_else(|| self.volume())
    }
}

/// A kind of container. [`wallpack_core::Container`] explains the fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ContainerRow {
    pub name: Option<String>,
    pub length: Decimal,
    pub width: Decimal,
    pub height: Decimal,
    pub payload: Option<Decimal>,
    /// Its own weight, which only the gross mass on paper needs.
    pub tare: Option<Decimal>,
    pub door: Option<DoorSize>,
    pub quantity: Option<u32>,
    pub cost: Decimal,
    /// From the front: none, two, or three and a kingpin.
    pub axles: Vec<AxleRow>,
    pub kingpin: Option<Decimal>,
    pub walls: bool,
    pub obstacles: Vec<ObstacleRow>,
}

impl ContainerRow {
    pub fn new([length, width, height]: [Decimal; 3]) -> Self {
        let cost = Decimal::ONE;
        Self {
            name: None,
            length,
            width,
            height,
            payload: None,
            tare: None,
            door: None,
            quantity: None,
            cost,
            axles: Vec::new(),
            kingpin: None,
            walls: true,
            obstacles: Vec::new(),
        }
    }

    pub fn size(&self) -> [Decimal; 3] {
        [self.length, self.width, self.height]
    }

    /// What to call an axle: its name, or else its number from 1. The text is the user's.
    pub fn axle_name(&self, axle: usize) -> String {
        let name = self.axles.get(axle).and_then(|row| row.name.clone());
        name.unwrap_or_else(|| format!("Axle {}", axle + 1))
    }

    /// The distances of the axles and the kingpin from the front wall, either way.
    pub(super) fn axle_distances(&self) -> impl Iterator<Item = Decimal> {
        self.axles.iter().map(|axle| axle.x).chain(self.kingpin).map(|x| x.abs())
    }
}

/// An axle or a group. [`wallpack_core::Axle`] explains the fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AxleRow {
    pub name: Option<String>,
    pub x: Decimal,
    pub empty: Decimal,
    pub max: Decimal,
    pub min: Option<Decimal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DoorSize {
    pub width: Decimal,
    pub height: Decimal,
}

/// The rules for each load. [`wallpack_core::Rules`] explains the fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleSet {
    pub support: Percent,
    pub balance: Option<Percent>,
    pub group: bool,
    pub separate: Vec<SeparationRow>,
    pub arrange: Option<Arrange>,
    pub clearance: Decimal,
}

impl Default for RuleSet {
    fn default() -> Self {
        Self {
            support: Percent::FULL,
            balance: None,
            group: false,
            separate: Vec::new(),
            arrange: None,
            clearance: Decimal::ZERO,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SeparationRow {
    pub classes: [String; 2],
    pub gap: Decimal,
}
