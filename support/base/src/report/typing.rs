//! The words for errors of scope and type.

use super::look_alike::{LAMBDA, is_textbook_lambda};
use super::near::{nearest, predefined};
use super::{Scene, TERM_WIDTH, hidden, holes, kernel, parameters};
use crate::error::{Problem, Shape};
use crate::print::shorten::around_difference;
use crate::{
    Command, Context, Diagnostic, Error, Form, Goal, Keyword, Local, Name, Scope, Term, WIDTH,
};

const MOST_HYPOTHESES: usize = 12;

pub(super) fn describe(scene: Scene, error: &Error, out: &mut Diagnostic) {
    let (Scene { cx, command, .. }, trail) = (scene, &error.0.trail[..]);
    let mut about = match &error.0.problem {
        Problem::Other(_, message) => return out.headline.clone_from(message),
        Problem::Equations { expected, found } => {
            return kernel::equations(cx, expected, found, out);
        }
        Problem::IllTyped(reason) => return kernel::ill_typed(cx, reason, out),
        Problem::Doubt(finding, advice) => {
            return kernel::doubt(cx, finding, advice.as_deref(), out);
        }
        Problem::Mismatch { expected, found } => vec![expected, found],
        Problem::WrongGoal { goal, .. } => vec![goal],
        Problem::WrongSubject { subject, found, .. } => vec![subject, found],
        Problem::CannotInfer(term) => vec![term],
        // A variable bound as `_` is shown only beside a type that mentions it.
        Problem::Unbound(x) if x.text().starts_with('_') => error.0.goals.iter().collect(),
        _ => vec![],
    };
    let is_old = error.0.span.is_none() && command.name() == Some("refine");
    about.extend(trail.first().filter(|_| is_old));
    let scope = cx.scope_in(cx.locals(), about).width(TERM_WIDTH);
    let typing =
        Typing { cx, scope: if error.0.stood.is_some() { scope.with_numerals() } else { scope } };
    out.context = typing.context();
    match &error.0.problem {
        Problem::Unbound(x) => {
            typing.unbound(command, *x, out);
            hidden::unbound(scene, &typing.scope, error, *x, out);
        }
        Problem::CannotInfer(term) => typing.cannot_infer(term, trail.get(1), out),
        Problem::Mismatch { expected, found } => typing.mismatch(expected, found, trail, out),
        Problem::WrongGoal { shape, goal } => typing.wrong_goal(*shape, goal, out),
        Problem::WrongSubject { shape, subject, found } => {
            typing.wrong_subject(*shape, subject, found, out);
            out.help = holes::extra_argument(trail).or(out.help.take());
        }
        _ => {}
    }
    if matches!(error.0.problem, Problem::Mismatch { .. } | Problem::WrongGoal { .. }) {
        let call = parameters::for_argument(cx, &typing.scope, trail);
        let atom = hidden::taken_for_atom(scene, &typing.scope);
        let helps = [out.help.take(), call, atom].into_iter().flatten();
        out.help = helps.reduce(|first, then| format!("{first}\n{then}"));
    }
    if is_old {
        out.part = typing.part(trail);
        out.headline.insert_str(0, "this step breaks another part of the proof: ");
        out.span = command.all_arguments().last().map_or(out.span, |filling| filling.span());
    }
}

/// Adds the goal at which a tactic failed, and the tactics that would fit it.
pub(super) fn as_it_stood(cx: &Context, goal: &Goal, fits: &[String], out: &mut Diagnostic) {
    let typing = Typing { cx, scope: cx.scope_of(goal).width(TERM_WIDTH).with_numerals() };
    out.goal = Some(typing.ty(&goal.ty));
    // An error inside a λ of the tactic's term has more variables.
    if cx.locals().len() <= goal.locals.len() || out.context.is_empty() {
        out.context = typing.context();
    }
    let fits = (!fits.is_empty()).then(|| format!("what would fit: {}", fits.join(", ")));
    out.help = out.help.take().into_iter().chain(fits).reduce(|a, b| format!("{a}\n{b}"));
}

struct Typing<'c> {
    cx: &'c Context,
    scope: Scope<'c>,
}

