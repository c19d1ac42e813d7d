//! The value of `--missing`: a box that will not be loaded after all.

use std::str::FromStr;

use crate::document::{CheckedPlan, JobDocument};
use crate::phrase::{counted, quoted};

#[derive(Clone, Debug)]
pub struct Missing {
    label: String,
    count: u32,
}

impl FromStr for Missing {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let counted = text.rsplit_once('=').and_then(|(box_, n)| Some((box_, n.parse().ok()?)));
        match counted.unwrap_or((text, 1)) {
            (_, 0) => Err("the count must be above 0".into()),
            (label, count) => Ok(Self { label: label.into(), count }),
        }
    }
}

impl Missing {
    /// Takes the boxes out of `job`, which is the plan's, and says so.
    pub fn take_from(
        &self,
        job: &mut JobDocument,
        plan: &CheckedPlan,
        loaded: usize,
    ) -> Result<String, String> {
        let kind = self.kind(plan, loaded)?;
        let kept = plan.core().placements[..loaded].iter();
        let kept = kept.filter(|placement| usize::from(placement.kind) == kind).count() as u32;
        let (name, waiting) = (quoted(&job.box_name(kind)), job.boxes[kind].quantity - kept);
        if self.count > waiting {
            let waiting = counted(waiting, "box", "boxes");
            return Err(format!(
                "{} of {name} cannot be missing, with {waiting} to load",
                self.count
            ));
        }
        job.boxes[kind].quantity -= self.count;
        Ok(format!("Missing, and taken out of the job: {} of {name}", self.count))
    }

    fn kind(&self, plan: &CheckedPlan, loaded: usize) -> Result<usize, String> {
        if self.label == "next" {
            let next = plan.core().placements.get(loaded).map(|next| usize::from(next.kind));
            return next.ok_or_else(|| "every box of the plan is loaded, so none is next".into());
        }
        let (job, label) = (plan.document(), quoted(&self.label));
        let is_meant = |&kind: &usize| {
            job.box_name(kind) == self.label
                || job.boxes[kind].barcode.as_ref() == Some(&self.label)
        };
        let number = self.label.parse::<usize>().ok().filter(|n| (1..=job.boxes.len()).contains(n));
        match (0..job.boxes.len()).filter(is_meant).collect::<Vec<_>>()[..] {
            [kind] => Ok(kind),
            [] => number.map(|number| number - 1).ok_or_else(|| {
                format!("no kind of box has {label} as its name, barcode or number")
            }),
            [first, second, ..] => Err(format!(
                "kinds {} and {} are both {label}; give the number",
                first + 1,
                second + 1
            )),
        }
    }
}
