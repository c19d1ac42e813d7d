//! The job format.

use wallpack_core::limits::{
    MAX_BOXES, MAX_CONTAINER_KINDS, MAX_KINDS, MAX_LOADS, MAX_OBSTACLES, MAX_SEPARATIONS,
};
use wallpack_core::{Goal, Sides};

use super::node::{Node, Object};
use crate::document::{
    ARRANGEMENTS, AxleRow, BoxRow, ContainerRow, Decimal, DoorSize, GOALS, JobDocument,
    MAX_PALLET_KINDS, ObstacleRow, PalletRow, RuleSet, SHAPES, SIDES, SeparationRow, Unit, Units,
    number,
};
use crate::failure::Failure;
use crate::phrase::quoted;

/// More than a job may have, so that a list of every single axle is told how to group them.
const MOST_AXLES_READ: u32 = 16;
const JOB_KEYS: &[&str] = &["version", "units", "goal", "containers", "pallets", "boxes", "rules"];
const CONTAINER_KEYS: &[&str] = &[
    "name",
    "length",
    "width",
    "height",
    "payload",
    "tare",
    "door",
    "quantity",
    "cost",
    "axles",
    "kingpin",
    "walls",
    "obstacles",
];
const PALLET_KEYS: &[&str] = &[
    "name",
    "length",
    "width",
    "height",
    "deck",
    "tare",
    "payload",
    "overhang",
    "stackable",
    "quantity",
];
const BOX_KEYS: &[&str] = &[
    "name",
    "sku",
    "length",
    "width",
    "height",
    "quantity",
    "weight",
    "vertical",
    "max_load",
    "stackable",
    "floor_only",
    "priority",
    "stop",
    "class",
    "value",
    "barcode",
    "turn",
    "max_layers",
    "shape",
    "loose",
];

/// The containers may be missing, since `--container` can give them.
pub fn read(job: &Object<'_>) -> Result<JobDocument, Failure> {
    job.allow_only(JOB_KEYS)?;
    let containers =
        job.optional("containers", |list| list.list(MAX_CONTAINER_KINDS, container))?;
    let pallets = job.optional("pallets", |list| list.list(MAX_PALLET_KINDS, pallet))?;
    let boxes = job.required("boxes", |list| list.list(MAX_KINDS, box_row))?;
    if boxes.is_empty() {
        return Err(job.error_in("boxes", "is empty"));
    }
    Ok(JobDocument {
        units: job.optional("units", units)?.unwrap_or_default(),
        goal: job.optional("goal", |node| node.choice(&GOALS))?.unwrap_or(Goal::Fill),
        containers: containers.unwrap_or_default(),
        pallets: pallets.unwrap_or_default(),
        boxes,
        rules: job.optional("rules", rules)?.unwrap_or_default(),
    })
}

fn units(node: Node<'_>) -> Result<Units, Failure> {
    let units = node.object(&["length", "weight"])?;
    Ok(Units { length: units.optional("length", unit)?, weight: units.optional("weight", unit)? })
}

fn unit<U: Unit>(node: Node<'_>) -> Result<U, Failure> {
    let name = node.string()?;
    let unknown = || node.error(format!("is {}; use one of {}", quoted(&name), U::choices()));
    U::named(&name).ok_or_else(unknown)
}

fn side(node: Node<'_>) -> Result<Decimal, Failure> {
    node.number(number::size)
}

fn amount(node: Node<'_>) -> Result<Decimal, Failure> {
    node.number(number::amount)
}

fn size(object: &Object<'_>) -> Result<[Decimal; 3], Failure> {
    let side = |key| object.required(key, side);
    Ok([side("length")?, side("width")?, side("height")?])
}

/// Empty text is no text.
fn text(object: &Object<'_>, key: &str) -> Result<Option<String>, Failure> {
    Ok(object.optional(key, |node| node.string())?.filter(|text| !text.is_empty()))
}

fn container(node: Node<'_>) -> Result<ContainerRow, Failure> {
    let row = node.object(CONTAINER_KEYS)?;
    let plain = ContainerRow::new(size(&row)?);
    let obstacles = row.optional("obstacles", |list| list.list(MAX_OBSTACLES, obstacle))?;
    Ok(ContainerRow {
        name: text(&row, "name")?,
        payload: row.optional("payload", |node| node.number(number::payload))?,
        tare: row.optional("tare", amount)?,
        door: row.optional("door", door)?,
        quantity: row.optional("quantity", |node| node.whole(1, MAX_LOADS))?,
        cost: row.optional("cost", amount)?.unwrap_or(plain.cost),
        axles: row.optional("axles", |list| list.list(MOST_AXLES_READ, axle))?.unwrap_or_default(),
        kingpin: row.optional("kingpin", position)?,
        walls: row.optional("walls", |node| node.boolean())?.unwrap_or(plain.walls),
        obstacles: obstacles.unwrap_or_default(),
        ..plain
    })
}

