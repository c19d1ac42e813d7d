//! Applies the handling rules that a list has in words, or else warns of them.

use std::collections::{BTreeMap, HashMap};

use wallpack_core::Sides;

use super::findings::Findings;
use super::kinds::Entry;
use crate::phrase::{name_rows, quoted};
use crate::read::cargo_list::cell::answer::yes_or_no;
use crate::read::cargo_list::cell::handling::{
    Handling, handling, may_limit_stacking, names_a_danger, names_a_rule,
};
use crate::read::cargo_list::cell::{fold, is_placeholder};
use crate::read::cargo_list::field::Field;
use crate::read::cargo_list::header::Header;
use crate::read::cargo_list::header::titles::Title;
use crate::read::cargo_list::header::words::words;
use crate::read::cargo_list::sheet::{Cell, Column, Row};

/// Remarks repeat, so the meanings of this many are kept.
const MOST_KNOWN: usize = 2_000;
const MOST_BYTES: usize = 2_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Topic {
    /// "Stackable chair" is no rule, so a name is only warned of.
    Names,
    Remarks,
    /// All that it says is about handling.
    Handling,
    /// Its heading is the rule, such as "Fragile", and its cells say where it holds.
    Danger,
    /// Its heading is about a rule, and a "no" may mean as much as a "yes".
    Rule,
    Read,
}

pub struct Remarks<'a> {
    header: &'a Header<'a>,
    topics: BTreeMap<Column, (&'a Title, Topic)>,
    known: HashMap<String, Vec<Handling>>,
    /// The rows that each column gave a rule.
    applied: BTreeMap<Column, Vec<u32>>,
    /// The rows where a column's heading is a rule that is not planned, and whether all are yes or no.
    unplanned: BTreeMap<Column, (Vec<u32>, bool)>,
}

impl<'a> Remarks<'a> {
    pub fn new(header: &'a Header<'a>) -> Self {
        let topics =
            header.titles.iter().map(|title| (title.column, (title, topic(title, header))));
        let chosen = header
            .columns
            .get(Field::Handling)
            .map(|used| (used.column(), (&used.title, Topic::Handling)));
        Self {
            header,
            topics: topics.chain(chosen).collect(),
            known: HashMap::new(),
            applied: BTreeMap::new(),
            unplanned: BTreeMap::new(),
        }
    }

    pub fn apply(&mut self, row: Row<'_>, entry: &mut Entry, findings: &mut Findings) {
        let merged = self.topics.keys().filter_map(|&column| row.merged(column));
        let mut fragile = Vec::new();
        for cell in Vec::from_iter(row.cells().chain(merged)) {
            let topic = self.topic(cell.column);
            if topic == Topic::Read || is_placeholder(cell.text) {
                continue;
            }
            if matches!(topic, Topic::Danger | Topic::Rule) {
                let answer = yes_or_no(&fold(cell.text));
                let (rows, are_answers) =
                    self.unplanned.entry(cell.column).or_insert((Vec::new(), true));
                *are_answers &= answer.is_ok();
                rows.extend((topic == Topic::Rule || answer != Ok(false)).then_some(row.number));
                continue;
            }
            let (mut is_applied, mut is_unclear) = (false, false);
            for said in self.meanings(cell, topic) {
                match said {
                    Handling::NoStacking | Handling::Layers(_) | Handling::Unclear
                        if topic == Topic::Names =>
                    {
                        is_unclear = true
                    }
                    _ if topic == Topic::Names => {}
                    Handling::Fragile => fragile.push(cell),
                    Handling::Unclear => is_unclear = true,
                    Handling::Unknown => is_unclear |= topic == Topic::Handling,
                    Handling::Harmless => {}
                    Handling::MaybeLoose if topic != Topic::Handling => {}
                    rule => {
                        obey(rule, entry);
                        is_applied = true;
                    }
                }
            }
            if is_applied {
                self.applied.entry(cell.column).or_default().push(row.number);
            }
            if is_unclear {
                findings.warn(row, &self.not_planned(cell));
            }
        }
        // A limit on its load is what a fragile box needs.
        if entry.rest.stackable && entry.max_load.is_none() {
            fragile.into_iter().for_each(|cell| findings.warn(row, &self.not_planned(cell)));
        }
    }

