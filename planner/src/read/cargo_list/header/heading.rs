//! What one column's heading says.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::spelling::spelt_out;
use super::vocabulary::{self as known, Grade};
use super::words::words;
use crate::read::cargo_list::cell::figure::{cubic_unit, weight_unit};
use crate::read::cargo_list::cell::is_among;
use crate::read::cargo_list::cell::measure::CURRENCIES;
use crate::read::cargo_list::cell::unit::AnyUnit;
use crate::read::cargo_list::field::{Field, SideOrder};

/// Longer text is a remark.
const MOST_BYTES: usize = 120;

/// What a heading says that its figure is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holder {
    Piece,
    Unstated,
    Carton,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Heading {
    pub field: Field,
    pub grade: Grade,
    pub holder: Holder,
    pub unit: Option<AnyUnit>,
    pub order: SideOrder,
    /// Its cells hold a net and a gross weight.
    pub is_pair: bool,
    /// Its cells hold a diameter and a height.
    pub is_round: bool,
}

impl Heading {
    pub fn new(field: Field, grade: Grade) -> Self {
        Self {
            field,
            grade,
            holder: Holder::Unstated,
            unit: None,
            order: SideOrder::USUAL,
            is_pair: false,
            is_round: false,
        }
    }

    /// The heading for one of the vocabulary's names.
    pub fn named(phrase: &str) -> Option<Self> {
        static HEADINGS: LazyLock<HashMap<&str, Heading>> = LazyLock::new(|| {
            let names = known::NAMES.iter().flat_map(|&(field, grade, names)| {
                names.split(' ').map(move |name| (name, Heading::new(field, grade)))
            });
            names.collect()
        });
        HEADINGS.get(phrase).copied()
    }

    /// `None` unless every word is understood: "Volume weight" is not a weight.
    pub fn read(text: &str) -> Option<Self> {
        if text.len() > MOST_BYTES || !text.contains(char::is_alphabetic) {
            return None;
        }
        let heading = Self::in_one_language(text).or_else(|| Self::in_either_language(text))?;
        let is_money = || {
            text.contains(['$', '€', '£', '¥'])
                || words(text).iter().any(|word| is_among(word, CURRENCIES))
        };
        (heading.field != Field::Quantity || !is_money()).then_some(heading)
    }

    /// Reads "Số kiện / Cartons" by the half that is known. The other must be foreign, or else
    /// it may be a word that changes the meaning.
    fn in_either_language(text: &str) -> Option<Self> {
        let is_foreign = |part: &str| {
            part.chars().any(|letter| letter.is_alphabetic() && !letter.is_ascii())
                && Self::in_one_language(part).is_none()
        };
        let is_ideograph = |letter: char| letter.is_alphabetic() && letter >= '\u{2e80}';
        let (first, second) =
            text.split_once('\n').or_else(|| text.split_once(" / ")).or_else(|| {
                let latin = text.find(|letter: char| letter.is_ascii_alphabetic())?;
                Some(text.split_at(latin)).filter(|(before, _)| before.contains(is_ideograph))
            })?;
        let (known, _) = [(first, second), (second, first)]
            .into_iter()
            .find(|&(known, other)| known.is_ascii() && is_foreign(other))?;
        let heading = Self::in_one_language(known)?;
        // A unit alone, as in "皮重(kg)", translates nothing.
        let is_unit = AnyUnit::alone(known).is_some();
        let unit = heading.unit.or_else(|| stated_unit(text));
        Self { unit, ..heading }.fitting().filter(|_| !is_unit)
    }

    fn in_one_language(text: &str) -> Option<Self> {
        let owned = words(text);
        let mut words = spelt_out(&owned);
        if cubic_unit(&words).is_some() {
            return volume(&words);
        }
        let Some((index, unit)) = last_unit(&words) else { return understand(&words, None) };
        // The g of "G.W." is no unit, but the "in" of "Length in" is.
        let whole = understand(&words, None)
            .filter(|whole| words[index] != "in" || !whole.field.is_length());
        words.remove(index);
        // Each of two languages may name the unit.
        words.retain(|word| *word == "in" || AnyUnit::spelt(word) != Some(unit));
        whole.or_else(|| understand(&words, Some(unit)))?.fitting()
    }

    fn fitting(self) -> Option<Self> {
        let fits = match self.unit {
            Some(AnyUnit::Length(_)) => self.field.is_length(),
            Some(AnyUnit::Weight(_)) => self.field.is_weight(),
            None => true,
        };
        fits.then_some(self)
    }

