//! One thing, one name: different things never print alike, and what is printed reads back.

use fastrand::Rng;
use proust_base::{Constant, Diagnostic, ErrorKind, Form, Goal, Name, Session, Source, Span, Term};

use crate::case::{Case, annotated, for_all};
use crate::model::{nameless, subterms};
use crate::oracle::STAGES;

/// Each is what the printer would like to call another of them, a constant or a keyword.
const WORDS: &str = "A A A A1 A.atom A.atom A.atom1 A.def A.atom.atom true true true.atom \
                     true.builtin Nat Nat.builtin Nat.atom S ∧-elim ∧-elim";

fn word(rng: &mut Rng) -> &'static str {
    rng.choice(WORDS.split_whitespace().collect::<Vec<_>>()).unwrap()
}

/// A goal among definitions, atoms and variables that hide each other. Not every command succeeds.
fn crowded_goal(case: &mut Case) -> Goal {
    for number in 0..case.rng.u8(2..10) {
        let [a, b] = [(); 2].map(|()| word(&mut case.rng));
        let command = match case.rng.u8(..6) {
            0 => format!("(def {a} Type)"),
            1 => format!("(axiom {a} {b})"),
            _ => format!("(axiom given{number} ({a} -> {b}))"),
        };
        _ = case.run(command);
    }
    let variables: Vec<_> = (0..case.rng.u8(1..5)).map(|_| word(&mut case.rng)).collect();
    let statement = "Type -> ".repeat(variables.len());
    let task = format!("(set-task! ((λ {} => ?) : {statement} Type))", variables.join(" "));
    case.accept(task).goals.remove(0)
}

/// Everything that has a name at `goal`, once.
fn things(case: &Case, goal: &Goal) -> Vec<Term> {
    let definitions = case.session.context().definitions();
    let names = goal.locals.iter().map(|it| it.name).chain(definitions.iter().map(|it| it.name));
    let mut things: Vec<Term> = names.map(Term::var).collect();
    things.extend([Constant::Nat, Constant::True, Constant::Succ].map(Term::constant));
    for part in definitions.iter().flat_map(|it| subterms(&it.ty)) {
        if matches!(part.form(), Form::Atom(_)) && !things.contains(&part) {
            things.push(part);
        }
    }
    things
}

/// A constant that no formula can hold.
fn is_value(thing: &Term) -> bool {
    matches!(thing.form(), Form::Constant(Constant::True | Constant::Succ))
}

fn formula(rng: &mut Rng, things: &[Term]) -> Term {
    let types: Vec<&Term> = things.iter().filter(|it| !is_value(it)).collect();
    Term::arrow(rng.choice(&types).unwrap(), rng.choice(&types).unwrap())
}

fn mixture(rng: &mut Rng, things: &[Term], depth: u8) -> Term {
    let part = |rng: &mut Rng| match depth {
        0 => rng.choice(things).unwrap().clone(),
        _ => mixture(rng, things, depth - 1),
    };
    match rng.u8(..4) {
        0 => formula(rng, things),
        1 => Term::equation(&part(rng), &part(rng)),
        2 => annotated(&part(rng), &formula(rng, things)),
        _ => {
            let x = Name::new(word(rng)).fresh();
            Term::forall(x, &part(rng), &Term::app(&part(rng), &Term::var(x)))
        }
    }
}

#[test]
fn different_things_print_apart_and_read_back() {
    let tally = for_all(&[5], 200, |case| {
        let goal = crowded_goal(case);
        let things = things(case, &goal);
        let mixtures: Vec<Term> = (0..6).map(|n| mixture(&mut case.rng, &things, n % 3)).collect();
        let scope = case.session.scope(&goal.locals, &things);
        let scope = if case.rng.bool() { scope.as_written() } else { scope };
        let show = |term| (term, scope.show("", term).unwrap());
        let shown: Vec<_> = things.iter().chain(&mixtures).map(show).collect();
        let mut inside = case.session.inside(&goal);
        for (at, (term, text)) in shown.iter().enumerate() {
            assert!(shown[..at].iter().all(|(other, its)| other == term || its != text), "{text}");
            let source = Source::new("", text);
            let read = if is_value(term) {
                inside.read_term(&source)
            } else {
                inside.read_statement(&source)
            };
            assert_eq!(nameless(&read.expect(text)), nameless(term), "{text}");
            for sign in SIGNS.into_iter().filter(|sign| text.ends_with(sign)) {
                case.note(sign);
            }
        }
    });
    tally.expect(3, &SIGNS);
}

