//! One pass of the beam search: a tree of steps, grown level by level.

use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::reserves::{Reserves, WIDTHS_KEPT};
use super::survivors::{Child, Survivors};
use crate::arena::{Arena, bytes_for};
use crate::block::base::step::Step;
use crate::block::problem::guide::HAS_NETWORKS;
use crate::block::problem::layout::Layout;

/// The node of the state that the pass starts from.
const ROOT: u32 = u32::MAX;
/// A level is cut into about this many tasks if it has fewer states, so that threads can share it.
const LEAST_TASKS: usize = 12;
/// A task is worth its set-up with this many children, and is short enough with the most.
const CHILDREN_PER_TASK: Range<usize> = 8..96;
/// The most tasks between looks at the budget, for each worker.
const TASKS_PER_WORKER: u32 = 2;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, packed(4))]
struct Node {
    step: Step,
    parent: u32,
}

pub struct Beam<'a> {
    nodes: &'a mut [Node],
    node_count: usize,
    frontier: Survivors<'a>,
    next: Survivors<'a>,
    reserves: Reserves<'a>,
    /// The nodes that the reserves refer to, and the root's children that sweeps have tried.
    swept_nodes: usize,
    swept_ranks: usize,
    is_sweep: bool,
    level: usize,
    layout: Layout,
    /// How many states each level keeps. It tries about the square of this many children.
    width: usize,
    /// The children of each state at this level, and the tasks that they are cut into.
    children: usize,
    parts: usize,
    next_task: u32,
    /// Whether the pass has left any state untried.
    pub is_partial: bool,
    /// Whether some level had as many states as it could keep.
    was_full: bool,
}

impl<'a> Beam<'a> {
    pub fn bytes(layout: &Layout) -> u64 {
        bytes_for::<Node>(layout.nodes.into())
            + 2 * bytes_for::<Child>(layout.width.into())
            + Reserves::bytes(layout)
    }

    pub fn carve(arena: &mut Arena<'a>, layout: &Layout) -> Option<Self> {
        Some(Self {
            nodes: arena.take(layout.nodes as usize)?,
            frontier: Survivors::new(arena.take(layout.width as usize)?),
            next: Survivors::new(arena.take(layout.width as usize)?),
            reserves: Reserves::carve(arena, layout)?,
            swept_nodes: 0,
            swept_ranks: 0,
            is_sweep: false,
            level: 0,
            layout: *layout,
            width: 0,
            node_count: 0,
            children: 0,
            parts: 0,
            next_task: 0,
            is_partial: false,
            was_full: false,
        })
    }

    /// Drops what sweeps have found, since the problem has changed.
    pub fn forget(&mut self) {
        self.reserves.forget();
        (self.swept_nodes, self.swept_ranks) = (0, 0);
    }

    pub fn start(&mut self, width: u32, is_sweep: bool) {
        (self.width, self.node_count, self.level) = (width as usize, self.swept_nodes, 0);
        (self.is_sweep, self.is_partial, self.was_full) = (is_sweep, is_sweep, false);
        if self.is_sweep() {
            self.reserves.begin_sweep(self.width);
        }
        self.frontier.reset(1);
        self.frontier.insert(Child { node: ROOT, ..Child::zeroed() });
        self.start_level();
    }

    fn is_sweep(&self) -> bool {
        HAS_NETWORKS && self.is_sweep
    }

    /// After a sweep, whether there is room for another, and enough left for it to try.
    pub fn may_sweep_on(&self) -> bool {
        self.was_full
            && self.reserves.has_room_for(self.width)
            && 2 * self.node_count < self.nodes.len()
    }

    fn start_level(&mut self) {
        let states = self.frontier().len().max(1);
        self.children = (self.width.pow(2) / states).clamp(2, self.layout.children() as usize);
        if self.is_sweep() && self.is_at_root() {
            self.children = self.children.min(self.layout.children() as usize - self.swept_ranks);
        }
        let for_threads = if self.layout.workers > 1 { LEAST_TASKS.div_ceil(states) } else { 1 };
        self.parts = for_threads
            .min(self.children / CHILDREN_PER_TASK.start)
            .max(self.children.div_ceil(CHILDREN_PER_TASK.end))
            .max(1);
        self.next.reset(self.width);
        self.next_task = 0;
    }

    /// How many of a level's children are worth keeping.
    pub fn kept(&self) -> usize {
        if self.is_sweep() { WIDTHS_KEPT * self.width } else { self.width }
    }

    pub fn children(&self) -> usize {
        self.children
    }

    pub fn frontier(&self) -> &[Child] {
        self.frontier.children()
    }

    pub fn is_at_root(&self) -> bool {
        self.level == 0
    }

    pub fn is_over(&self) -> bool {
        self.frontier().is_empty()
    }

    fn task_count(&self) -> u32 {
        (self.frontier().len() * self.parts) as u32
    }

    /// The tasks to do next. Their number does not depend on the threads.
    pub fn next_tasks(&self) -> Range<u32> {
        let left = self.task_count() - self.next_task;
        let shifts = left.div_ceil(TASKS_PER_WORKER * self.layout.workers).max(1);
        self.next_task..self.next_task + left.div_ceil(shifts)
    }

    /// A task's state of the frontier, and the ranks of the children to try.
    pub fn task(&self, task: u32) -> (usize, Range<usize>) {
        let (parent, part) = (task as usize / self.parts, task as usize % self.parts);
        let tried = if self.is_sweep() && self.is_at_root() { self.swept_ranks } else { 0 };
        let rank = |part: usize| tried + part * self.children / self.parts;
        (parent, rank(part)..rank(part + 1))
    }

    /// The steps from the root to a node. `scratch` has a slot for each.
    pub fn path<'s>(
        &'s self,
        mut node: u32,
        scratch: &'s mut [u32],
    ) -> impl Iterator<Item = Step> + 's {
        let mut depth = 0;
        while node != ROOT {
            scratch[depth] = node;
            (node, depth) = (self.nodes[node as usize].parent, depth + 1);
        }
        scratch[..depth].iter().rev().map(|&node| self.nodes[node as usize].step)
    }

    /// Takes in what [`Self::next_tasks`] gave, and moves to the next level after the last.
    pub fn complete_tasks(&mut self, survivors: &Survivors<'_>) {
        if !self.is_sweep() || self.reserves.absorb(self.level, survivors, self.width).is_none() {
            self.next.absorb(survivors);
        }
        self.next_task = self.next_tasks().end;
        if self.next_task < self.task_count() {
            return;
        }
        if self.is_sweep() {
            self.swept_ranks += if self.is_at_root() { self.children } else { 0 };
            self.reserves.call_up(self.level, &mut self.next);
            while self.next.children().is_empty() && self.reserves.reach(self.level + 1) {
                self.level += 1;
                self.reserves.call_up(self.level, &mut self.next);
            }
        }
        self.level += 1;
        core::mem::swap(&mut self.frontier, &mut self.next);
        self.was_full |= self.frontier.is_full();
        self.is_partial |= self.was_full;
        if self.node_count + self.frontier().len() > self.nodes.len() {
            self.is_partial = true;
            self.frontier.reset(0);
        }
        for child in self.frontier.children_mut() {
            self.nodes[self.node_count] = Node { step: child.step, parent: child.node };
            child.node = self.node_count as u32;
            self.node_count += 1;
        }
        if self.is_sweep() {
            self.swept_nodes = self.node_count;
        }
        self.start_level();
    }
}
