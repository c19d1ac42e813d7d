//! Lists from outside the project.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::support::{assert_refused, assert_says, job, text, wallpack, warnings, workbook};

fn list(name: &str) -> Vec<u8> {
    file("cargo-lists", name)
}

fn file(set: &str, name: &str) -> Vec<u8> {
    let folder = std::env::var_os("WALLPACK_SHARED_DATA").expect("WALLPACK_SHARED_DATA is not set");
    fs::read(PathBuf::from(folder).join(set).join(name)).unwrap()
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

#[test]
#[ignore = "needs the folder in WALLPACK_SHARED_DATA"]
fn exporters_lists_have_their_totals() {
    let expected = file("packing-lists", "expected.csv");
    for row in csv::Reader::from_reader(&expected[..]).records() {
        let row = row.unwrap();
        let [name, _, flags, outcome, boxes, volume, weight, mention] =
            std::array::from_fn(|index| &row[index]);
        let (list, flags) = (file("packing-lists", name), Vec::from_iter(flags.split_whitespace()));
        if outcome == "ask" {
            assert_refused(list, &flags, &[mention]);
            continue;
        }
        let job = job(&list, &flags);
        let sum = |keys: &[&str]| -> f64 {
            let product =
                |kind: &Value| keys.iter().map(|key| kind[key].as_f64().unwrap()).product::<f64>();
            job["boxes"].as_array().unwrap().iter().map(product).sum()
        };
        let cubic_metre = if job["units"]["length"] == "cm" { 1e6 } else { 1e9 };
        let read = [
            sum(&["quantity"]),
            sum(&["quantity", "length", "width", "height"]) / cubic_metre,
            sum(&["quantity", "weight"]),
        ];
        for (read, stated) in read.into_iter().zip([boxes, volume, weight]) {
            assert!((read / stated.parse::<f64>().unwrap() - 1.0).abs() < 1e-5, "{name}: {read}");
        }
        let said = if outcome == "warn" { warnings(&list, &flags) } else { job.to_string() };
        assert_says(&said, &[mention]);
    }
}
