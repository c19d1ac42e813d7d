//! The bin-packing classes of Martello, Pisinger and Vigo (2000).

use std::fmt;

use wallpack_core::{Goal, Sides, Size};
use wallpack_planner::internal::number::from_size;
use wallpack_planner::internal::{BoxRow, JobDocument};

/// The literature runs seeds 1 to this.
pub const PUBLISHED_SEEDS: u32 = 10;
const BOX_COUNTS: [u32; 4] = [50, 100, 150, 200];
/// Classes 2 and 3 are class 1 turned, and class 4 hardly ever has two boxes in a bin.
const USUAL_CLASSES: [u32; 5] = [1, 5, 6, 7, 8];
const WITH_TURNS: &str = "-turns";

/// The instances of one class and size.
#[derive(Clone, Copy)]
pub struct MpvSet {
    class: u32,
    boxes: u32,
    may_turn: bool,
}

/// The generator of POSIX's `lrand48`.
struct Rand48(u64);

impl Rand48 {
    fn new(seed: u32) -> Self {
        Self(u64::from(seed) << 16 | 0x330E)
    }

    fn within(&mut self, [least, most]: [u32; 2]) -> u32 {
        self.0 = self.0.wrapping_mul(0x5_DEEC_E66D).wrapping_add(0xB) & ((1 << 48) - 1);
        least + (self.0 >> 17) as u32 % (most - least + 1)
    }
}

impl MpvSet {
    /// Reads `mpv` or `mpv6`, with or without `-turns`.
    pub fn named(name: &str) -> Option<Vec<Self>> {
        let name = name.to_ascii_lowercase();
        let may_turn = name.ends_with(WITH_TURNS);
        let classes = match name.strip_suffix(WITH_TURNS).unwrap_or(&name).strip_prefix("mpv")? {
            "" => USUAL_CLASSES.to_vec(),
            class => vec![class.parse().ok().filter(|class| (1..=8).contains(class))?],
        };
        let sets = |class| BOX_COUNTS.map(|boxes| Self { class, boxes, may_turn });
        Some(classes.into_iter().flat_map(sets).collect())
    }

    /// Everything is to go into the fewest bins, without support.
    pub fn job(self, seed: u32) -> JobDocument {
        let mut random = Rand48::new(self.boxes.wrapping_add(seed));
        let row = |_| BoxRow {
            vertical: if self.may_turn { Sides::ANY } else { Sides::UPRIGHT },
            turn: self.may_turn,
            ..BoxRow::new(from_size(self.draw_box(&mut random)), 1)
        };
        let side = match self.class {
            6 => 10,
            7 => 40,
            _ => 100,
        };
        let bin = from_size(Size::new(side, side, side));
        let mut job = JobDocument::instance(bin, (0..self.boxes).map(row).collect());
        job.goal = Goal::All;
        job
    }

    fn draw_box(self, random: &mut Rand48) -> Size {
        // In the first five classes, each has a shape of its own, which six boxes in ten take.
        let shape = match self.class {
            ..=5 => Some(random.within([1, 10])).filter(|&shape| shape <= 5).unwrap_or(self.class),
            class => class,
        };
        let [length, width, height] = [1, 2, 3].map(|side| {
            random.within(match shape {
                ..=3 if side == shape => [1, 50],
                ..=3 => [66, 100],
                4 => [50, 100],
                5 => [1, 50],
                6 => [1, 10],
                7 => [1, 35],
                _ => [1, 100],
            })
        });
        Size::new(length, width, height)
    }
}

impl fmt::Display for MpvSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let turns = if self.may_turn { WITH_TURNS } else { "" };
        write!(formatter, "mpv{}{turns}/{}", self.class, self.boxes)
    }
}
