//! Settles a row whose shape, turns and sides up do not go together, on the safe side.

use wallpack_core::{Shape, Side, Sides};

use super::findings::Findings;
use super::kinds::Entry;
use crate::read::cargo_list::sheet::Row;

pub fn settle(row: Row<'_>, Entry { sides, rest: kind, .. }: &mut Entry, findings: &mut Findings) {
    let may_stand = kind.vertical.contains(Side::Height);
    if kind.shape == Shape::Cylinder && (sides[0] != sides[1] || !may_stand) {
        kind.shape = Shape::Cuboid;
        findings.warn(
            row,
            "planned as a box, for a cylinder stands upright and is as wide as it is long",
        );
    }
    if kind.vertical == Sides::UPRIGHT || (kind.turn && kind.shape == Shape::Cuboid) {
        return;
    }
    if may_stand {
        kind.vertical = Sides::UPRIGHT;
        findings.warn(row, "kept upright, as is any cylinder, and any box that may not turn");
    } else {
        findings.bad_row(
            row,
            "may not turn, but may not stand upright either; list its sizes as it travels",
        );
    }
}
