//! Lets a box go in ahead of its step, where the load stays as sound as planned.

use wallpack_core::{BoxKind, Length, Side};

use super::geometry::{is_in_the_way, spans};
use super::{Edit, Editor, Place, Session};
use crate::manifest::Manifest;

/// The steps among which a box looks for another's place. The front of a load is never as wide.
const LOOK_AHEAD: usize = 250;

/// Tells a kind's twins: the kinds of its size that no rule tells from it, and so can take any of
/// its places. It is its own twin.
pub struct Twins<'a> {
    manifest: &'a Manifest,
    number: u16,
    kind: BoxKind,
}

impl<'a> Twins<'a> {
    pub fn of(manifest: &'a Manifest, number: u16) -> Self {
        Self { manifest, number, kind: manifest.kind(number) }
    }

    pub fn include(&self, number: u16) -> bool {
        let Self { manifest, kind, .. } = self;
        if number == self.number {
            return true;
        }
        if manifest.size(number).volume() != kind.size.volume() {
            return false;
        }
        let (other, rules) = (manifest.kind(number), manifest.job(&[]).rules);
        let limits = |kind: &BoxKind| {
            (kind.stop, kind.max_load, kind.stackable, kind.floor_only, kind.turn, kind.shape)
        };
        limits(&other) == limits(kind)
            && !counts_layers(kind)
            && !counts_layers(&other)
            && (other.size == kind.size && other.vertical == kind.vertical
                || kind.turn && stances(&other) == stances(kind))
            && (other.class == kind.class || rules.separate.is_empty())
            && (other.weight == kind.weight || !manifest.weight_matters())
            && (!rules.group || manifest.name(number) == manifest.name(self.number))
    }
}

/// Layers are counted for each kind alone, so a swap could make a stack of too many. A carton with
/// a code of its own cannot.
fn counts_layers(kind: &BoxKind) -> bool {
    kind.max_layers.is_some_and(|most| kind.quantity > 1 || most.get() == 1)
}

/// The sides from the shortest, each with whether the box may stand that high.
fn stances(kind: &BoxKind) -> [(Length, bool); 3] {
    let [a, b, c] = kind.size.to_array();
    let (least, most) = (a.min(b).min(c), a.max(b).max(c));
    [least, a + b + c - least - most, most].map(|height| {
        let gives_it = |side| kind.vertical.contains(side) && kind.size.side(side) == height;
        (height, Side::ALL.into_iter().any(gives_it))
    })
}

/// Makes a box the next to load, if one of its kind or a twin can be. `own` is its first step.
/// Tells whether its place is another than that which was next.
pub fn bring_forward(editor: &mut Editor<'_>, own: usize) -> Option<bool> {
    let next = editor.session.tally.loaded as usize;
    if own == next {
        return Some(false);
    }
    let step = ready_step(editor.session, own)?;
    let placements = &editor.session.manifest.placements;
    if placements[step].kind != placements[own].kind {
        editor.make(Edit::Exchange { first: step as u32, second: own as u32 });
    }
    if step != next {
        let placement = editor.session.manifest.placements[step];
        editor.forget_holes();
        editor.make(Edit::Remove { index: step as u32 });
        editor.make(Edit::Insert { kind: placement.kind, place: Place::of(next, &placement) });
    }
    Some(step != next)
}

fn ready_step(session: &Session, own: usize) -> Option<usize> {
    let (manifest, next) = (&session.manifest, session.tally.loaded as usize);
    let twins = Twins::of(manifest, manifest.placements[own].kind);
    let near = next..manifest.placements.len().min(next + LOOK_AHEAD);
    let far = (own >= near.end).then_some(own);
    near.chain(far).find(|&step| {
        twins.include(manifest.placements[step].kind) && is_ready(manifest, next, step)
    })
}

/// Whether a step needs none of those from `next` up to it, and none that is done is in its way.
fn is_ready(manifest: &Manifest, next: usize, step: usize) -> bool {
    let (loaded, waiting) = manifest.placements[..step].split_at(next);
    let place = spans(manifest, &manifest.placements[step]);
    let walls = manifest.container().walls;
    // Its neighbours come just before it, and settle most cases.
    let blocks =
        || waiting.iter().rev().any(|other| is_in_the_way(walls, &place, &spans(manifest, other)));
    let is_blocked = || {
        let mut nearer_the_door = loaded
            .iter()
            .filter(|other| manifest.has_cylinders || other.position.x >= place[0].end);
        nearer_the_door.any(|other| is_in_the_way(walls, &spans(manifest, other), &place))
    };
    waiting.is_empty() || !blocks() && !is_blocked()
}

/// Moves the box of one step to a twin's. The twins between keep their order, each a place on.
pub fn carry(editor: &mut Editor<'_>, mut from: usize, to: usize) {
    let kind = editor.session.manifest.placements[from].kind;
    let onward = |step: usize| if step < to { step + 1 } else { step - 1 };
    while from != to {
        let manifest = &editor.session.manifest;
        let twins = Twins::of(manifest, kind);
        let is_twin = |step: usize| twins.include(manifest.placements[step].kind);
        let mut first = onward(from);
        while first != to && !is_twin(first) {
            first = onward(first);
        }
        // A run of twins takes one edit, however long it is.
        let mut last = first;
        while last != to && is_twin(onward(last)) {
            last = onward(last);
        }
        let run = &manifest.placements[first.min(last)..=first.max(last)];
        if run.iter().any(|placed| placed.kind != kind) {
            editor.make(Edit::Exchange { first: from as u32, second: first as u32 });
            editor.make(Edit::Pass { from: first as u32, to: last as u32 });
        }
        from = last;
    }
}
