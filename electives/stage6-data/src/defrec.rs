//! The `defrec` command. Each clause is checked as it is written, so that goals and errors speak of
//! what the user wrote. Then the clauses become an eliminator term, which is checked as any `def` is.

use proust_base::{Clauses, Command, Context, Error, Form, Name, NameMap};
use proust_base::{Outcome, Result, Span, Term, deep};
use stage4_dependent::is_free;

use crate::clauses::{Clause, Head, cover, find_split};
use crate::data::{malformed, read_signature, read_type};
use crate::later;
use crate::patterns::{bind, blank, distinct};
use crate::recursion::Calls;
use crate::split::Inductive;
use crate::telescope::{Telescope, assume_all, fresh, instantiate, names};
use crate::telescope::{telescope, terms, type_after};

const HEAD: &str = "the head of `defrec`";
const EXAMPLE: &str = "(plus : Nat -> Nat -> Nat)";

/// (defrec (f : ∀ earlier indices (t : (D parameters indices)) -> R) clause …)
///
/// is (def f (λ earlier indices t => (D-ind parameters (λ indices t => R) case … indices t)))
pub fn define(cx: &mut Context, command: &Command) -> Result<Outcome> {
    let (head, name, ty, clauses) = read_definition(cx, command)?;
    define_by(cx, head, name, ty.clone(), &clauses)
        .map_err(|error| later::about_patterns(cx, &ty, &clauses, error))
}

/// The place of the command's head, the name and type there, and the clauses.
pub fn read_definition<'c>(
    cx: &mut Context,
    command: &'c Command,
) -> Result<(Span, Name, Term, Vec<Clause<'c>>)> {
    let written = command.all_arguments();
    let (head, clauses) =
        written.split_first().ok_or_else(|| malformed(HEAD, EXAMPLE, command.span()))?;
    let (name, ty) = read_signature(*head, HEAD, EXAMPLE)?;
    let (name, ty) = (cx.read_new_name(name)?, read_type(cx, ty, &[])?);
    let clauses = clauses.iter().map(|it| Clause::read(name, *it)).collect::<Result<_>>()?;
    Ok((head.span(), name, ty, clauses))
}

fn define_by(
    cx: &mut Context,
    head: Span,
    name: Name,
    ty: Term,
    clauses: &[Clause],
) -> Result<Outcome> {
    let f = Function::new(cx, name, ty, clauses).map_err(|error| error.at(head))?;
    let heads = clauses.iter().map(|clause| clause.split(cx, f.place, &f.split));
    let heads = heads.collect::<Result<Vec<_>>>()?;
    let order = cover(&f.split.constructors(cx), &heads).map_err(|error| error.at(head))?;

    let (mut as_written, mut cases) = (NameMap::default(), Vec::new());
    for (clause, head) in clauses.iter().zip(&heads) {
        let (rule, case) = f.check_clause(cx, clause, head)?;
        as_written.insert(head.name, rule);
        cases.push(case);
    }
    let goals = cx.outcome(String::new()).goals;

    let cases: Vec<Term> = order.into_iter().map(|place| cases[place].clone()).collect();
    let term = Term::new(Form::Ann(f.eliminator_term(cx, &cases)?, f.ty.clone()));
    cx.infer(&term)?;
    let mut outcome = cx.outcome(cx.show_type(&format!("{name} :"), &term, &f.ty)?);
    outcome.goals = goals;
    let (indices, parameters) = (f.split.indices.len(), f.split.parameters.len());
    let clauses = Clauses { earlier: f.earlier().len(), indices, parameters, cases: as_written };
    cx.add_function(name, &f.ty, &term, clauses);
    Ok(outcome)
}

/// A function, and the argument that it splits.
struct Function {
    name: Name,
    ty: Term,
    /// Its arguments, up to the one that is split.
    arguments: Telescope,
    place: usize,
    split: Inductive,
}

impl Function {
    fn new(cx: &Context, name: Name, ty: Term, clauses: &[Clause]) -> Result<Function> {
        let (mut arguments, _) = telescope(cx, &ty)?;
        let (place, mut split) = find_split(cx, &arguments, clauses)?;
        arguments.truncate(place + 1);
        // The motive is a function of the indices, so they must be variables that it can bind.
        let before = &arguments[place.saturating_sub(split.indices.len())..place];
        let mut fits = before.len() == split.indices.len();
        for ((x, _), index) in before.iter().zip(&split.indices) {
            let parameters = Term::apply(&split.head, &split.parameters);
            fits &= cx.equivalent(&Term::var(*x), index)? && !is_free(cx, *x, &parameters)?;
        }
        if !fits {
            let ty = cx.scope().show_briefly(&arguments[place].1);
            let message = format!("the indices of {ty} must be the arguments just before it");
            return Err(Error::command(message).help(
                "make each a variable that no parameter mentions: (∀ (n : Nat) -> (Vec A n) -> …);\n\
                 to fix one, take an equation about it as a later argument",
            ).also(later::INDICES));
        }
        split.indices = terms(before);
        split.parameters.iter_mut().for_each(|it| *it = checkable(cx, it));
        Ok(Function { name, ty, arguments, place, split })
    }

