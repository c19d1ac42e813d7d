//! Takes boxes out of a plan, disturbing as little as it can.

use wallpack_core::{Percent, Placement, Shape};

use super::geometry::{rests_on, spans};
use super::swap::{Twins, carry};
use super::{Edit, Editor, Place};
use crate::manifest::{MOST_BOXES, Manifest};

/// Makes the plan do without the next box, whose kind's quantity has just been lowered.
///
/// Twins can stand in for each other, so the place given up is the last with nothing on it. If
/// each carries something, the last goes with all that it carries, and no hole is returned.
pub fn take_out_next(editor: &mut Editor<'_>) -> Option<Place> {
    let (manifest, next) = (&editor.session.manifest, editor.session.tally.loaded as usize);
    let placements = &manifest.placements;
    let kind = placements.get(next)?.kind;
    let planned = placements.iter().filter(|placement| placement.kind == kind).count();
    if planned <= manifest.quantity(kind) as usize {
        return None;
    }
    let twins = Twins::of(manifest, kind);
    let mut places =
        (next..placements.len()).rev().filter(|&at| twins.include(placements[at].kind));
    let last = places.clone().next()?;
    let bare = places.find(|&at| carried(manifest, at).next().is_none());
    carry(editor, next, bare.unwrap_or(last));
    let Some(index) = bare else {
        take_out_stacks(editor, &|_, at| at == last);
        return None;
    };
    let hole = Place::of(index, &editor.session.manifest.placements[index]);
    editor.make(Edit::Remove { index: hole.index });
    Some(hole)
}

/// Undoes [`take_out_next`], and tells whether it could.
pub fn put_back(editor: &mut Editor<'_>, kind: u16, hole: Place) -> bool {
    let is_back = editor.make(Edit::Insert { kind, place: hole });
    let (manifest, next) = (&editor.session.manifest, editor.session.tally.loaded as usize);
    if is_back && Twins::of(manifest, kind).include(manifest.placements[next].kind) {
        carry(editor, hole.index as usize, next);
    }
    is_back
}

/// Takes out the steps to come that `goes` picks, and all that they carry.
pub fn take_out_stacks(editor: &mut Editor<'_>, goes: &dyn Fn(&Manifest, usize) -> bool) {
    let manifest = &editor.session.manifest;
    let waiting = editor.session.tally.loaded as usize..manifest.placements.len();
    let mut going = Steps([0; _]);
    for at in waiting.clone() {
        if going.contains(at) || goes(manifest, at) {
            carried(manifest, at).chain([at]).for_each(|step| going.insert(step));
        }
    }
    editor.forget_holes();
    for at in waiting.rev().filter(|&at| going.contains(at)) {
        editor.make(Edit::Remove { index: at as u32 });
    }
}

/// The later steps whose boxes need this one's under them.
fn carried(manifest: &Manifest, step: usize) -> impl Iterator<Item = usize> {
    let placements = &manifest.placements;
    let is_needed = manifest.job(&[]).rules.support > Percent::ZERO;
    let lower = spans(manifest, &placements[step]);
    // The squares of nested cylinders overlap, but each carries only what stands squarely on it.
    let (is_round, own) =
        (manifest.kind(placements[step].kind).shape == Shape::Cylinder, placements[step].position);
    let may_rest = move |upper: &Placement| {
        !is_round || (upper.position.x, upper.position.y) == (own.x, own.y)
    };
    (step + 1..if is_needed { placements.len() } else { 0 })
        .filter(move |&at| may_rest(&placements[at]) && rests_on(manifest, &placements[at], &lower))
}

struct Steps([u8; MOST_BOXES.div_ceil(8) as usize]);

impl Steps {
    fn insert(&mut self, step: usize) {
        self.0[step / 8] |= 1 << (step % 8);
    }

    fn contains(&self, step: usize) -> bool {
        self.0[step / 8] >> (step % 8) & 1 == 1
    }
}
