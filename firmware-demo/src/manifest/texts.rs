//! Many short texts in one allocation.

use alloc::string::String;
use alloc::vec::Vec;

use super::reserved;

#[derive(Debug)]
pub struct Texts {
    all: String,
    ends: Vec<u16>,
}

impl Texts {
    /// Room for `count` texts of `bytes` in all, or `None` if the heap has none.
    pub fn reserved(count: usize, bytes: u16) -> Option<Self> {
        let all = String::from_utf8(reserved(bytes.into())?).ok()?;
        Some(Self { all, ends: reserved(count)? })
    }

    pub fn bytes(&self) -> usize {
        self.all.len()
    }

    /// Adds a text, which the caller has seen to fit.
    pub fn push(&mut self, text: &str) {
        self.all.push_str(text);
        self.ends.push(self.all.len() as u16);
    }

    /// A text, or nothing past the last.
    pub fn get(&self, index: usize) -> &str {
        let Some(&end) = self.ends.get(index) else { return "" };
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.all[start.into()..end.into()]
    }
}
