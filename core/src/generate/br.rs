//! Bischoff and Ratcliff's instances, BR0 to BR15.

use rand_core::Rng;

use super::random::BR_MODULUS;
use super::{BrRng, GenerateError, within};
use crate::{BoxKind, Container, Job, Length, Percent, Side, Size};

const MOST_KINDS: usize = 100;
const KINDS_BY_CLASS: [u8; 16] = [1, 3, 5, 8, 10, 12, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100];
const SIDE_RANGES: [(Length, Length); 3] = [(30, 120), (25, 100), (20, 80)];
const CONTAINER: Container = Container::new(Size::new(587, 233, 220));

/// One of Bischoff and Ratcliff's instances. The higher its class, the more kinds of box it has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BrInstance {
    boxes: heapless::Vec<BoxKind, MOST_KINDS>,
}

impl BrInstance {
    /// The highest class. The lowest is 0.
    pub const LAST_CLASS: u32 = 15;
    /// How many instances of each class are published.
    pub const PER_CLASS: u32 = 100;

    /// A published instance. Instances count from 1.
    pub fn published(class: u32, instance: u32) -> Result<Self, GenerateError> {
        within("the BR instance", instance, 1..=Self::PER_CLASS)?;
        Self::draw(class, BrRng::new(2_502_505 + 100 * (instance - 1)))
    }

    /// A new instance of a class.
    pub fn draw(class: u32, mut rng: impl Rng) -> Result<Self, GenerateError> {
        within("the BR class", class, 0..=Self::LAST_CLASS)?;
        let kinds = KINDS_BY_CLASS[class as usize];
        let mut boxes: heapless::Vec<_, _> = (0..kinds).map(|_| draw_kind(&mut rng)).collect();
        let mut volume: u64 = boxes.iter().map(|kind| kind.size.volume()).sum();
        loop {
            let kind = &mut boxes[draw_below(&mut rng, kinds.into()) as usize];
            volume += kind.size.volume();
            if volume >= CONTAINER.size.volume() {
                return Ok(Self { boxes });
            }
            kind.quantity += 1;
        }
    }

    /// The instance as a job: one container of 587 × 233 × 220, and no support.
    pub fn job(&self) -> Job<'_> {
        let mut job = Job::new(&[CONTAINER], &self.boxes);
        job.rules.support = Percent::ZERO;
        job
    }
}

fn draw_kind(rng: &mut impl Rng) -> BoxKind {
    let mut sides = SIDE_RANGES.map(|(low, high)| low + draw_below(rng, high - low + 1));
    sides.sort_unstable();
    let [shortest, middle, longest] = sides;
    let size = Size::new(longest, middle, shortest);
    let vertical = Side::ALL.into_iter().filter(|&side| size.side(side) < 2 * shortest).collect();
    BoxKind { vertical, ..BoxKind::new(size, 1) }
}

fn draw_below(rng: &mut impl Rng, bound: u32) -> u32 {
    // Another generator may give the modulus itself, which `BrRng` never does.
    let state = u64::from(rng.next_u32() >> 1) % BR_MODULUS;
    (state * u64::from(bound) / BR_MODULUS) as u32
}
