//! Units and decimal marks.

use serde_json::json;

use crate::support::{PLAIN, assert_plain, assert_refused, fields, job};

#[test]
fn units_come_from_cells_unit_columns_headings_or_the_flag() {
    assert_plain(
        "name,l,w,h,qty,weight\nCrème jars,0.5 m,300mm,20.5 cm,12,\"7,250 g\"\nRugs,1.4m,35cm,35cm,6,11kg",
        &[],
    );
    assert_plain(
        "name,l,w,h,unit,qty,weight,weight unit\nCrème jars,50,30,20.5,cm,12,7250,g\nRugs,1400,350,350,mm,6,11,kg",
        &[],
    );
    assert_plain(PLAIN.replace("140", "1.4 m"), &[]);
    assert_plain(PLAIN.replace(" (kg)", ""), &["--units", "kg"]);
    assert_eq!(
        fields(PLAIN, &["--units", "m,g"], &["length", "weight"]),
        json!([[0.5, 7250], [1.4, 11000]])
    );
}

#[test]
fn imperial_and_metric_mix_exactly() {
    let inches = job("size,weight\n2' x 16\" x 8 1/2\",2 lb 8 oz\n", &[]);
    assert_eq!(inches["units"], json!({"length": "in", "weight": "lb"}));
    assert_eq!(
        (&inches["boxes"][0]["length"], &inches["boxes"][0]["weight"]),
        (&json!(24), &json!(2.5))
    );
    assert_eq!(inches["containers"][0]["length"].as_f64().map(f64::floor), Some(473.0));
    assert_eq!(
        fields("size\n24 x 16 x 8 in\n60 x 40 x 20 cm\n", &[], &["length"]),
        json!([[609.6], [600]])
    );
    assert_eq!(job(PLAIN, &["--container", "van-53"])["containers"][0]["length"], 16002);
}

#[test]
fn a_bare_container_is_in_the_lists_unit() {
    let bare = ["--container", "240x120x100"];
    assert_eq!(job(PLAIN, &bare)["units"]["length"], "cm");
    assert_eq!(fields("l,w,h\n5,4,3\n", &bare, &["length"]), json!([[5]]));
    assert_refused(PLAIN.replace("140", "1.4 m"), &bare, &["mixes units (cm, m)", "--units"]);
}

#[test]
fn a_missing_unit_is_never_guessed() {
    assert_refused(PLAIN.replace(" (cm)", ""), &[], &["unit of length", "--units"]);
    assert_refused(PLAIN.replace(" (kg)", ""), &[], &["unit of weight", "--units"]);
    assert_refused(
        "l,w,h\n5 cm,4 cm,3\n",
        &[],
        &["row 2, column C (\"h\") has no unit", "--units cm"],
    );
}

#[test]
fn a_mark_before_three_digits_needs_another_cell_or_the_flag() {
    let list =
        |length: &str, weight: &str| format!("l mm;w mm;h mm;kg\n{length};800;600;{weight}\n");
    let length = |list: String, flags: &[&str]| fields(list, flags, &["length"])[0][0].clone();
    assert_refused(
        list("1,200", "9"),
        &[],
        &["row 2, column A", "could be 1200 or 1.2", "--decimal"],
    );
    assert_refused(list("1.200", "9").replace(';', ","), &[], &["--decimal"]);
    assert_eq!(length(list("1,200", "9"), &["--decimal", "point"]), 1200);
    assert_eq!(length(list("1,200", "9.5"), &[]), 1200);
    assert_eq!(length(list("1.200", "9,5"), &[]), 1200);
    assert_eq!(fields(list("1200", "6.296").replace(';', ","), &[], &["weight"]), json!([[6.296]]));
}
