//! The premise that the eliminators share.

use proust_base::{Context, Result, Term};

/// Γ ⊢ P ⇐ T -> Type: `P` is a property of things of type `T`, which an eliminator calls its motive.
pub fn check_motive(cx: &mut Context, p: &Term, t: &Term) -> Result<()> {
    cx.check(p, &Term::arrow(t, &Term::universe()))
}
