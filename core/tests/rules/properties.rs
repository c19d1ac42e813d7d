//! What holds for every job, budget and workspace.

use std::sync::atomic::{AtomicU32, Ordering};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use wallpack_core::check::Fault;
use wallpack_core::summary::{self, Reason};
use wallpack_core::{Goal, Host, Load, Placement, Settings, Solver, VectorLevel};

use crate::case::{Case, Outcome};
use crate::random::{case, iterations, scaled_case, spare_memory};

/// `PROPTEST_CASES` asks for more.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() }
}

pub fn search(
    case: &Case,
    vectors: VectorLevel,
    spare: u64,
    drive: impl FnOnce(&mut Solver<'_>),
) -> Outcome {
    let mut settings = Settings::default();
    settings.vectors = vectors;
    let mut workspace = case.workspace(spare);
    let mut solver = Solver::new(&case.job(), &settings, &mut workspace).unwrap();
    drive(&mut solver);
    case.read(&solver)
}

pub fn in_one_piece(case: &Case, spare: u64, iterations: u64) -> Outcome {
    search(case, VectorLevel::Widest, spare, |solver| _ = solver.run(iterations))
}

#[track_caller]
pub fn assert_valid(case: &Case, outcome: &Outcome) {
    if let Some(first) = case.violations(outcome).first() {
        panic!("{first}, in {outcome:?}");
    }
}

/// Claims so many threads, and runs the second task of each pair first, or on a thread of its own.
pub struct Threads {
    pub count: usize,
    pub is_real: bool,
}

impl Host for Threads {
    fn threads(&self) -> usize {
        self.count
    }

    fn join(&self, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        std::thread::scope(|scope| {
            if self.is_real {
                scope.spawn(second);
            } else {
                second();
            }
            first();
        });
    }
}

/// Interrupts from the time it has been asked so often.
pub struct Impatient(pub AtomicU32);

impl Host for Impatient {
    fn interrupted(&self) -> bool {
        self.0
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(1))
            .is_err()
    }
}

/// What the goal maximises, before it looks at cost or length: the value at each priority.
pub fn value_by_priority(case: &Case, outcome: &Outcome) -> [u128; 3] {
    let kinds = outcome.placements.iter().map(|placed| case.boxes[usize::from(placed.kind)]);
    [1, 0, -1].map(|priority| {
        let own = kinds.clone().filter(|kind| kind.priority == priority);
        own.map(|kind| u128::from(kind.worth())).sum()
    })
}

