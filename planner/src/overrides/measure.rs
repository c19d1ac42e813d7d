//! A container's figures, which may be in other units than the job's.

use rust_decimal::RoundingStrategy::{self, AwayFromZero, ToZero};

use crate::document::{Decimal, JobDocument, LengthUnit, Unit, Units, WeightUnit, number};
use crate::phrase::quoted;

const NO_UNIT_OF_LENGTH: &str =
    "but the boxes' sizes have none; name it with --units, as in --units mm,kg";

/// A number in a unit of its own, or else in the job's.
#[derive(Clone, Copy, Debug)]
pub struct Measure<U> {
    pub number: Decimal,
    pub unit: Option<U>,
}

impl<U: Unit> Measure<U> {
    /// Reads `1200` or `1.2m`, which is the figure called `name`.
    pub fn parse(
        text: &str,
        name: &str,
        check: fn(Decimal) -> Result<Decimal, String>,
    ) -> Result<Self, String> {
        let (digits, unit) =
            Some(split_unit(text)).filter(|(digits, _)| !digits.is_empty()).unwrap_or((text, ""));
        let number = number::parse(digits).and_then(check);
        let number = number.map_err(|cause| format!("the {name} {cause}"))?;
        let unknown = || format!("the {name} is in {}; use one of {}", quoted(unit), U::choices());
        let unit = if unit.is_empty() { None } else { Some(U::named(unit).ok_or_else(unknown)?) };
        Ok(Self { number, unit })
    }

    /// The figure in the job's unit. It keeps `places` decimals, and beyond those
    /// what it takes to hold a tenth of a millimetre or gram, up to six digits in all.
    fn convert(self, to: U, places: u32, rounding: RoundingStrategy) -> Result<Decimal, String> {
        let Some(from) = self.unit.filter(|&from| from != to) else { return Ok(self.number) };
        let digits = |number: Decimal| number.trunc().to_string().len() as u32;
        let converted = from.convert(self.number, to).map(|number| {
            let useful = digits(to.size()).min(6_u32.saturating_sub(digits(number)));
            number.round_dp_with_strategy(places.max(useful), rounding).normalize()
        });
        converted.filter(|number| number.is_zero() == self.number.is_zero()).ok_or_else(|| {
            format!("{} {} cannot be stated in {}", self.number, from.symbol(), to.symbol())
        })
    }
}

/// How a job states its numbers, worked out once for all its containers.
pub struct Conversion {
    pub units: Units,
    /// The most decimals that the boxes' sizes have, and their weights.
    length_places: u32,
    weight_places: u32,
    has_weights: bool,
}

impl Conversion {
    pub fn to(job: &JobDocument) -> Self {
        let sides = job.boxes.iter().flat_map(|row| row.size());
        let weights = job.boxes.iter().filter_map(|row| row.weight);
        Self {
            units: job.units,
            length_places: sides.map(|side| side.scale()).max().unwrap_or(0),
            weight_places: weights.map(|weight| weight.scale()).max().unwrap_or(0),
            has_weights: job.has_weights(),
        }
    }

    /// Rounding costs no room: the result keeps as many decimals as the boxes have.
    pub fn length(&self, length: Measure<LengthUnit>) -> Result<Decimal, String> {
        match self.units.length {
            Some(unit) => length.convert(unit, self.length_places, ToZero).and_then(|length| {
                number::size(length).map_err(|cause| format!("a container's side {cause}"))
            }),
            None if length.unit.is_none() => Ok(length.number),
            None => Err(format!("the container's size has a unit, {NO_UNIT_OF_LENGTH}")),
        }
    }

    /// Room that must stay free, so it is rounded up. `name` is what it belongs to.
    pub fn at_least(&self, length: Measure<LengthUnit>, name: &str) -> Result<Decimal, String> {
        let converted = match self.units.length {
            Some(unit) => length.convert(unit, self.length_places, AwayFromZero)?,
            None if length.unit.is_none() => length.number,
            None => return Err(format!("the {name} has a unit, {NO_UNIT_OF_LENGTH}")),
        };
        number::distance(converted).map_err(|cause| format!("the {name} {cause}"))
    }

    /// A distance from the front wall, rounded towards it.
    pub fn position(&self, x: Measure<LengthUnit>) -> Result<Decimal, String> {
        if x.number.is_zero() {
            return Ok(Decimal::ZERO);
        }
        let distance = self.length(Measure { number: x.number.abs(), ..x })?;
        Ok(if x.number.is_sign_negative() { -distance } else { distance })
    }

    /// A job with no weights takes this figure's unit.
    pub fn weight(&mut self, weight: Measure<WeightUnit>) -> Result<Decimal, String> {
        if !self.has_weights {
            self.units.weight = self.units.weight.or(weight.unit);
        }
        match self.units.weight {
            Some(unit) => weight.convert(unit, self.weight_places, ToZero),
            None if weight.unit.is_none() => Ok(weight.number),
            None => {
                Err("the payload or tare has a unit, but the boxes' weights have none; name it \
                         with --units, as in --units mm,kg"
                    .into())
            }
        }
    }
}

/// Parts `12.5kg` into its number and its unit.
pub fn split_unit(text: &str) -> (&str, &str) {
    let number = text.trim_end().trim_end_matches(char::is_alphabetic);
    (number.trim(), text[number.len()..].trim())
}

pub fn payload(text: &str) -> Result<Measure<WeightUnit>, String> {
    Measure::parse(text, "payload", number::payload)
}

pub fn clearance(text: &str) -> Result<Measure<LengthUnit>, String> {
    Measure::parse(text, "clearance", number::distance)
}

pub fn yes_or_no(text: &str, name: &str) -> Result<bool, String> {
    match text {
        "true" | "yes" => Ok(true),
        "false" | "no" | "none" => Ok(false),
        _ => Err(format!("{name} is {}, but must be true or false", quoted(text))),
    }
}

/// Reads `120x80x180` or `120x80x180cm`. The last side's unit serves those that have none.
pub fn sides<const N: usize>(
    text: &str,
    names: [&str; N],
) -> Result<[Measure<LengthUnit>; N], String> {
    let parts: Vec<_> = text.split(['x', 'X', '×', '*']).collect();
    if parts.len() != N {
        return Err(format!("expected {}, but found {}", names.join(" x "), quoted(text)));
    }
    let mut sides = [Measure { number: Decimal::ZERO, unit: None }; N];
    for index in (0..N).rev() {
        sides[index] = Measure::parse(parts[index], names[index], number::size)?;
        sides[index].unit = sides[index].unit.or(sides[N - 1].unit);
    }
    Ok(sides)
}
