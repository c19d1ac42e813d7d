//! The two layers that alternate in a stack of equal cartons.

use std::collections::HashMap;

use wallpack_core::{BoxKind, Container, Length, Percent, Shape, Size, Turn};

use super::site::Site;
use super::workshop::{Bench, Task, Workshop};
use crate::failure::Failure;

/// A layer of more cartons is taken as it comes, with no search.
const MOST_SEARCHED: u64 = 1_000;
/// With more, comparing layers would take longer than it is worth.
const MOST_INTERLOCKED: usize = 120;
const MOST_PATTERNS: usize = 6;
/// However little support the job asks for, interlocking leaves each carton this percent.
const LEAST_SUPPORT: u64 = 75;
/// A carton binds those that it covers with at least one part in this many of its base.
const LEAST_GRIP: u64 = 8;

/// A carton's corner in a layer, and whether it lies across.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub at: [Length; 2],
    pub is_across: bool,
}

/// Cartons that stand one way up, on a floor. Both include the clearance.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Footing {
    pub carton: [Length; 2],
    pub floor: [Length; 2],
    pub may_turn: bool,
    pub shape: Shape,
}

#[derive(Clone, Default)]
pub struct Layers {
    /// They have equal numbers of cartons, and are equal if no others interlock.
    pub pair: [Vec<Spot>; 2],
    /// The iterations that the search has had, or all if more would not help.
    effort: u64,
}

/// Keeps the layers found, which many kinds and every round share.
#[derive(Default)]
pub struct LayerBook {
    known: HashMap<Footing, Layers>,
    /// The iterations that a layer's search may take.
    pub effort: u64,
}

impl LayerBook {
    /// A layer of very small cartons is cut off after the `wanted` number.
    pub async fn layers(
        &mut self,
        site: &Site<'_>,
        workshop: &mut Workshop,
        footing: Footing,
        wanted: usize,
    ) -> Result<Layers, Failure> {
        if let Some(known) = self.known.get(&footing).filter(|known| known.effort >= self.effort) {
            return Ok(known.clone());
        }
        let (splits, most) = (footing.best_splits(), footing.most());
        if most > MOST_SEARCHED {
            let layer = Vec::from_iter(footing.spots(splits[0]).take(wanted));
            return Ok(Layers { pair: [layer.clone(), layer], effort: u64::MAX });
        }
        let plain = splits.into_iter().take(MOST_PATTERNS);
        let mut patterns: Vec<Vec<_>> = plain.map(|split| footing.spots(split).collect()).collect();
        let mut effort = u64::MAX;
        if (patterns[0].len() as u64) < most {
            let (task, inset) = (footing.task(site, most), site.job.rules.clearance / 2);
            let found = workshop.solve(Bench::OddJobs, task, self.effort).await?;
            effort = if found.is_finished { effort } else { self.effort };
            patterns.push(Vec::from_iter(found.placements.iter().map(|placed| Spot {
                at: [placed.position.x - inset, placed.position.y - inset],
                is_across: placed.turn != Turn::default(),
            })));
        }
        patterns.extend(self.known.remove(&footing).map(|Layers { pair: [first, _], .. }| first));
        let count = patterns.iter().map(Vec::len).max().unwrap_or(0);
        patterns.retain(|pattern| pattern.len() == count);
        workshop.charge((patterns.len() * count.min(MOST_INTERLOCKED)).pow(2) / 16);
        let layers =
            Layers { pair: footing.interlocked(&patterns, site.job.rules.support), effort };
        self.known.insert(footing, layers.clone());
        Ok(layers)
    }

    pub fn is_settled(&self) -> bool {
        self.known.values().all(|layers| layers.effort == u64::MAX)
    }
}

/// Two grids side by side along an axis: so many rows of cartons that lie along, then the rest across.
#[derive(Clone, Copy)]
struct Split {
    axis: usize,
    rows: Length,
}

impl Footing {
    pub fn extents(&self, is_across: bool) -> [Length; 2] {
        let [length, width] = self.carton;
        if is_across { [width, length] } else { [length, width] }
    }

    /// No layer has more cartons: each side of the floor counts as far as cartons can fill it.
    fn most(&self) -> u64 {
        let [length, width] = self.carton;
        let area = |[length, width]: [Length; 2]| u64::from(length) * u64::from(width);
        if self.shape != Shape::Cuboid {
            // Circles cover at most 0.907 of a floor, and are 0.785 of their squares.
            return area(self.floor) * 7 / 6 / area(self.carton);
        }
        if !self.may_turn {
            return area([self.floor[0] / length, self.floor[1] / width]);
        }
        let filled = |side: Length| {
            let unused = (0..=side / length).map(|count| (side - count * length) % width);
            side - unused.min().unwrap_or(0)
        };
        area(self.floor.map(filled)) / area(self.carton)
    }

