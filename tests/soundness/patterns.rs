//! Stage 8 on generated clauses and hypotheses. The test with Agda runs only when asked for:
//! `cargo test --test soundness patterns -- --ignored`.

use std::process::Command;

use fastrand::Rng;
use proust_base::{Session, Source, Verdict};
use stage8_patterns::Patterns;

use crate::case::{Tally, seeds};
use crate::oracle::checked;

const PRELUDE: &str = "
(defrec (plus : Nat -> Nat -> Nat) [(plus Z n) => n] [(plus (S m) n) => (S (plus m n))])
(data (Tree : Type) (tip : Tree) (one : Bool -> Tree) (two : Tree -> Tree -> Tree))
(data (Bits : Nat -> Type) (none : (Bits 0)) (bit : (∀ (n : Nat) -> Bool -> (Bits n) -> (Bits (S n)))))
(data (Fin : Nat -> Type) (top : (∀ (n : Nat) -> (Fin (S n)))) (up : (∀ (n : Nat) -> (Fin n) -> (Fin (S n)))))
(data (Le (m : Nat) : Nat -> Type) (same : (Le m m)) (next : (∀ (n : Nat) -> (Le m n) -> (Le m (S n)))))
(data (Sum : Nat -> Nat -> Nat -> Type) (sum : (∀ (m n : Nat) -> (Sum m n (plus m n)))) (odd : (∀ (n : Nat) -> (Sum n n 1))))
(axiom absurd ⊥)";

const AGDA_PRELUDE: &str = "{-# OPTIONS --without-K #-}
data Nat : Set where
  Z : Nat
  S : Nat -> Nat
data Bool : Set where
  true : Bool
  false : Bool
data Tree : Set where
  tip : Tree
  one : Bool -> Tree
  two : Tree -> Tree -> Tree
data Bits : Nat -> Set where
  none : Bits Z
  bit : (n : Nat) -> Bool -> Bits n -> Bits (S n)
data Fin : Nat -> Set where
  top : (n : Nat) -> Fin (S n)
  up : (n : Nat) -> Fin n -> Fin (S n)
";

/// Patterns are at most this deep, and values one deeper.
const DEPTH: usize = 2;

/// A value, or a pattern.
#[derive(Clone)]
enum Value {
    Any,
    Built(&'static str, Vec<Value>),
    /// A number that the other arguments determine, and a pattern leaves out.
    Index(usize),
}
use Value::*;

impl Value {
    fn text(&self) -> String {
        match self {
            Any => "_".into(),
            Index(n) => n.to_string(),
            Built(c, fields) if fields.is_empty() => c.to_string(),
            Built(c, fields) => format!("({c} {})", texts(fields)),
        }
    }

    fn pattern(&self, rng: &mut Rng, depth: usize) -> Value {
        match self {
            Built(c, fields) if depth > 0 && rng.u8(..4) > 0 => {
                Built(c, fields.iter().map(|it| it.pattern(rng, depth - 1)).collect())
            }
            _ => Any,
        }
    }
}

fn texts(values: &[Value]) -> String {
    Vec::from_iter(values.iter().map(Value::text)).join(" ")
}

fn matches(patterns: &[Value], values: &[Value]) -> bool {
    patterns.iter().zip(values).all(|pair| match pair {
        (Built(c, patterns), Built(d, values)) => c == d && matches(patterns, values),
        _ => true,
    })
}

/// Every way to take one value from each of `choices`.
fn product(choices: &[Vec<Value>]) -> Vec<Vec<Value>> {
    choices.iter().fold(vec![Vec::new()], |all, next| {
        all.iter()
            .flat_map(|start| {
                next.iter().map(move |it| [&start[..], std::slice::from_ref(it)].concat())
            })
            .collect()
    })
}

fn built(c: &'static str, choices: &[Vec<Value>]) -> Vec<Value> {
    product(choices).into_iter().map(|fields| Built(c, fields)).collect()
}

fn bools() -> Vec<Value> {
    [built("true", &[]), built("false", &[])].concat()
}

fn nats(most: usize) -> Vec<Value> {
    [built("Z", &[]), most.checked_sub(1).map_or(Vec::new(), |k| built("S", &[nats(k)]))].concat()
}

fn trees(depth: usize) -> Vec<Value> {
    let forks = depth.checked_sub(1).map_or(Vec::new(), |k| built("two", &[trees(k), trees(k)]));
    let small = if depth == 0 { Vec::new() } else { built("one", &[bools()]) };
    [built("tip", &[]), small, forks].concat()
}

fn bits(n: usize) -> Vec<Value> {
    n.checked_sub(1)
        .map_or(built("none", &[]), |k| built("bit", &[vec![Index(k)], bools(), bits(k)]))
}

fn fins(n: usize) -> Vec<Value> {
    let all =
        |k| [built("top", &[vec![Index(k)]]), built("up", &[vec![Index(k)], fins(k)])].concat();
    n.checked_sub(1).map_or(Vec::new(), all)
}

/// Clauses for a function of one of a few types, none of which is unreachable.
struct Function {
    /// Its arguments after a first `n`, if it has one.
    ty: &'static str,
    inputs: Vec<Vec<Value>>,
    clauses: Vec<Vec<Value>>,
}

impl Function {
    fn new(rng: &mut Rng) -> Function {
        let indexed = |of: fn(usize) -> [Vec<Value>; 2]| {
            Vec::from_iter(
                (0..=DEPTH + 2).flat_map(|n| product(&[&[vec![Index(n)]], &of(n)[..]].concat())),
            )
        };
        let (ty, inputs) = match rng.u8(..6) {
            0 => ("Nat -> Nat -> Bool", product(&[nats(DEPTH + 1), nats(DEPTH + 1), bools()])),
            1 => ("Nat -> Nat", product(&[nats(DEPTH + 3), nats(DEPTH + 1)])),
            2 => ("Bool -> Tree", product(&[bools(), trees(DEPTH)])),
            3 => ("(Bits n) -> (Bits n)", indexed(|n| [bits(n), bits(n)])),
            4 => ("(Bits n) -> (Fin n)", indexed(|n| [bits(n), fins(n)])),
            _ => ("(Fin (S n)) -> (Bits (S n))", indexed(|n| [fins(n + 1), bits(n + 1)])),
        };
        let (mut clauses, mut left) = (Vec::new(), inputs.clone());
        while let Some(input) = rng.choice(&left).filter(|_| clauses.is_empty() || rng.u8(..7) > 0)
        {
            let clause = Vec::from_iter(input.iter().map(|it| it.pattern(rng, DEPTH)));
            left.retain(|it| !matches(&clause, it));
            clauses.push(clause);
        }
        Function { ty, inputs, clauses }
    }

