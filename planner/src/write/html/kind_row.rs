//! The rows of the page's tables.

use super::colour::{self, Colour};
use crate::document::{CheckedPlan, Decimal};
use crate::phrase::safe;
use crate::write::handling;
use crate::write::pallets::Sheet;
use crate::write::paper::{self, Lengths, Lot};

/// A number of boxes of one kind, or of equal pallets.
pub struct KindRow {
    /// An index into the job's boxes. It means nothing for pallets.
    pub kind: usize,
    /// What the pictures write on them.
    pub label: String,
    pub name: String,
    pub sku: Option<String>,
    pub marks: String,
    /// Whether its marks ask for more than keeping it upright, which its size as placed shows.
    pub needs_care: bool,
    pub colour: String,
    pub size: String,
    pub count: u32,
}

pub struct CargoRow {
    pub row: KindRow,
    pub amounts: Amounts,
}

/// Each is empty if it is not known.
pub struct Amounts {
    pub count: u32,
    pub volume: String,
    pub weight: String,
}

/// The kinds of box in a load or on a pallet.
pub struct Cargo {
    pub rows: Vec<CargoRow>,
    pub total: Amounts,
}

impl Cargo {
    pub fn new(plan: &CheckedPlan, lots: &[Lot]) -> Self {
        let rows = lots.iter().map(|&lot| CargoRow {
            row: KindRow::new(plan, lot),
            amounts: Amounts::new(plan, &[lot]),
        });
        Self { rows: rows.collect(), total: Amounts::new(plan, lots) }
    }
}

impl Amounts {
    fn new(plan: &CheckedPlan, lots: &[Lot]) -> Self {
        let weight = lots.iter().filter_map(|lot| lot.weight(plan)).reduce(Decimal::saturating_add);
        let weight = weight.map(|weight| plan.document().units.show_weight(weight.normalize()));
        Self {
            count: lots.iter().map(|lot| lot.count).sum(),
            volume: paper::volume(plan, lots).map_or(String::new(), |m3| format!("{m3:.3}")),
            weight: weight.unwrap_or_default(),
        }
    }
}

fn in_css([red, green, blue]: Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

impl KindRow {
    pub fn new(plan: &CheckedPlan, Lot { kind, count }: Lot) -> Self {
        let job = plan.document();
        let row = &job.boxes[kind];
        Self {
            kind,
            label: (kind + 1).to_string(),
            name: safe(&job.box_name(kind)),
            sku: row.sku.as_deref().map(safe),
            marks: handling::marks(row, job.units),
            needs_care: handling::needs_care(row),
            colour: in_css(colour::of_kind(kind)),
            size: Lengths::of_list(plan).size(row.size()),
            count,
        }
    }

    pub fn of_pallet(plan: &CheckedPlan, sheet: Sheet<'_>, count: u32) -> Self {
        Self {
            kind: 0,
            label: sheet.letter(),
            name: sheet.contents(),
            sku: None,
            marks: String::new(),
            needs_care: false,
            colour: in_css([255; 3]),
            size: Lengths::of_list(plan).size(sheet.size()),
            count,
        }
    }
}
