//! Lists from outside the project.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::support::{job, text, wallpack, workbook};

fn list(name: &str) -> Vec<u8> {
    let folder = std::env::var_os("WALLPACK_SHARED_DATA").expect("WALLPACK_SHARED_DATA is not set");
    fs::read(PathBuf::from(folder).join("cargo-lists").join(name)).unwrap()
}

#[test]
#[ignore = "needs the folder in WALLPACK_SHARED_DATA"]
fn one_list_saved_five_ways_is_one_job() {
    let clean = list("same-clean.csv");
    let expected = job(&clean, &[]);
    assert_eq!(expected["boxes"][2]["length"], 455);
    assert_eq!(job(workbook(&text(&clean), |_| ()), &[]), expected);
    for name in ["same-european.csv", "same-one-size-column.tsv", "same-units-in-cells.csv"] {
        assert_eq!(job(list(name), &[]), expected, "{name}");
    }
}

#[test]
#[ignore = "needs the folder in WALLPACK_SHARED_DATA"]
fn grocery_orders_load_whole_on_a_pallet() {
    for (name, cartons) in [("grocery-00100004.csv", 58), ("grocery-00100408.csv", 26)] {
        let flags = ["--container", "pallet-eur", "--support", "75", "--iterations", "3000000"];
        let run =
            wallpack().args(["solve", "-", "--json"]).args(flags).write_stdin(list(name)).assert();
        let plan: Value = serde_json::from_slice(&run.success().get_output().stdout).unwrap();
        assert_eq!(plan["left"], json!([]), "{name}");
        assert_eq!(plan["loads"][0]["placements"].as_array().unwrap().len(), cartons, "{name}");
    }
}
