//! Boxes that come in another order than planned.

use proptest::prelude::*;
use wallpack_core::link::Scan;
use wallpack_core::{BoxKind, Container, Job, Percent, Size, Turn};
use wallpack_firmware::dock::Sound;

use crate::bench::{
    Bench, KETTLE, MILLIMETRES, MISSING, TOASTER, UNDO, kitchenware, place, seeded,
};
use crate::parts::manifest_of;
use crate::replanning::planned_br_instance;

const CARTON: Size = Size::new(4, 3, 2);

/// A stack of A under B.
fn stack(change: impl FnOnce(&mut BoxKind, &mut Job<'_>)) -> Bench {
    let containers = [Container::new(Size::new(4, 3, 4))];
    let (mut kinds, mut job) = ([BoxKind::new(CARTON, 1); 2], Job::new(&containers, &[]));
    change(&mut kinds[1], &mut job);
    job.boxes = &kinds;
    let turn = kinds[1].turn_for(CARTON).unwrap();
    let placements = [place(0, Turn::default(), [0; 3]), place(1, turn, [0, 0, 2])];
    Bench::with(manifest_of(&job, &[("A", ""), ("B", "")], MILLIMETRES, &placements).unwrap())
}

#[test]
fn a_box_that_no_rule_tells_from_the_next_takes_its_place() {
    let benches = [
        stack(|_, _| {}),
        stack(|kind, _| kind.size = Size::new(3, 4, 2)),
        stack(|kind, _| kind.weight = 9),
        stack(|kind, _| kind.max_layers = 2.try_into().ok()),
    ];
    for mut bench in benches {
        assert_eq!((bench.scan("B"), bench.dock.take_sound()), (Scan::Right, Some(Sound::Right)));
        bench.reset();
        let first = bench.state().placements[0];
        assert_eq!((first.kind, first.position.z), (1, 0));
        assert_eq!(bench.scan("A"), Scan::Complete);
        bench.assert_valid();
    }
}

#[test]
fn a_rule_that_tells_them_apart_forbids_the_swap() {
    let benches = [
        stack(|kind, _| kind.stackable = false),
        stack(|kind, _| kind.max_load = Some(1)),
        stack(|kind, _| kind.stop = 2),
        stack(|kind, job| (kind.weight, job.rules.balance) = (9, Percent::new(30))),
        stack(|_, job| job.rules.group = true),
        stack(|kind, _| kind.turn = false),
        stack(|kind, _| (kind.max_layers, kind.quantity) = (2.try_into().ok(), 3)),
    ];
    for (case, mut bench) in benches.into_iter().enumerate() {
        assert_eq!(bench.scan("B"), Scan::Later { step: 2 }, "{case}");
    }
}

#[test]
fn a_box_whose_place_is_ready_goes_in_ahead() {
    let mut bench = Bench::with(kitchenware());
    assert_eq!(bench.scan(TOASTER), Scan::Later { step: 4 }, "nothing carries it yet");
    bench.scan(KETTLE);
    assert_eq!((bench.scan(TOASTER), bench.dock.take_sound()), (Scan::Right, Some(Sound::Look)));
    assert_eq!(bench.state().placements[1], kitchenware().placements[3]);
    bench.assert_valid();
}

proptest! {
    #![proptest_config(seeded(12))]

    /// The checker judges the order too: what carries each box, and its way in from the door.
    #[test]
    fn boxes_in_any_order_leave_a_valid_plan(
        class in 1..8_u32,
        picks in prop::collection::vec(0..22_u16, 300),
    ) {
        let mut bench = Bench::with(planned_br_instance(class));
        for pick in picks {
            let code = match pick {
                20 => MISSING.into(),
                21 => UNDO.into(),
                kind => format!("Kind {kind}"),
            };
            bench.scan(&code);
            bench.assert_valid();
        }
        let state = bench.state();
        prop_assert!(state.status.loaded > 5);
        bench.reset();
        prop_assert_eq!(bench.state(), state);
    }
}
