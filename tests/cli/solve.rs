//! `wallpack solve`.

use serde_json::json;

use crate::support::{Folder, list, placements, project_file};

#[test]
fn every_example_gets_a_valid_plan_that_loads_most_boxes() {
    let jobs = ["homeware", "delivery-round", "furniture-export", "palletised-order", "van"];
    for name in &[&["boxes.txt".to_owned()], &jobs.map(|job| format!("{job}.json"))[..]].concat() {
        let folder = Folder::with(name, project_file(&format!("examples/{name}")));
        folder.run(&format!("solve {name} --iterations 50000 -o plan.json")).succeeds();
        folder.run("check plan.json").succeeds().prints("The plan is valid.");
        let plan = folder.json("plan.json");
        let left: u64 =
            list(&plan["left"]).iter().map(|left| left["quantity"].as_u64().unwrap()).sum();
        assert!(placements(&plan).len() as u64 > left, "{name}");
    }
}

#[test]
fn marks_line_ends_tabs_and_blank_lines_change_nothing() {
    let or_library = "1\n1 7\n9 8 7\n2\n1 2 1 3 0 4 1 5\n2 5 0 4 0 3 1 9\n";
    let files = [project_file("examples/boxes.txt"), or_library.into()];
    for text in files {
        let untidy =
            format!("\u{feff}\r\n{}", text.replace(' ', " \t").replace('\n', "\t\r\n\r\n"));
        let utf16: Vec<u8> = untidy.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let plans = [text.into_bytes(), untidy.into_bytes(), utf16]
            .map(|content| Folder::with("in", content).run("solve in --engine wall --json").json());
        assert_eq!([&plans[1], &plans[2]], [&plans[0]; 2]);
    }
}

#[test]
fn a_box_too_large_is_left_out_with_that_reason() {
    let plan = Folder::with("in", "9\n9\n9\n10 1 1\n2 3 4\n").run("solve in --json").json();
    assert_eq!(
        plan["left"],
        json!([{"box": 0, "quantity": 1, "reason": "too large for the container"}])
    );
    assert_eq!(placements(&plan).len(), 1);
}

#[test]
fn decimals_come_back_exactly_and_fit_exactly() {
    let folder = Folder::with("in", "0.1\n0.1\n0.3\n0.1 0.1 0.1\n0.1 0.1 0.2\n");
    let plan = folder.run("solve in --json").json();
    assert_eq!(plan["loads"][0]["fill"], 100);
    assert!(placements(&plan).iter().any(|placed| placed["x"] == 0.1 || placed["x"] == 0.2));
}

#[test]
fn a_timed_run_is_replayed_by_its_iterations_on_any_threads_and_vectors() {
    let folder = Folder::new();
    folder.run("generate --br 7 -o job.json").succeeds();
    let timed = folder.run("solve job.json --time 60ms --threads 2 --json").succeeds();
    let text = timed.stdout.clone();
    let iterations = &timed.json()["search"]["iterations"];
    for flags in ["--threads 1", "--threads 3 --vectors scalar"] {
        let replay =
            folder.run(&format!("solve job.json --iterations {iterations} {flags} --json"));
        assert_eq!(replay.succeeds().stdout, text);
    }
}

#[test]
fn the_job_inside_a_plan_gives_the_same_plan() {
    let folder = Folder::with("job.json", project_file("examples/delivery-round.json"));
    folder.run("solve job.json --iterations 3000 -o first.json").succeeds();
    folder.run("solve first.json --iterations 3000 -o second.json").succeeds();
    assert_eq!(folder.read("first.json"), folder.read("second.json"));
}

#[test]
fn a_plan_fills_in_defaults_and_has_no_key_for_an_unset_limit() {
    let job = r#"{"containers": [{"length": 4, "width": 4, "height": 4}],
                  "boxes": [{"length": 1, "width": 2, "height": 3}]}"#;
    let plan = Folder::with("in", job).run("solve in --json").json();
    let expected = json!({
        "version": 1,
        "goal": "fill",
        "containers": [{"length": 4, "width": 4, "height": 4, "quantity": 1, "cost": 1}],
        "boxes": [{"length": 1, "width": 2, "height": 3, "quantity": 1, "vertical": ["height"],
                   "stackable": true, "floor_only": false, "priority": 0, "stop": 1, "value": 6}],
        "rules": {"support": 100, "group": false, "separate": []},
    });
    assert_eq!(plan["job"], expected);
}

