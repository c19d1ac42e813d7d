//! The plan format, as any tool may write it. Keys that we do not know are that tool's own.

use wallpack_core::Settings;
use wallpack_core::limits::{MAX_BOXES, MAX_KINDS, MAX_LOADS};

use super::node::{Node, Object};
use crate::document::{Decimal, ENGINES, JobDocument, SearchRecord};
use crate::failure::Failure;

const POSITION: [&str; 3] = ["x", "y", "z"];
const EXTENTS: [&str; 3] = ["length", "width", "height"];

/// A plan that is well-formed, but not yet checked.
pub struct SavedPlan {
    pub job: JobDocument,
    pub search: Option<SearchRecord>,
    pub loads: Vec<SavedLoad>,
    /// The kinds and quantities that the plan says are left.
    pub left: Option<Vec<(i64, i64)>>,
}

pub struct SavedLoad {
    pub container: i64,
    pub fill: Option<Decimal>,
    pub pallets: Vec<SavedPallet>,
    pub placements: Vec<SavedPlacement>,
}

pub struct SavedPallet {
    pub kind: i64,
    pub position: [Decimal; 3],
    pub size: [Decimal; 3],
    pub weight: Option<Decimal>,
}

pub struct SavedPlacement {
    pub kind: i64,
    pub position: [Decimal; 3],
    pub extents: [Decimal; 3],
    pub pallet: Option<i64>,
}

pub fn read(plan: &Object<'_>, job: JobDocument) -> Result<SavedPlan, Failure> {
    let mut room = MAX_BOXES;
    // Without pallets in the job, those keys may be another tool's own.
    let has_pallets = !job.pallets.is_empty();
    let loads = plan.required("loads", |list| {
        list.list(MAX_LOADS, |node| load(node, &mut room, has_pallets))
    })?;
    // Another tool's account of its search says nothing that we could replay.
    let search = plan.optional("search", search).ok().flatten();
    let left = plan.optional("left", |list| list.list(MAX_KINDS.max(MAX_BOXES), left_out))?;
    Ok(SavedPlan { job, search, loads, left })
}

pub fn too_many_placements() -> String {
    format!("takes the plan past the limit of {MAX_BOXES} placements")
}

fn index(node: Node<'_>) -> Result<i64, Failure> {
    node.whole(i64::MIN, i64::MAX)
}

fn load(node: Node<'_>, room: &mut u32, has_pallets: bool) -> Result<SavedLoad, Failure> {
    let load = node.open_object()?;
    let placements = load
        .required("placements", |list| list.list(MAX_BOXES, |node| placement(node, has_pallets)))?;
    let pallets =
        has_pallets.then(|| load.optional("pallets", |list| list.list(MAX_BOXES, pallet)));
    *room = room
        .checked_sub(placements.len() as u32)
        .ok_or_else(|| load.error_in("placements", too_many_placements()))?;
    Ok(SavedLoad {
        container: load.required("container", index)?,
        fill: load.optional("fill", |node| node.number(Ok))?,
        pallets: pallets.transpose()?.flatten().unwrap_or_default(),
        placements,
    })
}

fn numbers(object: &Object<'_>, keys: [&str; 3]) -> Result<[Decimal; 3], Failure> {
    let [first, second, third] = keys.map(|key| object.required(key, |node| node.number(Ok)));
    Ok([first?, second?, third?])
}

fn pallet(node: Node<'_>) -> Result<SavedPallet, Failure> {
    let pallet = node.open_object()?;
    Ok(SavedPallet {
        kind: pallet.required("pallet", index)?,
        position: numbers(&pallet, POSITION)?,
        size: numbers(&pallet, EXTENTS)?,
        weight: pallet.optional("weight", |node| node.number(Ok))?,
    })
}

fn placement(node: Node<'_>, has_pallets: bool) -> Result<SavedPlacement, Failure> {
    let placement = node.open_object()?;
    Ok(SavedPlacement {
        kind: placement.required("box", index)?,
        position: numbers(&placement, POSITION)?,
        extents: numbers(&placement, EXTENTS)?,
        pallet: if has_pallets { placement.optional("pallet", index)? } else { None },
    })
}

fn left_out(node: Node<'_>) -> Result<(i64, i64), Failure> {
    let left = node.open_object()?;
    Ok((left.required("box", index)?, left.optional("quantity", index)?.unwrap_or(1)))
}

fn search(node: Node<'_>) -> Result<SearchRecord, Failure> {
    let search = node.open_object()?;
    let count = |key| search.required(key, |node| node.whole(0, u64::MAX));
    let mut settings = Settings::default();
    settings.engine = search.required("engine", |node| node.choice(&ENGINES))?;
    let Settings { rule, layers, strips, .. } = &mut settings;
    for (key, setting) in [("rule", rule), ("layers", layers), ("strips", strips)] {
        *setting = search.optional(key, |node| node.whole(1, u8::MAX))?.unwrap_or(*setting);
    }
    Ok(SearchRecord::new(&settings, count("iterations")?, count("memory")?))
}
