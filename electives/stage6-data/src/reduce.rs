//! Stage 4's `weak` stops at an application of a name, since it takes no argument for a subject.
//! Here it is helped on.

use proust_base::{Context, Result, Term};

/// `term`, reduced until its outer form shows. As in stage 5, a long sum goes to the evaluator.
pub fn outer(cx: &Context, term: &Term) -> Result<Term> {
    cx.glance(|| weak(cx, term)).map_or_else(|| proust_kernel::outer(cx, term), Ok)
}

fn weak(cx: &Context, term: &Term) -> Result<Term> {
    let mut term = term.clone();
    loop {
        let (head, arguments) = term.spine();
        if cx.split_place(head, arguments.len()).is_none() {
            term = stage4_dependent::weak(cx, &term)?;
        }
        let Some(next) = unblock(cx, &term)? else { return Ok(term) };
        term = next;
    }
}

/// `term` after a step of the declared eliminator or `defrec` that it waits for, if there is one
/// whose subject reduces to a constructor.
fn unblock(cx: &Context, term: &Term) -> Result<Option<Term>> {
    let (head, arguments) = term.spine();
    if cx.is_compiled(head) {
        return cx.stage().call(cx, term);
    } else if let Some(place) = cx.split_place(head, arguments.len()) {
        let subject = cx.step(|| weak(cx, arguments[place]))?;
        let ready =
            Term::apply(head, [&arguments[..place], &[&subject], &arguments[place + 1..]].concat());
        return Ok(cx.contract(&ready)?.map(|step| step.result));
    }
    let Some(subject) = head.subject() else { return Ok(None) };
    let Some(subject) = cx.step(|| unblock(cx, subject))? else { return Ok(None) };
    let head = head.map_subject(|_| Ok(subject.clone()), |rest| Ok(rest.clone()));
    head.map(|head| Some(Term::apply(&head, arguments)))
}
