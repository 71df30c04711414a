//! What Proust shows: goals, trees, reductions, slides, truth tables and countermodels. Nothing here
//! touches a terminal, a file, a thread or the clock.
//!
//! Every view for the lecture hall is first made of [`Line`]s, which each format then escapes in
//! one place.

#[cfg(feature = "decide")]
pub mod decide;
mod goal;
mod limit;
mod listing;
mod names;
mod notation;
mod reduction;
mod table;
mod text;
mod tree;
mod walk;

pub use goal::{GoalView, next_goal};
pub use limit::Limit;
pub use reduction::reduce;
pub use table::truth_table;
pub use text::Line;
pub use tree::Tree;
pub use walk::Walk;

/// The fewest columns that a view can be fitted into: below this, nothing is left of a line once it
/// is indented.
pub const NARROWEST: u16 = 30;

fn at_least_narrowest(width: usize) -> usize {
    width.max(NARROWEST.into())
}
