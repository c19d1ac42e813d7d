//! The flags that several commands share.

mod container;
mod job;
mod measure;
mod missing;
mod recipe;
mod search;
pub mod values;

pub use container::ContainerFlag;
pub use job::JobFlags;
pub use missing::Missing;
pub use recipe::RecipeFlags;
pub use search::SearchFlags;