    fn earlier(&self) -> &[(Name, Term)] {
        &self.arguments[..self.place - self.split.indices.len()]
    }

    fn eliminator_term(&self, cx: &Context, cases: &[Term]) -> Result<Term> {
        let (all, t) = (names(&self.arguments), Term::var(self.arguments[self.place].0));
        let result = type_after(cx, &self.ty, &terms(&self.arguments))?;
        let motive = Term::lambda(&all[self.earlier().len()..], checkable(cx, &result));
        Ok(Term::lambda(&all, self.split.eliminate(&motive, cases, &t)))
    }

    /// f, earlier, fields, later ⊢ e ⇐ the type of the left side
    /// ───────────────────────────────────────────────────────── Clause
    /// [(f earlier _ … (c _ … fields) later) => e]
    ///
    /// Gives the clause as a `λ` of its variables, and as a case of the eliminator.
    fn check_clause(&self, cx: &mut Context, clause: &Clause, head: &Head) -> Result<(Term, Term)> {
        let (before, later) = (&clause.patterns[..self.place], &clause.patterns[self.place + 1..]);
        let (earlier, indices) = before.split_at(self.earlier().len());
        let (earlier, rest) = bind(cx, earlier, &self.ty)?;
        blank(indices, "an index", "the constructor decides it")
            .map_err(|error| error.also(later::NAMED))?;

        let c_type = cx.infer(&head.constructor)?;
        let recursive = self.split.recursive_fields(cx, head.name, &c_type)?;
        let fields = head.fields(self.split.parameters.len(), recursive.len())?;
        let renamed = |it: &Term| {
            instantiate(cx, &Term::lambda(&names(self.earlier()), it.clone()), &terms(&earlier))
        };
        let parameters = self.split.parameters.iter().map(renamed).collect::<Result<Vec<_>>>()?;
        let (fields, built) = bind(cx, fields, &type_after(cx, &c_type, &parameters)?)?;
        let value = Term::apply(&Term::apply(&head.constructor, &parameters), &terms(&fields));
        let (later, goal) =
            bind(cx, later, &type_after(cx, &rest, &with_indices(cx, &built, value)?)?)?;

        let variables = names(&[&earlier[..], &fields, &later].concat());
        distinct(&variables).map_err(|error| error.at(clause.left))?;
        let e = cx.read_with(clause.body, &[&[self.name], &variables[..]].concat())?;

        let mut gamma = [&[(self.name, self.ty.clone())], &earlier[..]].concat();
        let (mut hypotheses, mut binders) = (NameMap::default(), Vec::new());
        for ((x, ty), is_recursive) in fields.into_iter().zip(recursive) {
            gamma.push((x, ty.clone()));
            binders.push(x);
            if is_recursive {
                gamma.extend(self.reminder(cx, &earlier, x, &ty)?);
                hypotheses.insert(x, *binders.push_mut(fresh(&format!("{}-{x}", self.name))));
            }
        }
        assume_all(cx, &[gamma, later.clone()].concat(), |cx| cx.check(&e, &goal))?;

        let calls = Calls { f: self.name, earlier: names(&earlier), place: self.place, hypotheses };
        let binders = [names(&earlier), binders, names(&later)].concat();
        let case = Term::lambda(
            &binders,
            calls
                .replace(cx, &e)
                .map_err(|error| later::about_calls(cx, calls, &parameters, &e, error))?,
        );
        Ok((Term::lambda(&variables, e), instantiate(cx, &case, &terms(self.earlier()))?))
    }

    /// For goals to list: the call on the field `x : ty`, as if it were a variable, with its type.
    fn reminder(
        &self,
        cx: &Context,
        earlier: &Telescope,
        x: Name,
        ty: &Term,
    ) -> Result<Option<(Name, Term)>> {
        let is_unnamed = |x: &Name| x.as_written() == Name::unused();
        if Inductive::of(cx, ty)?.is_none() || names(earlier).iter().chain([&x]).any(is_unnamed) {
            return Ok(None);
        }
        let arguments = [terms(earlier), with_indices(cx, ty, Term::var(x))?].concat();
        let call = Term::apply(&Term::var(self.name), &arguments);
        let call = cx.scope().width(usize::MAX).show_briefly(&call);
        Ok(Some((fresh(&call), type_after(cx, &self.ty, &arguments)?)))
    }
}

/// The indices of `ty`, and then `value`, which has that type.
fn with_indices(cx: &Context, ty: &Term, value: Term) -> Result<Vec<Term>> {
    Ok(Inductive::of(cx, ty)?.into_iter().flat_map(|it| it.indices).chain([value]).collect())
}

/// A part of the function's type, fit to be checked again. Unfolding a definition can leave a bare
/// `λ` applied, which no rule infers a type for.
pub fn checkable(cx: &Context, ty: &Term) -> Term {
    fn is_stuck(term: &Term) -> bool {
        matches!(term.form(), Form::App(f, _) if matches!(f.form(), Form::Lambda(..)))
            || deep(|| term.parts().any(is_stuck))
    }
    let is_needed = cx.spend(ty.size()).is_ok() && is_stuck(ty);
    if is_needed { cx.simplify(ty) } else { ty.clone() }.without_spans()
}
