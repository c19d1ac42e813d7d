//! Random jobs with pallets and every other rule.

use std::sync::atomic::{AtomicU32, Ordering};

use serde_json::{Value, json};
use wallpack_planner::{Host, JobOptions, OutputFormat, Resumption, Search, SearchOptions};

use super::{list, number, pallets, planned, read, saved, with};

const JOBS: u64 = 48;
const ITERATIONS: u64 = 70_000;

struct Chance(u64);

impl Chance {
    fn between(&mut self, least: u64, most: u64) -> u64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        least + (self.0 >> 33) % (most - least + 1)
    }

    /// Gives the object each set of keys, one time in so many.
    fn extend(&mut self, object: Value, one_in: u64, sets: Vec<Value>) -> Value {
        sets.into_iter().filter(|_| self.between(1, one_in) == 1).fold(object, with)
    }

    fn carton(&mut self) -> Value {
        let [length, width, height] =
            [(15, 70), (10, 50), (10, 70)].map(|(a, b)| self.between(a, b));
        let plain = json!({
            "length": length, "width": width, "height": height,
            "quantity": self.between(0, 6).pow(2), "weight": self.between(0, 40),
        });
        let forms = [
            json!({"vertical": ["length", "width", "height"]}),
            json!({"turn": false}),
            json!({"shape": "cylinder", "length": width}),
            json!({"length": 60, "width": 40, "height": 30}),
        ];
        let form = forms.get(self.between(0, 7) as usize).cloned().unwrap_or(json!({}));
        let bearing = [json!({"stackable": false}), json!({"max_load": self.between(0, 150)})];
        let sets = vec![
            bearing[self.between(0, 1) as usize].clone(),
            json!({"max_layers": self.between(1, 4)}),
            json!({"floor_only": true}),
            json!({"loose": true}),
            json!({"stop": self.between(2, 3)}),
            json!({"priority": self.between(1, 2)}),
            json!({"value": self.between(0, 90_000)}),
            json!({"class": "food"}),
            json!({"class": "bleach"}),
        ];
        self.extend(with(plain, form), 6, sets)
    }

    fn pallet(&mut self) -> Value {
        let plain = json!({
            "length": self.between(80, 120), "width": self.between(60, 100),
            "height": self.between(70, 190), "deck": self.between(0, 15), "tare": self.between(0, 30),
        });
        let sets = vec![
            json!({"payload": self.between(30, 600)}),
            json!({"overhang": self.between(1, 9)}),
            json!({"stackable": true}),
            json!({"quantity": self.between(1, 5)}),
        ];
        self.extend(plain, 3, sets)
    }

    fn container(&mut self) -> Value {
        let [length, height] = [self.between(250, 700), self.between(140, 270)];
        let arch = json!({
            "x": 100, "y": 0, "z": 0, "length": 90, "width": self.between(20, 120), "height": 30,
            "stackable": self.between(0, 1) == 1,
        });
        let sets = vec![
            json!({"payload": self.between(300, 3_000)}),
            json!({"door": {"width": self.between(90, 200), "height": height - 20}}),
            json!({"obstacles": [arch]}),
            json!({"walls": false}),
            json!({"axles": ([0, length].map(|x| json!({"x": x, "empty": 500, "max": 1_400})))}),
        ];
        let plain = json!({"length": length, "width": self.between(130, 250), "height": height});
        self.extend(plain, 4, sets)
    }

    /// One in five has no pallets, but containers that are.
    fn job(&mut self) -> Value {
        let sets = vec![
            json!({"support": self.between(0, 4) * 22}),
            json!({"balance": self.between(10, 30)}),
            json!({"clearance": self.between(1, 3)}),
            json!({"group": true}),
            json!({"arrange": "front"}),
            json!({"separate": [{"classes": ["food", "bleach"], "gap": self.between(0, 40)}]}),
        ];
        let goal = ["all", "all", "fill", "shortest"][self.between(0, 3) as usize];
        let kinds = if goal == "shortest" { 1 } else { self.between(1, 2) };
        let job = json!({
            "units": {"length": "cm", "weight": "kg"}, "goal": goal,
            "rules": self.extend(json!({}), 3, sets),
            "boxes": Vec::from_iter((0..self.between(1, 7)).map(|_| self.carton())),
        });
        if self.between(0, 4) == 0 {
            let bare = |_| json!({"length": 120, "width": self.between(80, 100), "height": 160, "walls": false});
            return with(job, json!({"containers": Vec::from_iter((0..kinds).map(bare))}));
        }
        let containers = Vec::from_iter((0..kinds).map(|_| self.container()));
        let pallets = Vec::from_iter((0..self.between(1, 2)).map(|_| self.pallet()));
        with(job, json!({"containers": containers, "pallets": pallets}))
    }
}

