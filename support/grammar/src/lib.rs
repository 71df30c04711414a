//! lalrpop has no way to include one grammar in another, so this crate supplies it. A stage's
//! `src/grammar.lalrpop` is a *page* that holds only what the stage adds:
//!
//! | on the page | means |
//! |---|---|
//! | `TermForm += { … };` | more productions for an earlier nonterminal |
//! | `Chain: Term = { … };` | a new nonterminal, or one that replaces the earlier one of that name |
//! | `use …;` | one more import, beside `Form`, `Name`, `Term`, `Token` and `sugar` |
//! | `grammar;` | this page is a whole grammar, and takes nothing from earlier ones |
//!
//! The token table is worked out, and the macros `At` and `Bracketed` are given.
//!
//! A stage's build script calls [`build`]. Its manifest needs a `links` key, by which cargo lets it
//! hand its pages to the stages that depend on it.

mod ambiguity;
mod build;
mod join;
mod lex;
mod page;
mod place;
mod tokens;

use std::path::Path;

pub use build::build;
pub use place::locate;

/// Where a stage keeps its page.
const FILE: &str = "src/grammar.lalrpop";

/// The whole grammar that these stages make, as lalrpop reads it. Each is a folder under `root`,
/// first to last. One that has no page adds nothing.
pub fn whole(root: &Path, stages: &[impl AsRef<str>]) -> Result<String, String> {
    let names = stages.iter().map(|stage| format!("{}/{FILE}", stage.as_ref()));
    let pages = names.filter(|name| root.join(name).exists());
    let pages = pages.map(|name| page::Page::open(&root.join(&name), name));
    let pages = pages.collect::<Result<Vec<_>, _>>()?;
    Ok(join::Grammar::join(&pages)?.write(false)?.text)
}
