//! A cargo list to fill in.

use rust_xlsxwriter::{
    Color, DataValidation, DataValidationErrorStyle, Format, Worksheet, XlsxError,
};

use super::xlsx::undated_workbook;

/// How far down the drop-down lists reach.
const LAST_ROW: u32 = 5_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum System {
    Metric,
    Imperial,
}

#[derive(Clone, Copy)]
enum Content {
    /// Kept as typed, so that a code keeps its zeros and all its digits.
    Text([&'static str; 2]),
    Number([&'static str; 2]),
    /// Examples in centimetres, then in inches.
    Length([&'static str; 2], [&'static str; 2]),
    /// Examples in kilograms, then in pounds.
    Weight([&'static str; 2], [&'static str; 2]),
    OneOf(&'static [&'static str], [&'static str; 2]),
}

use Content::{Length, Number, OneOf, Text, Weight};

const YES_OR_NO: &[&str] = &["yes", "no"];
const SIDES_UP: &[&str] = &["upright", "any", "height or width", "height or length"];

#[rustfmt::skip]
const COLUMNS: [(&str, Content, &str); 19] = [
    ("Name", Text(["Example: kettles", "Example: glass shades"]), "What the plan calls these boxes."),
    ("Length", Length(["60", "45.5"], ["24", "18"]), "Required. The outside of one box."),
    ("Width", Length(["40", "45.5"], ["16", "18"]), "Required."),
    ("Height", Length(["22", "50"], ["8.5", "20"]), "Required. The side that normally points up."),
    ("Quantity", Number(["80", "30"]), "Required. How many of these boxes there are."),
    ("Weight per box", Weight(["6.3", "4.25"], ["14", "9.5"]), "One box with its contents."),
    ("Sides up", OneOf(SIDES_UP, ["any", "upright"]), "The sides that may point up. If empty: upright."),
    ("Turn", OneOf(YES_OR_NO, ["", ""]), "With no, it stays upright with its length along the container. If empty: yes."),
    ("Shape", OneOf(&["cuboid", "cylinder"], ["", ""]), "A cylinder stands upright; give its diameter as length and width. If empty: cuboid."),
    ("Stackable", OneOf(YES_OR_NO, ["yes", "no"]), "Whether other boxes may rest on it. If empty: yes."),
    ("Max load", Weight(["60", ""], ["130", ""]), "The most weight that it may carry. If empty: no limit."),
    ("Max layers", Number(["", ""]), "The most of these boxes on top of each other. If empty: no limit."),
    ("Floor only", OneOf(YES_OR_NO, ["no", "no"]), "Whether it must stand on the floor. If empty: no."),
    ("Loose", OneOf(YES_OR_NO, ["", ""]), "Whether it goes straight into the container when others go on pallets. If empty: no."),
    ("Priority", Number(["", ""]), "When not all fits, higher numbers go first. If empty: 0."),
    ("Stop", Number(["", ""]), "Where it is unloaded; stop 1 comes first. If empty: 1."),
    ("Class", Text(["", ""]), "A kind of goods, such as food, for keeping classes apart."),
    ("Value", Number(["", ""]), "What one box is worth. Give it for all rows, or for none to load the most volume."),
    ("Barcode", Text(["", ""]), "What the handheld scans for these boxes."),
];

impl Content {
    fn heading(self, name: &str, system: System) -> String {
        let is_metric = system == System::Metric;
        match self {
            Length(..) => format!("{name} ({})", if is_metric { "cm" } else { "in" }),
            Weight(..) => format!("{name} ({})", if is_metric { "kg" } else { "lb" }),
            _ => name.to_owned(),
        }
    }

    fn examples(self, system: System) -> [&'static str; 2] {
        match self {
            Length(_, imperial) | Weight(_, imperial) if system == System::Imperial => imperial,
            Text(examples) | Number(examples) | OneOf(_, examples) => examples,
            Length(metric, _) | Weight(metric, _) => metric,
        }
    }
}

pub fn delimited(system: System, separator: u8) -> Result<Vec<u8>, String> {
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
    let headings = COLUMNS.map(|(name, content, _)| content.heading(name, system));
    let examples =
        [0, 1].map(|row| COLUMNS.map(|(_, content, _)| content.examples(system)[row].to_owned()));
    for record in std::iter::once(headings).chain(examples) {
        writer.write_record(record).map_err(|error| error.to_string())?;
    }
    writer.into_inner().map_err(|error| error.to_string())
}

pub fn workbook(system: System) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = undated_workbook()?;
    let cargo = workbook.add_worksheet().set_name("Cargo")?.set_freeze_panes(1, 1)?;
    for (&(name, content, _), column) in COLUMNS.iter().zip(0..) {
        write_column(cargo, column, &content.heading(name, system), content, system)?;
    }
    let help = workbook.add_worksheet().set_name("Help")?;
    help.write_row_with_format(0, 0, ["Column", "Meaning"], &heading_format())?;
    for (&(name, _, meaning), row) in COLUMNS.iter().zip(1..) {
        help.write_row(row, 0, [name, meaning])?;
    }
    help.autofit();
    workbook.save_to_buffer()
}

fn write_column(
    sheet: &mut Worksheet,
    column: u16,
    heading: &str,
    content: Content,
    system: System,
) -> Result<(), XlsxError> {
    let is_text = matches!(content, Text(_));
    let width = if is_text { 22.0 } else { heading.len().max(10) as f64 + 2.0 };
    sheet.set_column_width(column, width)?.write_with_format(
        0,
        column,
        heading,
        &heading_format(),
    )?;
    if is_text {
        sheet.set_column_format(column, &Format::new().set_num_format("@"))?;
    }
    if let OneOf(choices, _) = content {
        let list = DataValidation::new().allow_list_strings(choices)?;
        let list = list.set_error_style(DataValidationErrorStyle::Warning);
        sheet.add_data_validation(1, column, LAST_ROW, column, &list)?;
    }
    for (example, row) in content.examples(system).into_iter().zip(1..) {
        match example.parse::<f64>() {
            Ok(number) => sheet.write(row, column, number)?,
            Err(_) => sheet.write(row, column, example)?,
        };
    }
    Ok(())
}

fn heading_format() -> Format {
    Format::new().set_bold().set_background_color(Color::RGB(0xdd_e6f3))
}
