//! The plan as the page's script reads it. `script/plan.js` has the same types.

use std::ops::Not;

use rust_decimal::prelude::ToPrimitive;
use serde::Serialize;
use wallpack_core::summary::LoadSummary;
use wallpack_core::{Job, Length, Placement, Point, Shape, Size};

use super::colour::{self, Colour};
use super::stages::Staging;
use super::wording;
use crate::document::pallets::{Deck, Design, Palletised};
use crate::document::{CheckedPlan, Unit};
use crate::phrase::safe;
use crate::write::paper::Lengths;

#[derive(Serialize)]
struct PlanData<'a> {
    step: Option<f64>,
    unit: &'static str,
    kinds: Vec<Kind>,
    loads: Vec<LoadData<'a>>,
}

#[derive(Serialize)]
struct Kind {
    name: String,
    colour: Colour,
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Not::not")]
    round: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct LoadData<'a> {
    size: [Length; 3],
    door: Option<[Length; 2]>,
    centre: Option<[f64; 3]>,
    stage_ends: &'a [usize],
    boxes: Vec<u32>,
    advice: Vec<AdviceData<'a>>,
    #[serde(skip_serializing_if = "Not::not")]
    open: bool,
    #[serde(skip_serializing_if = "Not::not")]
    bottom_up: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    obstacles: Vec<Block>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pallets: Vec<PalletData>,
}

#[derive(Serialize)]
struct Block {
    low: [i64; 3],
    high: [i64; 3],
}

impl Block {
    fn new(low: [i64; 3], size: Size) -> Self {
        Self { low, high: [0, 1, 2].map(|axis| low[axis] + i64::from(size.to_array()[axis])) }
    }

    /// The deck in the middle of a built pallet.
    fn of_deck(deck: &Deck, [x, y, z]: [i64; 3], pallet: Size) -> Self {
        let margin = |whole: Length, own: Length| i64::from(whole - own) / 2;
        let low = [x + margin(pallet.length, deck.length), y + margin(pallet.width, deck.width), z];
        Self::new(low, Size::new(deck.length, deck.width, deck.thickness))
    }
}

#[derive(Serialize)]
struct PalletData {
    letter: String,
    deck: Block,
    first: usize,
    end: usize,
}

#[derive(Serialize)]
struct AdviceData<'a> {
    kind: &'static str,
    boxes: &'a [u32],
}

/// JSON without a `<`, so that no name can end the element that holds it.
/// The distinct pallets that have a staging follow the loads.
pub fn json(
    plan: &CheckedPlan,
    of_loads: &[Staging],
    of_designs: &[Staging],
) -> serde_json::Result<String> {
    let (document, job) = (plan.document(), plan.job().core());
    let kinds = document.boxes.iter().enumerate().map(|(kind, row)| Kind {
        name: safe(&document.box_name(kind)),
        colour: colour::of_kind(kind),
        notes: wording::box_notes(document, row),
        round: row.shape == Shape::Cylinder,
    });
    let decks = Deck::all(plan.job());
    let loads = plan.each_load().zip(of_loads).enumerate();
    let loads =
        loads.map(|(number, (load, staging))| load_data(plan, &decks, number, load, staging));
    let designs = plan.pallets().into_iter().flat_map(|built| &built.designs).zip(of_designs);
    let designs = designs.map(|(design, staging)| design_data(&job, design, staging));
    let lengths = Lengths::of_list(plan);
    let data = PlanData {
        step: lengths.number(plan.job().scale().length.size()).to_f64(),
        unit: lengths.unit.map_or("", Unit::symbol),
        kinds: kinds.collect(),
        loads: loads.chain(designs).collect(),
    };
    Ok(serde_json::to_string(&data)?.replace('<', "\\u003c"))
}

impl<'a> LoadData<'a> {
    /// Boxes in a bare room.
    fn new(job: &Job<'_>, size: Size, placements: &[Placement], staging: &'a Staging) -> Self {
        let boxes = placements.iter().flat_map(|placement| {
            let [x, y, z] = placement.position.to_array();
            let [length, width, height] = placement.extents(job).unwrap_or_default().to_array();
            [placement.kind.into(), x, y, z, length, width, height]
        });
        Self {
            size: size.to_array(),
            door: None,
            centre: None,
            stage_ends: &staging.ends,
            boxes: boxes.collect(),
            advice: Vec::new(),
            open: true,
            bottom_up: staging.is_bottom_up,
            obstacles: Vec::new(),
            pallets: Vec::new(),
        }
    }
}

fn corner(position: Point) -> [i64; 3] {
    position.to_array().map(i64::from)
}

fn load_data<'a>(
    plan: &'a CheckedPlan,
    decks: &[Deck],
    number: usize,
    (load, placements): (&LoadSummary, &[Placement]),
    staging: &'a Staging,
) -> LoadData<'a> {
    let job = plan.job().core();
    let container = job.containers[usize::from(load.container)];
    let advice = plan.advice(number).iter();
    let obstacles = job.obstacles_in(&container).iter();
    let pallets =
        plan.pallets_in(number).into_iter().flat_map(|own| own.pallets.iter().zip(&own.designs));
    let pallets = pallets.filter_map(|(pallet, &design)| {
        Some(PalletData {
            letter: Palletised::letter(design),
            deck: Block::of_deck(&pallet.deck(decks)?, corner(pallet.position), pallet.size),
            first: pallet.cartons.start,
            end: pallet.cartons.end,
        })
    });
    LoadData {
        door: container.door.map(|door| [door.width, door.height]),
        centre: load.centre,
        advice: advice
            .map(|own| AdviceData { kind: own.concern.kind(), boxes: &own.placements })
            .collect(),
        open: !container.walls,
        obstacles: obstacles.map(|own| Block::new(corner(own.position), own.size)).collect(),
        pallets: pallets.collect(),
        ..LoadData::new(&job, container.size, placements, staging)
    }
}

/// The deck lies under the room, so that heights count from its top.
fn design_data<'a>(job: &Job<'_>, design: &Design, staging: &'a Staging) -> LoadData<'a> {
    let Design { deck, cartons, as_box } = design;
    let under = Block::of_deck(deck, [0, 0, -i64::from(deck.thickness)], as_box.size);
    let pallet = PalletData { letter: String::new(), deck: under, first: 0, end: cartons.len() };
    let room = Size { height: as_box.size.height - deck.thickness, ..as_box.size };
    LoadData { pallets: vec![pallet], ..LoadData::new(job, room, cartons, staging) }
}
