//! The part of a plan that a handheld guides: one container, or the building of one pallet.

use wallpack_planner::internal::{CheckedPlan, Palletised, counted, quoted};

use crate::failure::Failure;
use crate::terminal::warn;

/// A plan without pallets, and the index of a load in it, as `--load` and `--pallet` mean them.
pub fn choose_part(
    plan: &CheckedPlan,
    load: Option<u32>,
    pallet: Option<&str>,
) -> Result<(CheckedPlan, usize), Failure> {
    let Some(label) = pallet else {
        let (index, units) = (choose_load(plan, load)?, plan.units()?);
        if units.document().rules.separate != plan.document().rules.separate {
            warn("these pallets are too near for `separate` to hold if the handheld moves any");
        }
        return Ok((units, index));
    };
    let built = plan.pallets().filter(|built| !built.designs.is_empty());
    let built = built.ok_or_else(|| Failure::BadInput("the plan has no pallets".into()))?;
    let (index, number, has) = match label.parse::<usize>() {
        Ok(number) => {
            let index = choose_load(plan, load)?;
            let count = counted(built.loads[index].pallets.len(), "pallet", "pallets");
            (index, number.checked_sub(1), format!("container {} has {count}", index + 1))
        }
        Err(_) => {
            let is_meant = |&design: &usize| Palletised::letter(design).eq_ignore_ascii_case(label);
            let mut loads = built.loads.iter().enumerate();
            let found = loads
                .find_map(|(index, own)| Some((index, own.designs.iter().position(is_meant)?)));
            let (index, number) = found.unzip();
            let last = Palletised::letter(built.designs.len() - 1);
            (index.unwrap_or(0), number, format!("the plan's last letter is {last}"))
        }
    };
    let missing = || Failure::BadInput(format!("--pallet is {}, but {has}", quoted(label)));
    let own = number.and_then(|number| plan.pallet_plan(index, number)).ok_or_else(missing)?;
    Ok((own?, 0))
}

/// The index of the load that `--load` means.
fn choose_load(plan: &CheckedPlan, number: Option<u32>) -> Result<usize, Failure> {
    let count = plan.core().loads.len();
    let has = format!("the plan has {}", counted(count, "container", "containers"));
    let cause = match number {
        _ if plan.core().placements.is_empty() => "the plan loads no box".into(),
        None if count == 1 => return Ok(0),
        None => format!("{has}; pick one with --load 1 to --load {count}"),
        Some(number) if number as usize <= count => return Ok(number as usize - 1),
        Some(number) => format!("--load is {number}, but {has}"),
    };
    Err(Failure::BadInput(cause))
}
