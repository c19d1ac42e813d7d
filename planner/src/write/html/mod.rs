//! A plan as one web page that needs no network, and prints as a load sheet.

mod barcode;
mod colour;
mod data;
mod figures;
mod kind_row;
mod layers;
mod load;
mod pallet;
mod stage;
mod stages;
mod view;
mod wording;

use askama::Template;

use super::paper::{Lengths, Lot};
use super::summary;
use crate::document::CheckedPlan;
use crate::failure::Failure;
use crate::phrase::safe;
use barcode::CommandBarcode;
use kind_row::{CargoRow, KindRow};
use load::LoadView;
use pallet::PalletView;
use stages::Staging;
pub use view::view;

/// The script's modules, each after those it imports.
const MODULES: [&str; 14] = [
    include_str!("script/page.js"),
    include_str!("script/plan.js"),
    include_str!("script/camera.js"),
    include_str!("script/cover.js"),
    include_str!("script/raster.js"),
    include_str!("script/fixtures.js"),
    include_str!("script/scene.js"),
    include_str!("script/marks.js"),
    include_str!("script/viewer.js"),
    include_str!("script/gestures.js"),
    include_str!("script/steps.js"),
    include_str!("script/controls.js"),
    include_str!("script/sheet.js"),
    include_str!("script/main.js"),
];
const STYLE: &str = concat!(
    include_str!("style/page.css"),
    include_str!("style/viewer.css"),
    include_str!("style/load.css"),
    include_str!("style/phone.css"),
    include_str!("style/print.css")
);

#[derive(Template)]
#[template(path = "report/page.html")]
struct Page {
    reference: Option<String>,
    date: Option<String>,
    headline: String,
    standing: Option<String>,
    unmet_goal: Option<String>,
    /// About the input, and then how it was read.
    warnings: Vec<String>,
    notes: Vec<String>,
    has_skus: bool,
    rules: String,
    /// Whether a person can load the boxes in the order given.
    has_order: bool,
    loads: Vec<LoadView>,
    pallets: Vec<PalletView>,
    left: Vec<(KindRow, &'static str)>,
    barcodes: Vec<CommandBarcode>,
    data: String,
    script: String,
}

pub fn render(plan: &CheckedPlan) -> Result<Vec<u8>, Failure> {
    page(plan).map_err(|error| Failure::Failed(format!("cannot make the report: {error}")))
}

fn page(plan: &CheckedPlan) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
    let job = plan.document();
    let (of_loads, of_designs) = (Staging::of_loads(plan), Staging::of_designs(plan));
    let loads = plan.each_load().zip(&of_loads);
    let left = plan.left().iter();
    let paperwork = &plan.job().paperwork;
    let lines = |lines: &[String]| lines.iter().map(|line| safe(line)).collect();
    let page = Page {
        reference: paperwork.reference.as_deref().map(safe),
        date: paperwork.date.as_deref().map(safe),
        warnings: lines(&paperwork.warnings),
        notes: lines(&paperwork.notes),
        has_skus: job.boxes.iter().any(|row| row.sku.is_some()),
        headline: summary::headline(plan),
        standing: super::standing::sentence(plan),
        unmet_goal: summary::unmet_goal(plan),
        rules: wording::rules(job, Lengths::of_list(plan)),
        has_order: job.rules.support.hundredths() > 0,
        loads: loads
            .enumerate()
            .map(|(number, ((load, boxes), own))| LoadView::new(plan, number, load, boxes, own))
            .collect(),
        pallets: PalletView::each(plan, &of_designs),
        left: left
            .map(|left| {
                (
                    KindRow::new(plan, Lot { kind: left.kind, count: left.quantity }),
                    left.reason.as_str(),
                )
            })
            .collect(),
        barcodes: CommandBarcode::all()?,
        data: data::json(plan, &of_loads, &of_designs)?,
        script: script(),
    };
    Ok(page.render()?.into_bytes())
}

/// The modules as one. They share no names, so dropping their imports is all it takes.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    lines.filter(|line| !line.starts_with("import ")).collect()
}
