//! Drums and rolls, as lists give their sizes.

use serde_json::{Value, json};

use crate::support::{assert_refused, assert_says, fields, warnings};

fn read(list: &str, flags: &[&str]) -> Value {
    fields(list, flags, &["length", "width", "height", "shape", "quantity"])
}

#[test]
fn a_diameter_and_a_height_make_a_cylinder() {
    for (headings, cells) in [
        ("Diameter (mm);Height (mm)", "585;880"),
        ("Ø cm;H mm", "58,5;880"),
        ("Durchmesser;Höhe (cm)", "58,5;88"),
        ("Drum dia. (mm);Depth (mm)", "585;880"),
        ("L;W;H (mm);Dia", ";-;880;585"),
        ("L;W;H (mm);OD", "585;585;880;585"),
        ("L;W;H (mm);Shape", "585;585;880;Drum"),
        ("Size", "Ø585 x 880 mm"),
        ("Size (mm)", "φ585*880"),
        ("Size (mm)", "D585xH880"),
        ("Size (cm)", "88 H x 58.5 dia"),
        ("Dia x H (mm)", "585 x 880"),
        ("Size (ØxH) mm", "585x880"),
    ] {
        let list = format!("Name;Qty;{headings}\nOil;80;{cells}\nTotal;80\n");
        assert_eq!(read(&list, &[]), json!([[585, 585, 880, "cylinder", 80]]), "{list}");
        assert_eq!(warnings(&list, &[]), "", "{list}");
    }
}

#[test]
fn drums_and_cartons_share_a_list_with_either_volume() {
    for volume in ["3.012", "2.365"] {
        let list = format!(
            "Item,Qty,L cm,W cm,H cm,Dia cm,CBM\nCups,5,60,40,30,,0.36\nOil,10,,,88,58.5,{volume}\n"
        );
        let expected = json!([[600, 400, 300, null, 5], [585, 585, 880, "cylinder", 10]]);
        assert_eq!(read(&list, &[]), expected);
        assert_eq!(warnings(&list, &[]), "");
    }
}

#[test]
fn what_is_round_inside_a_carton_leaves_it_a_box() {
    for (heading, cell) in [("Diameter (in)", "10"), ("Shape", "round"), ("Form", "tablet")] {
        let list = format!("Name;L;W;H (cm);{heading}\nPlates;30;30;20;{cell}\n");
        assert_eq!(read(&list, &[]), json!([[300, 300, 200, null, 1]]), "{list}");
        assert_eq!(warnings(&list, &[]), "");
    }
}

#[test]
fn one_that_lies_is_the_box_around_it_until_it_is_stood_up() {
    let list = "Name;Diameter (mm);Length (mm)\nRoll;800;2000\n";
    for list in [list, "Name;Size (mm)\nRoll;Ø800 x L2000\n"] {
        assert_eq!(read(list, &[]), json!([[2000, 800, 800, null, 1]]));
        assert_says(&warnings(list, &[]), &["row 2: has a diameter and no height"]);
    }
    assert_eq!(read(list, &["--column", "height=C"]), json!([[800, 800, 2000, "cylinder", 1]]));
    let oval = "L;W;H (mm);Shape\n2000;800;800;roll\n";
    assert_eq!(read(oval, &[]), json!([[2000, 800, 800, null, 1]]));
    assert_says(&warnings(oval, &[]), &["row 2: planned as a box"]);
}

#[test]
fn a_diameter_fills_no_gap_of_one_side() {
    let list = "Name;Qty;L;W;H (cm);Dia\nOil;2;;;88;58\nPlates;3;30;30;;27\n";
    assert_refused(list, &[], &["row 3, column E", "is empty"]);
    let list = "Name;Qty;Dia (cm);H\nOil;2;58;88\nWax;3;;50\n";
    assert_refused(list, &[], &["row 3, column C", "is empty"]);
}

#[test]
fn a_doubtful_diameter_takes_a_flag() {
    for heading in ["D", "Inner diameter"] {
        let list = format!("Name;{heading};H (mm)\nRoll;800;900\n");
        assert_refused(&list, &[], &["no column gives"]);
        assert_eq!(
            read(&list, &["--column", "diameter=B"]),
            json!([[800, 800, 900, "cylinder", 1]])
        );
    }
}
