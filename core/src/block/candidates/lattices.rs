//! Chooses the lattices that put more cylinders on a floor than a square grid does.

use core::cmp::Reverse;

use crate::block::base::nest::{Lattice, MOST_LANES, other_side};

/// Of wider lattices, only those near a hexagonal packing are tried, and only if they make few arrays.
const FEW_LANES: i32 = 16;
/// The most lanes of a square grid that are tried beside a lattice.
const MOST_SQUARE_LANES: i32 = 8;

#[derive(Clone, Copy)]
pub struct Floor {
    pub diameter: i32,
    pub length: i32,
    pub width: i32,
}

/// A lattice, with the stacks that it and any square grid beside it hold, and the room they take.
#[derive(Clone, Copy)]
pub struct Pattern {
    pub lattice: Lattice,
    pub stacks: i32,
    pub size: [i32; 2],
}

impl Floor {
    /// From lane to lane of a hexagonal packing.
    fn pitch(self) -> i32 {
        other_side(self.diameter, self.diameter / 2)
    }

    /// The lattices that span a width with more lanes than a square grid has.
    fn spanning(self, width: i32) -> impl Iterator<Item = Lattice> {
        let (diameter, width) = (self.diameter, width.min(MOST_LANES / 2 * self.diameter));
        let (abreast, hexagonal) = (width / diameter, (width - diameter) / self.pitch() + 1);
        let is_likely = move |&lanes: &i32| {
            lanes <= FEW_LANES || lanes.abs_diff(hexagonal) <= 1 || lanes + 1 >= 2 * abreast
        };
        ((abreast + 1..=2 * abreast).filter(is_likely))
            .filter_map(move |lanes| Lattice::within(diameter, lanes, width))
            .filter(|lattice| lattice.lanes <= FEW_LANES || lattice.touches() != [false; 2])
    }

    /// A lattice with at most `stock` stacks, if no square grid of its size holds as many.
    fn pattern(self, lattice: Lattice, stock: i32) -> Option<Pattern> {
        let stacks = lattice.slots(self.length).min(stock);
        let size = [lattice.length(stacks), lattice.width()];
        let in_a_grid = size.map(|side| i64::from(side / self.diameter));
        (i64::from(stacks) > in_a_grid[0] * in_a_grid[1]).then_some(Pattern {
            lattice,
            stacks,
            size,
        })
    }

    /// The pattern that spans the floor with the most stacks, and then in the least length. It may
    /// leave lanes to a square grid, as that shifts fewer lanes out of their last slot.
    pub fn best_pattern(self, stock: i32) -> Option<Pattern> {
        let Self { diameter, length, width } = self;
        let in_lanes = |lanes: i32| lanes.saturating_mul(length / diameter);
        let square_lanes = 0..(width / diameter).min(MOST_SQUARE_LANES + 1);
        let patterns = square_lanes.flat_map(|square| {
            self.spanning(width - square * diameter).filter_map(move |lattice| {
                let own = self.pattern(lattice, stock)?;
                let stacks = own.stacks.saturating_add(in_lanes(square)).min(stock);
                // Unless the stock runs out, no room is left that another cylinder could use.
                let length = if square == 0 && stacks == stock { own.size[0] } else { length };
                Some(Pattern { lattice, stacks, size: [length, width] })
            })
        });
        let best = patterns.min_by_key(|pattern| (Reverse(pattern.stacks), pattern.size[0]));
        let beats_the_grid = move |best: &Pattern| {
            best.stacks > (width / diameter).saturating_mul(best.size[0] / diameter)
        };
        best.filter(beats_the_grid)
    }

    /// Hexagonal packings of a few lanes, which leave the rest of the width to other blocks.
    pub fn narrow_patterns(self, stock: i32) -> impl Iterator<Item = Pattern> {
        let (diameter, pitch) = (self.diameter, self.pitch());
        (2..=((self.width - diameter) / pitch + 1).min(FEW_LANES))
            .filter_map(move |lanes| {
                Lattice::within(diameter, lanes, diameter + (lanes - 1) * pitch)
            })
            .filter_map(move |lattice| self.pattern(lattice, stock))
    }
}