fn pallet(node: Node<'_>) -> Result<PalletRow, Failure> {
    let row = node.object(PALLET_KEYS)?;
    let amount = |key| row.optional(key, amount).map(Option::unwrap_or_default);
    Ok(PalletRow {
        name: text(&row, "name")?,
        deck: amount("deck")?,
        tare: amount("tare")?,
        payload: row.optional("payload", |node| node.number(number::payload))?,
        overhang: amount("overhang")?,
        stackable: row.optional("stackable", |node| node.boolean())?.unwrap_or_default(),
        quantity: row.optional("quantity", |node| node.whole(1, MAX_BOXES))?,
        ..PalletRow::new(size(&row)?)
    })
}

fn position(node: Node<'_>) -> Result<Decimal, Failure> {
    node.number(number::position)
}

fn axle(node: Node<'_>) -> Result<AxleRow, Failure> {
    let row = node.object(&["name", "x", "empty", "max", "min"])?;
    Ok(AxleRow {
        name: text(&row, "name")?,
        x: row.required("x", position)?,
        empty: row.required("empty", amount)?,
        max: row.required("max", |node| node.number(number::payload))?,
        min: row.optional("min", amount)?,
    })
}

fn distance(node: Node<'_>) -> Result<Decimal, Failure> {
    node.number(number::distance)
}

fn obstacle(node: Node<'_>) -> Result<ObstacleRow, Failure> {
    let row = node.object(&["x", "y", "z", "length", "width", "height", "stackable"])?;
    let coordinate = |key| row.required(key, distance);
    Ok(ObstacleRow {
        position: [coordinate("x")?, coordinate("y")?, coordinate("z")?],
        size: size(&row)?,
        stackable: row.optional("stackable", |node| node.boolean())?.unwrap_or(false),
    })
}

fn door(node: Node<'_>) -> Result<DoorSize, Failure> {
    let door = node.object(&["width", "height"])?;
    Ok(DoorSize { width: door.required("width", side)?, height: door.required("height", side)? })
}

fn box_row(node: Node<'_>) -> Result<BoxRow, Failure> {
    let row = node.object(BOX_KEYS)?;
    let quantity = row.optional("quantity", |node| node.whole(0, MAX_BOXES))?;
    let plain = BoxRow::new(size(&row)?, quantity.unwrap_or(1));
    let priority = row.optional("priority", |node| node.whole(i32::MIN, i32::MAX))?;
    Ok(BoxRow {
        name: text(&row, "name")?,
        sku: text(&row, "sku")?,
        weight: row.optional("weight", amount)?,
        vertical: row.optional("vertical", vertical)?.unwrap_or(plain.vertical),
        max_load: row.optional("max_load", amount)?,
        stackable: row.optional("stackable", |node| node.boolean())?.unwrap_or(plain.stackable),
        floor_only: row.optional("floor_only", |node| node.boolean())?.unwrap_or(plain.floor_only),
        priority: priority.unwrap_or(plain.priority),
        stop: row.optional("stop", |node| node.whole(1, u16::MAX))?.unwrap_or(plain.stop),
        class: text(&row, "class")?,
        value: row.optional("value", amount)?,
        barcode: text(&row, "barcode")?,
        turn: row.optional("turn", |node| node.boolean())?.unwrap_or(plain.turn),
        max_layers: row.optional("max_layers", |node| node.whole(1, MAX_BOXES))?,
        shape: row.optional("shape", |node| node.choice(&SHAPES))?.unwrap_or(plain.shape),
        loose: row.optional("loose", |node| node.boolean())?.unwrap_or(plain.loose),
        ..plain
    })
}

fn vertical(node: Node<'_>) -> Result<Sides, Failure> {
    let sides = node.list(3, |side| side.choice(&SIDES))?;
    if sides.is_empty() {
        return Err(node.error("is empty, so no side may point up"));
    }
    Ok(sides.into_iter().collect())
}

fn rules(node: Node<'_>) -> Result<RuleSet, Failure> {
    let rules =
        node.object(&["support", "balance", "group", "separate", "arrange", "clearance"])?;
    let usual = RuleSet::default();
    let percent = |key| rules.optional(key, |node| node.number(number::percent));
    let separate = rules.optional("separate", |list| list.list(MAX_SEPARATIONS, separation))?;
    Ok(RuleSet {
        support: percent("support")?.unwrap_or(usual.support),
        balance: percent("balance")?,
        group: rules.optional("group", |node| node.boolean())?.unwrap_or(usual.group),
        separate: separate.unwrap_or_default(),
        arrange: rules.optional("arrange", |node| node.choice(&ARRANGEMENTS))?,
        clearance: rules.optional("clearance", distance)?.unwrap_or(usual.clearance),
    })
}

fn separation(node: Node<'_>) -> Result<SeparationRow, Failure> {
    let row = node.object(&["classes", "gap"])?;
    let classes = row.required("classes", |list| {
        let names = list.list(MAX_KINDS, |name| name.string())?;
        names.try_into().map_err(|_| list.error("must name two classes"))
    })?;
    Ok(SeparationRow { classes, gap: row.optional("gap", amount)?.unwrap_or_default() })
}
