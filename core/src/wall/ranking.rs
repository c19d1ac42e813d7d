//! The 24 rules that pick layer depths and strip thicknesses from the sides of the boxes left.

use core::cmp::Reverse;

use bytemuck::{Pod, Zeroable};

use super::work::Work;
use crate::{Length, Settings, SolveError};

const RULES: u8 = 24;

/// Which sides of a box are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frequency {
    EverySide,
    LongestSide,
}

/// Which lengths are picked from the counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Priority {
    Longest,
    /// Going down, the i-th pick occurs at least i times.
    LongestRepeated,
    MostFrequent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ranking {
    pub frequency: Frequency,
    pub priority: Priority,
    pub breadth: u8,
}

/// A length that occurs, with a tag that says where. Lists of these are sorted longest first.
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Occurrence {
    pub length: Length,
    pub tag: u32,
}

impl Occurrence {
    pub fn is_longer(&self, other: &Self) -> bool {
        self.length > other.length
    }
}

/// The position of the first occurrence that is at most `length` long.
pub fn first_within(occurrences: &[Occurrence], length: Length) -> usize {
    occurrences.partition_point(|occurrence| occurrence.length > length)
}

/// How far a ranking has come. Picks are made one at a time, as most are never needed.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Cursor {
    /// Where to go on in the list or, for the most frequent, the last length picked.
    position: u32,
    /// How often the last pick occurred.
    count: u32,
    picks: u32,
}

impl Cursor {
    pub fn at(position: usize) -> Self {
        Self { position: position as u32, ..Self::default() }
    }

    pub fn has_picked(&self) -> bool {
        self.picks > 0
    }
}

impl Ranking {
    /// The rankings for layers and for strips.
    pub fn from_settings(settings: &Settings) -> Result<[Self; 2], SolveError> {
        use Frequency::{EverySide, LongestSide};
        use Priority::{Longest, LongestRepeated, MostFrequent};
        let Settings { rule, layers, strips, .. } = *settings;
        let ranges =
            [("rule", rule, RULES), ("layers", layers, u8::MAX), ("strips", strips, u8::MAX)];
        for (name, value, most) in ranges {
            if !(1..=most).contains(&value) {
                return Err(SolveError::Setting { name, value, most });
            }
        }
        let ranking = |frequency: usize, priority: usize, breadth| Self {
            frequency: [EverySide, LongestSide][frequency],
            priority: [Longest, LongestRepeated, MostFrequent][priority],
            breadth,
        };
        let index = usize::from(rule - 1);
        Ok([ranking(index / 12, index / 4 % 3, layers), ranking(index / 2 % 2, index % 2, strips)])
    }

    /// The next length to try. `count` tells how many boxes an occurrence stands for.
    pub fn pick(
        &self,
        cursor: &mut Cursor,
        occurrences: &[Occurrence],
        count: impl Fn(u32) -> u32,
        work: &mut Work,
    ) -> Option<Length> {
        if cursor.picks >= self.breadth.into() {
            return None;
        }
        let length = match self.priority {
            Priority::Longest => next_occurring(1, cursor, occurrences, count, work),
            Priority::LongestRepeated => {
                next_occurring(cursor.picks + 1, cursor, occurrences, count, work)
            }
            Priority::MostFrequent => next_most_frequent(cursor, occurrences, count, work),
        }?;
        cursor.picks += 1;
        Some(length)
    }
}

fn next_occurring(
    times: u32,
    cursor: &mut Cursor,
    occurrences: &[Occurrence],
    count: impl Fn(u32) -> u32,
    work: &mut Work,
) -> Option<Length> {
    let rest = &occurrences[cursor.position as usize..];
    let (mut length, mut total) = (0, 0);
    let found = rest.iter().position(|occurrence| {
        total = if occurrence.length == length { total } else { 0 } + count(occurrence.tag);
        length = occurrence.length;
        total >= times
    });
    let passed = found.map_or(rest.len(), |index| {
        index + rest[index..].iter().take_while(|other| other.length == length).count()
    });
    work.add(passed + 2, 28);
    cursor.position += passed as u32;
    found.map(|_| length)
}

fn next_most_frequent(
    cursor: &mut Cursor,
    occurrences: &[Occurrence],
    count: impl Fn(u32) -> u32,
    work: &mut Work,
) -> Option<Length> {
    work.add(occurrences.len(), 24);
    let previous = cursor.has_picked().then_some(Reverse((cursor.count, cursor.position)));
    let Reverse((times, length)) = occurrences
        .chunk_by(|one, other| one.length == other.length)
        .map(|equal| Reverse((equal.iter().map(|it| count(it.tag)).sum(), equal[0].length)))
        .filter(|&rank| rank.0.0 > 0 && Some(rank) > previous)
        .min()?;
    (cursor.count, cursor.position) = (times, length);
    Some(length)
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    fn picks(priority: Priority) -> Vec<Length> {
        let counts = [(50, 0), (48, 1), (47, 1), (45, 1), (45, 1), (44, 2), (40, 5), (30, 3)];
        let occurrences = counts.map(|(length, tag)| Occurrence { length, tag });
        let ranking = Ranking { frequency: Frequency::EverySide, priority, breadth: 4 };
        let (mut cursor, mut work) = (Cursor::default(), Work::default());
        core::iter::from_fn(|| ranking.pick(&mut cursor, &occurrences, |tag| tag, &mut work))
            .collect()
    }

    #[test]
    fn each_priority_picks_its_lengths() {
        assert_eq!(picks(Priority::Longest), [48, 47, 45, 44]);
        assert_eq!(picks(Priority::LongestRepeated), [48, 45, 40]);
        assert_eq!(picks(Priority::MostFrequent), [40, 30, 45, 44]);
    }

    #[test]
    fn rules_are_numbered_as_in_the_thesis() {
        use {Frequency::*, Priority::*};
        let parts = |rule| {
            let rankings = Ranking::from_settings(&Settings { rule, ..Settings::default() });
            rankings.unwrap().map(|ranking| (ranking.frequency, ranking.priority))
        };
        assert_eq!(parts(6), [(EverySide, LongestRepeated); 2]);
        assert_eq!(parts(11), [(EverySide, MostFrequent), (LongestSide, Longest)]);
        assert_eq!(parts(14), [(LongestSide, Longest), (EverySide, LongestRepeated)]);
    }
}
