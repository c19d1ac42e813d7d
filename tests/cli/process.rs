//! Pipes, full disks and Ctrl-C.

use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::support::{Folder, Run, project_file};

const SOLVE: &str = "$WALLPACK solve boxes.txt --engine wall";

fn boxes() -> Folder {
    Folder::with("boxes.txt", project_file("examples/boxes.txt"))
}

#[test]
fn commands_chain_through_pipes_without_escapes_or_progress() {
    let line = "$WALLPACK generate | $WALLPACK solve - --engine wall --json | $WALLPACK check -";
    let run = Folder::new().shell(line).succeeds().prints("The plan is valid.");
    assert!(run.stderr.is_empty() && !run.stdout.contains('\u{1b}'), "{run:?}");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let commands =
        ["solve boxes.txt --engine wall --json", "generate", "completions zsh", "--help"];
    for arguments in commands {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::from(boxes().command(arguments).stdout(writer).output().unwrap());
        assert_eq!(run.succeeds().stderr, "");
    }
}

#[test]
fn a_full_disk_is_reported() {
    let folder = boxes();
    folder.shell(&format!("{SOLVE} > /dev/full")).fails(1, "cannot write to standard output");
    assert_eq!(folder.shell("$WALLPACK solve nothing 2> /dev/full").status, Some(2));
}

/// A limit on the size of files makes a write fail half way, as a full disk does.
#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = boxes();
    folder.write("plan.json", "old");
    let run = folder.shell(&format!("trap '' XFSZ; ulimit -f 1; {SOLVE} -o plan.json"));
    run.fails(1, "cannot write plan.json").prints("Loaded");
    assert_eq!(folder.read("plan.json"), "old");
    assert_eq!(folder.names(), ["boxes.txt", "plan.json"]);
}

#[test]
fn replacing_a_file_keeps_its_link_and_permissions() {
    let folder = boxes();
    folder.write("real.json", "old");
    std::fs::set_permissions(folder.path("real.json"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real.json", folder.path("link.json")).unwrap();
    folder.shell(&format!("{SOLVE} -o link.json")).succeeds();
    assert_eq!(folder.json("real.json")["version"], 1);
    assert_eq!(folder.path("real.json").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

/// Sends Ctrl-C as soon as the command is ready to catch it.
fn interrupted(folder: &Folder, arguments: &str) -> Run {
    let mut command = folder.command(arguments);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let id = child.id().to_string();
    let catches_interrupts = || {
        let status = std::fs::read_to_string(format!("/proc/{id}/status")).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
    };
    while !catches_interrupts() {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(20));
    }
    assert!(Command::new("sh").args(["-c", "kill -INT $0", &id]).status().unwrap().success());
    child.wait_with_output().unwrap().into()
}

#[test]
fn ctrl_c_keeps_the_best_plan() {
    let folder = Folder::new();
    folder.run("generate --br 15 -o job.json").succeeds();
    interrupted(&folder, "solve job.json --time 100h -o plan.json").succeeds().warns("interrupted");
    let iterations = &folder.json("plan.json")["search"]["iterations"];
    let replay = folder.run(&format!("solve job.json --iterations {iterations} --json"));
    assert_eq!(replay.succeeds().stdout, folder.read("plan.json"));
}

#[test]
fn ctrl_c_ends_a_benchmark_with_what_it_has() {
    let run = interrupted(&Folder::new(), "bench br15 --time 100h");
    run.succeeds().warns("stopped after 0 of 100 instances");
}
