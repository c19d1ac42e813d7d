//! A kind of box as the packer sees it, and the jobs that it can see whole.

use bytemuck::{Pod, Zeroable};

use super::triple::Triple;
use crate::block::Cargo;
use crate::{BoxKind, Container, Job, Percent, Rules, Turn, Weight};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Piece {
    /// The distinct extents that its turns give.
    extents: [Triple; 6],
    /// The least of those along each axis.
    pub least: Triple,
    pub volume: u64,
    pub weight: Weight,
    /// For each of the extents, a turn of the kind's sorted sides.
    turns: [u8; 6],
    count: u8,
    flags: u8,
}

const STACKABLE: u8 = 1;
const FLOOR_ONLY: u8 = 2;

impl Piece {
    pub fn of(cargo: &Cargo<'_>, kind: usize) -> Self {
        let (row, kind) = (cargo.row(kind), &cargo.kinds[kind]);
        let clearance = cargo.job.rules.clearance;
        let mut piece = Self {
            least: Triple::LARGEST,
            volume: kind.volume(),
            weight: row.weight,
            flags: STACKABLE * u8::from(row.stackable) + FLOOR_ONLY * u8::from(row.floor_only),
            ..Self::zeroed()
        };
        for turn in Turn::ALL {
            let sides = kind.extents(turn).map(|side| side as u32);
            let is_allowed =
                row.turns().any(|own| row.size.turned(own).padded(clearance).to_array() == sides);
            let extents = Triple::new(sides);
            if is_allowed
                && sides.iter().all(|&side| side <= Triple::LONGEST)
                && !piece.extents().contains(&extents)
            {
                let index = usize::from(piece.count);
                (piece.extents[index], piece.turns[index]) = (extents, turn as u8);
                (piece.least, piece.count) = (piece.least.least(extents), piece.count + 1);
            }
        }
        piece
    }

    pub fn extents(&self) -> &[Triple] {
        &self.extents[..usize::from(self.count)]
    }

    pub fn turn_for(&self, extents: Triple) -> Turn {
        let index = self.extents().iter().position(|&own| own == extents).unwrap_or(0);
        Turn::ALL[usize::from(self.turns[index])]
    }

    pub fn is_stackable(&self) -> bool {
        self.flags & STACKABLE != 0
    }

    pub fn is_floor_only(&self) -> bool {
        self.flags & FLOOR_ONLY != 0
    }
}

/// Whether the packer obeys every rule of a job. The fields that it knows are named, and all others
/// must have their defaults, so it stands aside for a rule that is added later.
pub fn is_plain(job: &Job<'_>) -> bool {
    let is_plain_box = |row: &BoxKind| {
        let BoxKind { size, quantity, vertical, turn, weight, floor_only, .. } = *row;
        let BoxKind { priority, class, value, .. } = *row;
        // Without support, nothing here keeps a box off another's top.
        let stackable = row.stackable || job.rules.support == Percent::ZERO;
        let (stop, bare) = (job.boxes[0].stop, BoxKind::new(size, quantity));
        let handled = BoxKind { vertical, turn, weight, floor_only, stackable, ..bare };
        *row == BoxKind { priority, class, value, stop, ..handled }
    };
    let is_plain_container = |container: &Container| {
        let Container { size, payload, door, quantity, cost, walls, .. } = *container;
        *container == Container { payload, door, quantity, cost, walls, ..Container::new(size) }
            && size.to_array().iter().all(|&side| side <= Triple::LONGEST)
    };
    let Rules { support, arrange, clearance, .. } = job.rules;
    job.rules == Rules { support, arrange, clearance, ..Rules::default() }
        && job.boxes.iter().all(is_plain_box)
        && job.containers.iter().all(is_plain_container)
}
