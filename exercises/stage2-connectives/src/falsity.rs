//! ⊥: nothing introduces it, and anything follows from it. `¬ T` is short for `T -> ⊥`.

use proust_base::{Context, Result, Term};

/// Γ ⊢ e ⇐ ⊥
/// ────────────────── ⊥E
/// Γ ⊢ (⊥-elim e) ⇐ T
pub fn check_elim(cx: &mut Context, e: &Term) -> Result<()> {
    // Exercise bottom-elim: Implement ⊥E. `Term::bottom()` is the type ⊥.
    todo!("exercise bottom-elim")
}