    /// Whether the clause has `(S _)` first, so that it can call the function on that `_`.
    fn recurs(clause: &[Value]) -> bool {
        matches!(&clause[0], Built("S", inside) if matches!(inside[0], Any))
    }

    /// What trying the clauses in order gives. A clause that recurs adds the result for the
    /// predecessor, with the other arguments of the first input.
    fn result(&self, input: &[Value]) -> Option<usize> {
        let number = self.clauses.iter().position(|clause| matches(clause, input))?;
        match &input[0] {
            Built(_, inside) if Function::recurs(&self.clauses[number]) => {
                Some(number + self.result(&[inside, &self.inputs[0][1..]].concat())?)
            }
            _ => Some(number),
        }
    }

    fn defrec(&self) -> String {
        let clause = |(number, it): (usize, &Vec<Value>)| match Function::recurs(it) {
            true => format!(
                "[(f (S k) {}) => (plus {number} (f k {}))]\n",
                texts(&it[1..]),
                texts(&self.inputs[0][1..])
            ),
            false => format!("[(f {}) => {number}]\n", texts(it)),
        };
        let n = if self.ty.contains(" n") { "∀ (n : Nat) ->" } else { "" };
        format!(
            "(defrec (f : ({n} {} -> Nat))\n{})",
            self.ty,
            String::from_iter(self.clauses.iter().enumerate().map(clause))
        )
    }

