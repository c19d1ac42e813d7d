//! A plan of several containers, as arrays of boxes.

use bytemuck::{Pod, Zeroable};

use crate::Job;
use crate::arena::{Arena, bytes_for};
use crate::block::{Packing, Step, Summary};
use crate::bound::Price;

/// One way to load a container, and how many containers are loaded that way.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Pattern {
    summary: Summary,
    /// Where its steps end.
    end: u32,
    copies: u32,
    container: u16,
    padding: [u16; 3],
}

/// How many steps and patterns a draft holds.
#[derive(Clone, Copy, PartialEq)]
pub struct Capacity {
    steps: u32,
    patterns: u32,
}

impl Capacity {
    pub fn new(steps: u32, patterns: u32) -> Self {
        Self { steps, patterns }
    }

    /// Room for a few arrays of each kind.
    pub fn least(job: &Job<'_>) -> Self {
        let steps = job.box_count().min(2 * job.boxes.len() as u32 + 128);
        Self { steps, patterns: job.most_loads().min(steps / 2 + 8) + 1 }
    }

    /// Room for any plan: each load but a resumed one has a step, and each step a box.
    pub fn most(job: &Job<'_>) -> Self {
        Self { steps: job.box_count(), patterns: job.most_loads() + 1 }
    }

    /// Room for one load, in about so many bytes.
    pub fn one_load(job: &Job<'_>, bytes: u64) -> Self {
        let steps = (bytes / size_of::<Step>() as u64).min(job.box_count().into());
        Self { steps: steps as u32, patterns: 1 }
    }

    /// The next size down, towards `least`.
    pub fn shrunk(self, least: Self) -> Self {
        let less = |count: u32| (count - count / 8).saturating_sub(1);
        if self.steps > least.steps {
            let steps = less(self.steps).max(least.steps);
            Self { steps, patterns: self.patterns.min(steps + 1).max(least.patterns) }
        } else {
            Self { patterns: less(self.patterns).max(least.patterns), ..self }
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub loads: u32,
    pub boxes: u32,
    pub volume: u128,
    pub price: Price,
}

pub struct Draft<'a> {
    steps: &'a mut [Step],
    patterns: &'a mut [Pattern],
    len: usize,
    pub totals: Totals,
}

impl<'a> Draft<'a> {
    pub fn bytes(Capacity { steps, patterns }: Capacity) -> u64 {
        bytes_for::<Step>(steps.into()) + bytes_for::<Pattern>(patterns.into())
    }

    pub fn carve(arena: &mut Arena<'a>, Capacity { steps, patterns }: Capacity) -> Option<Self> {
        Some(Self {
            steps: arena.take(steps as usize)?,
            patterns: arena.take(patterns as usize)?,
            len: 0,
            totals: Totals::default(),
        })
    }

    pub fn clear(&mut self) {
        (self.len, self.totals) = (0, Totals::default());
    }

    fn start_of(&self, pattern: usize) -> usize {
        pattern.checked_sub(1).map_or(0, |before| self.patterns[before].end as usize)
    }

    pub fn pattern_count(&self) -> usize {
        self.len
    }

    pub fn pattern(&self, index: usize) -> (u16, Packing<'_>) {
        let Pattern { summary, end, container, .. } = self.patterns[index];
        (container, Packing { steps: &self.steps[self.start_of(index)..end as usize], summary })
    }

