//! The text and CSV plans, users' text in them, and how files are written.

use serde_json::json;

use crate::support::{Folder, Run, project_file};

fn saved_plan() -> Folder {
    Folder::with("plan.json", project_file("tests/cli/fixtures/plan-v1.json"))
}

#[test]
fn the_load_list_is_in_loading_order() {
    let folder = saved_plan();
    folder.run("export plan.json -o list.CSV").succeeds();
    let expected = "\
load,container,step,kind,name,x,y,z,length,width,height,unit,side_up,weight,weight_unit,stop,class,barcode
1,Crate,1,1,Kettles,0,0,0,600,400,220.5,mm,height,6.3,kg,2,food,04012345678901
1,Crate,2,1,Kettles,0,400,0,600,400,220.5,mm,height,6.3,kg,2,food,04012345678901
1,Crate,3,1,Kettles,0,0,220.5,600,400,220.5,mm,height,6.3,kg,2,food,04012345678901
1,Crate,4,2,Bleach,700,400,0,200,300,250,mm,height,9,kg,1,chemicals,
";
    assert_eq!(folder.read("list.CSV"), expected);
}

#[test]
fn the_text_plan_has_a_row_for_every_box() {
    let folder = saved_plan();
    folder.run("export plan.json -o plan.txt").succeeds();
    let expected = "\
Box  Length  Width  Height    x    y      z  Loaded  Load  Step  Name
  1     600    400   220.5    0    0      0  yes        1     1  Kettles
  2     600    400   220.5    0  400      0  yes        1     2  Kettles
  3     600    400   220.5    0    0  220.5  yes        1     3  Kettles
  4     200    300     250  700  400      0  yes        1     4  Bleach
  5    2500    400     100    -    -      -  no         -     -  Ladder
";
    assert!(folder.read("plan.txt").ends_with(expected), "{}", folder.read("plan.txt"));
}

#[test]
fn names_stay_text_in_csv_json_and_the_terminal() {
    let names = ["=1+1", "a;@b", "</script><b>x", "\u{1b}[2J\u{9b}0m\u{202e}\r\nx"];
    let boxes = names.map(|name| json!({"name": name, "length": 1, "width": 1, "height": 1}));
    let mut job = json!({"containers": [{"name": names[3], "length": 4, "width": 1, "height": 1}], "boxes": boxes});
    let too_large = json!({"name": names[3], "length": 9, "width": 9, "height": 9});
    job["boxes"].as_array_mut().unwrap().push(too_large);
    let folder = Folder::with("in", job.to_string());
    let run =
        folder.run("solve in --engine wall --support 0 -o a.csv -o a.txt -o a.json").succeeds();
    job[names[3]] = json!(1);
    let refusal = Folder::with("in", job.to_string()).run("solve in").fails(2, "unknown key");
    let csv = folder.read("a.csv");
    for text in [&run.stdout, &refusal.stderr, &csv, &folder.read("a.txt"), &folder.read("a.json")]
    {
        assert!(!text.contains(['\u{1b}', '\u{9b}', '\u{202e}', '\r']), "{text}");
    }
    assert!(
        [",'=1+1,", ",a;'@b,", ",</script><b>x,"].iter().all(|cell| csv.contains(cell)),
        "{csv}"
    );
    assert_eq!(folder.json("a.json")["job"]["boxes"][3]["name"], names[3]);
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = saved_plan();
    let before = folder.read("plan.json");
    std::fs::hard_link(folder.path("plan.json"), folder.path("link.json")).unwrap();
    for command in ["export plan.json", "solve plan.json", "solve --resume plan.json --loaded 1"] {
        for output in ["plan.json", "./plan.json", "link.json"] {
            folder.run(&format!("{command} -o {output}")).fails(2, "is an input");
        }
    }
    let file = std::fs::File::open(folder.path("plan.json")).unwrap();
    let piped = folder.command("export - -o plan.json").stdin(file).output().unwrap();
    Run::from(piped).fails(2, "is an input");
    assert_eq!(folder.read("plan.json"), before);
}

/// The search asked for would never end.
#[test]
fn an_unwritable_path_is_reported_before_the_search() {
    let folder = Folder::new();
    folder.run("generate --br 15 -o job.json").succeeds();
    std::fs::create_dir(folder.path("folder.csv")).unwrap();
    let solve = |output| folder.run(&format!("solve job.json --time 100h -o good.txt -o {output}"));
    solve("nowhere/plan.json").fails(1, "cannot write nowhere/plan.json");
    solve("folder.csv").fails(1, "cannot write folder.csv");
    solve("plan.pdf").fails(2, ".json, .csv, .xlsx, .html, .txt");
    assert_eq!(folder.names(), ["folder.csv", "job.json"]);
}
