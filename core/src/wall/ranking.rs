//! The 24 rules that pick layer depths and strip thicknesses from the sides of the boxes left.

use core::cmp::Reverse;

use bytemuck::{Pod, Zeroable};

use super::work::Work;
use crate::{Length, Settings, Size, SolveError};

const RULES: u8 = 24;
/// Lengths that differ by less than this part of the face's shorter side count as one length.
/// Otherwise none would repeat in a fine unit, and the rules would have nothing to go by.
const GRAINS: Length = 128;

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
    /// Lengths closer than this count as one.
    pub grain: Length,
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
    pub fn from_settings(settings: &Settings, container: Size) -> Result<[Self; 2], SolveError> {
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
            grain: (container.width.min(container.height) / GRAINS).max(1),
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
            Priority::Longest => self.next_occurring(1, cursor, occurrences, count, work),
            Priority::LongestRepeated => {
                self.next_occurring(cursor.picks + 1, cursor, occurrences, count, work)
            }
            Priority::MostFrequent => self.next_most_frequent(cursor, occurrences, count, work),
        }?;
        cursor.picks += 1;
        Some(length)
    }

    fn next_occurring(
        &self,
        times: u32,
        cursor: &mut Cursor,
        occurrences: &[Occurrence],
        count: impl Fn(u32) -> u32,
        work: &mut Work,
    ) -> Option<Length> {
        let rest = &occurrences[cursor.position as usize..];
        let (mut longest, mut total) = (Length::MAX, 0);
        let is_alike = |longest, other: &Occurrence| longest - other.length < self.grain;
        let found = rest.iter().position(|occurrence| {
            let count = count(occurrence.tag);
            if count > 0 && !is_alike(longest, occurrence) {
                (longest, total) = (occurrence.length, 0);
            }
            total += count;
            total >= times
        });
        let passed = found.map_or(rest.len(), |index| {
            index + rest[index..].iter().take_while(|other| is_alike(longest, other)).count()
        });
        work.add(passed + 2, 28);
        cursor.position += passed as u32;
        found.map(|_| longest)
    }

    fn next_most_frequent(
        &self,
        cursor: &mut Cursor,
        occurrences: &[Occurrence],
        count: impl Fn(u32) -> u32,
        work: &mut Work,
    ) -> Option<Length> {
        work.add(occurrences.len(), 36);
        let previous = cursor.has_picked().then_some(Reverse((cursor.count, cursor.position)));
        let rank = |alike: &[Occurrence]| {
            let longest = alike.iter().find(|it| count(it.tag) > 0)?;
            Some(Reverse((alike.iter().map(|it| count(it.tag)).sum(), longest.length)))
        };
        let Reverse((times, length)) = occurrences
            .chunk_by(|one, other| one.length / self.grain == other.length / self.grain)
            .filter_map(rank)
            .filter(|&rank| Some(rank) > previous)
            .min()?;
        (cursor.count, cursor.position) = (times, length);
        Some(length)
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    fn picks(priority: Priority, grain: Length) -> Vec<Length> {
        let counts = [(50, 0), (48, 1), (47, 1), (45, 1), (45, 1), (44, 2), (40, 5), (30, 3)];
        let occurrences = counts.map(|(length, tag)| Occurrence { length, tag });
        let ranking = Ranking { frequency: Frequency::EverySide, priority, breadth: 4, grain };
        let (mut cursor, mut work) = (Cursor::default(), Work::default());
        core::iter::from_fn(|| ranking.pick(&mut cursor, &occurrences, |tag| tag, &mut work))
            .collect()
    }

    #[test]
    fn each_priority_picks_its_lengths() {
        assert_eq!(picks(Priority::Longest, 1), [48, 47, 45, 44]);
        assert_eq!(picks(Priority::LongestRepeated, 1), [48, 45, 40]);
        assert_eq!(picks(Priority::MostFrequent, 1), [40, 30, 45, 44]);
    }

    #[test]
    fn lengths_within_a_grain_count_as_one() {
        assert_eq!(picks(Priority::Longest, 2), [48, 45, 40, 30]);
        assert_eq!(picks(Priority::MostFrequent, 2), [40, 45, 30, 48]);
    }

    #[test]
    fn rules_are_numbered_as_in_the_thesis() {
        use {Frequency::*, Priority::*};
        let parts = |rule| {
            let settings = Settings { rule, ..Settings::default() };
            let rankings = Ranking::from_settings(&settings, Size::new(1, 1, 1));
            rankings.unwrap().map(|ranking| (ranking.frequency, ranking.priority))
        };
        assert_eq!(parts(6), [(EverySide, LongestRepeated); 2]);
        assert_eq!(parts(11), [(EverySide, MostFrequent), (LongestSide, Longest)]);
        assert_eq!(parts(14), [(LongestSide, Longest), (EverySide, LongestRepeated)]);
    }
}
