//! `wallpack study`, as a user runs it.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::Output;

use assert_cmd::cargo::cargo_bin_cmd;
use tempfile::tempdir;

type Row = HashMap<String, String>;

fn wallpack(folder: &Path, line: &str) -> Output {
    cargo_bin_cmd!("wallpack").current_dir(folder).args(line.split(' ')).output().unwrap()
}

fn rows(path: &Path) -> Vec<Row> {
    csv::Reader::from_path(path).unwrap().deserialize().map(Result::unwrap).collect()
}

/// Runs a study with its usual files, and returns what it prints, its CSV and its page.
fn study(name: &str, flags: &str) -> (String, Vec<Row>, String) {
    let folder = tempdir().unwrap();
    let output = wallpack(folder.path(), &format!("study {name} {flags}"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let file = |extension| folder.path().join(format!("study-{name}.{extension}"));
    let page = fs::read_to_string(file("html")).unwrap();
    (String::from_utf8(output.stdout).unwrap(), rows(&file("csv")), page)
}

fn number(row: &Row, key: &str) -> f64 {
    row[key].parse().unwrap()
}

fn bench_fill(flags: &str) -> f64 {
    let output = wallpack(Path::new("."), &format!("bench thesis --json {flags}"));
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    report["summary"]["fill"]["mean"].as_f64().unwrap()
}

#[test]
fn each_study_solves_what_bench_does_and_quotes_the_thesis() {
    let flags = "--runs 2 --seed 1000 --iterations 2000 --engine wall";
    let cases = [
        ("rules", 24, 10, "--rule 11", 90.82, 4),
        ("breadth", 100, 12, "--volume 150 --strips 2 --layers 3", 92.96, 4),
        ("volume", 14, 13, "--volume 200", 96.41, 4),
        ("cargo", 3, 1, "--sides 10..50 --volume 90 --types 10", 86.94, 3),
    ];
    for (name, count, index, setting, published, plots) in cases {
        let (printed, rows, page) = study(name, flags);
        assert_eq!(rows.len(), count, "{name}");
        let fill = bench_fill(&format!("{flags} {setting}"));
        assert!((number(&rows[index], "fill_mean") - fill).abs() < 1e-5, "{name}");
        assert_eq!(number(&rows[index], "thesis_fill_mean"), published, "{name}");
        assert!(printed.contains(&format!("{published:.2}")), "{printed}");
        assert_eq!(page.matches("<svg").count(), plots, "{name}");
        assert_eq!(page.matches("<tr>").count(), count + 1, "{name}");
        assert!(page.contains("Levickytė") && !page.contains("NaN"), "{name}");
        assert!(!page.replace("http://www.w3.org/2000/svg", "").contains("://"), "{name}");
    }
}

#[test]
fn the_weights_rank_the_rules() {
    for (weights, key, sign) in [("fill=2", "fill_mean", 1.0), ("iterations=1", "iterations", -1.0)]
    {
        let (printed, mut rows, _) = study("rules", &format!("--runs 1 --weights {weights}"));
        rows.sort_by_key(|row| number(row, "rank") as u32);
        assert!(
            rows.is_sorted_by(|one, next| sign * (number(one, key) - number(next, key)) >= 0.0)
        );
        assert_eq!([number(&rows[0], "score"), number(&rows[23], "score")], [100.0, 0.0]);
        assert!(printed.contains(&format!("weights {weights}: {},", rows[0]["rule"])), "{printed}");
        assert!(printed.contains("(thesis: 6, 9, 10, 12)"), "{printed}");
    }
}

#[test]
fn cargo_takes_the_block_engine() {
    let flags = "--engine block --runs 2 --iterations 300";
    let (_, rows, page) = study("cargo", flags);
    let fill = bench_fill(&format!("{flags} --sides 10..50 --volume 90"));
    assert!(fill > 70.0 && (number(&rows[0], "fill_mean") - fill).abs() < 1e-5, "{fill}");
    assert!(page.contains("block search"));
}

#[test]
fn a_study_with_no_budget_still_has_a_page() {
    for name in ["rules", "breadth", "volume", "cargo"] {
        let (_, rows, page) = study(name, "--runs 1 --iterations 0");
        assert!(rows.iter().all(|row| number(row, "fill_mean") == 0.0));
        assert!(!page.contains("NaN"), "{name}");
    }
}

#[test]
fn bad_usage_is_refused_and_leaves_no_file() {
    let cases = [
        ("rules --engine block", 2, "only volume and cargo"),
        ("breadth --engine block", 2, "only volume and cargo"),
        ("rules --rule 3", 2, "varies --rule"),
        ("breadth --strips 3", 2, "varies --strips"),
        ("volume --weights fill=1", 2, "for the rules study"),
        ("rules --weights fil=1", 2, "did you mean \"fill\""),
        ("rules --weights fill", 2, "MEASURE=WEIGHT"),
        ("rules --weights fill=-1", 2, "from 0 to"),
        ("rules --weights fill=NaN", 2, "from 0 to"),
        ("rules --weights fill=0", 2, "above 0"),
        ("rules --weights fill=1,fill=2", 2, "twice"),
        ("cargo --seed 4294967295", 2, "--seed and --runs"),
        ("cargo -o study.pdf", 2, "end it in one of .csv, .html"),
        ("cargo --memory 100", 2, "raise --memory"),
        ("breadth -o good.csv -o missing/study.html", 1, "cannot write"),
    ];
    let folder = tempdir().unwrap();
    for (line, status, cause) in cases {
        let output = wallpack(folder.path(), &format!("study {line}"));
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{line}: {message}");
        assert!(message.contains(cause), "{line}: {message}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
#[ignore = "needs the thesis's tables in WALLPACK_SHARED_DATA"]
fn shared_data_agrees_with_the_figures_quoted() {
    let data = std::env::var("WALLPACK_SHARED_DATA").expect("WALLPACK_SHARED_DATA is not set");
    for name in ["rules", "breadth", "volume", "cargo"] {
        let (_, ours, _) = study(name, "--runs 1 --iterations 0");
        let theirs = rows(&Path::new(&data).join(format!("thesis/{name}.csv")));
        assert_eq!(ours.len(), theirs.len());
        for (ours, theirs) in ours.iter().zip(&theirs) {
            let quoted = ours.keys().filter_map(|key| Some((key, key.strip_prefix("thesis_")?)));
            for (key, their_key) in quoted.filter(|(_, key)| theirs.contains_key(*key)) {
                let rounding = if key.contains("seconds") { 0.000_051 } else { 0.0051 };
                let gap = number(ours, key) - number(theirs, their_key);
                assert!(gap.abs() <= rounding, "{name}: {key} in {theirs:?}");
            }
        }
    }
}

#[test]
fn a_page_may_end_in_htm() {
    let folder = tempdir().unwrap();
    let output = wallpack(folder.path(), "study cargo --runs 1 --iterations 10 -o page.htm");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert!(fs::read_to_string(folder.path().join("page.htm")).unwrap().contains("<html"));
}
