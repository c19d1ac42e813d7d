//! Scaling between the user's decimals and the core's integers.

use wallpack_core::limits::MAX_LENGTH;
use wallpack_core::{Percent, Size};

use super::{BoxRow, ContainerRow, Decimal, JobDocument, ScaledJob, number};

fn decimal(text: &str) -> Decimal {
    number::parse(text).unwrap()
}

fn job(container: [&str; 3], boxes: &[[&str; 3]]) -> JobDocument {
    let rows = boxes.iter().map(|size| BoxRow::new(size.map(decimal), 1));
    JobDocument::new(vec![ContainerRow::new(container.map(decimal))], rows.collect())
}

#[test]
fn the_same_job_in_any_unit_is_the_same_to_the_core() {
    let metres = ScaledJob::new(job(["1.2", "0.8", "1.8"], &[["0.3", "0.25", "0.1"]])).unwrap();
    let millimetres = ScaledJob::new(job(["1200", "800", "1800"], &[["300", "250", "100"]]));
    assert_eq!(metres.core(), millimetres.unwrap().core());
    assert_eq!(metres.core().boxes[0].size, Size::new(6, 5, 2));
    assert_eq!(metres.scale().length.times(3_u32), decimal("0.15"));
}

#[test]
fn eighths_of_an_inch_in_millimetres_are_exact() {
    let scaled = ScaledJob::new(job(["12032", "2350", "2697"], &[["403.225", "3.175", "254"]]));
    let scaled = scaled.unwrap();
    assert_eq!(scaled.scale().length.size(), decimal("0.025"));
    assert!(scaled.warnings().is_empty());
}

#[test]
fn too_many_digits_round_boxes_up_and_containers_down() {
    let scaled = ScaledJob::new(job(["12032.129", "2350", "2697"], &[["333.3333", "10", "10"]]));
    let scaled = scaled.unwrap();
    assert_eq!(scaled.document().containers[0].length, decimal("12032.12"));
    assert_eq!(scaled.document().boxes[0].length, decimal("333.34"));
    assert!(scaled.warnings()[0].contains("rounded to 0.01"));
}

#[test]
fn floating_point_residue_does_not_spoil_an_exact_fit() {
    let scaled =
        ScaledJob::new(job(["0.8999999999999999", "1", "1"], &[["0.30000000000000004"; 3]]));
    let scaled = scaled.unwrap();
    assert_eq!(scaled.core().containers[0].size.length, 3 * scaled.core().boxes[0].size.length);
    assert!(scaled.warnings().is_empty());
}

#[test]
fn weights_round_up_and_payloads_down() {
    let mut document = job(["9", "9", "9"], &[["1", "1", "1"]]);
    document.containers[0].payload = Some(decimal("26540.00000009"));
    document.boxes[0].weight = Some(decimal("0.45359231"));
    let scaled = ScaledJob::new(document).unwrap();
    assert_eq!(scaled.document().containers[0].payload, Some(decimal("26540")));
    assert_eq!(scaled.document().boxes[0].weight, Some(decimal("0.4535924")));
}

#[test]
fn a_huge_box_does_not_coarsen_the_others() {
    let scaled = ScaledJob::new(job(["100"; 3], &[["999999999", "1", "1"], ["7"; 3]])).unwrap();
    assert_eq!(scaled.core().boxes[0].size.length, MAX_LENGTH);
    assert_eq!(scaled.core().boxes[1].size, Size::new(7, 7, 7));
}

#[test]
fn stated_values_compare_with_volumes_in_the_users_unit() {
    let mut document = job(["10"; 3], &[["0.5", "2", "2"], ["1"; 3]]);
    document.boxes[1].value = Some(decimal("3"));
    let scaled = ScaledJob::new(document).unwrap();
    let [by_volume, stated] = [0, 1].map(|kind| scaled.core().boxes[kind].worth());
    assert_eq!(by_volume * 3, stated * 2);
}

#[test]
fn balance_gets_steps_fine_enough_to_centre_a_box() {
    let mut document = job(["1200", "800", "400"], &[["400"; 3]]);
    document.rules.balance = Percent::new(1);
    assert_eq!(ScaledJob::new(document).unwrap().scale().length.size(), Decimal::ONE);
}

#[test]
fn short_numbers_are_read_as_long_ones_are() {
    for text in ["0", "007", "1.50", "0.000", "100.0", "999999999999999999", "1234567.8901234567"] {
        let (short, long) = (number::short(text, b'.'), decimal(&format!("+{text}")));
        assert_eq!(short.map(|number| number.serialize()), Some(long.serialize()), "{text}");
    }
    for text in ["", ".", ".5", "5.", "1.2.3", "1,5", "-1", "1e3", "9999999999999999999"] {
        assert_eq!(number::short(text, b'.'), None, "{text}");
    }
}
