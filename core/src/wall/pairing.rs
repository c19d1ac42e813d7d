//! Turns the boxes offered to a layer into columns, pairing those that fill its depth better
//! together than either does alone.

use super::column::{Column, Columns, joint_face};
use super::pose::{Pose, area};
use super::ranking::first_within;
use super::stock::Stock;
use super::work::Work;
use crate::{Length, Volume};

/// How many poses are tried behind one pose. The deepest that fit come first.
const PARTNERS: usize = 256;

#[derive(Clone, Copy)]
pub struct Pairing {
    depth: Length,
    /// The kinds from this one on are in columns.
    done_from: usize,
    /// The slots for columns beyond one for each kind. Only pairing a kind with itself takes one.
    spare: usize,
}

/// The best pair so far, and its volume per area of face as a fraction.
struct Best {
    poses: Option<[Pose; 2]>,
    volume: Volume,
    area: u64,
}

impl Best {
    /// Keeps the pair if it also beats the back box's own depth.
    fn consider(&mut self, front: Pose, back: Pose, back_alone: Length) {
        let (volume, area) = (front.volume() + back.volume(), area(joint_face(front, back)));
        let is_denser =
            u128::from(volume) * u128::from(self.area) > u128::from(self.volume) * u128::from(area);
        if is_denser && volume > area * u64::from(back_alone) {
            *self = Self { poses: Some([front, back]), volume, area };
        }
    }
}

impl Pairing {
    pub fn start(depth: Length, stock: &mut Stock, columns: &mut Columns, work: &mut Work) -> Self {
        columns.clear();
        let spare = columns.capacity() - stock.offer(depth, work);
        Self { depth, done_from: stock.kinds.len(), spare }
    }

    /// Makes one column, from the last kind that has boxes on offer. Returns whether none has.
    pub fn advance(&mut self, stock: &mut Stock, columns: &mut Columns, work: &mut Work) -> bool {
        let Some(kind) = stock.kinds[..self.done_from].iter().rposition(|it| it.offered > 0) else {
            return true;
        };
        work.add(self.done_from - kind, 6);
        work.add(1, 450);
        self.done_from = kind + 1;
        let offered = stock.kinds[kind].offered;
        let Some([front, back]) = self.best_pair(kind, stock, work) else {
            columns.push(Column::new(
                Pose::unpack(stock.own_pose(kind).tag, stock.boxes),
                None,
                offered,
            ));
            stock.kinds[kind].offered = 0;
            return false;
        };
        let partner = usize::from(back.kind);
        let count = if partner == kind {
            self.spare -= offered as usize % 2;
            offered / 2
        } else {
            offered.min(stock.kinds[partner].offered)
        };
        stock.kinds[kind].offered -= count;
        stock.kinds[partner].offered -= count;
        columns.push(Column::new(front, Some(back), count));
        false
    }

    fn best_pair(&self, kind: usize, stock: &Stock, work: &mut Work) -> Option<[Pose; 2]> {
        let alone = stock.own_pose(kind).length;
        if alone == self.depth {
            return None;
        }
        let mut best = Best { poses: None, volume: alone.into(), area: 1 };
        for front in Pose::all(kind as u16, &stock.boxes[kind], stock.container) {
            if let Some(front) = front.filter(|front| front.depth < self.depth) {
                self.try_partners(front, stock, &mut best, work);
            }
        }
        best.poses
    }

    fn try_partners(&self, front: Pose, stock: &Stock, best: &mut Best, work: &mut Work) {
        let own_kind = usize::from(front.kind);
        let offered = stock.kinds[own_kind].offered;
        let pairs_with_itself = offered >= 2 && (offered.is_multiple_of(2) || self.spare > 0);
        let first = first_within(stock.poses, self.depth - front.depth);
        work.add(1, 100);
        for partner in stock.poses[first..].iter().take(PARTNERS) {
            // Even with equal faces, a pair is no denser than it is deep.
            let depth = front.depth + partner.length;
            if u64::from(depth) * best.area <= best.volume {
                break;
            }
            work.add(1, 20);
            let kind = Pose::kind_of(partner.tag);
            if stock.kinds[kind].offered == 0 || (kind == own_kind && !pairs_with_itself) {
                continue;
            }
            let alone = stock.own_pose(kind).length;
            if depth <= alone {
                continue;
            }
            work.add(1, 70);
            let back = Pose::unpack(partner.tag, stock.boxes);
            best.consider(front, back, alone);
            // Two boxes that both roll already have their longer sides in line.
            match (front.rolls, back.rolls) {
                (true, false) => best.consider(front.roll(), back, alone),
                (false, true) => best.consider(front, back.roll(), alone),
                _ => {}
            }
        }
    }
}
