//! The fields beyond sizes and weights.

use serde_json::json;

use crate::support::{fields, job};

#[test]
fn every_box_field_of_a_job_has_a_column() {
    let list = "\
name,length,width,height,quantity,weight,vertical,max_load,stackable,floor_only,priority,stop,class,value,barcode
Tea,600,400,220,80,6.3,\"width, height\",60,yes,yes,-2,3,food,$450.50,04012345678901
";
    let expected = json!([{
        "name": "Tea", "length": 600, "width": 400, "height": 220, "quantity": 80, "weight": 6.3,
        "vertical": ["width", "height"], "max_load": 60, "stackable": true, "floor_only": true,
        "priority": -2, "stop": 3, "class": "food", "value": 450.5, "barcode": "04012345678901"
    }]);
    assert_eq!(job(list, &["--units", "mm,kg"])["boxes"], expected);
}

fn answers(heading: &str, cells: &[&str], key: &str) -> serde_json::Value {
    let rows = cells.iter().zip(1..).map(|(cell, height)| format!("1x1x{height},{cell}\n"));
    fields(format!("size (cm),{heading}\n{}", rows.collect::<String>()), &[], &[key])
}

#[test]
fn yes_and_no_have_many_spellings() {
    let yes = ["Y", "yes.", "TRUE", "1", "Ja", "oui", "Sí", "✓", "ＹＥＳ"];
    let no = ["N", "No", "false", "0", "NEIN", "non", "Não", "否", "нет"];
    assert_eq!(answers("Stackable", &yes, "stackable"), json!(vec![[true]; 9]));
    assert_eq!(answers("Stackable", &no, "stackable"), json!(vec![[false]; 9]));
    assert_eq!(answers("Do not stack", &yes, "stackable"), json!(vec![[false]; 9]));
}

#[test]
fn an_empty_cell_is_no_among_ticks_and_the_default_among_words() {
    assert_eq!(answers("Stackable", &["x", ""], "stackable"), json!([[true], [false]]));
    assert_eq!(answers("Stackable", &["no", ""], "stackable"), json!([[false], [true]]));
    let (upright, any) = (json!([["height"]]), json!([["length", "width", "height"]]));
    assert_eq!(answers("This side up", &["x", ""], "vertical"), json!([upright, any]));
    assert_eq!(answers("This side up", &["no", ""], "vertical"), json!([any, upright]));
    assert_eq!(answers("Tiltable", &["yes", "no"], "vertical"), json!([any, upright]));
}

#[test]
fn a_rows_total_is_shared_among_its_boxes() {
    let list = "size (cm),qty,total weight (kg),total value\n1x1x1,3,100,60\n";
    assert_eq!(fields(list, &[], &["weight", "value"]), json!([[33.333334, 20]]));
}
