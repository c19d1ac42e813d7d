//! Wall-building through the public interface, judged by the checker.

use std::sync::atomic::{AtomicU32, Ordering};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use wallpack_core::generate::{BrInstance, ThesisRecipe, ThesisRng};
use wallpack_core::limits::{MAX_LENGTH, MAX_WEIGHT};
use wallpack_core::{
    BoxKind, Class, Container, Door, Engine, Goal, Host, Job, Load, Obstacle, Percent, Placement,
    Point, Progress, Separation, Settings, Shape, Side, Sides, Size, SolveError, Solver, check,
};

const HANDHELD: usize = 48 << 10;
const DESKTOP: usize = 4 << 20;

/// A job to fill the container, with no support.
fn benchmark_job<'a>(container: &'a Container, boxes: &'a [BoxKind]) -> Job<'a> {
    let mut job = Job::new(core::slice::from_ref(container), boxes);
    job.rules.support = Percent::ZERO;
    job
}

fn wall() -> Settings {
    let mut settings = Settings::default();
    settings.engine = Engine::Wall;
    settings
}

fn any_way(length: u32, width: u32, height: u32, quantity: u32) -> BoxKind {
    let mut kind = BoxKind::new(Size::new(length, width, height), quantity);
    kind.vertical = Sides::ANY;
    kind
}

fn thesis_boxes(recipe: ThesisRecipe, seed: u32) -> Vec<BoxKind> {
    let mut types = vec![Size::default(); recipe.types as usize];
    recipe.boxes(ThesisRng::new(seed), &mut types).unwrap().map(Result::unwrap).collect()
}

/// The solver's plan, which must be valid and hold what its progress says.
fn checked_plan(job: &Job, solver: &Solver) -> Vec<Placement> {
    let mut loads = [Load::default()];
    let mut placements = vec![Placement::default(); job.box_count() as usize];
    let plan = solver.plan(&mut loads, &mut placements).unwrap();
    let mut scratch = vec![0; check::memory_needed(job, job.box_count()) as usize];
    check::check(job, &plan, &mut scratch, |violation| panic!("{violation}")).unwrap();
    let volume = |placement: &Placement| u128::from(placement.extents(job).unwrap().volume());
    assert_eq!(plan.placements.iter().map(volume).sum::<u128>(), solver.progress().volume);
    assert_eq!(plan.placements.len(), solver.progress().boxes as usize);
    plan.placements.to_vec()
}

fn solve(job: &Job, memory: usize, iterations: u64) -> Progress {
    let mut workspace = vec![0xA5; memory];
    let mut solver = Solver::new(job, &wall(), &mut workspace).unwrap();
    let progress = solver.run(iterations);
    checked_plan(job, &solver);
    progress
}

fn fill(job: &Job, progress: Progress) -> f64 {
    100.0 * progress.volume as f64 / job.containers[0].size.volume() as f64
}

prop_compose! {
    fn kinds(scale: u32)(
        sides in [1..25_u32, 1..25_u32, 1..25_u32],
        quantity in prop_oneof![0..3_u32, 0..40_u32],
        up in 1..8_u8,
        weight in 0..30_u64,
    ) -> BoxKind {
        let [length, width, height] = sides.map(|side| side * scale);
        let mut kind = any_way(length, width, height, quantity);
        kind.vertical = Side::ALL.into_iter().filter(|&side| up >> side as u8 & 1 != 0).collect();
        kind.weight = weight;
        kind
    }
}

prop_compose! {
    fn loads()(scale in prop_oneof![Just(1), Just(MAX_LENGTH / 50)])(
        sides in [1..=50_u32, 1..=50_u32, 1..=50_u32].prop_map(move |it| it.map(|s| s * scale)),
        payload in prop::option::of(1..900_u64),
        mut boxes in prop::collection::vec(kinds(scale), 1..20),
        repeats in 0..4_usize,
    ) -> (Container, Vec<BoxKind>) {
        let mut container = Container::new(Size::new(sides[0], sides[1], sides[2]));
        container.payload = payload;
        boxes.extend_from_within(..repeats.min(boxes.len()));
        (container, boxes)
    }
}

