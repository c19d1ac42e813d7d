//! Adds up what was read, and compares it with the list's own totals.

use super::checks::{Reading, WEIGHT_TOLERANCE, volume_tolerance};
use super::claims::{Claim, Subject};
use crate::read::cargo_list::cell::figure::{Figure, shown};

/// A subtotal may cover this many sections.
const MOST_SECTIONS: usize = 100;
/// A list that contradicts itself more often needs no more proof.
const MOST_ENTRIES: usize = 10_000;

/// Kilograms and cubic metres, where the list has units.
#[derive(Clone, Copy, Default)]
struct Sums {
    boxes: f64,
    weight: f64,
    weight_slack: f64,
    volume: f64,
    /// Some lists add up the figures for one box as they stand.
    one_of_each_weight: f64,
    one_of_each_volume: f64,
}

struct Stated {
    row: u32,
    place: String,
    claim: Claim,
    /// What the claim's unit is in those of the sums.
    unit: f64,
    section: usize,
}

#[derive(Default)]
pub struct Ledger {
    sums: Sums,
    /// The sums at each row of totals.
    sections: Vec<Sums>,
    stated: Vec<Stated>,
    has_cylinders: bool,
}

impl Ledger {
    pub fn add(&mut self, Reading { boxes, weight, volume, is_round }: Reading) {
        self.has_cylinders |= is_round;
        let weight = weight.unwrap_or(Figure { value: 0.0, slack: 0.0 });
        self.sums.boxes += boxes;
        self.sums.weight += weight.value * boxes;
        self.sums.weight_slack += weight.slack.min(weight.value * WEIGHT_TOLERANCE) * boxes;
        self.sums.one_of_each_weight += weight.value;
        self.sums.volume += volume.unwrap_or_default() * boxes;
        self.sums.one_of_each_volume += volume.unwrap_or_default();
    }

    pub fn boxes(&self) -> f64 {
        self.sums.boxes
    }

    pub fn volume(&self) -> f64 {
        self.sums.volume
    }

    /// Records a total for the rows so far, some of them, or the whole list.
    pub fn state(&mut self, row: u32, place: String, claim: Claim, unit: f64) {
        if self.stated.len() < MOST_ENTRIES {
            self.stated.push(Stated { row, place, claim, unit, section: self.sections.len() - 1 });
        }
    }

    /// Call it at each row of totals, before its figures are stated.
    pub fn close_section(&mut self) {
        if self.sections.last().is_none_or(|last| last.boxes != self.sums.boxes) {
            self.sections.push(self.sums);
        }
    }

    /// The first contradicted total of each subject.
    pub fn contradictions(&self) -> Vec<(Subject, String)> {
        let mut found: Vec<(Subject, String)> = Vec::new();
        for stated in &self.stated {
            let subject = stated.claim.subject;
            if found
                .iter()
                .all(|(other, _)| std::mem::discriminant(other) != std::mem::discriminant(&subject))
            {
                found.extend(self.contradiction(stated).map(|text| (subject, text)));
            }
        }
        found
    }

    fn contradiction(&self, stated: &Stated) -> Option<String> {
        let subject = stated.claim.subject;
        let (name, tolerance) = match subject {
            Subject::Cartons => ("number of cartons", 0.0),
            Subject::Weight(_) => ("weight", WEIGHT_TOLERANCE),
            Subject::Volume => ("volume (CBM)", volume_tolerance(self.has_cylinders)),
        };
        let figures = |sums: &Sums| match subject {
            Subject::Cartons => [sums.boxes; 2],
            Subject::Weight(_) => [sums.weight, sums.one_of_each_weight],
            Subject::Volume => [sums.volume, sums.one_of_each_volume],
        };
        let (all, here) = (figures(&self.sums), figures(&self.sections[stated.section]));
        let earlier = self.sections[..stated.section].iter().rev().take(MOST_SECTIONS).map(figures);
        let spans =
            earlier.map(|before| [here[0] - before[0], here[1] - before[1]]).chain([here, all]);
        // A total in words is for all the boxes, and only a column is added up blindly.
        let ways = if stated.place.is_empty() { 1 } else { 2 };
        let slack = if let Subject::Weight(_) = subject { self.sums.weight_slack } else { 0.0 };
        let agrees = |sum: f64| {
            let mut figures = stated.claim.figures.iter().map(|figure| figure.times(stated.unit));
            figures.any(|figure| {
                Figure { slack: figure.slack + slack, ..figure }.agrees(sum, tolerance)
            })
        };
        if all[0] == 0.0 || spans.flat_map(|span| span.into_iter().take(ways)).any(agrees) {
            return None;
        }
        let read = if here[0] == 0.0 { all[0] } else { here[0] } / stated.unit;
        let total = shown(stated.claim.figures.first()?.value);
        Some(format!(
            "row {}{}: the total {name} is {total}, but what was read makes {}",
            stated.row,
            stated.place,
            shown(read)
        ))
    }
}
