//! Free variables.

use proust_base::{Binder, Context, Form, Name, Result, Term};

/// Whether `x` occurs in `term` outside every binder of that name.
pub fn is_free(cx: &Context, x: Name, term: &Term) -> Result<bool> {
    // A shortcut for large terms. When it does not say no, x may still be absent.
    if !term.may_mention(x) {
        return Ok(false);
    }
    cx.step(|| {
        // homework: free-variables
        match (term.form(), term.binder()) {
            (Form::Var(y), _) => Ok(*y == x),
            // A binder hides x in its body, but not in its domain.
            (_, Some(Binder { name, outside, .. })) if name == x => match outside {
                Some(outside) => is_free(cx, x, outside),
                None => Ok(false),
            },
            _ => {
                for part in term.parts() {
                    if is_free(cx, x, part)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
        }
        // end homework
    })
}
