//! Asks each rule of a list in turn, with no call through a pointer.

/// A rule, and whether it can have an effect on the current container.
pub struct Entry<R> {
    pub is_active: bool,
    pub rule: R,
}

/// Defines [`Rulebook`](super::Rulebook) and [`Ledger`](super::Ledger) for a list of rules.
macro_rules! rulebook {
    ($($name:ident: $rule:ty => $record:ty,)*) => {
        use hooks::{
            CopyFrom, FamilyKey, Hearing, Inspection, Offer, Outdated, Placing, Record, Review, Rule,
            Verdict,
        };

        use crate::arena::Arena;
        use crate::block::base::cuboid::{Cuboid, Extents};
        use crate::block::base::vector::Vector;
        use crate::block::base::work::Work;
        use crate::block::load::merit::Merit;
        use crate::block::load::state::State;
        use crate::block::problem::Problem;
        use crate::block::problem::cargo::Sorting;
        use crate::block::problem::layout::Layout;
        use crate::{BoxKind, Job};

        /// Every rule. Its methods are those of [`Rule`], asked of them all.
        pub struct Rulebook<'a> {
            $($name: dispatch::Entry<$rule>,)*
        }

        /// What the rules keep track of in one load.
        pub struct Ledger<'a> {
            $($name: $record,)*
        }

        impl<'a> Ledger<'a> {
            pub fn bytes(layout: &Layout) -> u64 {
                0 $(+ <$record>::bytes(layout))*
            }

            pub fn carve(arena: &mut Arena<'a>, layout: &Layout) -> Option<Self> {
                Some(Self { $($name: Record::carve(arena, layout)?,)* })
            }

            pub fn reset(&mut self) {
                $(self.$name.reset();)*
            }

            /// Visits what it holds outside the workspace.
            pub fn each_own(&mut self, visit: &mut dyn FnMut(&mut [u8])) {
                $(visit(self.$name.own_bytes());)*
            }

            #[inline(always)]
            pub fn copy_from(&mut self, other: &Ledger<'_>, rules: &Rulebook<'_>, blocks: usize) {
                $(if rules.$name.is_active {
                    self.$name.copy_from(&other.$name, blocks);
                })*
            }
        }

        impl<'a> Rulebook<'a> {
            pub fn bytes(job: &Job<'_>) -> u64 {
                0 $(+ <$rule>::bytes(job))*
            }

            pub fn carve(job: &Job<'_>, arena: &mut Arena<'a>) -> Option<Self> {
                Some(Self {
                    $($name: dispatch::Entry { is_active: false, rule: Rule::carve(job, arena)? },)*
                })
            }

            pub fn traces_blocks(job: &Job<'_>) -> bool {
                $(<$rule>::traces_blocks(job))||*
            }

            pub fn sorting(job: &Job<'_>) -> Sorting {
                let family = |job: &Job<'_>, row: &BoxKind| {
                    let mut key = FamilyKey::default();
                    $(<$rule>::add_to_family(job, row, &mut key);)*
                    key.0
                };
                Sorting { family, keeps_rows_apart: $(<$rule>::keeps_rows_apart(job))||* }
            }

            pub fn shares_zones(first: &BoxKind, second: &BoxKind) -> bool {
                $(<$rule>::shares_zones(first, second))&&*
            }

            pub fn allows_turn(problem: &Problem<'_>, row: &BoxKind, extents: Extents) -> bool {
                $(<$rule>::allows_turn(problem, row, extents))&&*
            }

            pub fn activate(&mut self, problem: &mut Problem<'_>) {
                $(self.$name.is_active = self.$name.rule.activate(problem);)*
            }

            pub fn steer_kinds(&mut self, problem: &mut Problem<'_>) {
                $(if self.$name.is_active {
                    self.$name.rule.steer_kinds(problem);
                })*
            }

            pub fn may_join(&self, first: &BoxKind, second: &BoxKind) -> bool {
                $((!self.$name.is_active || self.$name.rule.may_join(first, second)))&&*
            }

            pub fn may_stack(&self, lower: &BoxKind, upper: &BoxKind) -> bool {
                $((!self.$name.is_active || self.$name.rule.may_stack(lower, upper)))&&*
            }

            pub fn review(&mut self, problem: &Problem<'_>, review: &mut Review<'_>) -> Outdated {
                let mut outdated = Outdated::Nothing;
                $(if self.$name.is_active {
                    outdated = outdated.max(self.$name.rule.review(problem, review));
                })*
                outdated
            }

            pub fn wants_walls(&self, problem: &Problem<'_>, is_alternate: bool) -> bool {
                problem.terms.grows_from_front
                    $(|| self.$name.is_active && self.$name.rule.wants_walls(problem, is_alternate))*
            }

            pub fn begin_pass<V: Vector>(
                &mut self,
                vector: V,
                problem: &Problem<'_>,
                state: &mut State<'_>,
            ) {
                $(if self.$name.is_active {
                    self.$name.rule.begin_pass(vector, problem, state);
                })*
            }

            #[inline(always)]
            pub fn most_boxes(&self, ledger: &Ledger<'_>, row: &BoxKind) -> u32 {
                let mut most = u32::MAX;
                $(if self.$name.is_active {
                    most = most.min(self.$name.rule.most_boxes(&ledger.$name, row));
                })*
                most
            }

            #[inline(always)]
            pub fn settle<V: Vector>(&self, offer: &mut Offer<'_, V>, work: &mut Work) -> Option<f32> {
                let mut penalty = hooks::NO_PENALTY;
                $(if self.$name.is_active {
                    penalty += self.$name.rule.settle(offer, work)?;
                })*
                Some(penalty)
            }

            #[inline(always)]
            pub fn permits<V: Vector>(&self, ledger: &Ledger<'_>, offer: &Offer<'_, V>) -> bool {
                $((!self.$name.is_active || self.$name.rule.permits(&ledger.$name, offer)))&&*
            }

            #[inline(always)]
            pub fn closed_zone<V: Vector>(&self, offer: &Offer<'_, V>) -> Option<Cuboid> {
                $(if self.$name.is_active && let Some(zone) = self.$name.rule.closed_zone(offer) {
                    return Some(zone);
                })*
                None
            }

            #[inline(always)]
            pub fn passes<V: Vector>(
                &self,
                ledger: &Ledger<'_>,
                offer: &Offer<'_, V>,
                inspection: &mut Inspection<'_>,
            ) -> bool {
                $((!self.$name.is_active || self.$name.rule.passes(&ledger.$name, offer, inspection)))&&*
            }

            #[inline(always)]
            pub fn penalty<V: Vector>(&self, ledger: &Ledger<'_>, offer: &Offer<'_, V>) -> f32 {
                let mut penalty = hooks::NO_PENALTY;
                $(if self.$name.is_active {
                    penalty += self.$name.rule.penalty(&ledger.$name, offer);
                })*
                penalty
            }

            #[inline(always)]
            pub fn record<V: Vector>(&self, ledger: &mut Ledger<'_>, placing: &mut Placing<'_, '_, V>) {
                $(if self.$name.is_active {
                    self.$name.rule.record(&mut ledger.$name, placing);
                })*
            }

            pub fn judge<V: Vector>(&self, ledger: &Ledger<'_>, hearing: Hearing<'_, V>) -> Verdict {
                let mut verdict = Verdict::default();
                $(if self.$name.is_active {
                    self.$name.rule.judge(&ledger.$name, hearing, &mut verdict);
                })*
                verdict
            }

            #[inline(always)]
            pub fn merit(
                &self,
                ledger: &Ledger<'_>,
                problem: &Problem<'_>,
                state: &State<'_>,
                loss: f32,
            ) -> Merit {
                let mut merit = Merit::new(state.totals.gain, 0);
                $(if self.$name.is_active {
                    merit = self.$name.rule.revalue(&ledger.$name, problem, state, merit, loss);
                })*
                if loss > 0.0 && !problem.terms.outranks_gain { merit.reduced(loss) } else { merit }
            }

            pub fn is_content(&self, ledger: &Ledger<'_>) -> bool {
                $((!self.$name.is_active || self.$name.rule.is_content(&ledger.$name)))&&*
            }

            #[cfg(debug_assertions)]
            pub fn audit(&self, ledger: &Ledger<'_>, problem: &Problem<'_>, state: &State<'_>) {
                $(if self.$name.is_active {
                    self.$name.rule.audit(&ledger.$name, problem, state);
                })*
            }
        }
    };
}
pub(super) use rulebook;
