//! Proust infers no argument, though other checkers do. These words say what a lemma takes.

use super::syntax::siblings;
use crate::error::Slip;
use crate::{Context, Form, Keyword, Name, Scope, Term, Token};

const MOST_PARAMETERS: usize = 12;

/// For `(sym _ _ _ e)`.
pub(super) fn for_blank(cx: &Context, slip: &Slip) -> Option<String> {
    let Slip::Unparsed { lexemes, at, is_in_type: false } = slip else { return None };
    let head = siblings(lexemes, *at).first()?[0].token;
    let (Token::Name(name), Token::Keyword(Keyword::Unused)) = (head, lexemes[*at].token) else {
        return None;
    };
    let defined = cx.definition(name).map(|_| Form::Var(name));
    let head = Term::new(defined.or_else(|| cx.stage().free_name(name, false))?);
    describe(&cx.scope(), &head, &parameters(cx, &head)?)
}

/// For `(sym e)`: the fault, first in `trail`, is an argument of a call that has too few.
pub(super) fn for_argument(cx: &Context, scope: &Scope, trail: &[Term]) -> Option<String> {
    let is_applied = |pair: &&[Term]| matches!(pair[1].form(), Form::App(f, _) if f.is(&pair[0]));
    let [argument, call, ..] = trail else { return None };
    if !matches!(call.form(), Form::App(_, last) if last.is(argument)) {
        return None;
    }
    let whole = trail[1..].windows(2).take_while(is_applied).last().map_or(call, |pair| &pair[1]);
    let (head, arguments) = whole.spine();
    let parameters = parameters(cx, head)?;
    let is_dependent = parameters.iter().any(|it| matches!(it.form(), Form::Forall(..)));
    describe(scope, head, &parameters)
        .filter(|_| is_dependent && arguments.len() < parameters.len())
}

/// The type of `head`, then what is left of it after each argument but the last.
fn parameters(cx: &Context, head: &Term) -> Option<Vec<Term>> {
    let ty = cx.simplify(&cx.type_of(head.form())?);
    let functions =
        std::iter::successors(cx.glance(|| cx.outer(&ty)), |ty| Some(ty.as_forall()?.2.clone()));
    Some(functions.take_while(|ty| ty.as_forall().is_some()).collect())
}

fn describe(scope: &Scope, head: &Term, parameters: &[Term]) -> Option<String> {
    // Spelled as a whole, so that no parameter captures a name in a later one's type.
    let spelled = scope.spelled(parameters.first()?).ok()?;
    let each = std::iter::successors(spelled.as_forall(), |(_, _, rest)| rest.as_forall());
    let show = |(x, t, _): (Name, &Term, _)| format!("({x} : {})", scope.show_spelled(t));
    let mut shown: Vec<String> = each.take(MOST_PARAMETERS).map(show).collect();
    shown.extend((parameters.len() > MOST_PARAMETERS).then(|| "…".into()));
    let fits = shown.iter().map(|it| it.chars().count() + 1).sum::<usize>() <= super::TERM_WIDTH;
    let (name, count) = (scope.show_briefly(head), super::count(parameters.len(), "argument"));
    let list = shown.join(if fits { " " } else { "\n" });
    Some(format!("`{name}` takes {count}, and each must be written out:\n{list}"))
}