    fn in_agda(&self, name: &str) -> String {
        let n = if self.ty.contains(" n") { "(n : Nat) ->" } else { "" };
        let clauses = self.clauses.iter().map(|it| format!("{name} {} = Z\n", texts(it)));
        format!("{name} : {n} {} -> Nat\n{}", self.ty, String::from_iter(clauses))
    }
}

fn start() -> Session {
    let mut session = checked(&Patterns);
    assert!(session.run_text(PRELUDE).iter().all(Result::is_ok));
    session
}

#[test]
fn a_function_agrees_with_trying_its_clauses_in_order() {
    let (start, mut tally) = (start(), Tally::default());
    for seed in seeds(90) {
        let (mut rng, mut session) = (Rng::with_seed(seed), start.clone());
        let f = Function::new(&mut rng);
        let (text, is_total) = (f.defrec(), f.inputs.iter().all(|it| f.result(it).is_some()));
        match session.run_text(&text).remove(0) {
            Ok(outcome) => {
                assert!(is_total && outcome.kernel == Some(Verdict::Predicative), "{text}")
            }
            Err(error) => {
                // The clauses that the error offers make it whole.
                let fix = error
                    .fix
                    .clone()
                    .filter(|_| !is_total)
                    .unwrap_or_else(|| panic!("{text}\n{error}"));
                let whole =
                    format!("{} {})", text.strip_suffix(')').unwrap(), fix.forms.join("\n"));
                let outcome =
                    session.run_text(&whole).remove(0).unwrap_or_else(|it| panic!("{whole}\n{it}"));
                assert_eq!(outcome.goals.len(), fix.forms.len(), "{whole}");
                tally.note("partial");
                continue;
            }
        }
        tally.note(if f.clauses.iter().any(|it| Function::recurs(it)) {
            "recursive"
        } else {
            "total"
        });
        for input in rng.choose_multiple(&f.inputs, 12) {
            let (call, expected) =
                (format!("(f {})", texts(input)), f.result(input).unwrap().to_string());
            let by_term =
                session.run_text(&format!("(reduce-one {call})")).remove(0).unwrap().output;
            let term = session.read_term(&Source::new("", &*call)).unwrap();
            let by_clauses = session
                .context()
                .progress(&term)
                .and_then(|it| session.context().show("", &it))
                .unwrap();
            assert_eq!([&by_term, &by_clauses], [&expected; 2], "{text}\n{call}");
        }
    }
    tally.expect(5, &["partial", "total", "recursive"]);
}

#[test]
#[ignore = "needs Agda"]
fn agda_without_k_finds_the_same_functions_incomplete() {
    let (start, folder) = (start(), tempfile::tempdir().unwrap());
    let all = Vec::from_iter(
        seeds(200).map(|seed| (format!("f{seed}"), Function::new(&mut Rng::with_seed(seed)))),
    );
    let text = String::from_iter(all.iter().map(|(name, f)| f.in_agda(name)));
    std::fs::write(folder.path().join("Cases.agda"), format!("{AGDA_PRELUDE}{text}")).unwrap();
    let mut agda = Command::new("agda");
    let run = agda
        .args(["--no-libraries", "Cases.agda"])
        .current_dir(&folder)
        .env("LC_ALL", "C.UTF-8")
        .output();
    let said = String::from_utf8(run.expect("install Agda").stdout).unwrap();
    let said = Vec::from_iter(said.split_whitespace()).join(" ");
    let mut tally = Tally::default();
    for (name, f) in &all {
        let is_incomplete = said.contains(&format!("Incomplete pattern matching for {name}."));
        assert_eq!(
            start.clone().run_text(&f.defrec())[0].is_err(),
            is_incomplete,
            "{}",
            f.in_agda(name)
        );
        tally.note(is_incomplete.to_string());
    }
    tally.expect(30, &["true", "false"]);
}

fn number(rng: &mut Rng, depth: u8) -> String {
    match rng.u8(..if depth == 0 { 5 } else { 9 }) {
        0 => rng.u8(..3).to_string(),
        1..5 => rng.choice(["a", "b", "c"]).unwrap().into(),
        5 => format!("(plus {} {})", number(rng, depth - 1), number(rng, depth - 1)),
        _ => format!("(S {})", number(rng, depth - 1)),
    }
}

fn statement(rng: &mut Rng) -> String {
    let [x, y, z] = [(); 3].map(|()| number(rng, 2));
    match rng.u8(..8) {
        0 => format!("(Le {x} {y})"),
        1 => format!("(Sum {x} {y} {z})"),
        2 => format!("(Fin {x})"),
        3 => format!("({x} = {y})"),
        4 => format!("((∧-intro {x} true) = (∧-intro {y} p))"),
        5 => format!("((cons Nat {x} (nil Nat)) = (cons Nat {y} l))"),
        6 => format!(
            "((two (one p) t) = (two {} tip))",
            rng.choice(["t", "(one false)", "tip"]).unwrap()
        ),
        _ => format!("((bit a p v) = (bit a {} w))", rng.choice(["true", "p"]).unwrap()),
    }
}

#[test]
fn whatever_inversion_builds_the_kernel_accepts() {
    let (start, mut tally) = (start(), Tally::default());
    for seed in seeds(200) {
        let (mut rng, mut session) = (Rng::with_seed(seed), start.clone());
        let [h, g, goal] = [(); 3].map(|()| statement(&mut rng));
        let task = format!(
            "(set-task! (∀ (a b c : Nat) (p : Bool) (l : (List Nat)) (t : Tree) (v w : (Bits a)) -> {g} -> {h} -> {goal}))
             (by (intro a b c p l t v w g h) (inversion h) (all (inversion g)))
             (by (all (exfalso) (exact absurd)))"
        );
        let outcomes = Vec::from_iter(
            session
                .run_text(&task)
                .into_iter()
                .map(|it| it.unwrap_or_else(|error| panic!("{task}\n{error}"))),
        );
        tally.note(["closed", "one left", "more left"][outcomes[1].goals.len().min(2)]);
        assert_eq!(outcomes[2].kernel, Some(Verdict::Predicative), "{task}");
    }
    tally.expect(5, &["closed", "one left", "more left"]);
}
