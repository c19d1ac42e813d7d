//! What one cell's text means. Errors are phrases that follow the quoted text.

pub mod answer;
pub mod barcode;
pub mod figure;
pub mod handling;
pub mod measure;
pub mod number;
pub mod range;
#[cfg(test)]
mod tests;
pub mod unit;

/// The text in lower case, with one spelling for characters that have several.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    for character in text.chars().map(narrow).flat_map(char::to_lowercase) {
        match plain_spelling(character) {
            Some(plain) => folded.push_str(plain),
            None if character.is_whitespace() => folded.push(' '),
            None => folded.push(character),
        }
    }
    folded.trim().to_owned()
}

/// The ASCII character for a full-width one.
pub fn narrow(character: char) -> char {
    match character {
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(character) - 0xfee0) as u8),
        _ => character,
    }
}

fn plain_spelling(character: char) -> Option<&'static str> {
    Some(match character {
        'à'..='å' | 'ą' | 'ā' | 'ă' | 'ạ'..='ặ' => "a",
        'æ' => "ae",
        'ç' | 'ć' | 'č' => "c",
        'è'..='ë' | 'ę' | 'ě' | 'ē' | 'ė' | 'ẹ'..='ệ' => "e",
        'ğ' => "g",
        'ì'..='ï' | 'ı' | 'ī' | 'į' | 'ĩ' | 'ỉ'..='ị' => "i",
        'ñ' | 'ń' => "n",
        'ò'..='ö' | 'ø' | 'ő' | 'ơ' | 'ọ'..='ợ' => "o",
        'ß' => "ss",
        'ś' | 'ş' | 'š' | 'ș' => "s",
        'ù'..='ü' | 'ū' | 'ų' | 'ů' | 'ű' | 'ũ' | 'ư' | 'ụ'..='ự' => "u",
        'đ' => "d",
        'ł' | 'ĺ' | 'ľ' => "l",
        'ř' => "r",
        'ț' | 'ţ' | 'ť' => "t",
        'ά' => "α",
        'ή' => "η",
        'ό' => "ο",
        'ύ' => "υ",
        'ώ' => "ω",
        'ё' => "е",
        '³' => "3",
        '㎥' => "m3",
        'ý' => "y",
        'ż' | 'ź' | 'ž' => "z",
        '×' | '✕' => "x",
        '⌀' | '∅' => "o",
        '−' | '–' | '—' => "-",
        '’' | '′' => "'",
        '”' | '“' | '″' => "\"",
        '¼' => " 1/4",
        '½' => " 1/2",
        '¾' => " 3/4",
        '⅛' => " 1/8",
        '⅜' => " 3/8",
        '⅝' => " 5/8",
        '⅞' => " 7/8",
        '㎜' => "mm",
        '㎝' => "cm",
        '㎏' => "kg",
        '\u{300}'..='\u{36f}' | '\u{fe0f}' | '\u{200b}' => "",
        _ => return None,
    })
}

/// Whether a list of words with spaces between them has this one.
pub fn is_among(word: &str, words: &str) -> bool {
    // Every word of every heading comes here, and `split` costs several times this.
    let (word, words) = (word.as_bytes(), words.as_bytes());
    let (mut start, mut end) = (0, 0);
    while end <= words.len() {
        if end == words.len() || words[end] == b' ' {
            if end - start == word.len() && words[start..end] == *word {
                return true;
            }
            start = end + 1;
        }
        end += 1;
    }
    false
}

/// Whether the text is one of the usual ways to leave a cell empty.
pub fn is_placeholder(text: &str) -> bool {
    let is_number = text.as_bytes().first().is_some_and(u8::is_ascii_digit);
    text.len() <= 4 && !is_number && is_among(&fold(text), "- -- --- / n/a n.a. null")
}

pub fn has_digit(text: &str) -> bool {
    text.chars().any(|character| narrow(character).is_ascii_digit())
}

pub fn starts_like_number(text: &str) -> bool {
    let start = text.trim_start_matches(['-', '+', '.', ',', '(', '−']);
    has_digit(&start[..start.ceil_char_boundary(1)])
}
