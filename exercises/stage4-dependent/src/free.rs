//! Free variables.

use proust_base::{Binder, Context, Form, Name, Result, Term};

/// Whether `x` occurs in `term` outside every binder of that name.
pub fn is_free(cx: &Context, x: Name, term: &Term) -> Result<bool> {
    // A shortcut for large terms. When it does not say no, x may still be absent.
    if !term.may_mention(x) {
        return Ok(false);
    }
    cx.step(|| {
        // Exercise free-variables: Decide whether `x` is free in `term`. You need no case for each
        // form: `term.parts()` goes through the parts of any form, and `term.binder()` shows a λ,
        // let or ∀ as a `Binder`, with the `name` it binds, the `body` where that name is in
        // scope, and perhaps a part `outside` that scope.
        todo!("exercise free-variables")
    })
}