const SIGNS: [&str; 8] =
    [".atom", ".atom1", ".atom.atom", ".def", ".def1", ".builtin", ".builtin1", "∧-elim2"];

fn last(stage: usize, commands: &str) -> Result<String, Diagnostic> {
    let mut results = Session::new(STAGES[stage - 1]).run_text(commands);
    let last = results.pop().unwrap();
    assert!(results.iter().all(Result::is_ok), "{commands}: {results:?}");
    last.map(|outcome| outcome.output)
}

#[test]
fn a_hidden_thing_gets_a_name_of_its_own() {
    for (commands, expected) in [
        (
            "(axiom no (¬ B)) (check-proof ((λ B => (no ?)) : (Type -> ⊥)))",
            "Goal 0 has type B.atom\nin context\nB : Type",
        ),
        ("(axiom t true) (check-one (∧-intro t (eq-refl true)))", "(true.atom ∧ (true = true))"),
        (
            "(axiom s S) (check-proof ((let ([x s]) ?) : ((S 0) = 1)))",
            "Goal 0 has type ((S.builtin 0) = 1)\nin context\nx : S",
        ),
        ("(def Nat Bool) (def Nat.builtin Bool) (check-one 0)", "Nat.builtin1"),
        ("(def Bool true)", "Bool : Bool.builtin"),
        ("(axiom p P) (def P p)", "P : P.atom"),
        (
            "(check-proof ((λ ∧-elim ∧-elim => ?) : (P -> Q -> P)))",
            "Goal 0 has type P\nin context\n∧-elim : Q\n∧-elim2 : P",
        ),
    ] {
        assert_eq!(last(5, commands).unwrap(), expected);
    }
}

#[test]
fn a_name_with_an_ending_keeps_the_meaning_that_its_file_gave_it() {
    for (commands, expected) in [
        ("(def Nat.builtin Bool) (check-proof (true : Nat.builtin))", "Proved Nat.builtin"),
        ("(def B Bool) (def B.atom Nat) (check-proof (0 : B.atom))", "Proved B.atom"),
        ("(check-proof ((λ B => (B : B.atom)) : (B.atom -> B.atom)))", "Proved (B.atom -> B.atom)"),
        ("(axiom b B.atom) (check-one (let ([B 0]) (b : B.atom)))", "B.atom"),
        ("(check-proof ((λ p => ?) : (p -> p)))", "Goal 0 has type p\nin context\np : p"),
    ] {
        assert_eq!(last(5, commands).unwrap(), expected);
    }
    for stage in 2..=5 {
        assert!(last(stage, "(axiom b B) (check-proof (b : B.atom))").is_err());
    }
}

#[test]
fn a_name_that_is_only_shown_leads_to_its_binder() {
    let text = "(check-proof ((λ p _ q p => (let ([p q]) p1)) : (P -> Q -> R -> S -> P)))";
    for (name, hidden_by, bound_at, hider_at) in [
        ("p1", 2, text.find("p _"), text.find("p q]")),
        ("p2", 1, text.find("p =>"), text.find("p q]")),
    ] {
        let hidden = last(3, &text.replace("p1", name)).unwrap_err().hidden.unwrap();
        let start = |span: Option<Span>| span.map(|span| span.range().start);
        assert_eq!((hidden.written.text(), hidden.shown.text()), ("p", name));
        assert_eq!(hidden.hidden_by, hidden_by);
        assert_eq!((start(hidden.bound_at), start(hidden.hider_at)), (bound_at, hider_at));
    }
}

