//! Random `data` declarations, right and wrong. The test that has Coq judge them needs `coqc`:
//! `cargo test --test soundness declarations -- --ignored`.

use std::fs;
use std::process::Command;

use fastrand::Rng;
use proust_base::{Context, Lexeme, Name, Result, Source, Term, Token, lex};
use stage6_data::Data;

use crate::case::{Tally, seeds};
use crate::oracle::{checked, examine};

const FIRST: &str = "(def First ((λ A _ => A) : Type -> Type -> Type))\n";

/// A type inside `(data (D (A : Type) : Type -> Type) …)`.
enum Type {
    Word(&'static str),
    /// `D`, at this parameter and index.
    Own(&'static str, Box<Type>),
    Arrow(Box<Type>, Box<Type>),
    List(Box<Type>),
    /// The first of the two, behind a definition.
    First(Box<Type>, Box<Type>),
}

impl Type {
    fn random(rng: &mut Rng, depth: u8) -> Type {
        let part = |rng: &mut Rng| Box::new(Type::random(rng, depth - 1));
        match rng.u8(..if depth == 0 { 6 } else { 12 }) {
            0..2 => Type::Word("Nat"),
            2..4 => Type::Word("A"),
            4..6 => Type::own(rng),
            6..9 => Type::Arrow(part(rng), part(rng)),
            9 => Type::List(part(rng)),
            _ => Type::First(part(rng), part(rng)),
        }
    }

    fn own(rng: &mut Rng) -> Type {
        let index = match rng.u8(..30) {
            0 => Type::own(rng),
            1..4 => Type::First(Type::Word("Nat").into(), Type::own(rng).into()),
            _ => Type::Word("Nat"),
        };
        Type::Own(if rng.u8(..30) == 0 { "Nat" } else { "A" }, index.into())
    }

    /// In Proust's words, or in Coq's with every definition unfolded.
    fn text(&self, coq: bool) -> String {
        match self {
            Type::Word(word) => word.to_string(),
            Type::Own(parameter, index) => format!("(D {parameter} {})", index.text(coq)),
            Type::Arrow(t, w) => format!("({} -> {})", t.text(coq), w.text(coq)),
            Type::List(t) => format!("(List {})", t.text(coq)),
            Type::First(t, _) if coq => t.text(coq),
            Type::First(t, w) => format!("(First {} {})", t.text(coq), w.text(coq)),
        }
    }

    /// A value of this type, where `A` is Nat and each `D` is `inner`; and whether it holds one.
    fn value(&self, inner: &str) -> (String, bool) {
        match self {
            Type::Word(_) => ("0".into(), false),
            Type::Own(..) => (inner.into(), true),
            Type::Arrow(_, w) => (format!("(λ _ => {})", w.value(inner).0), w.value(inner).1),
            Type::List(t) => (format!("(nil {})", t.text(true).replace('A', "Nat")), false),
            Type::First(t, _) => t.value(inner),
        }
    }

    /// Arguments for a function of this type.
    fn arguments(&self) -> String {
        match self {
            Type::Arrow(t, w) => format!(" {}{}", t.value("").0, w.arguments()),
            Type::First(t, _) => t.arguments(),
            _ => String::new(),
        }
    }
}

/// The fields and result of each constructor after the first, which is `(end : (D A Nat))`.
struct Declaration(Vec<(Vec<Type>, Type)>);

impl Declaration {
    fn random(seed: u64) -> Declaration {
        let rng = &mut Rng::with_seed(seed);
        let constructor = |rng: &mut Rng| {
            let fields = (0..rng.u8(..4)).map(|_| Type::random(rng, 2)).collect();
            (fields, if rng.u8(..25) == 0 { Type::random(rng, 1) } else { Type::own(rng) })
        };
        Declaration((0..rng.u8(1..3)).map(|_| constructor(rng)).collect())
    }

    fn text(&self, coq: bool) -> String {
        let constructors = self.0.iter().enumerate().map(|(at, (fields, result))| {
            let types: Vec<_> = fields.iter().chain([result]).map(|it| it.text(coq)).collect();
            let signature = format!("c{at} : {}", types.join(" -> "));
            if coq { format!(" | {signature}") } else { format!(" ({signature})") }
        });
        let constructors: String = constructors.collect();
        match coq {
            true => format!("Inductive D (A : Type) : Type -> Type := e : D A Nat{constructors}."),
            false => format!(
                "{FIRST}(data (D (A : Type) : Type -> Type) (end : (D A Nat)){constructors})"
            ),
        }
    }

    /// `accepted`, or a word from the reason why not.
    fn verdict(&self) -> &'static str {
        let answer = checked(&Data).run_text(&self.text(false)).remove(1);
        let Err(error) = answer else { return "accepted" };
        let reasons = ["strictly positive", "nested", "a parameter", "an index of", "not build"];
        let reason = reasons.into_iter().find(|it| error.to_string().contains(it));
        reason.unwrap_or_else(|| panic!("{error}\n{}", self.text(false)))
    }
}

#[test]
fn the_stage_and_the_kernel_alone_allow_the_same() {
    let mut tally = Tally::default();
    for declaration in seeds(150).map(Declaration::random) {
        examine(declaration.text(false).as_bytes());
        tally.note(declaration.verdict());
    }
    tally.expect(3, &["accepted", "strictly positive", "nested", "a parameter", "an index of"]);
}

/// The normal form of a `term` that has no binder in it, by the stage's rules alone.
fn by_steps(cx: &Context, term: &Term) -> Result<Term> {
    let term = cx.outer(term)?.map(|part| by_steps(cx, part))?;
    Ok(cx.contract(&term)?.map_or(term, |step| step.result))
}

#[test]
fn clauses_count_the_constructors_of_a_value() {
    let mut tally = Tally::default();
    for (seed, declaration) in seeds(150).map(|seed| (seed, Declaration::random(seed))) {
        if declaration.verdict() != "accepted" {
            continue;
        }
        let (mut clauses, mut value, mut count) = (String::new(), "(end Nat)".to_owned(), 1);
        for (at, (fields, _)) in declaration.0.iter().enumerate() {
            let (mut pattern, mut sum, mut contents, mut total) =
                (String::new(), "1".to_owned(), String::new(), 1);
            for (place, field) in fields.iter().enumerate() {
                let (content, is_recursive) = field.value(&value);
                (pattern, contents) =
                    (format!("{pattern} x{place}"), format!("{contents} {content}"));
                if is_recursive {
                    sum = format!("(plus (size Nat (x{place}{})) {sum})", field.arguments());
                    total += count;
                    tally.note(if field.arguments().is_empty() { "field" } else { "function" });
                }
            }
            clauses = format!("[(size _ (c{at} _{pattern})) => {sum}] {clauses}");
            (value, count) = (format!("(c{at} Nat{contents})"), total);
        }
        let text = format!(
            "{}
             (defrec (plus : Nat -> Nat -> Nat) [(plus Z n) => n] [(plus (S m) n) => (S (plus m n))])
             (defrec (size : (∀ (I : Type) -> (D Nat I) -> Nat)) {clauses} [(size _ (end _)) => 1])
             (def result (size Nat {value}))
             (def by-name (let ([f size]) (f Nat {value})))
             (check-proof ((eq-refl {count}) : (result = {count})))",
            declaration.text(false)
        );
        let mut session = checked(&Data);
        assert!(session.run_text(&text).iter().all(|it| it.is_ok()), "seed {seed}: {text}");
        let expected = session.read_term(&Source::new("", count.to_string())).unwrap();
        for name in ["result", "by-name"] {
            let found = by_steps(session.context(), &Term::var(Name::new(name))).unwrap();
            assert_eq!(found, expected, "seed {seed}: {text}");
        }
    }
    tally.expect(3, &["field", "function"]);
}

#[test]
#[ignore = "needs Coq"]
fn coq_allows_the_same_and_derives_the_same_eliminator() {
    let (mut judged, mut accepted) =
        ("Notation Nat := nat.\nNotation List := list.\n".to_owned(), String::new());
    for declaration in seeds(1000).map(Declaration::random) {
        judged += match declaration.verdict() {
            "accepted" => {
                let text = declaration.text(false);
                let ty = checked(&Data).run_text(&format!("{text} (check-one D-ind)")).remove(2);
                accepted += &format!(
                    "{text}\n(check-proof (D-ind : {}))\n(clear-defs)\n",
                    ty.unwrap().output
                );
                "Succeed "
            }
            // Coq allows some of these, and Proust none.
            "nested" | "a parameter" => continue,
            _ => "Fail ",
        };
        judged += &(declaration.text(true) + "\n");
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("Judged.v"), &judged).unwrap();
    fs::write(folder.path().join("accepted.proust"), accepted).unwrap();
    let export =
        [env!("CARGO_BIN_EXE_proust"), "export", "--to=coq", "accepted.proust", "-o", "Accepted.v"];
    for command in [&["coqc", "Judged.v"][..], &export, &["coqc", "Accepted.v"]] {
        let run = Command::new(command[0]).args(&command[1..]).current_dir(&folder).output();
        let run = run.expect("install Coq");
        if !run.status.success() {
            panic!("see {:?}:\n{}", folder.keep(), String::from_utf8_lossy(&run.stderr));
        }
    }
}

#[test]
fn examples_with_a_word_changed_are_survived() {
    let examples = [
        include_str!("../../electives/stage6-data/examples/evens.proust"),
        include_str!("../../electives/stage6-data/examples/typed-terms.proust"),
        include_str!("../../electives/stage6-data/examples/one-idea.proust"),
    ];
    for seed in seeds(30) {
        let rng = &mut Rng::with_seed(seed);
        let text = examples[seed as usize % examples.len()];
        let is_word = |it: &Lexeme| !matches!(it.token, Token::Open | Token::Close);
        let words: Vec<_> = lex(text).filter(is_word).map(|it| it.span.range()).collect();
        let at = rng.usize(..words.len());
        let near = &text[words[rng.usize(at.saturating_sub(12)..=at)].clone()];
        let new = rng.choice([near, near, near, "", "_", "?", "()", "0"]).unwrap();
        let changed = [&text[..words[at].start], new, &text[words[at].end..]].concat();
        println!("seed {seed}");
        examine(changed.as_bytes());
    }
}
