//! Plans a load with no allocator: all its memory is on the stack.

use wallpack_core::{BoxKind, Container, Job, Load, Placement, Settings, Size, Solver};

fn main() {
    let containers = [Container::new(Size::new(1200, 800, 1000))];
    let kettles = BoxKind::new(Size::new(600, 400, 250), 12);
    let toasters = BoxKind::new(Size::new(400, 300, 250), 8);
    let boxes = [kettles, toasters];
    let job = Job::new(&containers, &boxes);

    let mut workspace = [0; 48 * 1024];
    let mut solver = Solver::new(&job, &Settings::default(), &mut workspace).expect("a valid job");
    solver.run(10_000);

    let (mut loads, mut placements) = ([Load::default()], [Placement::default(); 20]);
    let plan = solver.plan(&mut loads, &mut placements).expect("room for every box");
    for Placement { kind, turn, position } in plan.placements {
        println!("kind {kind} at {:?}, turned {turn:?}", position.to_array());
    }
}