    /// The column that `--column` gives to a field, with any unit and order that its text has.
    pub fn assigned(field: Field, text: &str) -> Self {
        let read = Self::read(text);
        Self {
            unit: read.map_or_else(|| stated_unit(text), |read| read.unit),
            is_pair: read.is_some_and(|read| read.is_pair),
            is_round: read.is_some_and(|read| read.is_round),
            order: read.map_or(SideOrder::USUAL, |read| read.order),
            holder: Holder::Carton,
            ..Self::new(field, Grade::Best)
        }
    }

    /// Of the columns for one field, the highest is used.
    pub fn rank(self) -> (bool, u8, Grade) {
        let is_total = matches!(self.field, Field::TotalWeight | Field::TotalValue);
        match (self.field.target(), self.holder) {
            (Field::Name | Field::Sku, _) => (true, 0, self.grade),
            (Field::Weight | Field::Value, holder) => {
                // Beside "Unit weight", a plain "Weight" is probably the row's.
                let clarity = match holder {
                    _ if is_total => 0,
                    Holder::Unstated => 1,
                    Holder::Piece => 2,
                    Holder::Carton => 3,
                };
                (self.grade > Grade::Poor, clarity, self.grade)
            }
            (_, holder) => (true, holder as u8, self.grade),
        }
    }
}

/// The unit after a heading's first word, whether or not the rest is understood.
pub fn stated_unit(text: &str) -> Option<AnyUnit> {
    let owned = words(text);
    let words = spelt_out(&owned);
    let is_unit = |index: usize| index > 0 && (words[index] != "in" || index + 1 == words.len());
    last_unit(&words).filter(|&(index, _)| is_unit(index)).map(|(_, unit)| unit)
}

/// Anything in cubic metres is a volume, but a price or a weight for each of them is not.
fn volume(words: &[&str]) -> Option<Heading> {
    let is_rate = words.windows(2).any(|pair| pair[0] == "per" && cubic_unit(&pair[1..]).is_some())
        && words.iter().any(|word| weight_unit(word).is_some() || is_among(word, known::ASIDES));
    (!is_rate)
        .then(|| Heading { holder: holder(words), ..Heading::new(Field::Volume, Grade::Best) })
}

fn holder(words: &[&str]) -> Holder {
    let has = |list: &str| words.iter().any(|word| is_among(word, list));
    if has(known::CARTON) || has(known::CARTONS) || has(known::SOFT_PACKAGES) {
        Holder::Carton
    } else if has(known::PIECE) || has(known::PIECES) {
        Holder::Piece
    } else {
        Holder::Unstated
    }
}

fn last_unit(words: &[&str]) -> Option<(usize, AnyUnit)> {
    let mut units = words.iter().enumerate().rev();
    units.find_map(|(index, word)| Some((index, AnyUnit::spelt(word)?)))
}

fn understand(words: &[&str], unit: Option<AnyUnit>) -> Option<Heading> {
    let weighs = matches!(unit, Some(AnyUnit::Weight(_)));
    let whole = Heading::named(&words.concat()).filter(|whole| !weighs || whole.field.is_weight());
    Some(Heading { unit, ..whole.or_else(|| qualified(words, weighs))? })
}

