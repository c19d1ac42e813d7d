//! `wallpack generate`.

use crate::support::{Folder, list, shared_file};

#[test]
fn the_thesis_instances_have_their_published_boxes() {
    for (seed, boxes) in [50, 48, 45, 54, 49].into_iter().enumerate() {
        let run = Folder::new().run(&format!("generate --sides 10..50 --seed {seed}")).succeeds();
        assert_eq!(run.stdout.lines().count(), 3 + boxes);
        assert!(seed > 0 || run.stdout.starts_with("100\n100\n100\n28 17 45\n"));
    }
}

#[test]
fn both_formats_hold_the_same_job() {
    let folder = Folder::new();
    folder.run("generate --container 90x80x70 --types 5 -o a.txt -o a.json").succeeds();
    assert!(folder.read("a.txt").starts_with("80\n70\n90\n"));
    let plan = |name| folder.run(&format!("solve {name} --engine wall --json")).json();
    assert_eq!(plan("a.txt"), plan("a.json"));
}

#[test]
fn a_br_instance_keeps_its_sides_up_only_as_a_job() {
    let job = Folder::new().run("generate --br 1 --instance 1 --json").json();
    assert_eq!(job["boxes"][1]["vertical"], serde_json::json!(["width", "height"]));
    assert_eq!(
        list(&job["boxes"]).iter().map(|row| &row["quantity"]).collect::<Vec<_>>(),
        [40, 33, 39]
    );
    Folder::new().run("generate --br br1").succeeds().warns("any side");
}

#[test]
fn bad_recipes_are_refused() {
    let faults = [
        ("--br 16", "from 0 to 15"),
        ("--br 1 --instance 101", "101"),
        ("--br 1 --seed 2", "cannot be used with"),
        ("--sides 9..3", "rising range"),
        ("--container 1.5x2x2", "whole numbers"),
        ("-o a.csv", ".txt, .json"),
    ];
    for (flags, message) in faults {
        Folder::new().run(&format!("generate {flags}")).fails(2, message);
    }
}

#[test]
#[ignore = "needs WALLPACK_SHARED_DATA"]
fn shared_data_br_files_are_generated_exactly() {
    for (class, file) in [(0, "BR0"), (1, "thpack1"), (7, "thpack7"), (15, "BR15")] {
        let folder = Folder::with("file", shared_file(&format!("or-library/{file}.txt")));
        for instance in 1..=100 {
            let generate = format!("generate --br {class} --instance {instance} -o job.json");
            folder.run(&generate).succeeds();
            let job =
                |input: &str| folder.run(&format!("solve {input} --iterations 0 --json")).json();
            assert_eq!(job("job.json"), job(&format!("file --instance {instance}")));
        }
    }
}