/// Plans on from boxes that stand in a container, and gives the whole plan with them.
pub fn resumed(
    case: &Case,
    container: u16,
    loaded: &[Placement],
    spare: u64,
    budget: u64,
) -> Outcome {
    let mut workspace = case.workspace(spare);
    let (job, settings) = (case.job(), Settings::default());
    let mut solver = Solver::resume(&job, &settings, container, loaded, &mut workspace).unwrap();
    solver.run(budget);
    let mut outcome = case.read(&solver);
    assert_eq!(outcome.loads[0].container, container);
    outcome.loads[0].boxes += loaded.len() as u32;
    outcome.placements.splice(..0, loaded.iter().copied());
    outcome
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_plan_is_valid(case in scaled_case(), spare in spare_memory(), budget in iterations()) {
        let outcome = search(&case, VectorLevel::Widest, spare, |solver| {
            let progress = solver.run(budget);
            let placements = case.read(solver).placements;
            let kinds = placements.iter().map(|placed| case.boxes[usize::from(placed.kind)]);
            let volume: u128 = kinds.map(|kind| u128::from(kind.volume())).sum();
            assert_eq!((progress.boxes as usize, progress.volume), (placements.len(), volume));
        });
        assert_valid(&case, &outcome);
        prop_assert!(outcome.loads.iter().all(|load| load.boxes > 0));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// An empty plan is always valid, so this is what keeps the test above honest.
    #[test]
    fn a_box_that_could_go_alone_means_a_plan_is_not_empty(mut case in case(), spare in spare_memory()) {
        case.balance = case.balance.filter(|balance| balance.hundredths() >= 500);
        // It takes a beam to find the one turn of a box that the axles allow.
        case.containers.iter_mut().for_each(|it| it.axles = it.axles.filter(|_| spare >= 1 << 20));
        // An obstacle may stand just where a box would have to.
        if !case.obstacles.is_empty() {
            case.balance = None;
            case.containers.iter_mut().for_each(|it| it.axles = None);
        }
        case.boxes.iter_mut().for_each(|kind| kind.value = kind.value.map(|value| value + 1));
        let outcome = in_one_piece(&case, spare, 3000);
        let (job, plan) = (case.job(), outcome.plan());
        let mut scratch = vec![0; summary::memory_needed(&job, &plan) as usize];
        let mut has_room = false;
        summary::summarize(&job, &plan, &mut scratch, |_| (), |left| {
            has_room |= left.reason == Reason::Unplaced;
        })?;
        prop_assert!(!(has_room && outcome.placements.is_empty()));
    }

    #[test]
    fn slices_give_what_one_piece_gives_and_never_get_worse(
        case in case(),
        spare in spare_memory(),
        slices in prop::collection::vec(prop_oneof![0..5_u64, 0..700_u64], 1..8),
    ) {
        let sliced = search(&case, VectorLevel::Widest, spare, |solver| {
            let mut best = [0; 3];
            for &slice in &slices {
                solver.run(slice);
                let outcome = case.read(solver);
                assert_valid(&case, &outcome);
                let value = value_by_priority(&case, &outcome);
                // Grouping may give up value, and the other goals want boxes, whatever their value.
                assert!(value >= best || case.group || case.goal != Goal::Fill);
                best = value;
            }
        });
        prop_assert_eq!(sliced, in_one_piece(&case, spare, slices.iter().sum()));
    }

    #[test]
    fn threads_and_vectors_change_nothing(
        case in scaled_case(),
        spare in spare_memory(),
        budget in iterations(),
        (count, is_real) in (2..=8_usize, prop::bool::weighted(0.1)),
    ) {
        let alone = in_one_piece(&case, spare, budget);
        let host = Threads { count, is_real };
        for vectors in [VectorLevel::Scalar, VectorLevel::Avx2] {
            let shared = search(&case, vectors, spare, |solver| _ = solver.run_on(&host, budget));
            prop_assert_eq!(&shared, &alone);
        }
    }

    #[test]
    fn an_interrupted_search_is_replayed_by_its_iterations(
        case in case(),
        spare in spare_memory(),
        patience in 0..200_u32,
    ) {
        let mut used = 0;
        let interrupted = search(&case, VectorLevel::Widest, spare, |solver| {
            used = solver.run_on(&Impatient(patience.into()), 3000).iterations;
        });
        prop_assert_eq!(interrupted, in_one_piece(&case, spare, used));
    }

    #[test]
    fn a_resumed_load_keeps_every_rule(
        mut case in case(),
        (spare, budget) in (spare_memory(), iterations()),
        (kept, missing) in any::<(prop::sample::Index, prop::sample::Index)>(),
    ) {
        let first = in_one_piece(&case, spare, 1000);
        let load = first.loads.first().copied().unwrap_or(Load::default());
        let (loaded, rest) = first.placements.split_at(kept.index(load.boxes as usize + 1));
        if !rest.is_empty() {
            case.boxes[usize::from(missing.get(rest).kind)].quantity -= 1;
        }
        let whole = resumed(&case, load.container, loaded, spare, budget);
        let added = whole.loads[0].boxes as usize - loaded.len();
        let loads = vec![Load { boxes: loaded.len() as u32, ..load }];
        let inherited = case.violations(&Outcome { loads, placements: loaded.to_vec() });
        for violation in case.violations(&whole) {
            // Part of a load may be off balance beyond mending, but then nothing may be added. If
            // boxes may float, it may also lack one that would have shared a weight.
            let is_excused = inherited.contains(&violation) && match violation.fault {
                Fault::Balance { .. }
                | Fault::AxleOverloaded { .. }
                | Fault::AxleUnderloaded { .. } => added == 0,
                Fault::MaxLoad { .. } => case.support.hundredths() == 0,
                _ => false,
            };
            prop_assert!(is_excused, "{violation}, after {} loaded, in {whole:?}", loaded.len());
        }
    }
}
