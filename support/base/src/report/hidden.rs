//! The words for a name such as `h1`, which a context lists but a proof cannot use.

use super::Scene;
use crate::{Diagnostic, Error, Hidden, Keyword, Local, Name, Scope, Span, Token};

/// The variable that is shown as `x` but was bound with another name.
fn shown_as<'s>(scope: &'s Scope, x: Name) -> Option<&'s Local> {
    let (_, local) = scope.hypotheses().find(|(shown, _)| *shown == x)?;
    (local.name.as_written() != x).then_some(local)
}

/// Describes the unbound `x`, if it is such a name.
pub(super) fn unbound(scene: Scene, scope: &Scope, error: &Error, x: Name, out: &mut Diagnostic) {
    let Some(meant) = shown_as(scope, x) else { return };
    let written = meant.name.as_written();
    let newer = scene.cx.locals().iter().take_while(|local| local.name != meant.name);
    let newer: Vec<&Local> = newer.filter(|local| local.name.as_written() == written).collect();
    let hider = newer.first().filter(|_| written != Name::unused());
    let bound_at = binding(scene, error, meant.name);
    let hider_at = hider.and_then(|hider| binding(scene, error, hider.name));
    out.headline = match hider {
        Some(_) => format!("`{x}` is not in scope: it is only how an outer `{written}` is shown"),
        None => format!("`{x}` is not in scope: it is only how a variable bound as `_` is shown"),
    };
    let remedy = match (hider, bound_at) {
        (None, _) => format!("write `{x}` in place of that `_`"),
        (_, Some(_)) => format!("rename the outer `{written}` to `{x}` where it is bound"),
        (_, None) => format!("give the newer `{written}` another name"),
    };
    let cause = hider.map(|hider| {
        let ty = scope.show_briefly(&scene.cx.simplify(&hider.ty));
        format!("the newer `{written} : {ty}` hides it;\n")
    });
    out.help = Some(cause.unwrap_or_default() + &remedy);
    let hidden_by = newer.len();
    out.hidden = Some(Box::new(Hidden { written, shown: x, hidden_by, bound_at, hider_at }));
}

/// In a formula such a name is no error: it passes for an atom, and then fits nothing.
pub(super) fn taken_for_atom(scene: Scene, scope: &Scope) -> Option<String> {
    const MOST_SUSPECTS: usize = 200;
    let mut suspects = scene.strangers.iter().take(MOST_SUSPECTS);
    let (x, meant) = suspects.find_map(|(x, _)| Some((x, shown_as(scope, *x)?)))?;
    let written = meant.name.as_written();
    (scene.cx.stage().number() >= Keyword::Type.stage()).then(|| {
        format!("the `{x}` that you wrote is an atom; to use the hidden `{written}`, rename it")
    })
}

/// The word that binds `variable`, if it is in this command.
fn binding(scene: Scene, error: &Error, variable: Name) -> Option<Span> {
    let binder = error.0.trail.iter().find(|it| it.binder().is_some_and(|it| it.name == variable));
    let start = binder?.span()?.start;
    let word = match variable.as_written() {
        written if written == Name::unused() => Token::Keyword(Keyword::Unused),
        written => Token::Name(written),
    };
    let mut inside = scene.command.lexemes.iter().skip_while(|it| it.span.start != start);
    Some(inside.find(|it| it.token == word)?.span)
}