#[test]
fn an_error_says_what_its_terms_do_not_show() {
    let flip = "(axiom flip (∀ (T : Type) (x y : T) -> x = y -> y = x))";
    let takes = "`flip` takes 4 arguments, and each must be written out:\n          \
                 (T : Type) (x : T) (y : T) (_ : (x = y))";
    for (commands, expected) in [
        ("(check-proof ((λ p p => p1) : (P -> Q -> P)))", "the newer `p : Q` hides it"),
        ("(check-one ((λ T t T => (t : T1)) : (∀ (U : Type) -> U -> Type -> U)))", "is an atom"),
        ("(check-proof ((let ([k 7]) ((eq-refl 1) : k = 1)) : 1 = 1))", "k : Nat := 7"),
        ("(check-proof ((let ([k 7]) ((eq-refl 1) : k = 1)) : 1 = 1))", "(7 = 1)"),
        ("(check-one ((λ _ => (eq-refl _1)) : (∀ (k : Nat) -> k = k)))", "in place of that `_`"),
        ("(check-one ((λ y => y) = S))", "(((λ y => y) : (T -> W)) = S)"),
        (&format!("{flip} (check-one (flip (eq-refl 0)))"), takes),
        (&format!("{flip} (check-one (flip _ _ _ (eq-refl 0)))"), takes),
        ("(check-one (cons 1 (nil Nat)))", "(A : Type) (_ : A) (_ : (List A))"),
        (
            "(set-task! ((∃-intro ? (eq-refl 4)) : (∃ (k : Nat) -> k = 4))) (refine 0 5)",
            "part:     (eq-refl 4)\n          in (∃-intro 5 (eq-refl 4))",
        ),
    ] {
        let message = last(5, commands).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn variables_can_share_a_type_which_none_of_them_captures() {
    for (grouped, apart) in [
        (
            "(∀ (a _ b : Nat) (c d : Bool) -> a = b)",
            "(∀ (a : Nat) (_ : Nat) (b : Nat) (c : Bool) (d : Bool) -> a = b)",
        ),
        (
            "(∃ [f g : (∃ (a b : Nat) -> a = b)] -> ⊥)",
            "(∃ (f : (∃ (a : Nat) (b : Nat) -> a = b)) (g : (∃ (a : Nat) (b : Nat) -> a = b)) -> ⊥)",
        ),
        ("(∀ (T : Type) (T u : T) -> T = u)", "(∀ (T : Type) (t : T) (u : T) -> t = u)"),
        (
            "(∀ (a b : P ↔ Q) -> (∀ (c d : a) -> c) ↔ b)",
            "(∀ (a : P ↔ Q) (b : P ↔ Q) -> (∀ (c : a) (d : a) -> c) ↔ b)",
        ),
    ] {
        let read = |text| Session::new(STAGES[4]).read_statement(&Source::new("", text)).unwrap();
        assert_eq!(nameless(&read(grouped)), nameless(&read(apart)), "{grouped}");
    }
    for wrong in
        ["(a b : Nat)", "(∀ (a b) -> ⊥)", "(∀ (a b :) -> ⊥)", "(∀ (a : Nat) -> (S a : Nat))"]
    {
        let error = last(5, &format!("(check-one {wrong})")).unwrap_err();
        assert_eq!(error.kind, ErrorKind::Syntax, "{wrong}");
    }
}

#[test]
fn a_session_inside_a_goal_sees_its_variables() {
    let mut session = Session::new(STAGES[4]);
    let task =
        "(set-task! ((λ k => (let ([k (S k)]) (? : k = k))) : (∀ (n : Nat) -> (S n) = (S n))))";
    let goal = session.run_text(task).remove(0).unwrap().goals.remove(0);
    let computed = session.computes_to(&goal).unwrap();
    assert_eq!(session.context().scope_of(&goal).show("", &computed).unwrap(), "((S k1) = (S k1))");
    let answers = session.inside(&goal).run_text("(check-one j) (reduce-one k) (equiv? k (S k1))");
    let answers: Vec<_> = answers.into_iter().map(|it| it.ok().map(|it| it.output)).collect();
    assert_eq!(answers, [None, Some("(S k1)".into()), Some("#t".into())]);
    assert!(session.run_text("(check-one k)")[0].is_err());
}
