//! Not built yet.

use crate::document::{BoxRow, Units};

#[derive(Clone, Debug, Default, clap::Args)]
#[group(id = "cargo_list")]
pub struct Flags {
    /// Which column of a cargo list holds a field, such as length=Depth; repeatable
    #[arg(long, value_name = "FIELD=HEADER")]
    pub column: Vec<String>,
}

pub struct CargoList {
    pub boxes: Vec<BoxRow>,
    pub units: Units,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

pub fn read(_: &[u8], _: &Flags, _given: Units, _container: Units) -> Result<CargoList, String> {
    Err("cargo lists cannot be read yet".into())
}
