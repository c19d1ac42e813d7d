//! The judgement of a saved plan.

use std::fmt;

use super::error::{Error, Warning, with_warnings};
use super::plan::Plan;
use crate::document::Problem;
use crate::failure::Failure;
use crate::phrase::counted;
use crate::read::{self, Input};

const MOST_IN_A_MESSAGE: usize = 10;

/// Reads a JSON plan, whoever made or edited it, and verifies it against the job inside it. A plan
/// that breaks a rule is no error here: its verdict has the violations.
pub fn check(input: Input) -> Result<Verdict, Error> {
    let name = input.name().to_owned();
    let (verdict, warnings) = with_warnings(|warnings| read::verdict(input, warnings))?;
    let (plan, violations) = match verdict {
        read::Verdict::Valid(plan) => (Some(Plan(*plan)), Vec::new()),
        read::Verdict::Invalid(problems) => (None, problems.into_iter().map(Violation).collect()),
    };
    Ok(Verdict { name, plan, violations, warnings })
}

/// What [`check`] found.
#[derive(Clone, Debug)]
pub struct Verdict {
    name: String,
    plan: Option<Plan>,
    violations: Vec<Violation>,
    warnings: Vec<Warning>,
}

impl Verdict {
    /// Every way in which the plan breaks a rule. A valid plan has none.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    /// What was guessed or rounded, and what the plan says wrongly about itself.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The plan if it is valid, or else an error that names its first violations.
    pub fn into_plan(self) -> Result<Plan, Error> {
        let Self { name, plan, violations, .. } = self;
        plan.ok_or_else(|| {
            let count = counted(violations.len(), "violation", "violations");
            let mut message = format!("{name} is not valid; `wallpack check` names its {count}");
            for violation in violations.iter().take(MOST_IN_A_MESSAGE) {
                message.extend(["\n  ", &violation.0.message]);
            }
            Failure::Failed(message).into()
        })
    }
}

/// One way in which a plan breaks a rule. It displays as a message that names the place.
#[derive(Clone, Debug)]
pub struct Violation(Problem);

impl Violation {
    /// The rule's fixed name, such as `overlap` or `support`.
    pub fn rule(&self) -> &str {
        self.0.rule
    }

    /// The index of the load at fault, unless the fault is the whole plan's.
    pub fn load(&self) -> Option<u32> {
        self.0.load
    }

    /// Indices into that load's placements: the box at fault, then any that it clashes with.
    pub fn placements(&self) -> &[u32] {
        &self.0.placements
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.message)
    }
}
