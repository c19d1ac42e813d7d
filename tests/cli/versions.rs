//! Files of version 1 must open for ever. Never change the fixtures.

use serde_json::Value;

use crate::support::{Folder, placements, project_file};

fn fixture(name: &str) -> Folder {
    Folder::with("in.json", project_file(&format!("tests/cli/fixtures/{name}")))
}

#[test]
fn a_job_of_version_1_keeps_every_field() {
    let folder = fixture("job-v1.json");
    let plan = folder.run("solve in.json --iterations 1000 --json").json();
    assert_eq!(plan["job"], folder.json("in.json"));
}

#[test]
fn a_plan_of_version_1_is_valid_and_survives_export() {
    let folder = fixture("plan-v1.json");
    assert_eq!(folder.run("check in.json").succeeds().stderr, "");
    let (old, new) = (folder.json("in.json"), folder.run("export in.json --json").json());
    assert_eq!(placements(&new), placements(&old));
    for key in ["job", "search", "left"] {
        assert_eq!(new[key], old[key]);
    }
}

#[test]
fn a_newer_file_is_refused_as_such_whatever_else_it_holds() {
    let newer = r#"{"pallets": [], "boxes": "elsewhere", "version": 2}"#;
    let plan: Value =
        serde_json::from_str(&format!(r#"{{"version": 1, "job": {newer}}}"#)).unwrap();
    for content in [newer.to_owned(), plan.to_string()] {
        for command in ["solve", "check"] {
            let run = Folder::with("in", &content).run(&format!("{command} in"));
            run.fails(2, "version is 2: the file is from a newer wallpack");
        }
    }
}
