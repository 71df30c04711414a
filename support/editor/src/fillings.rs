//! What might fill a hole: the introduction forms of its goal, and the hypotheses. Whether one does
//! is for the checker to say.

use proust_base::{Constant, Context, Form, Locals, Name, Role, Scope, Session, Term};

/// Each candidate costs a run of the command.
const MOST_HYPOTHESES: usize = 40;
const MOST_ARGUMENTS: usize = 8;

pub struct Filling {
    /// `Use`, `Introduce` or `Apply`
    pub purpose: &'static str,
    pub text: String,
}

/// The candidates for a hole of type `ty`, those that finish it first.
pub fn fillings(session: &Session, locals: &Locals, ty: &Term) -> Vec<Filling> {
    let scope = session.scope(locals, [ty]).width(usize::MAX);
    let goal = Goal { cx: session.context(), scope: &scope, locals };
    let Some(outer) = goal.outer(ty) else { return Vec::new() };
    let (mut exact, mut applied) = (Vec::new(), Vec::new());
    // Anything at all passes for a type that waits for another hole.
    let hypotheses = scope.hypotheses().filter(|(_, it)| !ty.has_hole() && !it.ty.has_hole());
    for (name, local) in hypotheses.take(MOST_HYPOTHESES) {
        exact.push(Filling { purpose: "Use", text: name.to_string() });
        for count in 1..=goal.premises(&local.ty).take_while(|it| it.binder().is_none()).count() {
            let text = format!("({name}{})", " ?".repeat(count));
            applied.push(Filling { purpose: "Apply", text });
        }
    }
    let introductions = goal.introductions(&outer).into_iter();
    exact.extend(introductions.map(|text| Filling { purpose: "Introduce", text }));
    exact.extend(applied);
    exact
}

struct Goal<'g> {
    cx: &'g Context,
    scope: &'g Scope<'g>,
    locals: &'g Locals,
}

impl Goal<'_> {
    /// `ty`, reduced until its outer form shows. The context does not know the `let`s at the hole.
    fn outer(&self, ty: &Term) -> Option<Term> {
        let mut ty = self.cx.outer(ty).ok()?;
        for local in self.locals.iter() {
            if let Some(value) = local.value.as_ref().filter(|_| ty == Term::var(local.name)) {
                ty = self.cx.outer(value).ok()?;
            }
        }
        Some(ty)
    }

    /// `ty` and its conclusion and that one's, for as long as they are `->` or `∀`.
    fn premises(&self, ty: &Term) -> impl Iterator<Item = Term> {
        let conclusion = |ty: &Term| self.outer(ty.parts().last()?);
        let chain = std::iter::successors(self.outer(ty), conclusion);
        chain.take_while(is_function).take(MOST_ARGUMENTS)
    }

    fn introductions(&self, ty: &Term) -> Vec<String> {
        let hole = || Term::new(Form::Hole(None));
        let call = |constant, arguments: &[&Term]| {
            Term::apply(&Term::constant(constant), arguments.iter().copied())
        };
        let terms = match ty.form() {
            Form::Arrow(..) | Form::Forall(..) => return self.lambdas(ty),
            Form::And(..) => vec![Term::new(Form::AndIntro(hole(), hole()))],
            Form::Or(..) => [Form::OrIntro0(hole()), Form::OrIntro1(hole())].map(Term::new).into(),
            Form::Exists(..) => vec![Term::new(Form::ExistsIntro(None, hole(), hole()))],
            Form::Eq(a, _) if !ty.has_hole() => vec![Term::new(Form::EqRefl(self.cx.simplify(a)))],
            Form::Constant(Constant::Nat) => {
                vec![call(Constant::Zero, &[]), call(Constant::Succ, &[&hole()])]
            }
            Form::Constant(Constant::Bool) => {
                vec![call(Constant::True, &[]), call(Constant::False, &[])]
            }
            Form::App(list, a) if *list == call(Constant::List, &[]) && !a.has_hole() => {
                vec![call(Constant::Nil, &[a]), call(Constant::Cons, &[a, &hole(), &hole()])]
            }
            _ => self.constructors(ty).unwrap_or_default(),
        };
        terms.iter().filter_map(|term| self.scope.show("", term).ok()).collect()
    }

    /// Each constructor of `ty` with a hole for each field, if `ty` is a declared type.
    fn constructors(&self, ty: &Term) -> Option<Vec<Term>> {
        let (head, arguments) = ty.spine();
        let Form::Var(name) = head.form() else { return None };
        let Role::Data(data) = &self.cx.definition(*name)?.role else { return None };
        let (parameters, hole) = (arguments.get(..data.parameters)?, Term::new(Form::Hole(None)));
        let calls = data.constructors.iter().take(MOST_HYPOTHESES).map(|c| {
            let arguments = parameters.iter().copied().chain(std::iter::repeat_n(&hole, c.fields));
            Term::apply(&Term::var(c.name), arguments)
        });
        (!ty.has_hole()).then(|| calls.collect())
    }

    /// A `λ` for the first premise, and one for all of them.
    fn lambdas(&self, ty: &Term) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for premise in self.premises(ty) {
            let name = self.new_name(&premise, &names);
            names.extend(name);
        }
        let mut choices = vec![&names[..names.len().min(1)], &names];
        choices.dedup();
        choices.iter().map(|names| format!("(λ {} => ?)", names.join(" "))).collect()
    }

    /// A name for the premise of the function type `ty` that hides nothing.
    fn new_name(&self, ty: &Term, chosen: &[String]) -> Option<String> {
        let own = ty.binder().map(|binder| binder.name.text()).filter(|name| *name != "_");
        let letters = match own {
            Some(name) => vec![name],
            None if ty.parts().next().is_some_and(is_function) => vec!["f", "g", "h"],
            None => vec!["x", "y", "z"],
        };
        let numbered = (1..).map(|number| format!("{}{number}", letters[0]));
        letters.iter().map(|letter| letter.to_string()).chain(numbered).find(|name| {
            !chosen.contains(name)
                && self.cx.definition(Name::new(name)).is_none()
                && self.scope.hypotheses().all(|(shown, _)| shown.text() != name)
        })
    }
}

fn is_function(ty: &Term) -> bool {
    matches!(ty.form(), Form::Arrow(..) | Form::Forall(..))
}
