//! An obstacle in a few words.

use super::measure::{self, Conversion, Measure};
use crate::document::{Decimal, LengthUnit, ObstacleRow, number};
use crate::phrase::quoted;

#[derive(Clone, Debug)]
pub struct ObstacleSpec {
    position: [Measure<LengthUnit>; 3],
    size: [Measure<LengthUnit>; 3],
    stackable: bool,
}

impl ObstacleSpec {
    /// Reads `X/Y/Z/LxWxH`, and then `/stackable`. The last unit serves numbers that have none.
    pub fn parse(text: &str) -> Result<Self, String> {
        let bare = text.strip_suffix("/stackable");
        let [x, y, z, size] = Vec::from_iter(bare.unwrap_or(text).split('/'))[..] else {
            return Err(format!("expected obstacle=X/Y/Z/LxWxH, but found {}", quoted(text)));
        };
        let names = ["obstacle's length", "obstacle's width", "obstacle's height"];
        let size = measure::sides(size, names)?;
        let coordinate = |text, name| {
            let own = Measure::parse(text, name, number::distance)?;
            Ok::<_, String>(Measure { unit: own.unit.or(size[2].unit), ..own })
        };
        let position = [
            coordinate(x, "obstacle's x")?,
            coordinate(y, "obstacle's y")?,
            coordinate(z, "obstacle's z")?,
        ];
        Ok(Self { position, size, stackable: bare.is_some() })
    }

    /// Where a conversion is not exact it grows, but not out of a container that it is in.
    pub fn row(
        &self,
        conversion: &Conversion,
        inside: [Decimal; 3],
    ) -> Result<ObstacleRow, String> {
        let (mut position, mut size) = ([Decimal::ZERO; 3], [Decimal::ZERO; 3]);
        let at_least = |length| conversion.at_least(length, "obstacle");
        for axis in 0..3 {
            let (start, extent) = (self.position[axis], self.size[axis]);
            let end = at_least(start)? + at_least(extent)?;
            position[axis] = conversion.position(start)?;
            let is_inside = position[axis] + conversion.length(extent)? <= inside[axis];
            let end = if is_inside { end.min(inside[axis]) } else { end };
            size[axis] = (end - position[axis]).normalize();
        }
        Ok(ObstacleRow { position, size, stackable: self.stackable })
    }
}