    /// Each grid's corner, its numbers of cartons, and whether they lie across.
    fn grids(&self, Split { axis, rows }: Split) -> [([Length; 2], [Length; 2], bool); 2] {
        let counts = |floor: [Length; 2], is_across| {
            [0, 1].map(|axis| floor[axis] / self.extents(is_across)[axis])
        };
        let (mut first, mut second, mut corner) = (self.floor, self.floor, [0; 2]);
        corner[axis] = rows * self.carton[axis];
        first[axis] = corner[axis];
        second[axis] = if self.may_turn { second[axis] - corner[axis] } else { 0 };
        [([0; 2], counts(first, false), false), (corner, counts(second, true), true)]
    }

    /// Those with the most cartons, single grids first. They give a start before any search, and
    /// other layers to interlock with.
    fn best_splits(&self) -> Vec<Split> {
        let splits = [0, 1].into_iter().flat_map(|axis| {
            (0..=self.floor[axis] / self.carton[axis]).rev().map(move |rows| Split { axis, rows })
        });
        let counts = |&split: &Split| {
            self.grids(split).map(|(_, [along, across], _)| u64::from(along) * u64::from(across))
        };
        let most = splits.clone().map(|split| counts(&split).iter().sum::<u64>()).max();
        let mut best = Vec::from_iter(splits.filter(|own| Some(counts(own).iter().sum()) == most));
        best.sort_by_key(|split| !counts(split).contains(&0));
        best.dedup_by_key(|split| counts(split));
        best
    }

    fn spots(self, split: Split) -> impl Iterator<Item = Spot> {
        self.grids(split).into_iter().flat_map(move |([x, y], [along, across], is_across)| {
            let [length, width] = self.extents(is_across);
            (0..along).flat_map(move |row| {
                let at = move |column| [x + row * length, y + column * width];
                (0..across).map(move |column| Spot { at: at(column), is_across })
            })
        })
    }

    fn task(&self, site: &Site<'_>, most: u64) -> Task {
        let [length, width] = self.carton.map(|side| side - site.job.rules.clearance);
        let mut kind = BoxKind::new(Size::new(length, width, 1), most as u32);
        (kind.turn, kind.shape) = (self.may_turn, self.shape);
        Task::filling(Container::new(Size::new(self.floor[0], self.floor[1], 1)), vec![kind], false)
    }

    /// The pattern in the middle of the floor, mirrored along some axes.
    fn laid(&self, pattern: &[Spot], mirrors: [bool; 2]) -> Vec<Spot> {
        let mut spots = pattern.to_vec();
        for axis in [0, 1] {
            let end = |spot: &Spot| spot.at[axis] + self.extents(spot.is_across)[axis];
            let low = pattern.iter().map(|spot| spot.at[axis]).min().unwrap_or(0);
            let high = pattern.iter().map(end).max().unwrap_or(0);
            let margin = (self.floor[axis] - (high - low)) / 2;
            for spot in &mut spots {
                spot.at[axis] =
                    margin + if mirrors[axis] { high - end(spot) } else { spot.at[axis] - low };
            }
        }
        spots
    }

    /// The two layers that bind the most cartons of each other, and support each other enough.
    fn interlocked(&self, patterns: &[Vec<Spot>], support: Percent) -> [Vec<Spot>; 2] {
        let first = self.laid(&patterns[0], [false; 2]);
        let (mut best, mut most_bonds) = ([first.clone(), first], 0);
        if self.shape != Shape::Cuboid || patterns[0].len() > MOST_INTERLOCKED {
            return best;
        }
        let needed = u64::from(support.hundredths()).max(100 * LEAST_SUPPORT);
        for (number, lower) in patterns.iter().enumerate() {
            let lower = self.laid(lower, [false; 2]);
            for upper in &patterns[number..] {
                for mirrors in [[true, true], [true, false], [false, true], [false, false]] {
                    let upper = self.laid(upper, mirrors);
                    let both =
                        self.bonds(&lower, &upper, needed).zip(self.bonds(&upper, &lower, needed));
                    if let Some((up, down)) = both.filter(|(up, down)| up + down > most_bonds) {
                        (best, most_bonds) = ([lower.clone(), upper], up + down);
                    }
                }
            }
        }
        best
    }

    /// How many upper cartons bind several lower ones, if all have the hundredths of a percent of
    /// support that are `needed`.
    fn bonds(&self, lower: &[Spot], upper: &[Spot], needed: u64) -> Option<usize> {
        let base = u64::from(self.carton[0]) * u64::from(self.carton[1]);
        let shared = |first: &Spot, second: &Spot| {
            let each = [0, 1].map(|axis| {
                let end = |spot: &Spot| spot.at[axis] + self.extents(spot.is_across)[axis];
                end(first).min(end(second)).saturating_sub(first.at[axis].max(second.at[axis]))
            });
            u64::from(each[0]) * u64::from(each[1])
        };
        upper.iter().try_fold(0, |bonds, carton| {
            let areas = lower.iter().map(|under| shared(carton, under));
            let gripped = areas.clone().filter(|&area| area * LEAST_GRIP >= base).count();
            let is_supported = areas.sum::<u64>() * 10_000 >= base * needed;
            is_supported.then_some(bonds + usize::from(gripped > 1))
        })
    }
}
