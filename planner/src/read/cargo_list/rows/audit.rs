//! Holds what was read against the list's own arithmetic, and against what goods can weigh.

use wallpack_core::Shape;

use super::checks::{Check, Reading, Relation, figure};
use super::claims::{Claim, Subject, claims, claims_above};
use super::count::Numbering;
use super::kinds::Entry;
use super::ledger::Ledger;
use crate::document::WeightUnit;
use crate::phrase::name_rows;
use crate::read::cargo_list::cell::figure::{Figure, float, in_base, shown};
use crate::read::cargo_list::cell::number::{DecimalMark, Notation};
use crate::read::cargo_list::cell::range::CartonRange;
use crate::read::cargo_list::field::Field;
use crate::read::cargo_list::header::columns::Columns;
use crate::read::cargo_list::header::vocabulary::Grade;
use crate::read::cargo_list::sheet::Row;

/// In kilograms a cubic metre: from air to lead.
const POSSIBLE_DENSITY: std::ops::RangeInclusive<f64> = 1.0..=12_000.0;
/// In cubic metres. Centimetres that were read as millimetres leave any carton below it.
const TINY_BOX: f64 = 0.000_5;

/// The rows that share a fault, and how the first shows it.
#[derive(Default, Clone)]
struct Faulty {
    rows: Vec<u32>,
    first: String,
}

impl Faulty {
    fn add(&mut self, row: Row<'_>, how: impl FnOnce() -> String) {
        if self.rows.is_empty() {
            self.first = how();
        }
        self.rows.push(row.number);
    }

    fn warning(&self) -> Option<String> {
        let others = match &self.rows[..] {
            [] => return None,
            [_] => String::new(),
            [_, others @ ..] => format!(" (likewise {})", name_rows(others)),
        };
        Some(format!("row {}: {}{others}", self.rows[0], self.first))
    }
}

pub struct Audit<'a> {
    columns: &'a Columns,
    notation: Notation,
    checks: Vec<(&'a Check, Faulty)>,
    densities: Faulty,
    renumbered: Faulty,
    last_range: Option<CartonRange>,
    weight_unit: Option<WeightUnit>,
    ledger: Ledger,
}

impl<'a> Audit<'a> {
    pub fn new(columns: &'a Columns, checks: &'a [Check], notation: Notation) -> Self {
        Self {
            columns,
            notation,
            checks: checks.iter().map(|check| (check, Faulty::default())).collect(),
            densities: Faulty::default(),
            renumbered: Faulty::default(),
            last_range: None,
            weight_unit: None,
            ledger: Ledger::default(),
        }
    }

    pub fn boxes(&mut self, row: Row<'_>, entry: &Entry) {
        let reading = self.reading(entry);
        self.ledger.add(reading);
        for (check, faulty) in &mut self.checks {
            let mut ways =
                ways_to_read(self.notation).map(|way| check.contradiction(row, reading, way));
            if let Some(how) = ways.next().flatten().filter(|_| ways.all(|other| other.is_some())) {
                faulty.add(row, || format!("{} {how}", check.title.place()));
            }
        }
        let unit = entry.weight.and_then(|weight| weight.unit);
        self.weight_unit = self.weight_unit.or(unit);
        if let Some((weight, volume)) =
            reading.weight.filter(|_| unit.is_some()).zip(reading.volume)
            && weight.value > 0.0
            && !POSSIBLE_DENSITY.contains(&(weight.value / volume))
        {
            let (weights, sizes) = (place(self.columns, Field::Weight), size_place(self.columns));
            self.densities.add(row, || {
                format!(
                    "{weights} and {sizes} make a density of {} kg/m³, which no goods have; check \
                     their units, and whether the weight is for one box",
                    shown(weight.value / volume)
                )
            });
        }
        if let Some(range) =
            Numbering::used(self.columns).and_then(|numbering| numbering.range(row))
            && self.last_range.replace(range).is_some_and(|last| {
                range.first <= last.last
                    && range.last >= last.first
                    && (range.first > 1 || range == last)
            })
        {
            let numbers = place(self.columns, Field::Quantity);
            self.renumbered.add(row, || {
                format!(
                    "{numbers} repeats numbers of the row above, and its cartons are counted again"
                )
            });
        }
    }

