//! `let`: prove a lemma once, and use it by name.
//!
//! `cx.define` is `cx.assume` that also remembers what `x` stands for, which stage 4 will need.

use proust_base::{Context, Name, Result, Term};

/// Γ ⊢ e ⇒ T    Γ, x : T ⊢ body ⇐ W
/// ──────────────────────────────── Let
/// Γ ⊢ (let ([x e]) body) ⇐ W
pub fn check_let(cx: &mut Context, x: Name, e: &Term, body: &Term, goal: &Term) -> Result<()> {
    let t = cx.infer(e)?;
    cx.define(x, &t, e, |cx| cx.check(body, goal))
}

/// Γ ⊢ e ⇒ T    Γ, x : T ⊢ body ⇒ W
/// ──────────────────────────────── Let
/// Γ ⊢ (let ([x e]) body) ⇒ W
pub fn infer_let(cx: &mut Context, x: Name, e: &Term, body: &Term) -> Result<Term> {
    let t = cx.infer(e)?;
    cx.define(x, &t, e, |cx| cx.infer(body))
}
