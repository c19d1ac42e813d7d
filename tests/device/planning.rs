//! The device plans what the desktop plans.

use serde_json::json;

use crate::emulator::Emulator;
use crate::jobs::{self, placements};
use crate::support::Run;

#[test]
#[ignore = "needs QEMU"]
fn thesis_instances_get_the_desktops_plans() {
    let device = Emulator::start();
    for seed in 0..20 {
        jobs::thesis(&device.folder, seed);
        for engine in ["wall", "block"] {
            let flags = format!("job.json --engine {engine} --iterations 1500 --memory 40KiB");
            assert!(placements(&device.solve_on_both(&flags)).len() > 10, "{seed} {engine}");
        }
    }
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn each_br_class_gets_the_desktops_plans() {
    let device = Emulator::start();
    for class in 0..=15 {
        jobs::br(&device.folder, class);
        for flags in ["--engine wall", "--engine block", "--engine block --support 100"] {
            let plan = device.solve_on_both(&format!("job.json {flags} --iterations 1500"));
            assert!(placements(&plan).len() > 10, "BR{class} {flags}");
        }
    }
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn every_rule_and_goal_reaches_the_device() {
    let device = Emulator::start();
    device.folder.write("job.json", jobs::every_rule().to_string());
    for goal in ["fill", "all", "shortest"] {
        let plan = device.solve_on_both(&format!("job.json --goal {goal} --iterations 1500"));
        assert!(!placements(&plan).is_empty(), "{goal}");
        assert_eq!(device.status()["total"], placements(&plan).len());
    }
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn the_largest_job_is_planned_and_planned_again() {
    let mut device = Emulator::start();
    device.folder.write("job.json", jobs::named_kinds(200).to_string());
    let plan = device.solve_on_both("job.json --engine wall --support 0 --iterations 5000");
    assert!(!placements(&plan).is_empty());
    let plan = device.solve_on_both("job.json");
    assert_eq!(placements(&plan).len(), 2000);

    device.scan_boxes(jobs::labels(&plan)[..1000].iter().copied());
    let status = device.scan("WP-MISSING\r");
    assert_eq!((&status["loaded"], &status["total"]), (&json!(1000), &json!(1999)));
    device.run("status --whole -o now.json").succeeds();
    assert_eq!(
        device.folder.json("now.json")["job"]["boxes"][199]["name"],
        plan["job"]["boxes"][199]["name"]
    );
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn what_does_not_fit_is_refused_with_the_limit() {
    let device = Emulator::start();
    let info = device.run("info --json").json();
    assert!(info["kinds"] == 200 && info["boxes"].as_u64().unwrap() >= 2000, "{info}");
    device.folder.write("large.json", jobs::named_kinds(400).to_string());
    device.run("solve large.json").fails(2, &format!("has {}", info["job_bytes"]));
    jobs::thesis(&device.folder, 0);
    device.run("solve job.json --memory 1MiB").fails(2, &info["memory"].to_string());
    device.run("solve job.json --memory 1KiB").fails(2, "needs a workspace of");
    device.run("solve job.json --engine wall --support 50").fails(2, "`support`");
    device.solve_on_both("job.json --iterations 1000");
}

#[test]
#[ignore = "needs QEMU"]
fn a_search_that_is_ended_early_keeps_a_plan_that_can_be_replayed() {
    let device = Emulator::start();
    jobs::br(&device.folder, 7);
    let child = device.spawn("solve job.json --iterations 1000000000 --json");
    device.wait_for_log("search:", 1);
    device.folder.shell(&format!("kill -INT {}", child.id())).succeeds();
    let interrupted = Run::from(child.wait_with_output().unwrap()).json();
    let timed = device.run("solve job.json --time 200ms --json").json();
    for plan in [interrupted, timed] {
        let (iterations, memory) = (&plan["search"]["iterations"], &plan["search"]["memory"]);
        let replay = format!("solve job.json --iterations {iterations} --memory {memory} --json");
        assert!(plan == device.folder.run(&replay).json());
    }
}

#[test]
#[ignore = "needs QEMU"]
fn the_log_and_the_stats_tell_of_the_job() {
    let device = Emulator::counting();
    jobs::thesis(&device.folder, 0);
    let ticks = [1000, 4000].map(|iterations| {
        device.solve_on_both(&format!("job.json --engine wall --iterations {iterations}"));
        device.folder.json("stats.json")["ticks"].as_u64().unwrap()
    });
    assert!(0 < ticks[0] && ticks[0] < ticks[1], "{ticks:?}");
    assert!(device.folder.json("stats.json")["stack"].as_u64().unwrap() > 1000);
    let log = device.log();
    for start in ["job: 67 boxes of 67 kinds", "search: Wall for 4000 iterations", "planned: "] {
        assert!(log.iter().any(|line| line.starts_with(start)), "{start} is not in {log:#?}");
    }
}

#[test]
#[ignore = "needs QEMU"]
fn a_plan_that_the_workspace_cuts_short_says_so() {
    let device = Emulator::start();
    let cube = |side: u32| json!({"length": side, "width": side, "height": side});
    let crates: Vec<_> = (600..700).map(cube).collect();
    let job = json!({"goal": "all", "containers": [cube(1_000)], "boxes": crates});
    device.folder.write("job.json", job.to_string());
    let refusal = device.run("solve job.json --memory 1").fails(2, "needs a workspace of");
    let least = refusal.stderr.split(' ').find(|word| word.parse::<u64>().is_ok()).unwrap();
    let solved = device.run(&format!("solve job.json --memory {least} --iterations 20000"));
    solved.succeeds().prints("The workspace's size cut this plan short");
}

#[test]
#[ignore = "needs QEMU"]
fn arrangements_and_axles_reach_the_device() {
    let device = Emulator::start();
    device.folder.write("job.json", jobs::named_kinds(6).to_string());
    let plans = ["stable", "front"].map(|arrange| {
        let flags = format!("--container semi-13.6 --arrange {arrange} --iterations 20000");
        device.solve_on_both(&format!("job.json {flags}"))
    });
    assert_ne!(placements(&plans[0]), placements(&plans[1]));
    device.run("status --whole -o now.json").succeeds();
    let job = &device.folder.json("now.json")["job"];
    assert_eq!(job["rules"]["arrange"], "front");
    assert_eq!(job["containers"][0]["axles"][1]["max"], 11500);
    device.assert_healthy();
}

#[test]
#[ignore = "needs QEMU"]
fn cylinders_obstacles_and_their_like_reach_the_device() {
    let mut device = Emulator::start();
    device.folder.write("job.json", jobs::drums_in_vans().to_string());
    let plan = device.solve_on_both("job.json --iterations 5000");
    device.folder.write("plan.json", plan.to_string());
    for (number, load) in plan["loads"].as_array().unwrap().iter().enumerate() {
        device.run(&format!("load plan.json --load {} --replace", number + 1)).succeeds();
        device.scan("WP-CONFIRM\r");
        device.scan("WP-MISSING\r");
        device.run("status --whole -o now.json").succeeds();
        let (sent, kept) = (&plan["job"], &device.folder.json("now.json")["job"]);
        let container = &sent["containers"][load["container"].as_u64().unwrap() as usize];
        assert_eq!((&kept["containers"][0], &kept["rules"]), (container, &sent["rules"]));
        for (kind, key) in ["shape", "turn", "max_layers"].into_iter().enumerate() {
            assert_eq!(kept["boxes"][kind][key], sent["boxes"][kind][key]);
        }
    }
    assert_eq!(plan["loads"].as_array().unwrap().len(), 2);
    device.assert_healthy();
}