impl Typing<'_> {
    fn stage(&self) -> u8 {
        self.cx.stage().number()
    }

    fn ty(&self, ty: &Term) -> String {
        self.scope.show_briefly(&self.cx.simplify(ty))
    }

    /// The term itself if it is short, and otherwise `instead`.
    fn short(&self, term: &Term, instead: &str) -> String {
        let text = self.scope.show_briefly(term);
        if text.chars().count() <= 40 { text } else { instead.into() }
    }

    fn context(&self) -> Vec<String> {
        let hypotheses = self.scope.hypotheses().take(MOST_HYPOTHESES);
        let line = |(x, local): (Name, &Local)| {
            // Until stage 4, no type can depend on a value.
            let value = local.value.as_ref().filter(|_| self.stage() >= 4);
            let value = value.map(|value| format!(" := {}", self.scope.show_briefly(value)));
            format!("{x} : {}{}", self.ty(&local.ty), value.unwrap_or_default())
        };
        let mut lines: Vec<_> = hypotheses.map(line).collect();
        let older = self.scope.hypotheses().count() - lines.len();
        lines.extend((older > 0).then(|| format!("… and {older} more")));
        lines
    }

    /// The first of `trail`, and the form around it, so that it can be found in the task.
    fn part(&self, trail: &[Term]) -> Option<String> {
        let part = self.scope.show_briefly(trail.first()?);
        // The last is the whole task, and a binder would show its variable under another name.
        let around = trail[..trail.len() - 1].get(1).filter(|around| around.binder().is_none());
        let around = around.map(|around| format!("\nin {}", self.scope.show_briefly(around)));
        Some(part + &around.unwrap_or_default())
    }

    fn unbound(&self, command: &Command, x: Name, out: &mut Diagnostic) {
        let stage = self.stage();
        out.headline = format!("`{x}` is not in scope");
        let variables = self.scope.hypotheses().map(|(name, _)| name);
        let defined = self.cx.definitions().iter().rev().map(|definition| definition.name);
        let keywords = Keyword::ALL.iter().filter(|keyword| keyword.stage() <= stage);
        let candidates = (keywords.flat_map(|keyword| keyword.spellings()).copied())
            .chain(predefined(self.cx).chain(variables).chain(defined).map(Name::text));
        let is_atom_like = x.text().starts_with(char::is_uppercase);
        out.help = Some(match nearest(x.text(), candidates) {
            _ if command.defines().is_some_and(|(_, name)| name == x) => {
                "a definition cannot use its own name".into()
            }
            _ if x.text().ends_with(',')
                || self
                    .scope
                    .hypotheses()
                    .any(|(y, _)| y.text().strip_suffix(',') == Some(x.text())) =>
            {
                "a comma counts as part of a name; put only spaces between variables or arguments"
                    .into()
            }
            _ if stage >= 4 && matches!(x.text(), "Prop" | "Set" | "Sort") => {
                "write `Type`: statements and types of data both have that type".into()
            }
            _ if is_textbook_lambda(x.text()) => LAMBDA.into(),
            near if command.name() == Some("data") && (is_atom_like || near.is_none()) => format!(
                "{}make it a parameter, or declare it first; mutual types are not supported",
                near.map_or(String::new(), |near| format!("did you mean `{near}`?\nIf not, "))
            ),
            Some(near) => format!("did you mean `{near}`?"),
            None if stage == 4 && crate::Constant::ALL.iter().any(|c| c.text() == x.text()) => {
                format!("`{x}` arrives in stage 5; until then, define your own")
            }
            None if stage < 4 && is_atom_like => {
                format!(
                    "if `{x}` is an atom, it belongs in a type; a proof uses the variables that λ binds"
                )
            }
            None if stage < 4 => "use a variable that a λ around it binds".into(),
            None if is_atom_like => format!("define it first, or bind it: (∀ ({x} : Type) -> …)"),
            None => "define it first, or bind it with λ or ∀".into(),
        });
    }

    fn cannot_infer(&self, term: &Term, around: Option<&Term>, out: &mut Diagnostic) {
        let (what, example) = match term.form() {
            Form::Lambda(..) => ("a λ", "(T -> W)"),
            Form::OrIntro0(_) => ("an ∨-intro0", "(T ∨ W)"),
            Form::OrIntro1(_) => ("an ∨-intro1", "(T ∨ W)"),
            Form::OrElim(..) => ("an ∨-elim", "T"),
            Form::BottomElim(_) => ("a ⊥-elim", "T"),
            Form::Hole(_) => ("a hole", "T"),
            Form::ExistsIntro(..) => ("an ∃-intro", "(∃ (x : T) -> W)"),
            Form::ExistsElim(..) => ("an ∃-elim without its result type", "V"),
            _ => ("this", "T"),
        };
        let term =
            if term.depth() == 0 && term.has_hole() { "?".into() } else { self.short(term, "…") };
        out.headline = format!("cannot infer the type of {what}: it can only be checked");
        let annotated = format!("({term} : {example})");
        out.help = Some(match around.map(Term::form) {
            Some(Form::Eq(_, right)) => format!(
                "an equation gets its type from its left side, so annotate that side:\n({annotated} = {})",
                self.short(right, "…")
            ),
            _ => format!("annotate it with its type: {annotated}"),
        });
    }

    fn mismatch(&self, expected: &Term, found: &Term, trail: &[Term], out: &mut Diagnostic) {
        let motive = self.about_motive(expected, found);
        let (expected, found) = (self.cx.simplify(expected), self.cx.simplify(found));
        out.headline = match expected.form() {
            Form::Type => "a type is needed here, and this is not one",
            _ => "this does not have the type that is needed here",
        }
        .into();
        let (shown_expected, shown_found) = self.side_by_side(&expected, &found);
        let help = self.mismatch_help(&expected, &found, trail, (&shown_expected, &shown_found));
        out.help = help.into_iter().chain(motive).reduce(|first, then| format!("{first}\n{then}"));
        (out.expected, out.found) = (Some(shown_expected), Some(shown_found));
    }

    /// A wrong motive shows as a wrong type somewhere else, so say where that type came from.
    fn about_motive(&self, expected: &Term, found: &Term) -> Option<String> {
        let applied = |which, ty: &Term| match ty.form() {
            Form::App(p, a) if matches!(p.without_annotations().form(), Form::Lambda(..)) => {
                let a = self.short(a, "a term");
                Some(format!(
                    "the type {which} is the motive applied to {a}; if it surprises you, check the motive"
                ))
            }
            _ => None,
        };
        match (expected.form(), found.form()) {
            _ if self.stage() < Keyword::NatInd.stage() => None,
            (Form::Arrow(_, w), Form::Type) if matches!(w.form(), Form::Type) => {
                Some("a motive is a function that gives a type, such as (λ _ => Nat)".into())
            }
            _ => applied("found", found).or_else(|| applied("expected", expected)),
        }
    }

    fn side_by_side(&self, a: &Term, b: &Term) -> (String, String) {
        let show = |term| self.scope.show_briefly(term);
        match around_difference(&self.scope, a, b) {
            Some((a, b)) => (format!("… {} …", show(a)), format!("… {} …", show(b))),
            None => (show(a), show(b)),
        }
    }

    fn mismatch_help(
        &self,
        expected: &Term,
        found: &Term,
        trail: &[Term],
        shown: (&str, &str),
    ) -> Option<String> {
        let cx = self.cx;
        let fits = |ty: &Term| cx.glance(|| cx.equivalent(expected, ty)) == Some(true);
        let mut hypotheses = self.scope.hypotheses().take(MOST_HYPOTHESES);
        match cx.glance(|| cx.outer(found))?.form() {
            Form::Arrow(t, w) if fits(w) => {
                let brackets = self.unbracketed_call(trail).unwrap_or_default();
                return Some(format!("apply it to an argument of type {}{brackets}", self.ty(t)));
            }
            Form::And(t, _) if fits(t) => return Some("take its left half with ∧-elim0".into()),
            Form::And(_, w) if fits(w) => return Some("take its right half with ∧-elim1".into()),
            Form::Bottom if self.stage() >= 2 => {
                return Some("⊥ proves anything: use (⊥-elim …)".into());
            }
            _ => {}
        }
        let normal = |ty| cx.glance(|| cx.progress(ty));
        if let (Some(expected), Some(found)) = (normal(expected), normal(found)) {
            let (a, b) = self.side_by_side(&expected, &found);
            if (a.as_str(), b.as_str()) != shown && a.len() + b.len() <= 4 * WIDTH {
                return Some(format!("these reduce to\n{a}\nand\n{b}"));
            }
        }
        let (name, local) = hypotheses.find(|(_, local)| fits(&local.ty))?;
        Some(match local.name.as_written() {
            written if written == name => format!("`{name}` has the type that is needed"),
            written => {
                format!("the `{written}` shown as `{name}` would fit; give it a name of its own")
            }
        })
    }

    /// Advice on `(f g a)`, where `g` is the first of `trail`.
    fn unbracketed_call(&self, trail: &[Term]) -> Option<String> {
        let [g, call, whole, ..] = trail else { return None };
        let (Form::App(_, argument), Form::App(head, a)) = (call.form(), whole.form()) else {
            return None;
        };
        (argument.is(g) && head.is(call)).then(|| {
            let inner = self.short(&Term::app(g, a), "(g a)");
            format!(";\nif {inner} is meant, it needs those brackets")
        })
    }

    fn shape(&self, shape: Shape) -> &'static str {
        match shape {
            Shape::Function if self.stage() < 4 => "an implication",
            Shape::Function => "an implication or a ∀",
            Shape::And => "a conjunction",
            Shape::Or => "a disjunction",
            Shape::Exists => "an ∃",
            Shape::List => "a list",
        }
    }

    fn wrong_goal(&self, shape: Shape, goal: &Term, out: &mut Diagnostic) {
        let form = match shape {
            Shape::Function => "a λ",
            Shape::And => "∧-intro",
            Shape::Or => "∨-intro",
            Shape::Exists | Shape::List => "∃-intro",
        };
        out.headline =
            format!("{form} proves {}, but that is not what is needed here", self.shape(shape));
        out.expected = Some(self.ty(goal));
        out.found = Some(format!("a proof of {}", self.shape(shape)));
        let outer = self.cx.glance(|| self.cx.outer(goal));
        out.help = outer
            .and_then(|goal| match goal.form() {
                Form::Arrow(..) | Form::Forall(..) => Some("start with (λ x => …)"),
                Form::And(..) => Some("start with (∧-intro … …)"),
                Form::Or(..) => Some("start with (∨-intro0 …) or (∨-intro1 …)"),
                Form::Exists(..) => Some("start with (∃-intro … …)"),
                Form::Type => Some("a type belongs here, such as (T -> W), not a proof"),
                _ if shape == Shape::Function => {
                    Some("there is nothing more to assume: bind one variable fewer")
                }
                _ => None,
            })
            .map(String::from);
    }

    fn wrong_subject(&self, shape: Shape, subject: &Term, found: &Term, out: &mut Diagnostic) {
        let subject = match self.short(subject, "") {
            text if text.is_empty() => "this".into(),
            text => format!("`{text}`"),
        };
        out.headline = match shape {
            Shape::Function => format!("{subject} is applied to an argument, but cannot take one"),
            _ => format!("{subject} is taken apart as {}, but is not one", self.shape(shape)),
        };
        out.expected = Some(self.shape(shape).into());
        out.found = Some(self.ty(found));
        let outer = self.cx.glance(|| self.cx.outer(found));
        out.help = outer.and_then(|found| match found.form() {
            Form::Arrow(..) | Form::Forall(..) => Some("apply it to an argument first"),
            Form::And(..) => Some("take it apart with ∧-elim0 or ∧-elim1"),
            Form::Or(..) => Some("take it apart with ∨-elim"),
            Form::Exists(..) => Some("take it apart with ∃-elim"),
            Form::Bottom => Some("⊥ proves anything: use (⊥-elim …)"),
            _ if shape == Shape::Function => Some("the function comes first, as in (f a); check the order and the number of arguments"),
            _ => None,
        }).map(String::from);
    }
}
