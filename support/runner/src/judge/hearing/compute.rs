//! The tests of an exercise that defines a function. They run on the kernel's evaluator, so a
//! student's own reducer neither helps nor hinders.

use proust_base::{Context, ErrorKind, Form, Name, Result, Source, Term};
use proust_kernel::{equivalent, normalize, outer};

use super::{Hearing, MAX_STEPS, Objection};

impl Hearing<'_> {
    pub(super) fn compute(&mut self) -> std::result::Result<(), Objection> {
        let Self { theorem, session, .. } = self;
        for (index, (input, expected)) in theorem.tests.iter().chain(&theorem.unseen).enumerate() {
            let mut read = |text: &str| match session.read_term(&Source::new("", text)) {
                Ok(term) => Ok(term),
                Err(error) => Err(format!("On {input}: {error}")),
            };
            let (left, right, cx) = (read(input)?, read(expected)?, session.context());
            let found = agree(cx, left.clone(), right).and_then(|agree| match agree {
                true => Ok(None),
                false => cx.show("", &normalize(cx, &left)?).map(Some),
            });
            let found = match found {
                Ok(None) => continue,
                Ok(Some(found)) => found,
                Err(error) if error.kind() == ErrorKind::Limit => {
                    format!("no result within {MAX_STEPS} steps")
                }
                Err(error) => format!("an error ({})", error.kind().text()),
            };
            let note = match index < theorem.tests.len() {
                true => "",
                false => "The listed results are right, but the task is about every input.\n",
            };
            return Err(format!(
                "{note}input:    {input}\nexpected: {expected}\nfound:    {found}"
            ));
        }
        Ok(())
    }
}

/// Whether two results are the same. Functions are compared on an unknown argument, so that the
/// Church numerals `(λ X s => s)` and `(λ X s z => (s z))` are both one.
fn agree(cx: &Context, mut a: Term, mut b: Term) -> Result<bool> {
    let is_function = |term: &Term| outer(cx, term).map(|it| matches!(it.form(), Form::Lambda(..)));
    while is_function(&b)? {
        let x = Term::var(Name::new("x").fresh());
        (a, b) = (Term::app(&a, &x), Term::app(&b, &x));
    }
    equivalent(cx, &a, &b)
}
