//! The rules of real freight, as the search obeys them and steers by them.
//!
//! Each has one file and implements [`hooks::Rule`]. The rest of the search knows only the
//! [`Rulebook`], which asks the active rules in the order of the list below.

mod axles;
mod balance;
mod bearing;
mod cylinders;
mod dispatch;
mod floor_only;
mod grouping;
pub mod hooks;
mod layers;
mod loaded;
mod loading_order;
mod moments;
mod obstacles;
mod orientation;
mod payload;
mod priority;
mod separation;
mod stability;
mod stops;
mod support;

pub use priority::compare_leftovers;

// A rule's name, its type, and what it keeps track of in each load. Families are sorted by the
// earlier rules first, and the earlier rules judge and revalue a load first.
dispatch::rulebook! {
    loaded: loaded::Loaded => (),
    priority: priority::Priority<'a> => (),
    stops: stops::Stops => (),
    floor_only: floor_only::FloorOnly => (),
    bearing: bearing::Bearing => bearing::Burdens<'a>,
    top_only: bearing::TopOnly => (),
    layers: layers::Layers => (),
    orientation: orientation::Orientation => (),
    separation: separation::Separation => (),
    cylinders: cylinders::Cylinders => cylinders::ArrayCount,
    payload: payload::Payload => payload::LoadedWeight,
    grouping: grouping::Grouping => grouping::Strays,
    balance: balance::Balance => moments::Moments,
    axles: axles::AxleLimits => moments::Moments,
    stability: stability::Stability => moments::Moments,
    obstacles: obstacles::Obstacles => (),
    support: support::Support => (),
    loading_order: loading_order::LoadingOrder => (),
}
