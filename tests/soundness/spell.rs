//! From terms to text without the product's printer, and choosing names that clash.

use fastrand::Rng;
use proust_base::{Form, Name, Term};

use crate::model::subterms;

/// All that variables are ever called. Among them are atoms, definitions, predefined names, the
/// names that rules make up (`k`, `xs`) and one that the printer makes up (`x1`).
pub const NAMES: [&str; 10] = ["x", "x1", "f", "k", "xs", "A", "S", "Z", "Nat", "true"];

pub fn any_name(rng: &mut Rng) -> Name {
    // The first few come up most, so that they meet.
    let among = rng.usize(1..=NAMES.len());
    Name::new(NAMES[rng.usize(..among)])
}

/// The word or symbol that tells a form from the others.
pub fn label(term: &Term) -> String {
    String::from(match term.form() {
        Form::Var(x) | Form::Atom(x) => x.text(),
        Form::Constant(constant) => constant.text(),
        Form::Numeral(n) => return n.to_string(),
        Form::Hole(_) => "?",
        Form::Lambda(..) => "λ",
        Form::App(..) => "",
        Form::Ann(..) => ":",
        Form::Arrow(..) => "->",
        Form::And(..) => "∧",
        Form::AndIntro(..) => "∧-intro",
        Form::AndElim0(_) => "∧-elim0",
        Form::AndElim1(_) => "∧-elim1",
        Form::Or(..) => "∨",
        Form::OrIntro0(_) => "∨-intro0",
        Form::OrIntro1(_) => "∨-intro1",
        Form::OrElim(..) => "∨-elim",
        Form::Bottom => "⊥",
        Form::BottomElim(_) => "⊥-elim",
        Form::Let(..) => "let",
        Form::Type => "Type",
        Form::Forall(..) => "∀",
        Form::Eq(..) => "=",
        Form::EqRefl(_) => "eq-refl",
        Form::EqElim(..) => "eq-elim",
        Form::NatInd(..) => "nat-ind",
        Form::BoolInd(..) => "bool-ind",
        Form::ListInd(..) => "list-ind",
        Form::Exists(..) => "∃",
        Form::ExistsIntro(..) => "∃-intro",
        Form::ExistsElim(..) => "∃-elim",
        other => panic!("the property tests do not know {other:?}"),
    })
}

/// `term`, with each name as it is spelled. A constant that is `defined` over is marked.
pub fn text(term: &Term, defined: &[Name]) -> String {
    let parts: Vec<String> = term.parts().map(|part| text(part, defined)).collect();
    let label = label(term);
    match (term.form(), &parts[..]) {
        (Form::Constant(_), _) if defined.contains(&Name::new(&label)) => label + ".builtin",
        (_, []) => label,
        (Form::Lambda(x, _), [e]) => format!("(λ {x} => {e})"),
        (Form::Let(x, ..), [e, body]) => format!("(let ([{x} {e}]) {body})"),
        (Form::Forall(x, ..) | Form::Exists(x, ..), [t, w]) => {
            format!("({label} ({x} : {t}) -> {w})")
        }
        (Form::App(..), [f, a]) => format!("({f} {a})"),
        (Form::Ann(..) | Form::Arrow(..) | Form::And(..) | Form::Or(..) | Form::Eq(..), [a, b]) => {
            format!("({a} {label} {b})")
        }
        _ => format!("({label} {})", parts.join(" ")),
    }
}

/// The same term, with any name for each binder that captures nothing in its body.
pub fn respell(rng: &mut Rng, term: &Term) -> Term {
    rename(rng, term, &mut Vec::new())
}

fn rename(rng: &mut Rng, term: &Term, renamed: &mut Vec<(Name, Name)>) -> Term {
    let new_name = |x: Name| renamed.iter().rfind(|(old, _)| *old == x).map_or(x, |(_, new)| *new);
    let Some(binder) = term.binder() else {
        return match term.form() {
            Form::Var(x) => Term::var(new_name(*x)),
            _ => term.map_parts(|part| rename(rng, part, renamed)),
        };
    };
    let (mut taken, mut is_used) = (Vec::new(), false);
    for leaf in free_leaves(binder.body) {
        match leaf.form() {
            Form::Var(x) if *x == binder.name => is_used = true,
            Form::Var(x) => taken.push(new_name(*x).text()),
            Form::Atom(name) => taken.push(name.text()),
            Form::Constant(constant) => taken.push(constant.text()),
            _ => {}
        }
    }
    let unnamed = (!is_used && rng.u8(..5) == 0).then(Name::unused);
    let tries: Vec<Name> = (0..8).map(|_| any_name(rng)).collect();
    let spare = (0..).map(|number| Name::new(&format!("v{number}")));
    let outer = rng.choice(&*renamed).map(|it| it.1).filter(|x| *x != Name::unused() && rng.bool());
    let mut names = unnamed.into_iter().chain(outer).chain(tries).chain(spare);
    let name = names.find(|name| !taken.contains(&name.text())).unwrap();
    let outside = binder.outside.map(|outside| rename(rng, outside, renamed));
    renamed.push((binder.name, name));
    let body = rename(rng, binder.body, renamed);
    renamed.pop();
    term.rebind(name, outside, body)
}

fn free_leaves(term: &Term) -> Vec<Term> {
    let Some(binder) = term.binder() else {
        let leaf = (term.depth() == 0).then(|| term.clone());
        return term.parts().flat_map(free_leaves).chain(leaf).collect();
    };
    let mut leaves = free_leaves(binder.body);
    leaves.retain(|leaf| !matches!(leaf.form(), Form::Var(x) if *x == binder.name));
    leaves.extend(binder.outside.into_iter().flat_map(free_leaves));
    leaves
}

/// `term` as its spelling makes it out to be, captures and all.
pub fn as_spelled(term: &Term) -> Term {
    let term = term.map_parts(as_spelled);
    match (term.form(), term.binder()) {
        (Form::Var(x), _) => Term::var(x.as_written()),
        (_, Some(binder)) => term.rebind(binder.name.as_written(), None, binder.body.clone()),
        _ => term,
    }
}

/// Whether one binder stands inside another of the same name.
pub fn has_shadowing(term: &Term) -> bool {
    let binds = |term: &Term, x| term.binder().is_some_and(|binder| binder.name == x);
    subterms(term).iter().filter_map(Term::binder).any(|outer| {
        outer.name != Name::unused() && subterms(outer.body).iter().any(|t| binds(t, outer.name))
    })
}