    fn reading(&self, entry: &Entry) -> Reading {
        let boxes = f64::from(entry.rest.quantity);
        let is_total = self
            .columns
            .get(Field::Weight)
            .is_some_and(|used| used.heading.field == Field::TotalWeight);
        let share = if is_total { 1.0 / boxes } else { 1.0 };
        let sides = entry
            .sides
            .iter()
            .map(|side| side.unit.map(|unit| float(side.number) * in_base(Some(unit))));
        Reading {
            boxes,
            weight: entry
                .weight
                .map(|weight| Figure::new(weight.number).times(in_base(weight.unit) * share)),
            volume: sides.product(),
            is_round: entry.rest.shape == Shape::Cylinder,
        }
    }

    pub fn above_header(&mut self, row: Row<'_>) {
        self.ledger.close_section();
        self.in_words(row, claims_above(row));
    }

    /// A line such as `Gross weight: 1675 kg`, whose figures need not stand in their columns.
    pub fn statement(&mut self, row: Row<'_>) {
        self.ledger.close_section();
        self.in_words(row, claims(row));
    }

    pub fn totals(&mut self, row: Row<'_>) {
        self.statement(row);
        let unit = self.weight_unit;
        let weights = self
            .columns
            .get(Field::Weight)
            .map(|used| (&used.title, Subject::Weight(unit), in_base(unit)));
        let others = self.checks.iter().filter_map(|(check, _)| match check.relation {
            Relation::Weight { unit, .. } => Some((&check.title, Subject::Weight(None), unit)),
            Relation::Volume { unit, .. } => Some((&check.title, Subject::Volume, unit)),
            Relation::Numbers(_) | Relation::Pieces(_) => None,
        });
        for (title, subject, unit) in weights.into_iter().chain(others) {
            let figures =
                ways_to_read(self.notation).filter_map(|way| figure(row, title.column, way));
            let figures = Vec::from_iter(figures.filter(|total| total.value > 0.0));
            if !figures.is_empty() {
                let claim = Claim { subject, figures, is_certain: true };
                self.ledger.state(row.number, format!(", {}", title.place()), claim, unit);
            }
        }
    }

    fn in_words(&mut self, row: Row<'_>, claims: Vec<Claim>) {
        let weights = self.columns.get(Field::Weight);
        let is_net = weights.is_some_and(|used| used.heading.grade == Grade::Poor);
        for claim in claims.into_iter().filter(|claim| claim.is_certain) {
            let unit = match claim.subject {
                Subject::Weight(_) if is_net => continue,
                Subject::Weight(unit) => {
                    let own = self.weight_unit.or_else(|| self.columns.unit_for(weights?));
                    own.map_or(1.0, |own| in_base(unit.or(Some(own))))
                }
                Subject::Cartons | Subject::Volume => 1.0,
            };
            self.ledger.state(row.number, String::new(), claim, unit);
        }
    }

    /// `room` is the volume of the smallest container, in cubic metres.
    pub fn warnings(self, room: Option<f64>) -> Vec<String> {
        let faults =
            self.checks.iter().map(|(_, faulty)| faulty).chain([&self.densities, &self.renumbered]);
        let mut warnings = Vec::from_iter(faults.filter_map(Faulty::warning));
        let is_told = |subject: Subject| {
            self.checks.iter().any(|(check, faulty)| {
                !faulty.rows.is_empty()
                    && subject == Subject::Volume
                    && matches!(check.relation, Relation::Volume { .. })
            })
        };
        let totals = self.ledger.contradictions().into_iter();
        warnings.extend(totals.filter(|(subject, _)| !is_told(*subject)).map(|(_, text)| text));
        let volume = self.ledger.volume();
        if let Some(room) = room.filter(|room| volume > 0.0 && volume * 1_000.0 < *room)
            && volume < TINY_BOX * self.ledger.boxes()
        {
            warnings.push(format!(
                "the boxes make {} m³ in all, and a container holds {} times that; check the unit of {}",
                shown(volume),
                (room / volume).round(),
                size_place(self.columns)
            ));
        }
        warnings
    }
}

/// Where a list leaves its decimal mark open, a check may hold under either.
fn ways_to_read(notation: Notation) -> impl Iterator<Item = Notation> {
    let is_open = notation == Notation::Unknown;
    let either = DecimalMark::BOTH.into_iter().filter(move |_| is_open).map(Notation::Seen);
    either.chain((!is_open).then_some(notation))
}

fn place(columns: &Columns, field: Field) -> String {
    columns.get(field).map(|used| used.title.place()).unwrap_or_default()
}

fn size_place(columns: &Columns) -> String {
    columns.sizes().next().map(|used| used.title.place()).unwrap_or_default()
}
