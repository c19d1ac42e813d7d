//! What a terminal is sent, and what a pipe is.

use std::fs::OpenOptions;
use std::io::{BufRead, BufReader, Write};
use std::time::Duration;

use serialport::{SerialPort, TTYPort};

use crate::support::{Folder, project_file};

/// How clap starts its headings and its errors.
const BOLD: &str = "\u{1b}[1m";
/// Follows the command's output, which has no such character.
const END: char = '\0';
const COLOURED: [&str; 2] = ["--help", "solve --no-such-flag"];

/// All that the command writes to a pseudo-terminal.
fn on_a_terminal(arguments: &str, no_color: Option<&str>) -> String {
    let (mut screen, line) = TTYPort::pair().unwrap();
    let end = || OpenOptions::new().write(true).open(line.name().unwrap()).unwrap();
    let folder = Folder::with("boxes.txt", project_file("examples/boxes.txt"));
    let mut command = folder.command(arguments);
    command.env_clear().env("TERM", "xterm").envs(no_color.map(|value| ("NO_COLOR", value)));
    command.stdout(end()).stderr(end()).status().unwrap();
    write!(end(), "{END}").unwrap();
    screen.set_timeout(Duration::from_secs(60)).unwrap();
    let mut shown = Vec::new();
    BufReader::new(screen).read_until(END as u8, &mut shown).unwrap();
    String::from_utf8(shown).unwrap()
}

#[test]
fn a_terminal_gets_colour_unless_no_color_is_set() {
    for arguments in COLOURED {
        assert!(on_a_terminal(arguments, None).contains(BOLD), "{arguments}");
        let plain = on_a_terminal(arguments, Some("1"));
        assert!(plain.contains("Usage:") && !plain.contains('\u{1b}'), "{plain:?}");
    }
}

#[test]
fn a_summary_has_no_colour_even_on_a_terminal() {
    let shown = on_a_terminal("solve boxes.txt --iterations 100", None);
    let summary = &shown[shown.find("Loaded").unwrap()..];
    assert!(summary.contains("Fill") && !summary.contains('\u{1b}'), "{shown:?}");
}

#[test]
fn a_pipe_gets_no_colour() {
    for arguments in COLOURED {
        let run = Folder::new().run(arguments);
        let text = run.stdout + &run.stderr;
        assert!(text.contains("Usage:") && !text.contains('\u{1b}'), "{text:?}");
    }
}

#[test]
fn every_command_has_examples_in_its_help() {
    let folder = Folder::new();
    let help = folder.run("--help").succeeds().prints("Examples:").stdout;
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let commands: Vec<_> = listed.map_while(|line| line.split_whitespace().next()).collect();
    assert!(commands.contains(&"solve"), "{help}");
    for command in commands.into_iter().filter(|&command| command != "help") {
        folder.run(&format!("{command} --help")).prints("Examples:\n  ");
    }
}

#[test]
fn bash_completes_commands_flags_and_values() {
    let script = r#"source <($WALLPACK completions bash)
        COMP_WORDS=(wallpack "$@"); COMP_CWORD=$#
        _wallpack wallpack "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}""#;
    let folder = Folder::with("complete", script);
    let cases = [("so", "solve"), ("solve --cont", "--container"), ("solve --goal s", "shortest")];
    for (typed, expected) in cases {
        let run = folder.shell(&format!("bash complete {typed}")).succeeds();
        assert_eq!(run.stdout.trim_end(), expected);
    }
}
