//! The load list as CSV.

use super::load_list::{Cell, headings, rows};
use super::paper::Lengths;
use crate::document::CheckedPlan;
use crate::failure::Failure;
use crate::phrase::safe;

/// Without it, Excel reads UTF-8 as a legacy code page.
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// What a spreadsheet takes for the start of a formula, with the full-width forms.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

pub fn render(plan: &CheckedPlan) -> Result<Vec<u8>, Failure> {
    let content = records(plan)
        .map_err(|error| Failure::Failed(format!("cannot make the load list: {error}")))?;
    Ok(if content.is_ascii() { content } else { [BYTE_ORDER_MARK, &content].concat() })
}

fn records(plan: &CheckedPlan) -> csv::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Programs read this file, so it has no marks, and a column of SKUs only if there are any.
    let has_skus = plan.document().boxes.iter().any(|row| row.sku.is_some());
    let is_wanted = |heading: &str| heading != "handling" && (has_skus || heading != "sku");
    let columns = headings(plan).iter().enumerate().filter(|(_, heading)| is_wanted(heading));
    let (columns, headings): (Vec<_>, Vec<&str>) = columns.unzip();
    writer.write_record(headings)?;
    for row in rows(plan, Lengths::of_job(plan)) {
        writer.write_record(columns.iter().map(|&column| match &row[column] {
            Cell::Text(text) => inert(text),
            Cell::Number(number) => number.to_string(),
            Cell::Empty => String::new(),
        }))?;
    }
    Ok(writer.into_inner().map_err(|error| error.into_error())?)
}

/// Text that neither a spreadsheet nor a terminal will act on. Where lists are parted by
/// semicolons, a spreadsheet starts a new cell after each.
fn inert(text: &str) -> String {
    let guard = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(FORMULA_STARTS);
        if is_formula { format!("'{part}") } else { part.to_owned() }
    };
    safe(text).split(';').map(guard).collect::<Vec<_>>().join(";")
}
