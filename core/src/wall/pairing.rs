//! Turns the boxes offered to a layer into columns, pairing those that fill its depth better
//! together than either does alone.

use core::slice::Iter;

use super::column::{Column, Columns, joint_face};
use super::pose::{Pose, area};
use super::ranking::{Occurrence, first_within};
use super::stock::{Kind, Stock};
use super::work::Work;
use crate::{Length, Volume};

/// The poses tried behind one pose, times the kinds on offer. The deepest that fit come first.
const TRIALS: usize = 16_384;
const FEWEST_PARTNERS: usize = 16;

#[derive(Clone, Copy)]
pub struct Pairing {
    depth: Length,
    /// The kinds from this one on are in columns.
    done_from: usize,
    /// The slots for columns beyond one for each kind. Only pairing a kind with itself takes one.
    spare: usize,
    /// How many poses are tried behind one pose.
    partners: usize,
}

/// The best pair so far.
struct Best {
    poses: Option<[Pose; 2]>,
    volume: Volume,
    area: u64,
    /// The volume per area, rounded down. Even with equal faces, a pair must be deeper to beat it.
    depth: Length,
}

/// The two poses, with one rolled if that makes their joint face smaller.
fn aligned(front: Pose, back: Pose) -> [Pose; 2] {
    let rolled = if front.rolls { [front.roll(), back] } else { [front, back.roll()] };
    let is_smaller = area(joint_face(rolled[0], rolled[1])) < area(joint_face(front, back));
    if is_smaller { rolled } else { [front, back] }
}

/// The next pose that makes a pair deeper than both `to_beat` and its own box alone.
fn next_partner(
    poses: &mut Iter<'_, Occurrence>,
    kinds: &[Kind],
    front: Length,
    to_beat: Length,
) -> Option<Occurrence> {
    let mut deep_enough = poses.take_while(|pose| front + pose.length > to_beat);
    deep_enough
        .find(|pose| front + pose.length > kinds[Pose::kind_of(pose.tag)].pose.length)
        .copied()
}

impl Pairing {
    pub fn start(depth: Length, stock: &mut Stock, columns: &mut Columns, work: &mut Work) -> Self {
        columns.clear();
        let offered = stock.offer(depth, work);
        let partners = (TRIALS / offered.max(1)).max(FEWEST_PARTNERS);
        Self { depth, done_from: stock.kinds.len(), spare: columns.capacity() - offered, partners }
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
            let pose = Pose::unpack(stock.kinds[kind].pose, stock.boxes);
            columns.push(Column::new(pose, None, offered, self.depth));
            stock.kinds[kind].withdraw(offered);
            return false;
        };
        let partner = usize::from(back.kind);
        let count = if partner == kind {
            self.spare -= offered as usize % 2;
            offered / 2
        } else {
            offered.min(stock.kinds[partner].offered)
        };
        stock.kinds[kind].withdraw(count);
        stock.kinds[partner].withdraw(count);
        columns.push(Column::new(front, Some(back), count, self.depth));
        false
    }

    fn best_pair(&self, kind: usize, stock: &Stock, work: &mut Work) -> Option<[Pose; 2]> {
        let alone = stock.kinds[kind].pose.length;
        if alone == self.depth {
            return None;
        }
        let mut best = Best { poses: None, volume: alone.into(), area: 1, depth: alone };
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
        let partners = &stock.poses[first_within(stock.poses, self.depth - front.depth)..];
        let front_volume = front.volume();
        let partners = &partners[..partners.len().min(self.partners)];
        let mut rest = partners.iter();
        while let Some(partner) = next_partner(&mut rest, stock.kinds, front.depth, best.depth) {
            let kind = Pose::kind_of(partner.tag);
            if kind == own_kind && !pairs_with_itself {
                continue;
            }
            let alone = stock.kinds[kind].pose.length;
            work.add(1, 64);
            let back = Pose::unpack(partner, stock.boxes);
            // Two boxes that both roll already have their longer sides in line.
            let is_mixed = front.rolls != back.rolls;
            let mut joint = area(joint_face(front, back));
            if is_mixed {
                joint = joint.min(area(joint_face(front, back.roll())));
            }
            let volume = front_volume + back.volume();
            if volume > joint * u64::from(best.depth.max(alone))
                && u128::from(volume) * u128::from(best.area)
                    > u128::from(best.volume) * u128::from(joint)
            {
                let poses = Some(if is_mixed { aligned(front, back) } else { [front, back] });
                *best = Best { poses, volume, area: joint, depth: (volume / joint) as Length };
            }
        }
        work.add(partners.len() - rest.len() + 10, 14);
    }
}
