//! Bad files get exit status 2 and an error with the place and the cause.

use crate::support::{Folder, project_file};

#[track_caller]
fn is_refused(content: &str, message: &str) {
    let run = Folder::with("in", content).run("solve in --iterations 1").fails(2, message);
    assert_eq!(run.stdout, "");
}

#[test]
fn a_bad_size_names_its_line_in_every_format() {
    let causes = [
        ("0", "is 0, but must be above 0"),
        ("-4", "is -4, but must be above 0"),
        ("\"x\"", "but must be a number"),
        ("2000000000", "must be at most 1000000000"),
    ];
    for (size, cause) in causes {
        let files = [
            (format!("9\n9\n9\n1 1 1\n\n2 {size} 2\n"), "in, line 6: the box's height"),
            (format!("9\n{size}\n9\n1 1 1\n"), "in, line 2: the container's height"),
            (format!("{size}\n9\n9\n1 1 1\n"), "in, line 1: the container's width"),
            (format!("1\n1 7\n9 9 9\n1\n1 2 1 {size} 1 2 1 5\n"), "in, line 5: the box's width"),
            (
                format!(
                    "{{\"boxes\": [\n{{\"length\": 1, \"width\": 1,\n\"height\": {size}\n}}]}}"
                ),
                "in, line 3: boxes[0].height",
            ),
        ];
        for (content, place) in files {
            Folder::with("in", content).run("solve in").fails(2, place).warns(cause);
        }
    }
}

#[test]
fn a_missing_size_names_its_line() {
    is_refused("9\n9\n9\n1 1 1\n2 2\n3 3 3\n", "line 5: expected a box's width, height and length");
    is_refused("9\n9\n1 1 1\n2 2 2\n", "line 3: expected the container's length alone");
    is_refused("1\n1\n9 9 9\n1\n1 2 1 1 2 1 5\n", "line 5: expected a kind's number");
    is_refused(
        "{\"boxes\": [\n{\"length\": 1, \"width\": 1}]}",
        "line 2: boxes[0].height is missing",
    );
}

#[test]
fn an_empty_or_cut_off_file_names_its_line() {
    is_refused("", "line 1: the file is empty");
    is_refused("\u{feff} \r\n", "line 1: the file is empty");
    is_refused("9\n9\n", "line 3: the file ends before the container's length");
    is_refused("9\n9\n9\n", "line 4: the file ends before the first box");
    is_refused(
        "2\n1 7\n9 9 9\n1\n1 2 1 2 1 2 1 5\n",
        "line 6: the file ends before instance 2 of 2",
    );
    is_refused("{\"boxes\": [\n{\"length\": 1", "line 2: bad JSON");
}

#[test]
fn a_missing_file_is_named() {
    Folder::new().run("solve nothing.json").fails(2, "cannot read nothing.json");
}

#[test]
fn bad_fields_and_contradictory_rules_are_named() {
    let job = project_file("tests/cli/fixtures/job-v1.json");
    let faults = [
        ("\"max_load\"", "\"maxload\"", "unknown key \"maxload\"; did you mean \"max_load\"?"),
        ("\"fill\"", "\"full\"", "line 4: goal is \"full\"; did you mean \"fill\"?"),
        ("\"mm\"", "\"yd\"", "units.length is \"yd\"; use one of mm, cm"),
        ("\"support\": 100", "\"support\": 101", "rules.support is 101, but must be from 0 to 100"),
        ("\"balance\": 25", "\"balance\": -1", "rules.balance is -1"),
        ("\"gap\": 100", "\"gap\": -1", "rules.separate[0].gap is -1"),
        ("\"stop\": 2", "\"stop\": 0", "boxes[0].stop is 0"),
        ("\"stop\": 2", "\"stop\": 2, \"stop\": 3", "boxes[0].stop is given twice"),
        ("\"quantity\": 3", "\"quantity\": 2.5", "boxes[0].quantity is 2.5"),
        ("\"weight\": 9", "\"weight\": -9", "boxes[1].weight is -9"),
        ("250.5", "0", "containers[0].payload is 0"),
        ("[\"width\", \"height\"]", "[]", "boxes[1].vertical is empty"),
        ("\"04012345678901\"", "4012345678901", "boxes[0].barcode is 4012345678901"),
        ("60, \"stackable\": true", "60, \"stackable\": false", "boxes[0].max_load is above 0"),
        ("[\"food\", \"chemicals\"]", "[\"food\"]", "classes must name two classes"),
        ("[\"food\", \"chemicals\"]", "[\"food\", \"food\"]", "rules.separate[0].classes names"),
        ("\"fill\"", "\"shortest\"", "containers[0].quantity must be 1"),
    ];
    for (right, wrong, message) in faults {
        is_refused(&job.replace(right, wrong), message);
    }
}

#[test]
fn a_separated_class_that_no_box_has_gets_a_warning() {
    let job = project_file("tests/cli/fixtures/job-v1.json").replace("[\"food\",", "[\"Food\",");
    let run = Folder::with("in", job).run("solve in --iterations 1");
    run.succeeds().warns("the class \"Food\", which no box has");
}

#[test]
fn the_wall_engine_refuses_a_rule_by_name() {
    let folder = Folder::with("in", "9\n9\n9\n1 1 1\n");
    folder.run("solve in --engine wall --support 50").fails(2, "`support`");
}

#[test]
fn a_comment_above_json_is_named_as_bad_json() {
    is_refused("// my job\n{\"boxes\": []}", "line 1: bad JSON");
}

#[test]
fn a_stray_byte_in_utf_8_is_named_and_a_code_page_is_announced() {
    let job = |name: &[u8]| {
        let start = br#"{"boxes": [{"length": 9, "width": 9, "height": 9, "name": ""#;
        Folder::with("in", [start, name, b"\"}]}"].concat())
    };
    let solve = "solve in --container 1x1x1 --iterations 0";
    job(&["Größe für".as_bytes(), b"\xff"].concat())
        .run(solve)
        .fails(2, "line 1 is not valid UTF-8");
    job(b"Gr\xf6\xdfe").run(solve).succeeds().warns("read as windows-1252").prints("Größe");
    job(b"\xd7\xe0\xe9").run(&format!("{solve} --encoding cp1251")).succeeds().prints("Чай");
}
