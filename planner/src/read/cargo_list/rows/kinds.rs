//! Brings rows to the job's units, and makes one kind of equal ones.

use foldhash::HashMap;
use wallpack_core::limits::{MAX_BOXES, MAX_KINDS};

use super::excess::too_many_boxes;
use super::units::{in_unit, share};
use crate::document::{BoxRow, LengthUnit, Units, WeightUnit};
use crate::read::cargo_list::cell::measure::Measure;
use crate::read::cargo_list::field::Field;
use crate::read::cargo_list::header::columns::Columns;

/// A row whose sizes and weights are still in the list's own units.
#[derive(PartialEq, Eq, Hash)]
pub struct Entry {
    pub sides: [Measure<LengthUnit>; 3],
    pub weight: Option<Measure<WeightUnit>>,
    pub max_load: Option<Measure<WeightUnit>>,
    /// The most that may stand on each other.
    pub layers: Option<u32>,
    /// The other fields.
    pub rest: BoxRow,
}

/// Rows of boxes, counted as they come so that a list past a limit is refused early.
#[derive(Default)]
pub struct Kinds {
    /// Each different row, with its place in the list and how often it came.
    entries: HashMap<Box<Entry>, (usize, u32)>,
    boxes: u32,
}

impl Kinds {
    pub fn add(&mut self, entry: Entry) -> Result<(), String> {
        self.boxes += entry.rest.quantity;
        let next = self.entries.len();
        self.entries.entry(Box::new(entry)).or_insert((next, 0)).1 += 1;
        if self.boxes > MAX_BOXES {
            return Err(too_many_boxes());
        }
        if self.entries.len() > MAX_KINDS as usize {
            return Err(format!(
                "takes the list past {MAX_KINDS} different rows, the most that can be planned"
            ));
        }
        Ok(())
    }

    /// The kinds, in the order of their first rows.
    pub fn finish(self, columns: &Columns, units: Units) -> Vec<BoxRow> {
        let mut entries = Vec::from_iter(self.entries);
        entries.sort_unstable_by_key(|&(_, (place, _))| place);
        let mut places = HashMap::default();
        let mut kinds: Vec<BoxRow> = Vec::new();
        for (entry, (_, repeats)) in entries {
            let quantity = entry.rest.quantity * repeats;
            let place = places.entry(entry.into_kind(columns, units)).or_insert_with_key(|kind| {
                kinds.push(kind.clone());
                kinds.len() - 1
            });
            kinds[*place].quantity += quantity;
        }
        kinds
    }
}

impl Entry {
    /// The kind, with no boxes of it yet.
    fn into_kind(self, columns: &Columns, units: Units) -> BoxRow {
        let for_one = |number, total: Field| {
            let is_total =
                columns.get(total.target()).is_some_and(|used| used.heading.field == total);
            if is_total { share(number, self.rest.quantity) } else { number }
        };
        let [length, width, height] = self.sides.map(|side| in_unit(side, units.length));
        let weight =
            self.weight.map(|weight| for_one(in_unit(weight, units.weight), Field::TotalWeight));
        let max_load = self.max_load.map(|load| in_unit(load, units.weight));
        let of_layers = weight
            .zip(self.layers)
            .filter(|_| self.rest.stackable)
            .map(|(weight, layers)| weight.saturating_mul((layers - 1).into()).normalize());
        let max_load = max_load.into_iter().chain(of_layers).min();
        let value = self.rest.value.map(|value| for_one(value, Field::TotalValue));
        BoxRow { length, width, height, quantity: 0, weight, max_load, value, ..self.rest }
    }
}
