//! What only XLSX has: typed cells, formats and sheets.

use rust_xlsxwriter::{Format, Formula, Workbook};
use serde_json::json;

use crate::support::{
    PLAIN, assert_plain, assert_refused, assert_says, fields, fill, summary, workbook,
};

fn format(code: &str) -> Format {
    Format::new().set_num_format(code)
}

#[test]
fn numbers_formulas_text_and_formats_are_read_as_shown() {
    let list = workbook(PLAIN, |sheet| {
        sheet.write(1, 1, 50.000_000_000_000_01).unwrap();
        sheet.write(1, 3, "20,5").unwrap();
        sheet.write(1, 4, Formula::new("=3*4").set_result("12")).unwrap();
        sheet.write_with_format(2, 1, 1.4, &format("0.0 \"m\"")).unwrap();
        sheet.write(1_048_575, 16_383, "stray").unwrap();
    });
    assert_plain(list, &[]);
}

fn merged(list: &str, cells: &[(u16, &str)]) -> Vec<u8> {
    workbook(list, |sheet| {
        for &(column, text) in cells {
            sheet.merge_range(1, column, 2, column, text, &Format::new()).unwrap();
        }
    })
}

#[test]
fn a_merged_rule_holds_for_each_row_and_a_merged_quantity_once() {
    let list = "name,size cm,qty,stackable,total kg\nCups,,2,,8\nPlates,,3,,9";
    let keys = ["name", "quantity", "stackable"];
    let rules = merged(list, &[(1, "1x2x3"), (3, "no")]);
    assert_eq!(fields(rules, &[], &keys), json!([["Cups", 2, false], ["Plates", 3, false]]));
    let mixed_cartons = merged(list, &[(1, "1x2x3"), (2, "4"), (4, "20")]);
    assert_eq!(fields(mixed_cartons, &[], &keys), json!([["Cups", 4, true]]));
    assert_refused(merged(list, &[(1, "1x2x3"), (4, "20")]), &[], &["row 3 shares merged cells"]);
}

#[test]
fn a_workbooks_number_is_never_ambiguous() {
    assert_eq!(
        fields(workbook("size cm,kg\n1x1x1,1.234", |_| ()), &[], &["weight"]),
        json!([[1.234]])
    );
}

#[test]
fn barcodes_keep_their_digits_or_are_refused() {
    let list = workbook("size cm,barcode\n1x1x1,4012345678901\n1x1x2", |sheet| {
        sheet.write_with_format(2, 1, 12_345_678_905.0, &format("000000000000")).unwrap();
    });
    assert_eq!(fields(list, &[], &["barcode"]), json!([["4012345678901"], ["012345678905"]]));
    let long = workbook("size cm,SSCC\n1x1x1,340123450000000017", |_| ());
    assert_refused(long, &[], &["row 2, column B", "lost"]);
}

#[test]
fn a_size_that_became_a_date_is_refused() {
    let list = workbook(PLAIN, |sheet| {
        sheet.write_with_format(1, 3, 45_432, &format("d-mmm")).unwrap();
    });
    assert_refused(list, &[], &["row 2, column D", "is a date"]);
}

#[test]
fn the_sheet_with_the_list_is_found_or_asked_for() {
    let mut book = Workbook::new();
    fill(book.add_worksheet(), "Notes\nSize,of each carton").set_name("Read me").unwrap();
    fill(book.add_worksheet(), PLAIN).set_name("May").unwrap();
    fill(book.add_worksheet(), PLAIN).set_name("Old").unwrap().set_hidden(true);
    let one = book.save_to_buffer().unwrap();
    assert_plain(&one, &[]);
    assert_says(&summary(&one, &[]), &["Sheet read: \"May\""]);
    fill(book.add_worksheet(), "size cm\n1x2x3").set_name("June").unwrap();
    let two = book.save_to_buffer().unwrap();
    assert_refused(&two, &[], &["\"May\", \"June\"", "--sheet"]);
    assert_refused(&two, &["--sheet", "July"], &["no sheet \"July\""]);
    assert_plain(&two, &["--sheet", "may"]);
}

#[test]
fn cut_off_workbooks_are_refused() {
    let whole = workbook(PLAIN, |_| ());
    assert_refused(&whole[..whole.len() / 2], &[], &["damaged"]);
    assert_refused(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", &[], &["damaged"]);
}

#[test]
fn an_invoice_beside_the_packing_list_is_left_aside() {
    let mut book = Workbook::new();
    fill(book.add_worksheet(), "COMMERCIAL INVOICE\nName,Size cm,Qty\nJars,6x6x5,288");
    fill(book.add_worksheet(), PLAIN);
    assert_plain(book.save_to_buffer().unwrap(), &[]);
}

#[test]
fn a_hidden_row_is_planned_with_a_warning() {
    let list = workbook(PLAIN, |sheet| _ = sheet.set_row_hidden(2).unwrap());
    assert_plain(&list, &[]);
    assert_says(&summary(&list, &[]), &["row 3: hidden"]);
}

#[test]
fn merged_cells_are_found_after_many_rows() {
    let list =
        "name,size cm,qty\nCups,,2\nPlates,,3\n".to_owned() + &"Jugs,2x2x2,1\n".repeat(2_000);
    assert_eq!(fields(merged(&list, &[(1, "1x2x3")]), &[], &["height"]), json!([[30], [30], [20]]));
}