fn jobs(count: u64) -> impl Iterator<Item = Value> {
    let count = std::env::var("WALLPACK_PALLET_JOBS").map_or(count, |text| text.parse().unwrap());
    (0..count).map(|seed| Chance(seed).job()).inspect(|job| println!("{job}"))
}

/// What the checker's answer is compared with, from the JSON alone.
fn assert_sound(plan: &Value) {
    for (pallet, cartons) in pallets(plan) {
        let row = &plan["job"]["pallets"][number(pallet, "pallet") as usize];
        let kind = |carton: &Value| &plan["job"]["boxes"][number(carton, "box") as usize];
        let end = |own: &Value, [at, extent]: [&str; 2]| number(own, at) + number(own, extent);
        for axis in [["x", "length"], ["y", "width"], ["z", "height"]] {
            let low =
                number(pallet, axis[0]) + if axis[0] == "z" { number(row, "deck") } else { 0.0 };
            let is_within = |own: &&Value| {
                number(own, axis[0]) > low - 1e-9 && end(own, axis) < end(pallet, axis) + 1e-9
            };
            assert!(cartons.iter().all(is_within));
        }
        let top = cartons.iter().map(|own| end(own, ["z", "height"])).fold(0.0, f64::max);
        assert!((top - end(pallet, ["z", "height"])).abs() < 1e-9);
        let weight: f64 = cartons.iter().map(|own| number(kind(own), "weight")).sum();
        assert_eq!(number(pallet, "weight"), weight + number(row, "tare"));
        assert!(row["payload"].as_f64().is_none_or(|payload| weight <= payload));
        assert!(cartons.is_sorted_by_key(|own| number(own, "z")));
        assert!(cartons.iter().all(|own| kind(own)["stop"] == kind(cartons[0])["stop"]));
    }
}

#[test]
fn random_jobs_get_valid_plans_that_every_paper_can_show() {
    let (mut offered, mut loaded, mut built) = (0, 0, 0);
    for job in jobs(JOBS) {
        let plan = planned(&read(&job), ITERATIONS);
        let json = saved(&plan);
        assert_sound(&json);
        plan.render(OutputFormat::Html).unwrap();
        plan.render(OutputFormat::Text).unwrap();
        offered += plan.boxes_loaded() + plan.boxes_left();
        (loaded, built) = (loaded + plan.boxes_loaded(), built + pallets(&json).len() as u64);
    }
    assert!(3 * loaded > 2 * offered && built > 2 * JOBS, "{loaded} of {offered} on {built}");
}

#[test]
fn random_plans_are_resumed_after_their_first_pallet() {
    for job in jobs(JOBS / 4).filter(|job| job["rules"]["balance"].is_null()) {
        let old = planned(&read(&job), ITERATIONS);
        let before = saved(&old);
        let first = list(&before["loads"][0]["placements"]);
        let Some(last) = first.iter().rposition(|own| own["pallet"] == 0) else { continue };
        let resumption = Resumption::new(old, last + 1, &JobOptions::new()).unwrap();
        let mut search = Search::resume(&resumption, &SearchOptions::new()).unwrap();
        search.run(ITERATIONS);
        let after = saved(&search.plan().unwrap());
        assert_sound(&after);
        assert_eq!(list(&after["loads"][0]["placements"])[..=last], first[..=last]);
    }
}

/// Has two threads, and interrupts now and then.
struct Restless(AtomicU32);

impl Host for Restless {
    fn threads(&self) -> usize {
        2
    }

    fn join(&self, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        second();
        first();
    }

    fn interrupted(&self) -> bool {
        self.0.fetch_add(1, Ordering::Relaxed) % 5_000 >= 4_990
    }
}

#[test]
fn slices_threads_and_interruptions_change_no_plan() {
    for job in jobs(JOBS / 6) {
        let (job, host) = (read(&job), Restless(AtomicU32::new(0)));
        let mut sliced = Search::new(&job, &SearchOptions::new()).unwrap();
        for end in [1, 1_000, ITERATIONS / 3, ITERATIONS] {
            while !sliced.progress().finished && sliced.progress().iterations < end {
                sliced.run_on(&host, (end - sliced.progress().iterations).min(777));
            }
            let whole = planned(&job, sliced.progress().iterations);
            assert_eq!(sliced.plan().unwrap().to_json(), whole.to_json());
        }
    }
}
