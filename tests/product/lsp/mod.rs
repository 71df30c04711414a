//! `proust lsp`, spoken to as an editor would.

mod editor;

mod actions;
mod data;
mod diagnostics;
mod life_cycle;
mod names;
mod tactics;
mod typing;
