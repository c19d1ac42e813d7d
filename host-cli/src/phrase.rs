//! Small parts of messages.

use crate::terminal::safe;

const LONGEST_QUOTATION: usize = 60;

/// The text in quotation marks, safe and cut short, for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(LONGEST_QUOTATION) {
        Some((end, _)) => format!("\"{}...\"", safe(&text[..end])),
        None => format!("\"{}\"", safe(text)),
    }
}

/// `1 box`, `2 boxes`.
pub fn counted(count: impl TryInto<u64>, one: &str, many: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    format!("{count} {}", if count == 1 { one } else { many })
}

/// `; did you mean "length"?` if a known word is near, or else a list of them all.
pub fn suggestion(word: &str, known: &[&str]) -> String {
    let word: String = word.to_lowercase().chars().take(LONGEST_QUOTATION).collect();
    let scored = known.iter().map(|known| (strsim::jaro_winkler(&word, known), known));
    match scored.max_by(|first, second| first.0.total_cmp(&second.0)) {
        Some((likeness, nearest)) if likeness > 0.7 => format!("; did you mean \"{nearest}\"?"),
        _ => format!("; use one of {}", known.join(", ")),
    }
}
