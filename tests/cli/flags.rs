//! Job flags, presets, help and completions.

use serde_json::{Value, json};

use crate::support::Folder;

const BOXES: &str = r#"{"boxes": [{"length": 20, "width": 15.5, "height": 10, "weight": 30}]}"#;

fn job(flags: &str) -> Value {
    let run = Folder::with("in", BOXES).run(&format!("solve in --iterations 0 --json {flags}"));
    run.json()["job"].take()
}

#[test]
fn a_preset_has_its_door_and_payload() {
    let expected = json!([{"name": "40hc", "length": 12032, "width": 2350, "height": 2697,
        "payload": 26540, "door": {"width": 2340, "height": 2577}, "quantity": 1, "cost": 1}]);
    assert_eq!(job("--container 40hc --units mm,kg")["containers"], expected);
}

#[test]
fn presets_convert_to_the_jobs_units_and_never_grow() {
    let imperial = &job("--container 40hc --units in,lb")["containers"][0];
    assert_eq!(
        [&imperial["length"], &imperial["width"], &imperial["payload"]],
        [473.7, 92.51, 58510.6]
    );
    let metric = &job("--container van-53 --units cm,kg")["containers"][0];
    assert_eq!(
        [&metric["length"], &metric["height"], &metric["payload"]],
        [1600.2, 274.32, 20411.6]
    );
}

#[test]
fn a_preset_beside_bare_numbers_asks_for_units() {
    let folder = Folder::with("in", BOXES);
    folder.run("solve in --container 20ft").fails(2, "sizes have none; name it with --units");
    folder.run("solve in --container 20ft --units cm").fails(2, "weights have none");
    folder.run("solve in").fails(2, "--container 40hc");
}

#[test]
fn flags_override_the_file() {
    let job = job("--units cm,kg --container pallet-eur:height=1.5m,quantity=3,cost=12 \
        --container 1x2x3m:door=90x80 --payload 0.5t --goal all --support 75.5 --balance 5% --group");
    let containers = json!([
        {"name": "pallet-eur", "length": 120, "width": 80, "height": 150, "payload": 500,
         "quantity": 3, "cost": 12, "walls": false},
        {"length": 100, "width": 200, "height": 300, "payload": 500,
         "door": {"width": 90, "height": 80}, "cost": 1},
    ]);
    assert_eq!(job["containers"], containers);
    assert_eq!(job["goal"], "all");
    assert_eq!(job["rules"], json!({"support": 75.5, "balance": 5, "group": true, "separate": []}));
}

#[test]
fn bad_flags_say_what_is_wrong() {
    let faults = [
        ("--container 40hk", "did you mean \"40hc\"?"),
        ("--container 10x10", "expected length x width x height"),
        ("--container 10x0x10", "the width is 0"),
        ("--container 40hc:paylod=1", "did you mean \"payload\"?"),
        ("--support 120", "from 0 to 100"),
        ("--balance -1", "from 0 to 100"),
        ("--payload 3st", "use one of g, kg"),
        ("--units mm,cm", "one unit of length"),
        ("--time soon", "such as 500ms"),
        ("--memory 1000GiB", "the limit is 64 GiB"),
        ("--threads 0", "--threads"),
        ("--rule 25 --engine wall", "1..=24"),
        ("--rule 3", "need --engine wall"),
        ("--loaded 3", "--loaded"),
    ];
    let folder = Folder::with("in", BOXES);
    for (flags, message) in faults {
        folder.run(&format!("solve in {flags}")).fails(2, message);
    }
}

#[test]
fn the_presets_are_listed() {
    Folder::new().run("containers").succeeds().prints("van-53        630 x 100 x 108 in");
}

#[test]
fn help_has_examples() {
    for command in ["", "solve", "check", "export", "generate", "bench", "completions"] {
        Folder::new().run(&format!("{command} --help")).succeeds().prints("Examples:\n  ");
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        Folder::new().run(&format!("completions {shell}")).succeeds().prints("iterations");
    }
}