#[test]
fn the_summary_gives_the_figures_and_says_when_the_goal_is_not_met() {
    let job = r#"{"units": {"length": "m", "weight": "kg"}, "goal": "all",
        "containers": [{"length": 4, "width": 1, "height": 1, "payload": 25, "quantity": 1}],
        "boxes": [{"name": "Anvil", "length": 1, "width": 1, "height": 1, "quantity": 3, "weight": 10.5}]}"#;
    let folder = Folder::with("in", job);
    folder
        .run("solve in --iterations 5000 --arrange front")
        .succeeds()
        .prints("Loaded 2 of 3 boxes into 1 container.\nThe goal of loading everything is not met")
        .prints("Weight             21 of 25 kg")
        .prints("Centre of gravity  x 1, y 0.5, z 0.5 m")
        .prints("Length used        2 of 4 m")
        .prints("Limited by         the payload")
        .prints("Anvil     1 x 1 x 1 m      1  over the payload");
    folder.run("solve in --iterations 5000 --json").succeeds().warns("is not met");
}

#[test]
fn an_instance_is_picked_from_a_file_of_many() {
    let file = "2\n1\n9 9 9\n1\n1 2 1 2 1 2 1 5\n2\n8 8 8\n1\n1 6 1 7 5 1 1\n";
    let folder = Folder::with("in", file);
    folder.run("solve in --engine wall").succeeds().warns("has 2 instances").prints("5 of 5");
    let second = folder.run("solve in --instance 2 --engine wall");
    second.succeeds().warns("line 9: the width has no flag").prints("1 of 1");
    folder.run("solve in --instance 3").fails(2, "there is no instance 3");
}

#[test]
fn too_little_memory_says_how_much_is_needed() {
    let folder = Folder::with("in", project_file("examples/boxes.txt"));
    let refusal = folder.run("solve in --memory 1KiB").fails(2, "but has 1024; raise --memory");
    let needed = refusal.stderr.split(' ').find(|word| word.parse::<u64>().is_ok()).unwrap();
    folder.run(&format!("solve in --memory {needed} --iterations 1000")).succeeds();
}

#[test]
fn equal_lines_keep_their_own_numbers() {
    let folder = Folder::with("in", "4\n4\n5\n".to_owned() + &"2 1 1\n".repeat(40));
    let plan = folder.run("solve in --iterations 5000 --json").json();
    let mut numbers: Vec<_> = placements(&plan).iter().map(|own| own["box"].as_u64()).collect();
    numbers.sort();
    assert_eq!(numbers, (0..40).map(Some).collect::<Vec<_>>());
}

#[test]
fn a_plan_says_how_it_stands_against_the_bound() {
    let solve = |boxes: &str, cost: u32, flags: &str| {
        let container = format!(r#"{{"length": 10, "width": 10, "height": 10, "cost": {cost}}}"#);
        let job =
            format!(r#"{{"version": 1, "containers": [{container}], "boxes": [{{{boxes}}}]}}"#);
        let folder = Folder::with("job.json", job);
        let run = format!("solve job.json {flags} --iterations 5000 -o plan.json -o plan.html");
        let summary = folder.run(&run).succeeds().stdout;
        let sentence = summary.lines().find(|line| line.contains("roven best")).unwrap_or_default();
        assert!(folder.read("plan.html").contains(sentence));
        (sentence.to_owned(), folder.json("plan.json")["bound"].clone())
    };
    let crates = r#""length": 6, "width": 6, "height": 6, "quantity": 3"#;
    // The bound does not count `max_load`, so it allows five to a container where one goes.
    let slabs =
        r#""length": 10, "width": 10, "height": 2, "quantity": 6, "weight": 1, "max_load": 0"#;
    let bound = json!({"proven": true, "gap": 0, "containers": 3, "cost": 3});
    assert_eq!(
        solve(crates, 1, "--goal all"),
        ("Proven best: no plan uses fewer containers.".into(), bound)
    );
    let bound = json!({"proven": false, "gap": 66.67, "containers": 2, "cost": 14});
    assert_eq!(
        solve(slabs, 7, "--goal all"),
        ("Not proven best, but no plan costs less than 14.".into(), bound)
    );
    assert_eq!(solve(crates, 1, "").0, "Proven best: no plan loads more volume.");
    assert_eq!(solve(slabs, 1, "").1, json!({"proven": false, "gap": 80}));
    let shortest = solve(crates, 1, "--goal shortest --container 50x10x10");
    assert_eq!(shortest.1, json!({"proven": true, "gap": 0, "length": 18}));
    assert_eq!(solve(crates, 1, "--goal shortest"), (String::new(), json!(null)));
}
