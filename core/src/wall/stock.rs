//! The boxes that are not yet loaded. Equal kinds are searched as one.

use core::cmp::Reverse;

use bytemuck::{Pod, Zeroable};

use super::capacity::Capacity;
use super::memo::mix;
use super::pose::Pose;
use super::ranking::{Occurrence, first_within};
use super::sort::Sorter;
use super::work::Work;
use crate::arena::Arena;
use crate::{BoxKind, Job, Length, Size, Volume, Weight};

/// A layer is offered more kinds than this only if it needs them to have a choice.
const SHORTLIST: usize = 512;
/// How many times its own volume gives a layer a choice.
const CHOICE: u128 = 8;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Kind {
    /// The boxes left of this kind and of those that it leads.
    left: u32,
    /// The boxes left of this very kind.
    own: u32,
    /// The boxes offered to the current layer and not yet in a column.
    pub offered: u32,
    /// Its deepest pose that fits the current layer, if any is offered. Otherwise the length is
    /// beyond any layer's.
    pub pose: Occurrence,
    /// The first of the kinds equal to this one.
    leader: u16,
    /// Where in the order a leader takes its next box from.
    source: u16,
}

const NO_POSE: Occurrence = Occurrence { length: Length::MAX, tag: 0 };

impl Kind {
    /// Takes boxes off the offer.
    pub fn withdraw(&mut self, count: u32) {
        self.offered -= count;
        if self.offered == 0 {
            self.pose = NO_POSE;
        }
    }
}

/// Spends the payload on as many of `count` boxes as it allows, and returns how many.
fn afford(payload: &mut Weight, kind: &BoxKind, count: u32) -> u32 {
    let count =
        payload.checked_div(kind.weight).map_or(count, |most| most.min(count.into()) as u32);
    *payload -= kind.weight * u64::from(count);
    count
}

pub struct Stock<'a> {
    pub boxes: &'a [BoxKind],
    pub container: Size,
    pub kinds: &'a mut [Kind],
    /// The kinds, with the most volume per weight first and equal ones together.
    order: &'a mut [u16],
    /// The leaders' poses, deepest first.
    pub poses: &'a mut [Occurrence],
    payload: Weight,
    /// The volume of the boxes that fit the empty container, as far as the payload goes.
    pub enough: Volume,
    /// Of the boxes taken.
    pub hash: u64,
}

impl<'a> Stock<'a> {
    pub fn new(job: &Job<'a>, capacity: &Capacity, arena: &mut Arena<'a>) -> Option<Self> {
        let container = job.containers.first()?;
        Some(Self {
            boxes: job.boxes,
            container: container.size,
            kinds: arena.take(capacity.kinds)?,
            order: arena.take(capacity.kinds)?,
            poses: arena.take(3 * capacity.kinds)?,
            payload: container.payload.unwrap_or(Weight::MAX),
            enough: 0,
            hash: 0,
        })
    }

    pub fn list_kinds(&mut self, work: &mut Work) {
        self.order.iter_mut().zip(0..).for_each(|(slot, index)| *slot = index);
        work.add(self.order.len(), 2);
    }

    pub fn sort_kinds(&mut self, sorter: &mut Sorter, work: &mut Work) -> bool {
        let key = |index: u16, other: u16| {
            let (kind, other) = (&self.boxes[usize::from(index)], &self.boxes[usize::from(other)]);
            let lightness = u128::from(kind.size.volume()) * u128::from(other.weight);
            (Reverse(lightness), Reverse(kind.size), kind.vertical, kind.weight, index)
        };
        let precedes = |&one: &u16, &other: &u16| key(one, other) < key(other, one);
        work.add(self.order.len().min(256), 200);
        sorter.advance(self.order, precedes, work)
    }

