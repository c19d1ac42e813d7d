//! The flags that settle what a cargo list leaves open.

use super::cell::fold;
use super::cell::number::DecimalMark;
use super::header::field::{FIELDS, Field};
use crate::phrase::{quoted, suggestion};

#[derive(Clone, Debug, Default, clap::Args)]
#[group(id = "cargo_list")]
pub struct Flags {
    /// Which column of a cargo list holds a field, such as length=Depth; repeat it for others
    ///
    /// HEADER is the column's heading or its letter. With nothing after the =, no column is read
    /// for the field. The fields are a box's in a job file, and size, total_weight, total_value,
    /// upright, tiltable, not_stackable, length_unit and weight_unit.
    #[arg(long, value_name = "FIELD=HEADER", value_parser = Choice::parse)]
    pub column: Vec<Choice>,
    /// The sheet of a workbook that holds the cargo list [default: the one that has a list]
    #[arg(long, value_name = "NAME")]
    pub(super) sheet: Option<String>,
    /// A cargo list's decimal mark [default: as its numbers show]
    #[arg(long, value_name = "MARK")]
    pub(super) decimal: Option<DecimalMark>,
}

/// One `--column`.
#[derive(Clone, Debug)]
pub struct Choice {
    pub field: Field,
    /// Empty for no column.
    pub heading: String,
}

impl Choice {
    fn parse(text: &str) -> Result<Self, String> {
        let (name, heading) =
            text.split_once('=').ok_or("write FIELD=HEADER, as in length=Depth")?;
        let name = fold(name.trim()).replace(['-', ' '], "_");
        let Some(&(_, field)) = FIELDS.iter().find(|(known, _)| *known == name) else {
            let hint = suggestion(&name, &FIELDS.map(|(known, _)| known));
            return Err(format!("{} is not a field{hint}", quoted(&name)));
        };
        Ok(Self { field, heading: heading.trim().to_owned() })
    }
}
