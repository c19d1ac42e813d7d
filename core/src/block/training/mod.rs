//! Trains the guide's networks by policy gradients, on random jobs with seeds from 1000.
//!
//! `docs/algorithms.md` has the command. Training goes on from the stored weights, or starts anew
//! from a file of zeros.

mod gradient;
mod jobs;
mod lesson;
mod optimiser;

use std::vec::Vec;
use std::{env, format, fs, println, vec};

use bytemuck::Zeroable;
use jobs::Exercise;
use lesson::Lesson;
use optimiser::Optimiser;

use super::base::random::Random;
use super::base::vector::{Level, Vector, with_vector};
use super::problem::guide::network::{Network, Networks};
use super::problem::guide::regime::Regime;
use crate::VectorLevel;

const REGIMES: [Regime; 6] = [
    Regime::WithoutSupport,
    Regime::WithSupport,
    Regime::WithOverhang,
    Regime::InZones,
    Regime::WithTopKinds,
    Regime::WithFloorKinds,
];
/// A round updates the weights so often, each time from one group of rollouts on each of its jobs.
const JOBS: usize = 6;
const UPDATES: u32 = 36;
const WORKSPACE: usize = 32 << 20;
/// The rate of learning holds for this share of the rounds, and then falls evenly to nothing.
const RATE: f32 = 0.012;
const STEADY: f32 = 0.3;

fn randomise<const ROWS: usize, const UNITS: usize>(
    Network(rows): &mut Network<ROWS, UNITS>,
    random: &mut Random,
) {
    for (index, row) in rows.iter_mut().enumerate() {
        let most = if index + 1 < ROWS { 2.0 / (ROWS as f32).sqrt() } else { 0.03 };
        row.fill_with(|| random.between(-most, most));
    }
}

fn untrained(random: &mut Random) -> Networks {
    let mut networks = Networks::zeroed();
    randomise(&mut networks.for_blocks, random);
    randomise(&mut networks.for_spaces, random);
    networks
}

/// Returns the mean fill of each round's rollouts.
fn train<V: Vector>(
    vector: V,
    regime: Regime,
    networks: &mut Networks,
    rounds: u32,
    random: &mut Random,
) -> Vec<f32> {
    let mut optimisers = (Optimiser::new(), Optimiser::new());
    let mut workspaces = vec![vec![0; WORKSPACE]; JOBS];
    let mut round = |number: u32| {
        let exercises: Vec<_> = (0..JOBS).map(|_| Exercise::draw(regime, random)).collect();
        let mut lessons: Vec<_> = (exercises.iter().zip(&mut workspaces))
            .filter_map(|(exercise, workspace)| Lesson::new(vector, exercise, workspace))
            .collect();
        let rate = RATE * ((1.0 - number as f32 / rounds as f32) / (1.0 - STEADY)).min(1.0);
        let mut fills = 0.0;
        for _ in 0..UPDATES {
            let mut gradient = Networks::zeroed();
            for lesson in &mut lessons {
                fills += lesson.practise(vector, networks, &mut gradient, random);
            }
            vector.enable(
                #[inline(always)]
                || {
                    optimisers.0.ascend(&mut networks.for_blocks, &gradient.for_blocks, rate);
                    optimisers.1.ascend(&mut networks.for_spaces, &gradient.for_spaces, rate);
                },
            );
        }
        fills / (UPDATES as usize * lessons.len().max(1)) as f32
    };
    (0..rounds).map(&mut round).collect()
}

#[test]
#[ignore = "rewrites a file of weights, and takes minutes"]
fn rewrite_weights() {
    let setting = |name: &str| env::var(name).unwrap_or_else(|_| panic!("set {name}"));
    let (name, rounds) = (setting("REGIME"), setting("ROUNDS").parse().expect("a number"));
    let regime = REGIMES.into_iter().find(|regime| format!("{regime:?}") == name);
    let path = format!("{}/src/block/problem/guide/weights/{name}.bin", env!("CARGO_MANIFEST_DIR"));
    let stored = fs::read(&path).expect("the regime's file");
    // Further training must not repeat the jobs.
    let mut random = Random::new(stored.iter().map(|&byte| u64::from(byte)).sum());
    let mut networks = untrained(&mut random);
    if stored.iter().any(|&byte| byte != 0) {
        networks.read(stored.as_slice().try_into().expect("weights for these inputs"));
    }
    let fills = with_vector!(Level::detect(VectorLevel::Widest), |vector| {
        train(vector, regime.expect("a regime"), &mut networks, rounds, &mut random)
    });
    for quarter in fills.chunks(fills.len().div_ceil(4)) {
        println!("mean fill {:.2}", quarter.iter().sum::<f32>() / quarter.len() as f32);
    }
    assert!(networks.weights_mut().iter().all(|weight| weight.is_finite()));
    let bytes = networks.weights_mut().iter().flat_map(|weight| weight.to_le_bytes());
    fs::write(path, bytes.collect::<Vec<_>>()).expect("a file that can be written");
}

/// Fails if an input changes and the weights are not trained again.
#[test]
fn each_regimes_weights_fill_more_than_the_plain_score() {
    const JOBS_TRIED: usize = 12;
    let mut workspace = vec![0; WORKSPACE];
    with_vector!(Level::detect(VectorLevel::Widest), |vector| for regime in REGIMES {
        let (mut random, mut gains) = (Random::new(u64::MAX), Vec::new());
        while gains.len() < JOBS_TRIED {
            let exercise = Exercise::draw(regime, &mut random);
            gains.extend(Lesson::new(vector, &exercise, &mut workspace).map(|it| it.gain(vector)));
        }
        let gain = gains.iter().sum::<f32>() / JOBS_TRIED as f32;
        assert!(gain > 0.5, "{regime:?} gains {gain} points");
    });
}