prop_compose! {
    fn settings()(rule in 1..=24_u8, layers in 1..6_u8, strips in 1..10_u8) -> Settings {
        let mut settings = wall();
        (settings.rule, settings.layers, settings.strips) = (rule, layers, strips);
        settings
    }
}

/// Interrupts after it has been asked a number of times.
struct Impatient(AtomicU32);

impl Host for Impatient {
    fn interrupted(&self) -> bool {
        self.0.fetch_sub(1, Ordering::Relaxed) == 0
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2002),
        failure_persistence: None,
        ..ProptestConfig::with_cases(400)
    })]

    #[test]
    fn plans_are_valid_at_every_budget_in_the_least_memory(
        (container, boxes) in loads(),
        settings in settings(),
    ) {
        let job = benchmark_job(&container, &boxes);
        let mut workspace = vec![0xFF; Solver::memory_needed(&job, &settings).unwrap() as usize];
        let mut solver = Solver::new(&job, &settings, &mut workspace).unwrap();
        let mut volume = 0;
        for iterations in [0, 1, 1, 2, 4, 8, 16, 32, 64, 256, 2048] {
            let progress = solver.run(iterations);
            checked_plan(&job, &solver);
            prop_assert!(progress.volume >= volume);
            volume = progress.volume;
        }
        let fits = |kind: &BoxKind| {
            kind.quantity > 0
                && container.payload.is_none_or(|payload| kind.weight <= payload)
                && kind.turns().any(|turn| kind.size.turned(turn).fits_in(container.size))
        };
        prop_assert_eq!(volume > 0, boxes.iter().any(fits));
    }

    #[test]
    fn slices_and_interruptions_equal_one_run(
        (container, boxes) in loads(),
        settings in settings(),
        slices in prop::collection::vec((0..60_u64, 0..40_u32), 1..12),
    ) {
        let job = benchmark_job(&container, &boxes);
        let (mut first, mut second) = (vec![0; HANDHELD], vec![0xFF; HANDHELD]);
        let mut sliced = Solver::new(&job, &settings, &mut first).unwrap();
        for (iterations, patience) in slices {
            sliced.run_on(&Impatient(patience.into()), iterations);
        }
        let mut whole = Solver::new(&job, &settings, &mut second).unwrap();
        prop_assert_eq!(whole.run(sliced.progress().iterations), sliced.progress());
        prop_assert_eq!(checked_plan(&job, &whole), checked_plan(&job, &sliced));
    }
}

/// The reference program's means are from Levickytė (2012), on the same 100 seeds.
#[test]
fn fills_match_the_reference_runs() {
    let experiments = [(1, 120, 0, 92.80), (10, 90, 0, 87.02), (10, 90, 1, 80.78)];
    for (shortest_side, volume_percent, types, reference) in experiments {
        let mut recipe = ThesisRecipe::default();
        (recipe.shortest_side, recipe.volume_percent) = (shortest_side, volume_percent);
        recipe.types = types;
        let container = Container::new(recipe.container);
        let fills = (0..100).map(|seed| {
            let boxes = thesis_boxes(recipe, seed);
            let job = benchmark_job(&container, &boxes);
            let progress = solve(&job, HANDHELD, u64::MAX);
            if seed < 20 {
                assert_eq!(progress, solve(&job, DESKTOP, u64::MAX), "seed {seed}");
            }
            fill(&job, progress)
        });
        let mean = fills.sum::<f64>() / 100.0;
        assert!((mean - reference).abs() <= 0.25, "{mean} against {reference}");
    }
}

#[test]
fn every_br_class_gets_a_full_plan() {
    let fills = (0..=BrInstance::LAST_CLASS).map(|class| {
        let instance = BrInstance::published(class, 11).unwrap();
        fill(&instance.job(), solve(&instance.job(), HANDHELD, 10_000))
    });
    let fills: Vec<_> = fills.collect();
    assert!(fills.iter().sum::<f64>() / fills.len() as f64 > 87.0, "{fills:?}");
}

