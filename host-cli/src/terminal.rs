//! Standard output and error. Users' text goes through [`safe`] on its way there.

use std::io::{self, Write};

use crate::failure::Failure;

/// Whether a character could move the cursor, start an escape sequence or reorder a line.
pub fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with control characters spelt out.
pub fn safe(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unsafe(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Writes a result as it is. A reader that has gone, as `head` does, is no failure.
pub fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_ref()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Failed(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes lines to standard error, made safe.
pub fn note(message: &str) {
    let lines: String = message.lines().map(|line| safe(line) + "\n").collect();
    // There is nowhere left to report a failure to.
    let _ = io::stderr().write_all(lines.as_bytes());
}

/// Warns of each thing about the file or instance called `name`.
pub fn warn_about(name: &str, warnings: &[String]) {
    warnings.iter().for_each(|warning| warn(&format!("{name}: {warning}")));
}

pub fn warn(message: &str) {
    note(&format!("warning: {message}"));
}
