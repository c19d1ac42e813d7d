//! A load under way, and what scans do to it.

mod edit;
mod geometry;
mod replan;
mod scan;
mod session;
mod swap;
mod trim;

pub use edit::{Edit, Editor, Place};
pub use geometry::{Spans, extents, overlap, spans};
pub use replan::{Pace, REPLAN_ITERATIONS, run as replan};
pub use scan::{Answer, answer, unknown};
pub use session::{Event, PlanState, Session, Tally};