#[test]
fn the_unit_of_length_changes_little() {
    let instance = BrInstance::published(7, 11).unwrap();
    let job = instance.job();
    let finer = |size: Size, odd| {
        let [length, width, height] = size.to_array().map(|side| side * 1000 - odd * (side % 7));
        Size::new(length, width, height)
    };
    let container = Container::new(finer(job.containers[0].size, 0));
    let mut boxes = job.boxes.to_vec();
    boxes.iter_mut().for_each(|kind| kind.size = finer(kind.size, 1));
    let fine_job = benchmark_job(&container, &boxes);
    let (coarse, fine) = (solve(&job, HANDHELD, 3000), solve(&fine_job, HANDHELD, 3000));
    assert!((fill(&job, coarse) - fill(&fine_job, fine)).abs() < 2.0, "{coarse:?} {fine:?}");
}

#[test]
fn large_jobs_get_a_plan_early() {
    let container = Container::new(Size::new(12_032, 2350, 2697));
    let jobs = [(200, 10, 600, HANDHELD, 20_000), (1000, 20, 250, DESKTOP, 200_000)];
    for (kinds, quantity, longest_side, memory, iterations) in jobs {
        let mut recipe = ThesisRecipe::default();
        (recipe.container, recipe.volume_percent) = (container.size, 100);
        (recipe.shortest_side, recipe.longest_side) = (longest_side / 3, longest_side);
        let mut boxes = thesis_boxes(recipe, 1000)[..kinds].to_vec();
        boxes.iter_mut().for_each(|kind| kind.quantity = quantity);
        let job = benchmark_job(&container, &boxes);
        let fill = fill(&job, solve(&job, memory, iterations));
        assert!(fill > 90.0, "{kinds} kinds fill {fill}");
    }
}

#[test]
fn small_boxes_fill_a_container_of_any_shape() {
    for (length, width, height) in [(20, 10, 10), (1, 40, 50), (2000, 1, 1), (1, 1, 2000)] {
        let container = Container::new(Size::new(length, width, height));
        let boxes = [any_way(1, 1, 1, 2000)];
        let job = benchmark_job(&container, &boxes);
        let progress = solve(&job, HANDHELD, 10_000);
        assert_eq!((progress.boxes, progress.finished), (2000, true), "{:?}", container.size);
    }
}

#[test]
fn nothing_overflows_at_the_limits() {
    let mut container = Container::new(Size::new(MAX_LENGTH, MAX_LENGTH, MAX_LENGTH));
    container.payload = Some(MAX_WEIGHT);
    let widths = [MAX_LENGTH, MAX_LENGTH - 1, 1_999_000, 1_200_000, 1_000_001, 900_000];
    let mut boxes = widths.map(|width| any_way(MAX_LENGTH, width, MAX_LENGTH, 100_000));
    boxes.iter_mut().for_each(|kind| kind.weight = MAX_WEIGHT / 10);
    let job = benchmark_job(&container, &boxes);
    assert_eq!(solve(&job, 2 * DESKTOP, 1000).volume, container.size.volume().into());
}

#[test]
fn the_payload_goes_to_the_most_volume() {
    let mut container = Container::new(Size::new(100, 20, 20));
    container.payload = Some(100);
    let mut boxes = [any_way(20, 20, 20, 5), any_way(10, 10, 10, 20)];
    (boxes[0].weight, boxes[1].weight) = (50, 5);
    assert_eq!(solve(&benchmark_job(&container, &boxes), HANDHELD, 1000).volume, 20_000);
}

#[test]
fn the_search_ends_when_the_payload_is_used() {
    let mut container = Container::new(Size::new(12_032, 2350, 2697));
    container.payload = Some(26_540);
    let mut boxes = [any_way(610, 405, 220, 900), any_way(380, 370, 290, 900)];
    (boxes[0].weight, boxes[1].weight) = (90, 51);
    let progress = solve(&benchmark_job(&container, &boxes), HANDHELD, 1000);
    assert_eq!((progress.boxes, progress.finished), (26_540 / 51, true));
}

