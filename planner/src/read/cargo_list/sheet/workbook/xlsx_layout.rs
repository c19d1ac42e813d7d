//! The merged cells and hidden rows of an XLSX sheet. calamine tells no hidden rows.

use std::io::Cursor;

use quick_xml::events::Event;
use zip::ZipArchive;

use super::damaged;
use super::unpacked::LayoutStarts;
use super::xml::{Archive, attribute, attributes, walk, walk_from};
use crate::read::cargo_list::sheet::Column;
use crate::read::cargo_list::sheet::merges::Merge;

#[derive(Default)]
pub struct Layout {
    pub merges: Vec<Merge>,
    pub hidden_rows: Vec<u32>,
}

pub fn read(bytes: &[u8], sheet: &str, starts: &LayoutStarts) -> Result<Layout, String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let part = part_of(&mut archive, sheet)?.ok_or_else(|| damaged("a sheet's part is missing"))?;
    let (mut layout, mut row) = (Layout::default(), 0_u32);
    let Some(&start) = archive.index_for_name(&part).and_then(|index| starts.get(&index)) else {
        return Ok(layout);
    };
    walk_from(&mut archive, &part, start, |event| {
        let (Event::Start(tag) | Event::Empty(tag)) = &event else { return Ok(()) };
        match tag.local_name().into_inner() {
            "row" => {
                let mut is_hidden = false;
                row = row.saturating_add(1);
                for (key, value) in attributes(tag) {
                    match (key, &*value) {
                        ("r", number) => row = number.parse().unwrap_or(row),
                        ("hidden", "1" | "true") | ("ht", "0") => is_hidden = true,
                        _ => {}
                    }
                }
                layout.hidden_rows.extend(is_hidden.then_some(row));
            }
            "mergeCell" => {
                layout.merges.extend(attribute(tag, "ref").and_then(|area| merge(&area)))
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(layout)
}

/// Reads `B2:C5`. Columns past ZZ hold no list.
fn merge(area: &str) -> Option<Merge> {
    let (first, last) = area.split_once(':')?;
    let (letters, first_row) = first.split_at(first.find(|found: char| found.is_ascii_digit())?);
    let last_row =
        last.trim_start_matches(|found: char| found.is_ascii_alphabetic()).parse().ok()?;
    Some(Merge { column: Column::lettered(letters)?, first_row: first_row.parse().ok()?, last_row })
}

/// The workbook gives a sheet's name an id, and its relations give that id a part.
fn part_of(archive: &mut Archive<'_>, sheet: &str) -> Result<Option<String>, String> {
    let mut find = |part: &str, key: &str, is_wanted: &dyn Fn(&str) -> bool, wanted: &str| {
        let Some(part) = spelt(archive, part) else { return Ok(None) };
        let mut found = None;
        walk(archive, &part, |event| {
            if let Event::Start(tag) | Event::Empty(tag) = &event
                && found.is_none()
                && attribute(tag, key).is_some_and(|value| is_wanted(&value))
            {
                found = attribute(tag, wanted).map(String::from);
            }
            Ok(())
        })?;
        Ok::<_, String>(found)
    };
    let book = find("_rels/.rels", "Type", &|kind| kind.ends_with("/officeDocument"), "Target")?;
    let book = book.as_deref().unwrap_or("xl/workbook.xml").trim_start_matches('/');
    let (folder, file) = book.split_at(book.rfind('/').map_or(0, |slash| slash + 1));
    let Some(id) = find(book, "name", &|name| name == sheet, "id")? else { return Ok(None) };
    let target = find(&format!("{folder}_rels/{file}.rels"), "Id", &|found| found == id, "Target")?;
    Ok(target.and_then(|target| {
        spelt(archive, &format!("{folder}{target}"))
            .or_else(|| spelt(archive, target.trim_start_matches('/')))
    }))
}

/// A part's name as the archive spells it.
fn spelt(archive: &Archive<'_>, part: &str) -> Option<String> {
    let mut names = archive.file_names().flatten();
    names.find(|name| name.replace('\\', "/").eq_ignore_ascii_case(part)).map(String::from)
}
