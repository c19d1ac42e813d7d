//! Random jobs to train on: most like the BR instances, the others cartons in real containers.

use std::vec::Vec;

use crate::block::base::random::Random;
use crate::block::problem::guide::regime::Regime;
use crate::generate::{BrInstance, BrRng};
use crate::{BoxKind, Container, Job, Percent, Sides, Size};

const SHARE_OF_CARTONS: f32 = 0.25;
/// A 20-foot container, a 40-foot high cube and a trailer, in millimetres.
const INSIDES: [Size; 3] = [
    Size::new(5_898, 2_352, 2_393),
    Size::new(12_032, 2_350, 2_697),
    Size::new(13_600, 2_450, 2_700),
];

pub struct Exercise {
    container: [Container; 1],
    boxes: Vec<BoxKind>,
    support: Percent,
}

impl Exercise {
    pub fn draw(regime: Regime, random: &mut Random) -> Self {
        let is_of_cartons = random.between(0.0, 1.0) < SHARE_OF_CARTONS;
        let (container, mut boxes) = if is_of_cartons { cartons(random) } else { like_br(random) };
        let (stops, spacing) = ([2, 3, 3, 3, 4, 5][random.below(6)], 4 + random.below(4));
        for (index, kind) in boxes.iter_mut().enumerate() {
            match regime {
                Regime::WithoutSupport | Regime::WithSupport | Regime::WithOverhang => {}
                Regime::InZones => kind.stop = 1 + index as u16 % stops,
                Regime::WithTopKinds => kind.stackable = index % spacing != 0,
                Regime::WithFloorKinds => kind.floor_only = index % spacing == 0,
            }
        }
        let support = match regime {
            Regime::WithoutSupport => Percent::ZERO,
            Regime::WithOverhang => {
                Percent::new([60, 70, 75, 80, 90][random.below(5)]).expect("a percentage")
            }
            _ => Percent::FULL,
        };
        Self { container: [container], boxes, support }
    }

    pub fn job(&self) -> Job<'_> {
        let mut job = Job::new(&self.container, &self.boxes);
        job.rules.support = self.support;
        job
    }
}

fn like_br(random: &mut Random) -> (Container, Vec<BoxKind>) {
    /// Beyond the seeds of the published instances.
    const FIRST_SEED: u32 = 3_000_000;
    let class = 1 + random.below(BrInstance::LAST_CLASS as usize) as u32;
    let seeded = BrRng::new(FIRST_SEED + random.below(1 << 30) as u32);
    let instance = BrInstance::draw(class, seeded).expect("a class");
    (instance.job().containers[0], instance.job().boxes.to_vec())
}

fn cartons(random: &mut Random) -> (Container, Vec<BoxKind>) {
    let inside = INSIDES[random.below(INSIDES.len())];
    let mut by_ratio = |low: f32, high: f32| random.between(low.ln(), high.ln()).exp();
    let (kinds, boxes, spread) = (by_ratio(3.0, 70.0), by_ratio(50.0, 450.0), by_ratio(1.3, 2.0));
    let demand = by_ratio(1.0, 3.0).max(2.0) - by_ratio(0.8, 1.07);
    let drawn: Vec<([f32; 3], f32)> = (0..kinds as usize)
        .map(|_| {
            let quantity = (by_ratio(0.3, 2.2) * demand * boxes / kinds).ceil();
            ([(); 3].map(|()| by_ratio(1.0 / spread, spread)), quantity)
        })
        .collect();
    let volume: f32 =
        drawn.iter().map(|(sides, count)| sides.iter().product::<f32>() * count).sum();
    let scale = (demand * inside.volume() as f32 / volume).cbrt();
    let (grid, is_upright) = ([1.0, 10.0][random.below(2)], random.below(3) > 0);
    let kind = |&(sides, quantity): &([f32; 3], f32)| {
        let [length, width, height] =
            sides.map(|side| ((side * scale / grid).round() * grid) as u32);
        let kind = BoxKind::new(Size::new(length, width, height), quantity as u32);
        BoxKind { vertical: if is_upright { Sides::UPRIGHT } else { Sides::ANY }, ..kind }
    };
    (Container::new(inside), drawn.iter().map(kind).collect())
}
