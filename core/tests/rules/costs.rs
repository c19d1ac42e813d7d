//! Rules must not cost more fill than they have to, with few large boxes or many small ones.

use wallpack_core::{Arrange, BoxKind, Class, Percent, Separation, VectorLevel};

use crate::case::{Case, Outcome};
use crate::properties::{Threads, search};

const INSIDE: [u32; 3] = [5_896, 2_350, 2_393];
const ITERATIONS: u64 = 150_000;
const MEMORY: u64 = 32 << 20;

/// Cartons of irregular sides that would fill `share` of a 20-foot container.
fn cartons(kinds: u32, quantity: u32, share: f64) -> Case {
    let shape = |kind: u32| {
        [0.618_034, 0.754_878, 0.569_840]
            .map(|turn| 0.5 + (f64::from(kind + 1).powi(2) * turn).fract())
    };
    let volume: f64 = (0..kinds).map(|kind| shape(kind).iter().product::<f64>()).sum();
    let room: f64 = INSIDE.map(f64::from).iter().product();
    let scale = (share * room / volume / f64::from(quantity)).cbrt();
    let row = |kind| (shape(kind).map(|side| (side * scale) as u32), quantity);
    Case::new(INSIDE, &Vec::from_iter((0..kinds).map(row)))
}

fn few() -> Case {
    cartons(24, 5, 1.0)
}

fn many(share: f64) -> Case {
    cartons(600, 10, share)
}

impl Case {
    pub fn with(mut self, change: impl Fn(&mut BoxKind, u16)) -> Self {
        self.boxes.iter_mut().zip(0..).for_each(|(kind, index)| change(kind, index));
        self
    }

    fn in_stops(self) -> Self {
        self.with(|kind, index| kind.stop = 1 + index % 3)
    }

    fn in_classes(self, classes: u16) -> Self {
        let separate = vec![Separation::new([Class(0), Class(1)], 100)];
        Self { separate, ..self.with(|kind, index| kind.class = Some(Class(index % classes))) }
    }

    #[track_caller]
    fn fills(&self, least: f64) -> Outcome {
        let outcome = self.solve_in(ITERATIONS, MEMORY);
        let sizes =
            outcome.placements.iter().map(|placed| self.boxes[usize::from(placed.kind)].size);
        let volume: u64 = sizes.map(|size| size.volume()).sum();
        let fill = 100.0 * volume as f64 / self.containers[0].size.volume() as f64;
        assert!(fill >= least, "{fill:.2}%");
        outcome
    }
}

#[test]
fn small_cartons_are_stacked_with_whole_tops() {
    many(1.03).fills(96.0);
    Case { support: Percent::new(75).unwrap(), ..many(1.03) }.fills(95.5);
}

#[test]
fn the_leftovers_of_one_stop_do_not_crowd_out_the_next() {
    many(1.03).in_stops().fills(92.0);
    many(1.5).in_stops().fills(93.5);
}

#[test]
fn a_round_of_stops_with_room_to_spare_is_loaded_whole() {
    for (kinds, quantity) in [(9, 60), (15, 40), (30, 30), (60, 12)] {
        let case = cartons(kinds, quantity, 0.78).in_stops();
        assert_eq!(case.solve_in(ITERATIONS, MEMORY).placements.len() as u32, kinds * quantity);
    }
}

#[test]
fn separated_classes_cost_little_more_than_their_gap() {
    few().in_classes(2).fills(85.0);
    many(1.03).in_classes(2).fills(93.0);
    many(1.03).in_classes(3).fills(93.0);
}

#[test]
fn classes_that_nothing_separates_change_no_place() {
    let classed = few().with(|kind, index| kind.class = Some(Class(index)));
    assert_eq!(classed.solve_in(30_000, MEMORY), few().solve_in(30_000, MEMORY));
}

#[test]
fn priorities_that_fit_whole_need_not_go_in_first() {
    for (case, least) in [(few(), 87.0), (many(1.03), 92.0)] {
        let case = case.with(|kind, index| kind.priority = (index % 3).into());
        let urgent = |kind: &&BoxKind| kind.priority > 0;
        let placements = case.fills(least).placements;
        let loaded = placements.iter().map(|placed| &case.boxes[usize::from(placed.kind)]);
        let wanted: u32 = case.boxes.iter().filter(urgent).map(|kind| kind.quantity).sum();
        assert_eq!(loaded.filter(urgent).count(), wanted as usize);
    }
}

#[test]
fn small_dense_cartons_do_not_all_end_up_at_the_door() {
    let case = many(1.03).with(|kind, _| kind.weight = 1);
    Case { balance: Percent::new(3), ..case }.fills(95.5);
}

#[test]
fn boxes_that_all_differ_stand_in_towers_that_hardly_narrow() {
    cartons(800, 1, 1.03).fills(87.5);
}

#[test]
fn kinds_for_the_floor_or_the_top_cost_little() {
    few().with(|kind, index| kind.floor_only = index % 5 == 0).fills(89.0);
    few().with(|kind, index| kind.stackable = index % 5 != 0).fills(86.0);
}

/// Its passes run side by side, and are put down and taken up again many times.
#[test]
fn a_deep_load_is_the_same_on_any_threads_and_in_slices() {
    let mut case = cartons(700, 1, 1.03).with(|kind, index| {
        (kind.weight, kind.max_load) = (1 + u64::from(index % 7), Some(60));
    });
    (case.group, case.balance, case.arrange) = (true, Percent::new(10), Arrange::Front);
    case.containers[0].payload = Some(2_600);
    let (after_one_pass, budget) = (case.solve_in(40_000, MEMORY), 200_000);
    let alone = case.solve_in(budget, MEMORY);
    assert_ne!(alone, after_one_pass);
    let host = Threads { count: 3, is_real: true };
    let shared = search(&case, VectorLevel::Avx2, MEMORY, |solver| {
        (0..budget / 1_000).for_each(|_| _ = solver.run_on(&host, 1_000));
    });
    assert_eq!(shared, alone);
}
