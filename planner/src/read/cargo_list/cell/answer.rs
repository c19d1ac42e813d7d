//! Cells that hold words: yes and no, shapes, and how a box may be turned.

use wallpack_core::{Shape, Side, Sides};

use super::is_among;

const TICKS: &str = "x ✓ ✔ ☑ ☒ ✅ √ ● •";
const YES: &str = "yes y true t 1 1.0 1,0 ok ja j wahr waar oui vrai si sim verdadero verdadeiro \
    vero tak prawda ano evet да истина 是 はい";
const NO: &str = "no n false f 0 0.0 0,0 ✗ ✘ ☐ ❌ nein falsch nee onwaar non faux nao falso nej nei \
    nie falsz ne hayir нет ложь 否 いいえ";

/// "Round" is as often said of what is in a carton.
const CYLINDERS: &str = "cylinder cylindrical cyl drum drums barrel barrels keg roll rolls reel \
    zylinder fass rolle cylindre fut rouleau cilindro bidon tambor rollo fusto rotolo cilinder vat rol \
    walec beczka цилиндр бочка рулон 圆柱 圆柱体 圆桶 桶 卷";
const CUBOIDS: &str = "cuboid box carton crate case rectangular square cube quader";

/// Takes folded text.
pub fn shape(text: &str) -> Option<Shape> {
    let cuboid = || is_among(text, CUBOIDS).then_some(Shape::Cuboid);
    is_among(text, CYLINDERS).then_some(Shape::Cylinder).or_else(cuboid)
}

/// The answer to whether a box turns. Takes folded text.
pub fn turns(text: &str) -> Option<bool> {
    match text {
        "none" | "not allowed" => Some(false),
        "any" | "allowed" => Some(true),
        _ => yes_or_no(text).ok(),
    }
}

pub fn is_tick(text: &str) -> bool {
    is_among(text, TICKS)
}

/// Takes folded text.
pub fn yes_or_no(text: &str) -> Result<bool, String> {
    match text.trim_end_matches(['.', '!']) {
        word if is_tick(word) || is_among(word, YES) => Ok(true),
        word if is_among(word, NO) => Ok(false),
        _ => Err("is neither yes nor no".into()),
    }
}

/// Reads folded text such as `any`, `upright`, `height, width` or `hw`.
pub fn sides_up(text: &str) -> Result<Sides, String> {
    let words: Vec<&str> = text
        .split(|found: char| !found.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    match words.concat().as_str() {
        "any" | "anyside" | "anyway" | "all" | "allsides" | "free" => return Ok(Sides::ANY),
        "upright" | "thissideup" | "thiswayup" | "up" => return Ok(Sides::UPRIGHT),
        _ => {}
    }
    let letters = words.into_iter().flat_map(|word| match word {
        "length" | "width" | "height" => word[..1].chars(),
        "and" | "or" => "".chars(),
        _ => word.chars(),
    });
    let sides = letters.map(|letter| match letter {
        'l' => Some(Side::Length),
        'w' => Some(Side::Width),
        'h' => Some(Side::Height),
        _ => None,
    });
    let sides = sides.collect::<Option<Sides>>().filter(|&sides| sides != Sides::NONE);
    sides.ok_or_else(|| "is not upright, any, or a list of length, width and height".into())
}
