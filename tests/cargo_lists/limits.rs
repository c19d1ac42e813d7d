//! Lists at and past the limits.

use std::io::{Cursor, Write};

use serde_json::json;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::{assert_refused, fields};

#[test]
fn a_row_for_each_of_100_000_cartons_is_read() {
    let list = format!("l cm,w cm,h cm\n{}", "6,4,2\n5,4,3\n".repeat(50_000));
    assert_eq!(fields(list, &[], &["quantity"]), json!([[50_000], [50_000]]));
}

#[test]
fn a_million_empty_rows_below_the_list_do_not_count() {
    let list = format!("l cm,w cm,h cm\n6,4,2\n{}", ",,\n".repeat(1_048_574));
    assert_eq!(fields(list, &[], &["quantity"]), json!([[1]]));
}

#[test]
fn too_many_rows_or_boxes_are_refused() {
    assert_refused(format!("l cm,w cm,h cm\n{}", "6,4,2\n".repeat(200_000)), &[], &["200000 rows"]);
    assert_refused("size cm,qty\n1x1x1,600000\n1x1x2,600000\n", &[], &["row 3", "1000000 boxes"]);
}

#[test]
fn a_long_list_is_refused_for_its_boxes_and_not_for_its_totals() {
    let list = |rows: usize| format!("name,size cm,qty\n{}", "a,6x4x2,19\n".repeat(rows));
    assert_refused(list(53_000), &[], &["row 52633 takes the list past 1000000 boxes"]);
    assert_eq!(fields(list(51_000) + "Total,,969000\n", &[], &["quantity"]), json!([[969_000]]));
}

#[test]
fn a_workbook_that_unpacks_too_far_is_refused_whatever_size_it_states() {
    let size: u32 = 81 << 20;
    let mut bytes = zipped("xl/sharedStrings.xml", &vec![b' '; size as usize]);
    assert_refused(&bytes, &[], &["unpacks to more than 80 MiB"]);
    while let Some(start) = bytes.windows(4).position(|found| found == size.to_le_bytes()) {
        bytes[start..start + 4].copy_from_slice(&1_000_u32.to_le_bytes());
    }
    assert_refused(&bytes, &[], &["workbook"]);
}

#[test]
fn a_sheet_of_too_many_rows_is_refused_before_it_is_parsed() {
    let rows = "<row><c><v>1</v></c></row>".repeat(200_001);
    assert_refused(zipped("xl/worksheets/sheet1.xml", rows.as_bytes()), &[], &["200000 rows"]);
}

fn zipped(name: &str, content: &[u8]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    archive.write_all(content).unwrap();
    archive.finish().unwrap().into_inner()
}