    /// Warns of a rule in a row that has no boxes of its own.
    pub fn notice(&mut self, row: Row<'_>, findings: &mut Findings) {
        if self.header.columns.is_chosen(Field::Handling) {
            return;
        }
        let is_rule = |said: &Handling| {
            !matches!(
                said,
                Handling::Harmless
                    | Handling::Unknown
                    | Handling::Upright
                    | Handling::Loose
                    | Handling::MaybeLoose
            )
        };
        if let Some(cell) = row
            .cells()
            .take(40)
            .find(|&cell| self.meanings(cell, Topic::Remarks).iter().any(is_rule))
        {
            findings.warn(
                row,
                &format!(
                    "{} may be a handling rule, but is in no row of boxes, and is not planned",
                    quoted(cell.text)
                ),
            );
        }
    }

    /// Returns the columns that gave rules, each with its rows.
    pub fn finish(self, warnings: &mut Vec<String>) -> Vec<(Column, Vec<u32>)> {
        for (column, (rows, are_answers)) in
            self.unplanned.iter().filter(|(_, (rows, _))| !rows.is_empty())
        {
            let (title, topic) = self.topics[column];
            let is_free = self.header.columns.get(Field::Stackable).is_none();
            let advice = match topic {
                Topic::Danger if *are_answers && is_free => {
                    format!("--column not_stackable={column} puts nothing on those boxes, and ")
                }
                _ => String::new(),
            };
            warnings.push(format!(
                "{}: {} looks like a handling rule, but is not planned; {advice}--column handling= leaves it out",
                name_rows(rows),
                title.place()
            ));
        }
        self.applied.into_iter().collect()
    }

    fn topic(&self, column: Column) -> Topic {
        let columns = &self.header.columns;
        match self.topics.get(&column) {
            Some(&(_, topic)) => topic,
            None if columns.uses(column) || columns.is_chosen(Field::Handling) => Topic::Read,
            None => Topic::Remarks,
        }
    }

    fn meanings(&mut self, cell: Cell<'_>, topic: Topic) -> Vec<Handling> {
        let text = &cell.text[..cell.text.floor_char_boundary(MOST_BYTES)];
        let letters = text.chars().filter(|found| found.is_alphabetic()).take(2).count();
        if letters < 2 || (topic == Topic::Names && !may_limit_stacking(text)) {
            return Vec::new();
        }
        if let Some(known) = self.known.get(text) {
            return known.clone();
        }
        let said = handling(text);
        if self.known.len() < MOST_KNOWN {
            self.known.insert(text.to_owned(), said.clone());
        }
        said
    }

    fn not_planned(&self, cell: Cell<'_>) -> String {
        let blank = Title::blank(cell.column);
        let title = self.topics.get(&cell.column).map_or(&blank, |&(title, _)| title);
        not_planned(cell, title)
    }
}

pub fn not_planned(cell: Cell<'_>, title: &Title) -> String {
    format!("{} in {} may be a handling rule, but is not planned", quoted(cell.text), title.place())
}

fn topic(title: &Title, header: &Header<'_>) -> Topic {
    let columns = &header.columns;
    let used = columns.iter().find(|used| used.column() == title.column);
    let field = used.map(|used| used.heading).or(title.heading).map(|heading| heading.field);
    let words = words(&title.text);
    match field {
        _ if columns.is_chosen(Field::Handling) => Topic::Read,
        Some(Field::Name) => Topic::Names,
        Some(Field::Handling) => Topic::Handling,
        Some(Field::CartonNumbers) if used.is_none() => Topic::Remarks,
        Some(Field::Stackable | Field::NotStackable | Field::MaxLoad | Field::MaxLayers)
            if used.is_none()
                && field.is_some_and(|field| {
                    columns.get(field.target()).is_none() && !columns.is_chosen(field.target())
                }) =>
        {
            Topic::Rule
        }
        Some(_) => Topic::Read,
        None if names_a_danger(&words) => Topic::Danger,
        None if names_a_rule(&words)
            && !words.iter().any(|word| word.starts_with("pallet"))
            && ![Field::Stackable, Field::Vertical, Field::Turn]
                .into_iter()
                .any(|field| columns.is_chosen(field) && columns.get(field).is_none()) =>
        {
            Topic::Rule
        }
        None => Topic::Remarks,
    }
}

pub fn obey(rule: Handling, entry: &mut Entry) {
    let kind = &mut entry.rest;
    match rule {
        Handling::NoStacking | Handling::Layers(..=1) => {
            (kind.stackable, entry.max_load) = (false, None)
        }
        Handling::Layers(most) => {
            kind.max_layers = Some(kind.max_layers.map_or(most, |other| other.min(most)))
        }
        Handling::Upright => kind.vertical = Sides::UPRIGHT,
        Handling::NoTurning => kind.turn = false,
        Handling::FloorOnly => kind.floor_only = true,
        Handling::Loose | Handling::MaybeLoose => kind.loose = true,
        _ => {}
    }
}
