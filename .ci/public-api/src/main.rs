//! Prints the public items of the crate that a rustdoc JSON file describes, one a line.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: list-public-api CRATE.json")?;
    let api = public_api::Builder::from_rustdoc_json(path).omit_blanket_impls(true);
    print!("{}", api.build()?);
    Ok(())
}