    /// Each pattern's container and load, with its number of copies.
    pub fn patterns(&self) -> impl Iterator<Item = ((u16, Packing<'_>), u32)> {
        (0..self.len).map(|index| (self.pattern(index), self.patterns[index].copies))
    }

    /// Each container and its load.
    pub fn loads(&self) -> impl Iterator<Item = (u16, Packing<'_>)> {
        self.patterns().flat_map(|(load, copies)| core::iter::repeat_n(load, copies as usize))
    }

    /// Whether it could hold a load if it held no other.
    pub fn could_hold(&self, packing: &Packing<'_>) -> bool {
        packing.steps.len() <= self.steps.len()
    }

    pub fn has_room_for(&self, packing: &Packing<'_>) -> bool {
        self.len < self.patterns.len()
            && self.start_of(self.len) + packing.steps.len() <= self.steps.len()
    }

    /// Holds a load that there is room for, without making it part of the plan yet.
    pub fn stage(&mut self, container: u16, packing: &Packing<'_>) {
        debug_assert!(self.has_room_for(packing));
        let start = self.start_of(self.len);
        let end = start + packing.steps.len();
        self.steps[start..end].copy_from_slice(packing.steps);
        self.patterns[self.len] = Pattern {
            summary: packing.summary,
            end: end as u32,
            container,
            copies: 0,
            padding: [0; 3],
        };
    }

    pub fn staged(&self) -> (u16, Packing<'_>) {
        self.pattern(self.len)
    }

    /// Adds copies of the staged load, each at a price.
    pub fn commit(&mut self, copies: u32, price: Price) {
        let pattern = &mut self.patterns[self.len];
        pattern.copies = copies;
        self.totals.loads += copies;
        self.totals.boxes += pattern.summary.boxes * copies;
        self.totals.volume += u128::from(pattern.summary.volume) * u128::from(copies);
        self.totals.price = self.totals.price + price * copies;
        self.len += 1;
    }

    /// Adds copies of a load, if there is room. Returns whether there was.
    pub fn push(&mut self, job: &Job<'_>, container: u16, load: &Packing<'_>, copies: u32) -> bool {
        let has_room = self.has_room_for(load);
        if has_room {
            self.stage(container, load);
            self.commit(copies, Price::of(&job.containers[usize::from(container)], job.goal));
        }
        has_room
    }

    /// Becomes a plan of one load that it could hold.
    pub fn hold(&mut self, packing: &Packing<'_>) {
        self.clear();
        self.stage(0, packing);
        self.commit(1, Price::default());
    }

    /// Stows a pattern's boxes another way, if there is room. Returns the steps moved.
    pub fn restow(&mut self, index: usize, packing: &Packing<'_>) -> Option<usize> {
        debug_assert_eq!(packing.summary.volume, self.patterns[index].summary.volume);
        let later = self.start_of(index + 1)..self.start_of(self.len);
        let (start, end) = (self.start_of(index), self.start_of(index) + packing.steps.len());
        (end + later.len() <= self.steps.len()).then_some(())?;
        self.steps.copy_within(later.clone(), end);
        self.steps[start..end].copy_from_slice(packing.steps);
        self.patterns[index].summary = packing.summary;
        for pattern in &mut self.patterns[index..self.len] {
            pattern.end = (pattern.end as usize + end - later.start) as u32;
        }
        Some(packing.steps.len() + later.len())
    }

    /// Becomes a copy of a draft of the same capacity. Returns the steps copied.
    pub fn copy_from(&mut self, other: &Draft<'_>) -> usize {
        let steps = other.start_of(other.len);
        self.steps[..steps].copy_from_slice(&other.steps[..steps]);
        self.patterns[..other.len].copy_from_slice(&other.patterns[..other.len]);
        (self.len, self.totals) = (other.len, other.totals);
        steps
    }
}

#[test]
fn only_committed_loads_count_and_copies_repeat_them() {
    let capacity = Capacity { steps: 3, patterns: 3 };
    let mut memory = [0xA5; 1024];
    let mut draft = Draft::carve(&mut Arena::new(&mut memory), capacity).unwrap();
    let steps = [Step::zeroed(); 2];
    let load = |len| Packing {
        steps: &steps[..len],
        summary: Summary { boxes: 5, volume: 7, ..Summary::default() },
    };
    draft.stage(9, &load(1));
    draft.stage(4, &load(2));
    assert_eq!(draft.loads().count(), 0);
    draft.commit(3, Price { cost: 10, volume: 8 });
    let Totals { loads, boxes, volume, price } = draft.totals;
    assert_eq!((loads, boxes, volume, price), (3, 15, 21, Price { cost: 30, volume: 24 }));
    assert!(draft.loads().map(|(container, load)| (container, load.steps.len())).eq([(4, 2); 3]));
    assert!(draft.has_room_for(&load(1)) && !draft.has_room_for(&load(2)));
}
