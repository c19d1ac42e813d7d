//! Sends one container of a plan to be loaded.

use wallpack_core::Percent;
use wallpack_core::link::Request;
use wallpack_planner::internal::{CheckedPlan, counted};

use super::client::Client;
use super::records::{Upload, warn_of_long_names};
use crate::failure::Failure;
use crate::terminal::{print, warn};

pub fn load(
    client: &mut Client,
    plan: &CheckedPlan,
    index: usize,
    replace: bool,
) -> Result<(), Failure> {
    warn_of_long_names(plan.job());
    if plan.document().rules.support == Percent::ZERO {
        warn("this plan was made without support, so its order may not be one to load in");
    }
    start_loading(client, plan, index, replace)?;
    let status = client.status()?.status;
    if !status.saving {
        warn("the handheld's flash takes no writes, so progress is not being saved");
    }
    print(format!("The handheld is ready to load {}.\n", counted(status.total, "box", "boxes")))
}

pub fn start_loading(
    client: &mut Client,
    plan: &CheckedPlan,
    index: usize,
    replace: bool,
) -> Result<(), Failure> {
    let mut upload = Upload::of_load(plan, index)?;
    let (info, details) = (client.info()?, client.details()?);
    upload.fit(|header| {
        header.device_bytes() <= info.job_bytes.into()
            || details.as_ref().is_some_and(|most| {
                header.load_bytes() <= most.load_bytes.into() && header.boxes <= most.load_boxes
            })
    });
    client.send(&upload, replace)?;
    client.command(&Request::Start)
}
