//! Turns the rows under a header into kinds of box.

mod audit;
pub mod checks;
pub mod claims;
pub mod count;
mod excess;
mod findings;
mod kinds;
mod ledger;
pub mod notation;
mod ranges;
mod reader;
mod remarks;
pub mod role;
mod stance;
mod sum;
mod survey;
mod units;

use audit::Audit;
use checks::{Check, Relation};
use kinds::Kinds;
use reader::Reader;
use remarks::Remarks;
use role::Role;
use survey::Survey;

use super::cell::number::{DecimalMark, Notation};
use super::header::Header;
use super::question::Problem;
use super::sheet::{Column, Sheet};
use crate::document::{BoxRow, LengthUnit, Units};
use crate::phrase::{counted, name_rows};

#[derive(Debug)]
pub struct CargoList {
    pub boxes: Vec<BoxRow>,
    /// The units of `boxes`, and so of the job.
    pub units: Units,
    /// The one unit that its sizes are written in, unless `--units` asks for another.
    pub own_unit: Option<LengthUnit>,
    /// Lines for the summary on how the list was read.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// The columns that gave rules in words, each with its rows.
    pub remarks: Vec<(Column, Vec<u32>)>,
}

/// What is known about the numbers before the rows are read.
#[derive(Clone, Copy)]
pub struct Hints {
    pub decimal: Option<DecimalMark>,
    /// A text file's.
    pub separator: Option<u8>,
    pub given: Units,
    pub container: Units,
    /// The volume of the smallest container, in cubic metres.
    pub room: Option<f64>,
}

/// What the list's arithmetic has shown, beyond the columns to read.
#[derive(Default)]
pub struct Evidence {
    pub checks: Vec<Check>,
    /// For numbers that have none.
    pub units: Units,
    /// For a list whose own columns show none.
    pub notation: Option<Notation>,
    pub warnings: Vec<String>,
}

impl Evidence {
    /// What a column holds, if a check rests on it.
    pub fn meaning(&self, column: Column) -> Option<&'static str> {
        self.checks.iter().find_map(|check| match &check.relation {
            _ if check.title.column == column => Some(check.meaning()),
            Relation::Pieces(each) if each.column == column => Some("pieces in one box"),
            Relation::Numbers(numbering) if numbering.last == Some(column) => Some(check.meaning()),
            _ => None,
        })
    }

    pub fn explains(&self, column: Column) -> bool {
        self.meaning(column).is_some()
    }
}

pub fn read(
    sheet: &Sheet,
    header: &Header<'_>,
    hints: &Hints,
    evidence: &Evidence,
) -> Result<CargoList, Vec<Problem>> {
    let rows = sheet.rows_from(header.body);
    let learn = || match notation::notation(
        rows.clone(),
        &notation::numeric_columns(&header.columns),
        hints.separator,
    ) {
        Notation::Unknown => evidence.notation.unwrap_or(Notation::Unknown),
        seen => seen,
    };
    let notation = hints.decimal.map_or_else(learn, Notation::Stated);
    excess::refuse_early(rows.clone(), header, notation).map_err(|problem| vec![problem.into()])?;
    let mut survey = Survey::new(header, notation);
    // Beside a container with no unit, the list's numbers need none either.
    let implied = Units {
        length: evidence.units.length.filter(|_| hints.container.length.is_some()),
        weight: evidence.units.weight.filter(|_| hints.container.weight.is_some()),
    };
    let mut reader = Reader::new(&header.columns, notation, hints.given, implied, rows.clone());
    let mut audit = Audit::new(&header.columns, &evidence.checks, notation);
    let hidden_rows = sheet.hidden_rows();
    let mut remarks = Remarks::new(header);
    // The upper row of a header of two has headings, and no remarks.
    for row in header.rows_above(sheet).filter(|row| row.cells().len() <= 4) {
        audit.above_header(row);
        remarks.notice(row, &mut reader.findings);
    }
    let (mut kinds, mut box_rows) = (Kinds::default(), 0_u32);
    for row in rows {
        match survey.admit(row, &mut reader.findings) {
            Role::Boxes => {
                let Some(mut entry) = reader.entry(row) else { continue };
                remarks.apply(row, &mut entry, &mut reader.findings);
                stance::settle(row, &mut entry, &mut reader.findings);
                audit.boxes(row, &entry);
                if hidden_rows.contains(&row.number) {
                    reader.findings.warn(
                        row,
                        "hidden in the workbook, but planned; delete what is not shipped",
                    );
                }
                box_rows += 1;
                kinds
                    .add(entry)
                    .map_err(|cause| vec![format!("row {} {cause}", row.number).into()])?;
            }
            Role::Totals => audit.totals(row),
            Role::Statement => audit.statement(row),
            Role::Remark | Role::SameBoxes => remarks.notice(row, &mut reader.findings),
            Role::Header | Role::Broken(_) => {}
        }
    }
    let Reader { lengths, weights, mut findings, .. } = reader;
    let units = units::job_units(&lengths, &weights, hints.container)
        .map_err(|problem| findings.problem(problem))
        .unwrap_or_default();
    let mut warnings = findings.finish()?;
    warnings.extend(audit.warnings(hints.room));
    let remarks = remarks.finish(&mut warnings);
    if box_rows == 0 {
        return Err(vec!["there are no boxes under the header".to_owned().into()]);
    }
    let mut boxes = kinds.finish(&header.columns, units);
    warnings.extend(kinds::limit_split_layers(&mut boxes));
    let described: Vec<String> =
        [lengths.describe(), weights.describe()].into_iter().flatten().collect();
    let notes = vec![
        count(&boxes, box_rows, &survey.totals),
        format!("Units read: {}", described.join("; ")),
    ];
    Ok(CargoList { boxes, units, own_unit: lengths.own(), notes, warnings, remarks })
}

fn count(kinds: &[BoxRow], rows: u32, totals: &[u32]) -> String {
    let boxes = counted(kinds.iter().map(|kind| kind.quantity).sum::<u32>(), "box", "boxes");
    let (kinds, rows) = (counted(kinds.len(), "kind", "kinds"), counted(rows, "row", "rows"));
    let totals = match totals {
        [] => String::new(),
        _ => format!(", without the totals in {}", name_rows(totals)),
    };
    format!("Read {boxes} of {kinds} from {rows}{totals}")
}
