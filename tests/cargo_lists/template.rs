//! `wallpack template`.

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::support::{assert_says, job, summary, text, wallpack};

fn template(path: &Path, flags: &[&str]) -> assert_cmd::assert::Assert {
    wallpack().args(["template", "-o"]).arg(path).args(flags).assert()
}

#[test]
fn each_form_of_the_template_is_read_whole() {
    let folder = tempfile::tempdir().unwrap();
    for (flags, length) in [(&["--force"][..], 600), (&["--force", "--imperial"], 24)] {
        let jobs = ["a.csv", "a.tsv", "a.XLSX"].map(|name| {
            let path = folder.path().join(name);
            template(&path, flags).success();
            let list = fs::read(path).unwrap();
            let summary = summary(&list, &[]);
            assert!(
                !summary.contains("ignored") && !summary.contains("warning: standard input"),
                "{summary}"
            );
            job(list, &[])
        });
        assert!(jobs.iter().all(|job| *job == jobs[0]));
        assert_eq!(jobs[0]["boxes"][0]["length"], json!(length));
    }
}

#[test]
fn a_filled_in_list_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cargo.csv");
    fs::write(&path, "mine").unwrap();
    assert_says(&text(&template(&path, &[]).code(2).get_output().stderr), &["--force"]);
    assert_eq!(fs::read(path).unwrap(), b"mine");
    template(&folder.path().join("cargo.pdf"), &[]).code(2);
}