/// Reads a field's name among words that qualify it, as in "Total gross weight".
fn qualified(words: &[&str], weighs: bool) -> Option<Heading> {
    use known::{
        CARTON, CARTONS, FILLER, GROSS, INSIDE, NET, NUMBER_OF, NUMBERING, PALLETS, PER,
        PERMISSION, PIECE, PIECES, SOFT_PACKAGES, TOTAL,
    };
    let has = |list: &str| words.iter().any(|word| is_among(word, list));
    let qualifiers = [
        CARTON,
        CARTONS,
        SOFT_PACKAGES,
        PIECE,
        PIECES,
        PALLETS,
        PER,
        TOTAL,
        GROSS,
        NET,
        FILLER,
        CURRENCIES,
    ];
    // Polish and Russian spell "in" as they spell a side.
    let is_qualifier = |word: &&str| {
        (*word != "w" || has("szt sztuk ilosc"))
            && (*word != "в" || !has("д"))
            && qualifiers.iter().any(|list| is_among(word, list))
    };
    let rest: Vec<&str> = words.iter().copied().filter(|word| !is_qualifier(word)).collect();
    let counts = has(CARTONS) || has(SOFT_PACKAGES) || has(PIECES) || has(PALLETS);
    let is_packed = has(CARTON) || has(CARTONS);
    let leads = |word: &str| words.iter().find(|word| !is_among(word, TOTAL)) == Some(&word);
    let mut heading = match rest[..] {
        [] | ["w"] if weighs => Heading::new(Field::Weight, Grade::Usual),
        [] if has(GROSS) || has(NET) => Heading::new(Field::Weight, Grade::Usual),
        [] if is_packed && has("to") && words.len() == 2 => {
            Heading::new(Field::LastCarton, Grade::Usual)
        }
        [] if counts || (is_packed && has(TOTAL)) => Heading::new(Field::Quantity, Grade::Usual),
        [word]
            if (counts || (is_packed && has("of de so")))
                && leads(word)
                && is_among(word, NUMBER_OF) =>
        {
            Heading::new(Field::Quantity, Grade::Usual)
        }
        [_, ..] if is_packed && rest.iter().all(|word| is_among(word, NUMBERING)) => {
            let field =
                if has("to") && !has("from") { Field::LastCarton } else { Field::CartonNumbers };
            Heading::new(field, Grade::Usual)
        }
        _ => Heading::named(&rest.concat())
            .or_else(|| sizes(&rest))
            .or_else(|| synonyms(&rest))
            .or_else(|| {
                let limit = rest.iter().copied().filter(|word| !is_among(word, PERMISSION));
                Heading::named(&String::from_iter(limit)).filter(|limit| {
                    limit.field == Field::MaxLayers || (weighs && limit.field == Field::MaxLoad)
                })
            })?,
    };
    heading.holder = holder(words);
    if heading.field == Field::Quantity && has(SOFT_PACKAGES) && !is_packed {
        heading.grade = Grade::Poor;
    }
    if heading.field.target() == Field::Weight && (has(GROSS) || has(NET)) {
        heading.grade = if has(GROSS) { Grade::Best } else { Grade::Poor };
        heading.is_pair = has(GROSS) && has(NET);
    }
    let follows = |first: &str, second: &str| {
        words.windows(2).any(|pair| is_among(pair[0], first) && is_among(pair[1], second))
    };
    let is_per = |list: &str| follows(PER, list);
    let is_inside = is_per(CARTON)
        || is_per("ctn")
        || follows(INSIDE, CARTON)
        || (has(PIECES)
            && (is_per(CARTONS) || follows(INSIDE, "ctn"))
            && !is_among(words[0], CARTONS));
    let is_total = has(TOTAL) && ![CARTON, PIECE, "ctn"].into_iter().any(is_per);
    heading.field = match heading.field {
        Field::Quantity if is_inside => Field::PerCarton,
        Field::Quantity if is_per("pallet") => return None,
        Field::Diameter if has("inner") => return None,
        Field::Weight if is_total => Field::TotalWeight,
        Field::Value if is_total => Field::TotalValue,
        field if field.is_size() && is_total => return None,
        field => field,
    };
    Some(heading)
}

/// Reads "Size (L x W x H)", "HxWxD", or "Dimensions: length".
fn sizes(words: &[&str]) -> Option<Heading> {
    let field = |word: &str| Heading::named(word).map(|heading| heading.field);
    let words: Vec<&str> =
        words.iter().copied().filter(|word| field(word) != Some(Field::Size)).collect();
    let sides =
        words.iter().map(|word| field(word)).collect::<Option<Vec<_>>>().unwrap_or_default();
    if let [side] = sides[..] {
        return side.is_length().then(|| Heading::new(side, Grade::Usual));
    }
    if sides == [Field::Diameter, Field::Height]
        || is_among(&words.concat(), "dh dxh oxh φxh diaxh")
    {
        return Some(Heading { is_round: true, ..Heading::new(Field::Size, Grade::Usual) });
    }
    let order = SideOrder::of(&sides)
        .or_else(|| SideOrder::lettered(&words.concat().replace(['x', 'х'], "")))?;
    Some(Heading { order, ..Heading::new(Field::Size, Grade::Usual) })
}

/// Reads a heading that says the same twice, often in two languages.
fn synonyms(words: &[&str]) -> Option<Heading> {
    let headings = words.iter().map(|word| Heading::named(word)).collect::<Option<Vec<_>>>()?;
    let best = headings.iter().copied().max_by_key(|heading| heading.grade)?;
    let least = headings.iter().map(|heading| heading.grade).min()?;
    let grade =
        if best.field == Field::Weight && least == Grade::Poor { least } else { best.grade };
    headings.iter().all(|heading| heading.field == best.field).then_some(Heading { grade, ..best })
}
