//! A job's rules in words.

use wallpack_core::Percent;

use crate::document::number::from_percent;
use crate::document::{BoxRow, JobDocument};
use crate::phrase::safe;
use crate::write::handling;
use crate::write::paper::Lengths;

/// The rules that apply to every load, as sentences.
pub fn rules(job: &JobDocument, lengths: Lengths) -> String {
    let rules = &job.rules;
    let mut sentences = vec![match rules.support {
        Percent::ZERO => "Boxes need no support.".into(),
        Percent::FULL => "Every box is fully supported.".into(),
        share => format!("At least {}% of every box's base is supported.", from_percent(share)),
    }];
    sentences.extend(rules.balance.map(|share| {
        format!("The centre of gravity is within {}% of the middle.", from_percent(share))
    }));
    sentences.extend((!rules.clearance.is_zero()).then(|| {
        format!("Boxes have {} of clearance between them.", lengths.text(rules.clearance))
    }));
    sentences.extend(rules.separate.iter().map(|row| {
        let [first, second] = row.classes.each_ref().map(|class| safe(class));
        match row.gap {
            gap if gap.is_zero() => format!("“{first}” does not touch “{second}”."),
            gap => format!("“{first}” is kept {} from “{second}”.", lengths.text(gap)),
        }
    }));
    sentences.join(" ")
}

/// What is known of a kind of box beyond its name and size, in a few lines.
pub fn box_notes(job: &JobDocument, row: &BoxRow) -> Vec<String> {
    let facts = [
        row.weight.map(|weight| job.units.show_weight(weight)),
        (row.stop > 1).then(|| format!("stop {}", row.stop)),
        (row.priority != 0).then(|| format!("priority {}", row.priority)),
        row.class.as_deref().map(safe),
    ];
    let facts = Vec::from_iter(facts.into_iter().flatten()).join(", ");
    let codes = [&row.sku, &row.barcode].into_iter().flatten().map(|code| safe(code));
    let lines = [facts, handling::marks(row, job.units)].into_iter().chain(codes);
    lines.filter(|line| !line.is_empty()).collect()
}
