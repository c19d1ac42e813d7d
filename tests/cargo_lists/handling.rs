//! Handling rules in words are applied or warned of.

use serde_json::json;

use crate::support::{assert_refused, assert_says, fields, warnings};

fn list(heading: &str, cell: &str) -> String {
    format!("Name;Size (cm);Qty;kg/ctn;{heading}\nVase;60x40x30;4;10;{cell}\n")
}

#[test]
fn a_clear_rule_is_applied() {
    for (heading, cell, key, value) in [
        ("Remarks", "FRAGILE - DO NOT STACK", "stackable", json!(false)),
        ("Zork", "Nicht stapelbar", "stackable", json!(false)),
        ("Stacking", "Non-stackable", "stackable", json!(false)),
        ("Max stack", "1", "stackable", json!(false)),
        ("Handling", "Keep dry, floor only", "floor_only", json!(true)),
        ("Top load allowed (kg)", "35", "max_load", json!(35)),
        ("Max stack", "3", "max_layers", json!(3)),
        ("Stacking", "3", "max_layers", json!(3)),
        ("Note", "Do not stack more than 3 high", "max_layers", json!(3)),
        ("May be rotated", "no", "turn", json!(false)),
        ("Do not rotate", "x", "turn", json!(false)),
        ("Remarks", "Load lengthwise", "turn", json!(false)),
        ("Remarks", "Do not turn over", "turn", json!(null)),
        ("Loose", "yes", "loose", json!(true)),
        ("Palletise", "no", "loose", json!(true)),
        ("Remarks", "Do not palletize", "loose", json!(true)),
        ("Handling", "Loose", "loose", json!(true)),
        ("Fit", "Loose", "loose", json!(null)),
        ("Loose", "12", "loose", json!(null)),
    ] {
        assert_eq!(fields(list(heading, cell), &[], &[key]), json!([[value]]), "{cell}");
        assert_eq!(warnings(list(heading, cell), &[]), "", "{cell}");
    }
}

#[test]
fn a_limit_on_layers_holds_for_a_product_in_rows_that_differ() {
    let list = list("Max stack;Stop", "3;1\nVase;60x40x30;4;10;3;2");
    assert_eq!(fields(&list, &[], &["max_layers", "max_load"]), json!([[3, 20], [3, 20]]));
    assert_says(&warnings(&list, &[]), &["max_layers counts each row alone"]);
}

#[test]
fn a_box_that_may_not_turn_stays_upright() {
    let list = |sides| list("Rotatable;Sides up", &format!("no;{sides}"));
    assert_eq!(fields(list("any"), &[], &["turn", "vertical"]), json!([[false, ["height"]]]));
    assert_says(&warnings(list("any"), &[]), &["row 2: kept upright"]);
    assert_refused(list("width"), &[], &["row 2 may not turn"]);
}

#[test]
fn any_other_rule_is_warned_of_until_it_is_left_out() {
    for (heading, cell, said) in [
        ("Fragile", "yes", "--column not_stackable=E"),
        ("Rotation", "in steps", "column E (\"Rotation\")"),
        ("Remarks", "Fragile", "\"Fragile\" in column E"),
        ("Remarks", "Do not stack with drums", "is not planned"),
        ("Handling", "Sling here", "is not planned"),
        ("Remarks", "\nAll cartons: do not stack", "row 3"),
    ] {
        let list = list(heading, cell);
        assert_eq!(fields(&list, &[], &["stackable"]), json!([[true]]));
        assert_says(&warnings(&list, &[]), &[said, "handling rule"]);
        assert!(!warnings(&list, &["--column", "handling="]).contains("handling rule"));
    }
    let flags = ["--column", "not_stackable=E"];
    assert_eq!(fields(list("Fragile", "yes"), &flags, &["stackable"]), json!([[false]]));
}

#[test]
fn other_words_are_no_rule() {
    for (heading, cell) in
        [("Fragile", "no"), ("Remarks", "Cotton top, blue"), ("Item", "Stackable chair")]
    {
        assert_eq!(warnings(list(heading, cell), &[]), "", "{cell}");
    }
}
