//! Headings that count only if their cells bear them out. "Form" may be a tablet's, "Loose" a number
//! of pieces, and "Diameter" that of the plates in a carton.

use super::titles::Title;
use crate::read::cargo_list::cell::answer::{shape, turns, yes_or_no};
use crate::read::cargo_list::cell::{fold, has_digit, is_placeholder};
use crate::read::cargo_list::field::Field;
use crate::read::cargo_list::sheet::Row;

const MOST_ROWS: usize = 1_000;
/// No list has more such columns, and reading hundreds would be slow.
const MOST_COLUMNS: usize = 8;

/// The others become unknown headings.
pub fn keep_confirmed<'a>(titles: &mut [Title], rows: impl Iterator<Item = Row<'a>> + Clone) {
    let field = |title: &Title| title.heading.map(|heading| heading.field.target());
    let is_open = |&index: &usize| {
        matches!(
            field(&titles[index]),
            Some(Field::Diameter | Field::Turn | Field::Shape | Field::Loose)
        )
    };
    for (nth, index) in Vec::from_iter((0..titles.len()).filter(is_open)).into_iter().enumerate() {
        let (title, rows) = (&titles[index], rows.clone());
        let is_confirmed = match field(title) {
            _ if nth >= MOST_COLUMNS => false,
            Some(Field::Diameter) => gives_sides(title, titles, rows),
            Some(Field::Shape) => holds_words(title, rows, |text| shape(text).is_some()),
            Some(Field::Turn) => holds_words(title, rows, |text| turns(text).is_some()),
            _ => holds_words(title, rows, |text| yes_or_no(text).is_ok()),
        };
        titles[index].heading.take_if(|_| !is_confirmed);
    }
}

/// Whether a row's diameter stands for two of its sides: it has one other, or two that repeat it.
pub fn is_round(diameter: &str, [length, width, height]: [Option<&str>; 3]) -> bool {
    let is_repeated = [length, width] == [Some(diameter); 2];
    has_digit(diameter) && (is_repeated || [length, width, height].iter().flatten().count() == 1)
}

fn filled<'a>(title: &Title, row: Row<'a>) -> Option<&'a str> {
    let cell = row.cell(title.column).or_else(|| row.merged(title.column))?;
    Some(cell.text).filter(|text| !is_placeholder(text))
}

fn gives_sides<'a>(
    diameter: &Title,
    titles: &[Title],
    mut rows: impl Iterator<Item = Row<'a>>,
) -> bool {
    let of = |field| titles.iter().find(|title| title.is(field));
    let mut sides = Field::SIDES.map(of);
    if let Some(unnamed) = sides.iter_mut().find(|side| side.is_none()) {
        *unnamed = of(Field::Depth);
    }
    of(Field::Size).is_none()
        && rows.any(|row| {
            let sides = || sides.map(|side| filled(side?, row));
            filled(diameter, row).is_some_and(|diameter| is_round(diameter, sides()))
        })
}

/// Whether the column is empty, or else has such words and no other numbers.
fn holds_words<'a>(
    title: &Title,
    rows: impl Iterator<Item = Row<'a>>,
    is_known: fn(&str) -> bool,
) -> bool {
    let texts = rows.take(MOST_ROWS).filter_map(|row| filled(title, row)).map(fold);
    let (known, others): (Vec<_>, Vec<_>) = texts.partition(|text| is_known(text));
    others.is_empty() || !known.is_empty() && others.iter().all(|text| text.parse::<f64>().is_err())
}
