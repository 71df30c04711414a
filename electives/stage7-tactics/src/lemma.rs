//! A proof of `∀ (x : T) … -> premise -> … -> conclusion`, as `apply` and `rewrite` see it.

use proust_base::{Context, Error, Form, Name, Result, Term};
use stage4_dependent::{is_free, substitute};

use crate::matching::Matcher;
use crate::refinement::{hole, inferable, unless_refused};

/// A proof, with some of its `∀`s and `->`s opened.
pub struct Lemma {
    proof: Term,
    /// The type of each argument so far, after its unknown. A premise has none.
    arguments: Vec<(Option<Name>, Term)>,
    /// What is proved once these are given: a pattern.
    pub conclusion: Term,
}

impl Lemma {
    pub fn new(cx: &mut Context, proof: &Term) -> Result<Lemma> {
        let ty = cx.infer(proof)?;
        Ok(Lemma { proof: proof.clone(), arguments: Vec::new(), conclusion: cx.simplify(&ty) })
    }

    /// Opens one more `∀` or `->`. Says whether there was one.
    pub fn open(&mut self, cx: &Context) -> Result<bool> {
        let (unknown, t, w) = match cx.outer(&self.conclusion)?.form() {
            Form::Forall(x, t, w) if is_free(cx, *x, w)? => {
                let unknown = Name::new(&format!("?{x}")).fresh();
                (Some(unknown), t.clone(), substitute(cx, w, *x, &Term::var(unknown))?)
            }
            Form::Forall(_, t, w) | Form::Arrow(t, w) => (None, t.clone(), w.clone()),
            _ => return Ok(false),
        };
        self.arguments.push((unknown, t));
        self.conclusion = w;
        Ok(true)
    }

    fn unknowns(&self) -> impl DoubleEndedIterator<Item = (Name, &Term)> {
        self.arguments.iter().filter_map(|(x, ty)| Some(((*x)?, ty)))
    }

    /// A match in which none of its unknowns has a value yet.
    pub fn matcher(&self) -> Matcher {
        Matcher::new(self.unknowns().map(|(x, _)| x).collect())
    }

    /// Whether the values found have the right types. That can settle more: `x := 3` gives `T := Nat`.
    pub fn admits(&self, cx: &mut Context, found: &mut Matcher) -> Result<bool> {
        for (x, ty) in self.unknowns().rev() {
            if let Some(value) = found.value(x)
                && found.is_open(cx, ty)?
                && let Some(actual) = unless_refused(cx.infer(&value))?
            {
                found.guess(cx, ty, &cx.simplify(&actual))?;
            }
        }
        for (x, ty) in self.unknowns() {
            if let Some(value) = found.value(x)
                && !found.is_open(cx, ty)?
            {
                let ty = found.instantiate(cx, ty)?;
                if unless_refused(cx.check(&value, &ty))?.is_none() {
                    return Ok(false);
                }
                let value = inferable(cx, &value, &ty);
                found.assign(cx, x, &value)?;
            }
        }
        Ok(true)
    }

    /// The proof applied to the values found, with a hole for each premise.
    pub fn applied(&self, found: &Matcher) -> Result<Term> {
        self.arguments.iter().try_fold(self.proof.clone(), |f, (unknown, _)| {
            let argument = match unknown {
                Some(x) => found.value(*x).ok_or_else(|| self.undetermined(*x))?,
                None => hole(),
            };
            Ok(Term::app(&f, &argument))
        })
    }

    fn undetermined(&self, unknown: Name) -> Error {
        let name = |x: Name| x.text().trim_start_matches('?');
        let names = self.arguments.iter().map(|(x, _)| *x).take_while(|x| *x != Some(unknown));
        let before: String = names.map(|x| format!("{} ", x.map_or("…", name))).collect();
        let (x, (head, given)) = (name(unknown), self.proof.spine());
        let head = if let Form::Var(f) = head.form() { f.text() } else { "e" };
        let given = " …".repeat(given.len());
        Error::misfit(format!("matching does not tell what `{x}` should be")).help(format!(
            "give the arguments yourself, as far as that one: ({head}{given} {before}{x})"
        ))
    }
}
