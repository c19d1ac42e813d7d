//! Handling rules in free text: `Fragile, DO NOT STACK`.

use super::{fold, is_among};

/// Phrases are folded, and without their spaces.
const NO_STACKING: &str = "donotstack dontstack nostack notstack nonstack unstackable \
    notbestacked nottobestacked donotdoublestack nodoublestack toploadonly toponly notopload \
    nothingontop nichtstapel nichtbelast nongerbable nepasgerber nepasempiler nonempilable noapil \
    noremont nonsovrappo nonimpila naoempilh nietstapel niepietrowac ejstapel istiflenmez \
    istiflemeyin нештабел 不可堆 禁止堆 请勿堆 勿压 不可叠 禁止叠 上積厳禁 段積禁止";
const UPRIGHT: &str = "thissideup thiswayup thisendup keepupright uprightonly donottilt donottip \
    nichtkippen nepasrenverser esteladoarriba некантовать 此面向上 请勿倒置 天地無用";
const NOT_INVERTED: &str = "donotturnover donotturnupside dontturnover";
const NO_TURNING: &str = "donotturn dontturn donotrotate dontrotate norotation nonrotatable \
    notrotatable lengthwiseonly loadlengthwise nichtdrehen nepastourner nogirar nonruotare \
    nietdraaien 禁止旋转 不可旋转";
/// Whole clauses.
const LOOSE: &str = "looseload looseloaded loadloose shiploose floorloaded nopallet nopallets \
    donotpalletize donotpalletise notpalletized notpalletised unpalletized unpalletised \
    loseverladung nichtpalettieren envrac 散装";
const FLOOR_ONLY: &str = "flooronly bottomonly onflooronly bottomloadonly bottomstow nurboden";
const DELICATE: &str = "fragil zerbrechlich breekbaar breakable kirilabilir kirilacak kruche хрупк \
    易碎 われもの";
const OTHER_CARE: &str = "crush ontop topload topstow loadlast loadfirst layflat keepflat donotlay \
    onedge keepaway awayfrom segregat hazard dangerous flammable corrosive imdg gefahrgut 危险";
const STACKING: &str = "stack stapel gerb empil apil impil sovrappo istif штабел ярус 堆 叠";
const LAYERS: &str = "layer layers high tier tiers lagen fach couches niveaux capas alturas strati \
    camadas warstw яруса ярусов 层";
const LIMITS: &str = "max maximum maximal maxi limit limited only up 最多";
const CONDITIONS: &str = "more than over above under with heavy heavier unless if except other";
const NEGATIONS: &str = "no not non nicht kein pas nao niet не never avoid";
const HARMLESS: &str = "keepdry dry none normal standard general ok no stackable handlewithcare \
    nonfragile notfragile";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handling {
    NoStacking,
    Upright,
    NoTurning,
    FloorOnly,
    Loose,
    /// "Loose" alone, which may be a shirt's fit.
    MaybeLoose,
    Layers(u32),
    Fragile,
    /// It reads like a rule, but not like one that can be planned.
    Unclear,
    Harmless,
    Unknown,
}

/// What each clause of a cell says.
pub fn handling(text: &str) -> Vec<Handling> {
    let text = fold(text).replace(" - ", ",");
    let clauses = text.split([',', ';', '!', '\n', '/', '、', '。']);
    clauses.flat_map(clause).collect()
}

fn clause(text: &str) -> Vec<Handling> {
    let words = Vec::from_iter(text.split(|found: char| !found.is_alphanumeric()));
    let joined = words.concat();
    let has_word = |list: &str| words.iter().any(|word| is_among(word, list));
    let says = |phrases: &str| starts_a_word(&words, &joined, phrases);
    if joined.is_empty() || is_among(&joined, HARMLESS) {
        return vec![Handling::Harmless];
    }
    if joined == "loose" || is_among(&joined, LOOSE) {
        return vec![if joined == "loose" { Handling::MaybeLoose } else { Handling::Loose }];
    }
    let numbers = text.split(|found: char| !found.is_ascii_digit());
    let numbers = Vec::from_iter(numbers.filter_map(|digits| digits.parse::<u32>().ok()));
    let is_layered = has_word(LAYERS) || joined.ends_with('层');
    let is_limited = has_word(LIMITS) || has_word(NEGATIONS);
    let is_stacking = says(STACKING) || says(NO_STACKING);
    let mut found = Vec::new();
    match numbers[..] {
        [layers @ 1..=99] if is_layered && is_stacking => found.push(Handling::Layers(layers)),
        [layers @ 1..=99] if is_layered && has_word(LIMITS) => found.push(Handling::Layers(layers)),
        [] if says(NO_STACKING) && !has_word(CONDITIONS) => found.push(Handling::NoStacking),
        _ if says(NO_STACKING) || (is_stacking && is_limited) => found.push(Handling::Unclear),
        [_, ..] if is_stacking && !says("stackable") => found.push(Handling::Unclear),
        _ if says(OTHER_CARE) && !joined.starts_with("non") => found.push(Handling::Unclear),
        [1_000..=3_600] if joined.starts_with("un") && joined.len() == 6 => {
            found.push(Handling::Unclear)
        }
        _ => {}
    }
    let marks = [
        (UPRIGHT, Handling::Upright),
        match says(NOT_INVERTED) {
            true => (NOT_INVERTED, Handling::Upright),
            false => (NO_TURNING, Handling::NoTurning),
        },
        (FLOOR_ONLY, Handling::FloorOnly),
        (DELICATE, Handling::Fragile),
    ];
    found.extend(marks.into_iter().filter(|(phrases, _)| says(phrases)).map(|(_, mark)| mark));
    if found.is_empty() { vec![Handling::Unknown] } else { found }
}

/// A phrase counts from the start of a word, so that "cotton top" does not say "on top". Chinese
/// and Japanese mark no such start.
fn starts_a_word(words: &[&str], joined: &str, phrases: &str) -> bool {
    phrases.split(' ').any(|phrase| {
        let starts =
            words.iter().scan(0, |end, word| Some(std::mem::replace(end, *end + word.len())));
        match phrase.starts_with(|first| first >= '\u{3040}') {
            true => joined.contains(phrase),
            false => starts.into_iter().any(|start| joined[start..].starts_with(phrase)),
        }
    })
}

/// Whether a product's name could hold a rule. It is quick, since a list has many names.
pub fn may_limit_stacking(name: &str) -> bool {
    let name = fold(name);
    STACKING.split(' ').chain(["top", "压"]).any(|stem| name.contains(stem))
}

/// Whether a heading is about a danger, so that a "no" under it asks for nothing.
pub fn names_a_danger(heading: &[String]) -> bool {
    mentions(heading, DELICATE)
        || mentions(heading, "hazard hazmat dangerous gefahrgut imdg 危险")
        || heading.iter().any(|word| is_among(word, "dg adr imo"))
}

/// Whether a heading is about stacking, turning or bearing a load.
pub fn names_a_rule(heading: &[String]) -> bool {
    [STACKING, NO_STACKING, UPRIGHT, FLOOR_ONLY].iter().any(|phrases| mentions(heading, phrases))
        || mentions(
            heading,
            "tilt rotat turnable upright orient kipp crush ontop topload \
            loadlimit loadbearing maxload auflast belastbar layers tiers 承重",
        )
}

fn mentions(heading: &[String], phrases: &str) -> bool {
    starts_a_word(&Vec::from_iter(heading.iter().map(String::as_str)), &heading.concat(), phrases)
}