#[test]
fn rules_are_refused_by_name_only_where_they_have_an_effect() {
    const APART: [Separation; 1] = [Separation::new([Class(0), Class(1)], 0)];
    const STEP: [Obstacle; 1] = [Obstacle::new(Point::new(0, 0, 0), Size::new(1, 1, 1))];
    type Change = fn(&mut Job, &mut Container, &mut BoxKind);
    let changes: [(Option<&str>, Change); 24] = [
        (Some("goal"), |job, _, _| job.goal = Goal::Shortest),
        (Some("containers"), |_, container, _| container.quantity = Some(2)),
        (Some("support"), |job, _, _| job.rules.support = Percent::new(1).unwrap()),
        (Some("door"), |_, container, _| container.door = Some(Door { width: 9, height: 4 })),
        (None, |_, container, _| container.door = Some(Door { width: 5, height: 5 })),
        (Some("balance"), |job, _, _| job.rules.balance = Percent::new(5)),
        (Some("group"), |job, _, _| job.rules.group = true),
        (Some("separate"), |job, _, kind| {
            (job.rules.separate, kind.class) = (&APART, Some(Class(1)))
        }),
        (None, |job, _, _| job.rules.separate = &APART),
        (Some("stackable"), |_, _, kind| kind.stackable = false),
        (Some("max_load"), |_, _, kind| kind.max_load = Some(2)),
        (None, |_, _, kind| kind.max_load = Some(3)),
        (Some("floor_only"), |_, _, kind| kind.floor_only = true),
        (Some("priority"), |_, _, kind| kind.priority = 1),
        (Some("stop"), |_, _, kind| kind.stop = 2),
        (Some("value"), |_, _, kind| kind.value = Some(1)),
        (None, |_, _, kind| (kind.quantity, kind.stop) = (0, 2)),
        (Some("turn"), |_, _, kind| (kind.turn, kind.vertical) = (false, Sides::UPRIGHT)),
        (Some("max_layers"), |_, _, kind| kind.max_layers = 1.try_into().ok()),
        (None, |_, _, kind| kind.max_layers = 2.try_into().ok()),
        (Some("shape"), |_, _, kind| {
            (kind.shape, kind.size.width, kind.vertical) = (Shape::Cylinder, 3, Sides::UPRIGHT)
        }),
        (Some("obstacles"), |job, container, _| {
            (job.obstacles, container.obstacles.count) = (&STEP, 1)
        }),
        (Some("clearance"), |job, _, _| job.rules.clearance = 1),
        (None, |_, container, _| container.walls = false),
    ];
    let plain = Container::new(Size::new(10, 10, 10));
    for (rule, change) in changes {
        let (mut job, mut container) = (benchmark_job(&plain, &[]), plain);
        let mut boxes = [any_way(3, 4, 5, 2); 2];
        boxes.iter_mut().for_each(|kind| (kind.weight, kind.class) = (1, Some(Class(0))));
        change(&mut job, &mut container, &mut boxes[0]);
        (job.containers, job.boxes) = (std::slice::from_ref(&container), &boxes);
        let refusal = rule.map(|rule| SolveError::Unsupported { rule });
        assert_eq!(Solver::memory_needed(&job, &wall()).err(), refusal);
    }
}

#[test]
fn settings_out_of_range_are_refused_by_name() {
    let (container, boxes) = (Container::new(Size::new(9, 9, 9)), [any_way(3, 4, 5, 2)]);
    let cases =
        [("rule", [0, 1, 1]), ("rule", [25, 1, 1]), ("layers", [1, 0, 1]), ("strips", [1, 1, 0])];
    for (expected, values) in cases {
        let mut settings = wall();
        [settings.rule, settings.layers, settings.strips] = values;
        let refusal = Solver::memory_needed(&benchmark_job(&container, &boxes), &settings);
        assert!(matches!(refusal, Err(SolveError::Setting { name, .. }) if name == expected));
    }
}
