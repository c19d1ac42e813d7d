//! `wallpack bench`, as a user runs it.

#[path = "../cli/support.rs"]
mod support;

use std::collections::BTreeMap;

use serde_json::Value;
use support::{Folder, list, shared_file};

fn bench(arguments: &str) -> Value {
    Folder::new().run(&format!("bench {arguments} --json")).json()
}

fn column<'a>(report: &'a Value, key: &str) -> Vec<&'a Value> {
    list(&report["instances"]).iter().map(|instance| &instance[key]).collect()
}

#[test]
fn the_thesis_suite_has_the_published_boxes_and_true_statistics() {
    let report = bench("thesis --engine wall --sides 10..50 --runs 5");
    assert_eq!(column(&report, "boxes"), [50, 48, 45, 54, 49]);
    let fills: Vec<_> = column(&report, "fill").iter().map(|fill| fill.as_f64().unwrap()).collect();
    let mean = fills.iter().sum::<f64>() / 5.0;
    let deviation = (fills.iter().map(|fill| (fill - mean).powi(2)).sum::<f64>() / 4.0).sqrt();
    for (key, expected) in [("mean", mean), ("sd", deviation)] {
        assert!((report["summary"]["fill"][key].as_f64().unwrap() - expected).abs() < 1e-4);
    }
    assert!(mean > 85.0);
}

#[test]
fn instances_are_picked_from_each_suite_and_jobs_change_nothing() {
    let run =
        |jobs| bench(&format!("br1..br2 br7 --instances 2..3 --iterations 3000 --jobs {jobs}"));
    let (alone, side_by_side) = (run(1), run(3));
    assert_eq!(column(&alone, "name"), ["br1/2", "br1/3", "br2/2", "br2/3", "br7/2", "br7/3"]);
    assert_eq!(column(&alone, "fill"), column(&side_by_side, "fill"));
    assert_eq!(list(&alone["suites"]).len(), 3);
}

#[test]
fn an_instance_gets_the_plan_that_solve_gives_it() {
    let folder = Folder::new();
    folder.run("generate --br 3 --instance 4 -o job.json").succeeds();
    let flags = "--support 100 --iterations 5000";
    let plan = folder.run(&format!("solve job.json {flags} --json")).json();
    let report = bench(&format!("br3 --instance 4 {flags}"));
    let [solved, benched] = [&plan["loads"][0], &report["instances"][0]].map(|of| &of["fill"]);
    assert!((solved.as_f64().unwrap() - benched.as_f64().unwrap()).abs() < 1e-3);
}

#[test]
fn the_goal_decides_the_extra_columns() {
    let folder = Folder::with("cubes", "1\n1\n4 2 2\n1\n1 2 1 2 1 2 1 5\n");
    let all =
        folder.run("bench cubes --goal all --iterations 5000").succeeds().prints("Containers");
    assert!(all.stdout.ends_with(" 3\n"), "{all:?}");
    let shortest = folder.run("bench cubes --goal shortest --container 20x2x2 --iterations 5000");
    shortest.succeeds().prints("Fill of length used").prints(" 50.00 ").prints(" 100.00\n");
}

#[test]
fn stops_are_dealt_out_to_the_kinds() {
    let refusal = Folder::new().run("bench br1 --instance 1 --stops 3 --engine wall");
    refusal.fails(2, "br1/1: the wall engine cannot honour `stop`");
}

#[test]
fn the_total_time_stops_new_instances() {
    let run = Folder::new().run("bench thesis --engine wall --total-time 0s --each");
    run.succeeds().warns("stopped after 1 of 100").prints("thesis/0");
}

#[test]
fn bad_suites_are_refused() {
    let faults = [
        ("br16", "br16 is not thesis, br0 to br15"),
        ("br1 --instances 101..102", "there is no instance 101"),
        ("br1 --volume 90", "for the thesis suite"),
    ];
    for (arguments, message) in faults {
        Folder::new().run(&format!("bench {arguments}")).fails(2, message);
    }
}

#[test]
#[ignore = "needs WALLPACK_SHARED_DATA"]
fn shared_data_thesis_instances_have_the_reference_box_counts() {
    let reference = shared_file("thesis/instances.csv");
    let mut experiments = BTreeMap::<_, Vec<u64>>::new();
    for row in reference.lines().skip(1).map(|line| line.split(',').collect::<Vec<_>>()) {
        let flags = format!("--sides {}..50 --volume {} --types {}", row[0], row[1], row[2]);
        experiments.entry(flags).or_default().push(row[4].parse().unwrap());
    }
    assert_eq!(experiments.len(), 17);
    for (flags, boxes) in experiments {
        let report = bench(&format!("thesis {flags} --engine wall --iterations 0"));
        assert_eq!(column(&report, "boxes"), boxes, "{flags}");
    }
}

/// `bench` checks each plan, and fails at the first that is invalid.
#[test]
#[ignore = "needs WALLPACK_SHARED_DATA"]
fn shared_data_every_or_library_instance_gets_a_valid_plan() {
    let files = [
        ("BR0", 100),
        ("thpack1", 100),
        ("thpack7", 100),
        ("BR15", 100),
        ("thpack8", 15),
        ("thpack9", 47),
    ];
    for (file, count) in files {
        let folder = Folder::with("in", shared_file(&format!("or-library/{file}.txt")));
        for (engine, iterations) in [("wall", 10_000), ("block", 1_000)] {
            let arguments = format!("bench in --engine {engine} --iterations {iterations} --json");
            let summary = &folder.run(&arguments).json()["summary"];
            assert_eq!(summary["count"], count);
            assert!(summary["fill"]["min"].as_f64().unwrap() > 10.0, "{file}, {engine}: {summary}");
        }
    }
}

#[test]
fn the_bin_packing_classes_have_the_published_boxes() {
    let report = bench("mpv --instance 1 --iterations 1");
    assert_eq!(column(&report, "name")[..2], ["mpv1/50/1", "mpv1/100/1"]);
    assert_eq!(list(&report["suites"]).len(), 20);
    // Each instance's volume, in bins.
    for (suite, volume) in
        [("mpv1", 9.69982), ("mpv5-turns", 4.06607), ("mpv6", 8.87100), ("mpv7", 4.19470)]
    {
        let report = bench(&format!("{suite} --instance 1000 --iterations 30000"));
        let figure = |key: &str| report["instances"][0][key].as_f64().unwrap();
        assert_eq!((figure("boxes"), figure("left")), (50.0, 0.0));
        assert!((figure("containers") * figure("fill") / 100.0 - volume).abs() < 1e-4, "{suite}");
    }
}