    /// Gives the boxes of equal kinds to the first of them, and lists the poses of those.
    pub fn merge_kinds(&mut self, work: &mut Work) {
        let identity = |index: u16| {
            let kind = &self.boxes[usize::from(index)];
            (kind.size, kind.vertical, kind.weight)
        };
        let (mut source, mut pose_count, mut payload) = (0, 0, self.payload);
        for equal in self.order.chunk_by(|&one, &other| identity(one) == identity(other)) {
            let leader = equal[0];
            let mut left = 0;
            for &index in equal {
                let own = self.boxes[usize::from(index)].quantity;
                self.kinds[usize::from(index)] = Kind { own, leader, source, ..Kind::zeroed() };
                left += own;
            }
            source += equal.len() as u16;
            let kind = &self.boxes[usize::from(leader)];
            let poses = Pose::all(leader, kind, self.container).into_iter().flatten();
            let deepest = poses.clone().max_by_key(|pose| pose.depth);
            if let Some(deepest) = deepest.filter(|_| left > 0 && kind.weight <= self.payload) {
                self.kinds[usize::from(leader)].left = left;
                let volume =
                    kind.size.volume().saturating_mul(afford(&mut payload, kind, left).into());
                self.enough = self.enough.saturating_add(volume);
                for pose in poses {
                    self.poses[pose_count] = pose.pack(pose.turn == deepest.turn);
                    pose_count += 1;
                }
            }
        }
        self.poses = &mut core::mem::take(&mut self.poses)[..pose_count];
        work.add(self.order.len(), 400);
    }

    /// How many boxes could still be loaded in the pose with this tag.
    pub fn available(&self, tag: u32) -> u32 {
        let kind = Pose::kind_of(tag);
        if self.boxes[kind].weight <= self.payload { self.kinds[kind].left } else { 0 }
    }

    /// Offers a layer the boxes that fit it, and returns how many kinds they are. Together they are
    /// within the payload, so any filling is; those with the most volume per weight come first.
    pub fn offer(&mut self, depth: Length, work: &mut Work) -> usize {
        self.kinds.iter_mut().for_each(|kind| (kind.pose, kind.offered) = (NO_POSE, 0));
        let first = first_within(self.poses, depth);
        for &pose in self.poses[first..].iter().rev() {
            self.kinds[Pose::kind_of(pose.tag)].pose = pose;
        }
        let (mut payload, mut count) = (self.payload, 0);
        for index in self.order.iter().map(|&index| usize::from(index)) {
            let kind = &mut self.kinds[index];
            if kind.pose.length <= depth {
                kind.offered = kind.left;
                kind.withdraw(kind.left - afford(&mut payload, &self.boxes[index], kind.left));
                count += usize::from(kind.offered > 0);
            }
        }
        work.add(self.kinds.len(), 60);
        if count > SHORTLIST { self.shortlist(first, depth, work) } else { count }
    }

    /// Withdraws the shallowest kinds, so that a layer's cost does not grow with the job.
    fn shortlist(&mut self, first: usize, depth: Length, work: &mut Work) -> usize {
        let layer = Size { length: depth, ..self.container }.volume();
        let (mut count, mut volume) = (0, 0);
        for pose in &self.poses[first..] {
            let index = Pose::kind_of(pose.tag);
            let kind = &mut self.kinds[index];
            if kind.pose != *pose {
                continue;
            }
            if count >= SHORTLIST && volume >= CHOICE * u128::from(layer) {
                kind.withdraw(kind.offered);
            } else {
                let each: Volume = self.boxes[index].size.volume();
                volume += u128::from(each) * u128::from(kind.offered);
                count += 1;
            }
        }
        work.add(self.poses.len() - first, 14);
        count
    }

    /// Takes one box that `leader` stands for, and returns its own kind.
    pub fn take(&mut self, leader: u16) -> u16 {
        self.payload -= self.boxes[usize::from(leader)].weight;
        self.hash = self.hash.wrapping_add(mix(leader.into()));
        self.kinds[usize::from(leader)].left -= 1;
        loop {
            let index = self.order[usize::from(self.kinds[usize::from(leader)].source)];
            if let Some(own) = self.kinds[usize::from(index)].own.checked_sub(1) {
                self.kinds[usize::from(index)].own = own;
                return index;
            }
            self.kinds[usize::from(leader)].source += 1;
        }
    }

    /// Undoes the latest [`Self::take`] that is not yet undone.
    pub fn put_back(&mut self, index: u16) {
        let kind = &mut self.kinds[usize::from(index)];
        kind.own += 1;
        let leader = kind.leader;
        self.payload += self.boxes[usize::from(leader)].weight;
        self.hash = self.hash.wrapping_sub(mix(leader.into()));
        let leader = &mut self.kinds[usize::from(leader)];
        leader.left += 1;
        while self.order[usize::from(leader.source)] != index {
            leader.source -= 1;
        }
    }
}
