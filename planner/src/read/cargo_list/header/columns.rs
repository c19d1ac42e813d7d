//! Picks one column for each field.

use std::collections::BTreeMap;

use super::heading::{Heading, Holder};
use super::titles::Title;
use super::vocabulary::Grade;
use super::words::words;
use super::{cells, doubts};
use crate::phrase::quoted;
use crate::read::cargo_list::cell::is_placeholder;
use crate::read::cargo_list::cell::unit::Dimension;
use crate::read::cargo_list::choice::Choice;
use crate::read::cargo_list::field::Field;
use crate::read::cargo_list::question::Problem;
use crate::read::cargo_list::sheet::{Cell, Column, Row};

#[derive(Clone, Debug)]
pub struct Used {
    pub title: Title,
    pub heading: Heading,
}

impl Used {
    pub fn column(&self) -> Column {
        self.title.column
    }

    pub fn cell<'a>(&self, row: Row<'a>) -> Option<Cell<'a>> {
        row.cell(self.column()).or_else(|| row.merged(self.column()))
    }

    /// Its cell in a row, unless that is empty or says that it is.
    pub fn filled<'a>(&self, row: Row<'a>) -> Option<Cell<'a>> {
        self.cell(row).filter(|cell| !is_placeholder(cell.text))
    }

    /// Whether it is a weight that says neither "per box" nor "total".
    pub fn is_vague_weight(&self) -> bool {
        self.heading.field == Field::Weight && self.heading.holder == Holder::Unstated
    }

    /// The flag that would give this column to a field.
    pub fn flag(&self, field: Field) -> String {
        format!("--column {}={}", field.name(), self.column())
    }
}

#[derive(Default)]
pub struct Columns {
    /// By each field's target.
    used: BTreeMap<Field, Used>,
    /// The targets that `--column` has settled.
    chosen: Vec<Field>,
    /// What keeps this header from being read, and the target that it is about.
    pub doubts: Vec<(Field, Problem)>,
}

impl Columns {
    pub fn new(titles: &[Title], choices: &[Choice]) -> Self {
        let chosen = choices.iter().map(|choice| choice.field.target()).collect();
        let mut columns = Self { chosen, ..Self::default() };
        choices.iter().for_each(|choice| columns.obey(choice, titles));
        let is_chosen = |field: Field| choices.iter().any(|choice| choice.field.target() == field);
        let mut rivals = BTreeMap::<Field, Vec<Used>>::new();
        for title in titles.iter().filter(|title| !columns.uses(title.column)) {
            if let Some(heading) = title.heading.filter(|heading| {
                !is_chosen(heading.field.target()) && !heading.field.needs_evidence()
            }) {
                let candidate = Used { title: title.clone(), heading };
                rivals.entry(heading.field.target()).or_default().push(candidate);
            }
        }
        let per_carton = titles.iter().rfind(|title| title.is(Field::PerCarton));
        // A list with codes alone calls its boxes by them.
        let has_names =
            |names: &Vec<Used>| names.iter().any(|name| name.heading.grade > Grade::Last);
        if !is_chosen(Field::Name)
            && !rivals.get(&Field::Name).is_some_and(has_names)
            && let Some(codes) = rivals.get_mut(&Field::Sku)
        {
            let Used { title, .. } = codes.remove(0);
            rivals.insert(
                Field::Name,
                vec![Used { title, heading: Heading::new(Field::Name, Grade::Poor) }],
            );
        }
        let depths = rivals.remove(&Field::Depth).unwrap_or_default();
        let unnamed =
            Field::SIDES.into_iter().find(|&side| !rivals.contains_key(&side) && !is_chosen(side));
        // A bowl's depth is its height.
        let is_round = (rivals.contains_key(&Field::Diameter) || is_chosen(Field::Diameter))
            && Field::SIDES.iter().all(|&side| !rivals.contains_key(&side) && !is_chosen(side));
        let unnamed = if is_round { Some(Field::Height) } else { unnamed };
        if let Some(side) = unnamed.filter(|_| !depths.is_empty()) {
            let renamed =
                |depth: Used| Used { heading: Heading { field: side, ..depth.heading }, ..depth };
            rivals.insert(side, depths.into_iter().map(renamed).collect());
        }
        columns.drop_lesser_sizes(&mut rivals);
        rivals.values().for_each(|rivals| columns.pick(rivals));
        if let Some(per_carton) = per_carton {
            let used = columns
                .used
                .iter()
                .filter(|(field, _)| **field != Field::Quantity || !is_chosen(Field::PerCarton));
            let doubt = |(&field, used)| Some((field, doubts::beside_pieces(used, per_carton)?));
            columns.doubts.extend(used.filter_map(doubt));
        }
        columns
    }

    pub fn is_chosen(&self, target: Field) -> bool {
        self.chosen.contains(&target)
    }

    pub fn is_in_doubt(&self, target: Field) -> bool {
        self.doubts.iter().any(|&(field, _)| field == target)
    }

    /// Gives a column to a field on better grounds than its heading.
    pub fn settle(&mut self, field: Field, title: &Title) {
        self.used.retain(|_, used| used.column() != title.column);
        self.clear(field.target());
        let mut heading = Heading::assigned(field, &title.text);
        if let Some(own) = title.heading.filter(|own| own.field.target() == field.target()) {
            heading = Heading { field, holder: Holder::Carton, ..own };
        }
        self.used.insert(field.target(), Used { title: title.clone(), heading });
    }

    pub fn clear(&mut self, target: Field) {
        self.used.remove(&target);
        self.doubts.retain(|&(field, _)| field != target);
    }

    pub fn ask(&mut self, target: Field, question: Problem) {
        self.doubts.retain(|&(field, _)| field != target);
        self.doubts.push((target, question));
    }

