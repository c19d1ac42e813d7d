//! Brings rows to the job's units, and makes one kind of equal ones.

use foldhash::HashMap;
use wallpack_core::limits::{MAX_BOXES, MAX_KINDS};

use super::excess::too_many_boxes;
use super::units::{in_unit, share};
use crate::document::{BoxRow, LengthUnit, Units, WeightUnit};
use crate::phrase::counted;
use crate::read::cargo_list::cell::measure::Measure;
use crate::read::cargo_list::field::Field;
use crate::read::cargo_list::header::columns::Columns;

/// A row whose sizes and weights are still in the list's own units.
#[derive(PartialEq, Eq, Hash)]
pub struct Entry {
    pub sides: [Measure<LengthUnit>; 3],
    pub weight: Option<Measure<WeightUnit>>,
    pub max_load: Option<Measure<WeightUnit>>,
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
        let value = self.rest.value.map(|value| for_one(value, Field::TotalValue));
        BoxRow { length, width, height, quantity: 0, weight, max_load, value, ..self.rest }
    }
}

/// Layers are counted for each kind alone, so one product's cartons could be piled too high if
/// their barcodes or stops make several kinds of them. Returns a warning if they do.
pub fn limit_split_layers(kinds: &mut [BoxRow]) -> Option<String> {
    let mut products = HashMap::<_, Vec<usize>>::default();
    for (index, kind) in kinds.iter().enumerate() {
        if kind.max_layers.is_some() && kind.stackable {
            products.entry((&kind.name, &kind.sku, kind.size())).or_default().push(index);
        }
    }
    let split = Vec::from_iter(products.into_values().filter(|own| own.len() > 1));
    for &index in split.iter().flatten() {
        let kind = &mut kinds[index];
        let above = kind.weight.filter(|weight| !weight.is_zero()).zip(kind.max_layers);
        let above =
            above.map(|(weight, most)| weight.saturating_mul((most - 1).into()).normalize());
        kind.max_load = kind.max_load.into_iter().chain(above).min();
    }
    (!split.is_empty()).then(|| {
        format!(
            "{} in rows that differ, and max_layers counts each row alone; so a box with a weight may \
             also carry no more than its other layers weigh",
            counted(split.len(), "product is", "products are")
        )
    })
}