    pub fn get(&self, target: Field) -> Option<&Used> {
        self.used.get(&target)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Used> + Clone {
        self.used.values()
    }

    pub fn uses(&self, column: Column) -> bool {
        self.iter().any(|used| used.column() == column)
    }

    /// One column or three, in a header that can be read.
    pub fn sizes(&self) -> impl Iterator<Item = &Used> + Clone {
        self.iter().filter(|used| used.heading.field.is_size())
    }

    /// The diameter's column, if it stands for two of this row's sides.
    pub fn diameter_in(&self, row: Row<'_>) -> Option<&Used> {
        let text = |field| Some(self.get(field)?.filled(row)?.text);
        let is_round = cells::is_round(text(Field::Diameter)?, Field::SIDES.map(text));
        self.get(Field::Diameter).filter(|_| is_round && self.get(Field::Size).is_none())
    }

    /// The column that gives one side of a row, in a list with no column of three sizes.
    pub fn side_in(&self, side: Field, row: Row<'_>) -> Option<&Used> {
        let Some(own) = self.get(side) else { return self.get(Field::Diameter) };
        self.diameter_in(row).filter(|_| own.filled(row).is_none()).or(Some(own))
    }

    /// As [`Self::sizes`], with the diameter where it stands for a side.
    pub fn sizes_in(&self, row: Row<'_>) -> impl Iterator<Item = &Used> + Clone {
        let columns = match self.get(Field::Size) {
            None => Field::SIDES.map(|side| self.side_in(side, row)),
            size => [size, None, None],
        };
        columns.into_iter().flatten()
    }

    /// A column's unit, or else the one that the headings of its kind agree on: "L, W, H (cm)".
    pub fn unit_for<U: Dimension>(&self, used: &Used) -> Option<U> {
        let unit = |used: &Used| used.heading.unit.and_then(U::of);
        let mut stated = self.iter().filter_map(unit);
        unit(used).or_else(|| stated.next().filter(|&first| stated.all(|other| other == first)))
    }

    pub fn missing_sides(&self) -> Vec<Field> {
        let is_round = self.get(Field::Diameter).is_some() && self.sizes().next().is_some();
        let is_missing =
            |side: &Field| !is_round && self.get(*side).or(self.get(Field::Size)).is_none();
        Field::SIDES.into_iter().filter(is_missing).collect()
    }

    fn obey(&mut self, choice: &Choice, titles: &[Title]) {
        if choice.heading.is_empty() {
            return;
        }
        let flag = format!("--column {}={}", choice.field.name(), quoted(&choice.heading));
        let target = choice.field.target();
        let fault = match &named(titles, &choice.heading)[..] {
            [] => format!("{flag} names no column; {}", listing(titles)),
            [title] => {
                let heading = Heading::assigned(choice.field, &title.text);
                let used = Used { title: title.clone(), heading };
                let Some(other) = self.used.insert(target, used) else { return };
                format!("{flag} contradicts {}", other.flag(other.heading.field))
            }
            [first, second, ..] => {
                format!(
                    "{flag} fits columns {} and {}; give the letter",
                    first.column, second.column
                )
            }
        };
        self.doubts.push((target, fault.into()));
    }

    /// Keeps either the one column with three sizes, or the three with one each.
    fn drop_lesser_sizes(&mut self, rivals: &mut BTreeMap<Field, Vec<Used>>) {
        let standing = |field: Field| {
            let ranks = rivals.get(&field).into_iter().flatten().map(|rival| rival.heading.holder);
            (self.used.contains_key(&field), ranks.max())
        };
        let sides = Field::SIDES.map(standing);
        let has_all = sides.iter().all(|&side| side != (false, None));
        let size = standing(Field::Size);
        if size == (false, None) || (has_all && sides.iter().any(|&side| side >= size)) {
            rivals.remove(&Field::Size);
            self.used.remove(&Field::Size);
        } else if sides.iter().any(|&(is_chosen, _)| is_chosen) {
            rivals.remove(&Field::Size);
        } else {
            rivals.retain(|field, _| !Field::SIDES.contains(field));
        }
    }

    fn pick(&mut self, rivals: &[Used]) {
        let Some(best) = rivals.iter().rev().max_by_key(|rival| rival.heading.rank()) else {
            return;
        };
        let target = best.heading.field.target();
        self.doubts.extend(doubts::among_rivals(best, rivals).map(|doubt| (target, doubt)));
        self.used.insert(best.heading.field.target(), best.clone());
    }
}

/// The columns with this very heading; or else with these words; or else this letter.
fn named(titles: &[Title], heading: &str) -> Vec<Title> {
    let wanted = words(heading);
    let lettered = Column::lettered(heading).map(|column| {
        let title = titles.iter().find(|title| title.column == column);
        title.cloned().unwrap_or_else(|| Title::blank(column))
    });
    let matching = |is_match: &dyn Fn(&Title) -> bool| -> Vec<Title> {
        titles.iter().filter(|title| is_match(title)).cloned().collect()
    };
    let attempts = [
        matching(&|title| title.text == heading),
        matching(&|title| !wanted.is_empty() && words(&title.text) == wanted),
        matching(&|title| {
            !wanted.is_empty() && words(&title.text).starts_with(&wanted) && lettered.is_none()
        }),
        Vec::from_iter(lettered),
    ];
    attempts.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
}

pub fn listing(titles: &[Title]) -> String {
    const MOST: usize = 30;
    let shown =
        titles.iter().take(MOST).map(|title| format!("{} {}", title.column, quoted(&title.text)));
    let more = if titles.len() > MOST { ", ..." } else { "" };
    format!("the headings are {}{more}", shown.collect::<Vec<_>>().join(", "))
}
