//! `cargo bench --bench growth`: how time and memory grow when the input is ten times as large. The
//! result is a Markdown table on standard output.

#[expect(dead_code, reason = "this benchmark needs only a part of it")]
#[path = "compare/measure.rs"]
mod measure;

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use measure::{Cost, Run};

const RUNS: usize = 3;

/// What grows, the larger size, and the file of a given size.
type Shape = (&'static str, usize, fn(usize) -> String);

const SHAPES: &[Shape] = &[
    ("definitions, each using the last", 100_000, |n| {
        let define =
            |i| format!("(def d{} ((λ T x => (d{i} T x)) : (∀ (T : Type) -> T -> T)))\n", i + 1);
        format!("(axiom d0 (∀ (T : Type) -> T -> T))\n{}(reduce-one d{n})", each(n, define))
    }),
    ("nested λ", 19_000, |n| {
        format!(
            "(check-proof ((λ {}=> x0) : {}A))",
            each(n, |i| format!("x{i} ")),
            "A -> ".repeat(n)
        )
    }),
    ("nested applications", 19_000, |n| {
        format!(
            "(check-proof ((λ f x => {}x{}) : (A -> A) -> A -> A))",
            "(f ".repeat(n),
            ")".repeat(n)
        )
    }),
    ("nested `let`", 19_000, |n| {
        let bindings = each(n, |i| format!("[x{} x{i}]", i + 1));
        format!("(reduce-one (let ([x0 Type] {bindings}) x{n}))")
    }),
    ("nested ∀, each over the last", 19_000, |n| {
        let binders = each(n / 2, |i| format!("(T{i} : Type) (x{i} : T{i}) "));
        format!(
            "(reduce-one ((λ {}=> y0) : (∀ {binders}-> T0)))",
            each(n / 2, |i| format!("U{i} y{i} "))
        )
    }),
    ("variables that a type binds, and then uses all", 2_000, |n| {
        let (names, typed) = (each(n, |i| format!("x{i} ")), each(n, |i| format!("(x{i} : Nat) ")));
        let ty = format!("(∀ {typed}-> (P {names}) -> (P {names}))");
        format!(
            "(axiom P ({}Type))\n(def all ((λ {names}p => p) : {ty}))\n(def one (all {}))",
            "Nat -> ".repeat(n),
            "0 ".repeat(n)
        )
    }),
    ("levels, each below the last", 100_000, |n| {
        format!("(def U0 Type)\n{}", each(n, |i| format!("(def U{} (Type : U{i}))\n", i + 1)))
    }),
    ("proofs for which no level fits", 20_000, |n| {
        let id = |i| format!("(def id{} ((λ T => (id{i} T)) : (∀ (T : Type) -> T -> T)))\n", i + 1);
        let bad = |i| format!("(def U{i} Type)\n(def bad{i} (id{i} U{i} (U{i} : U{i})))\n");
        format!("(axiom id0 (∀ (T : Type) -> T -> T))\n{}", each(n, |i| id(i) + &bad(i)))
    }),
    ("elements of a list, counted", 19_000, |n| {
        let list = format!("{}(nil Nat){}", "(cons Nat 1 ".repeat(n), ")".repeat(n));
        format!("(reduce-one (list-ind (λ _ => Nat) 0 (λ _ _ => S) {list}))")
    }),
    ("constructors, each with a clause", 10_000, |n| {
        let (declared, clauses) =
            (|i| format!("(c{i} : D -> D)"), |i| format!("[(f (c{i} d)) => (S (f d))]"));
        format!(
            "(data (D : Type) (end : D) {})\n(defrec (f : D -> Nat) [(f end) => 0] {})\n\
             (check-proof ((eq-refl 2) : (f (c0 (c{} end))) = 2))",
            each(n, declared),
            each(n, clauses),
            n - 1
        )
    }),
    ("layers of a declared value, counted", 19_000, |n| {
        format!(
            "(data (D : Type) (end : D) (c : D -> D))\n\
             (defrec (f : D -> Nat) [(f end) => 0] [(f (c d)) => (S (f d))])\n\
             (def deep {}end{})\n(check-proof ((eq-refl {n}) : (f deep) = {n}))\n(reduce-one deep)",
            "(c ".repeat(n),
            ")".repeat(n)
        )
    }),
    ("tactics that rewrite", 10_000, |n| {
        let script = "(rewrite e) (rewrite <- e) ".repeat(n / 2);
        format!("(theorem t (∀ (a b : Nat) -> a = b -> a = a) (intro a b e) {script}(refl))")
    }),
    ("tactics that add a hypothesis", 1_000, |n| {
        let script = each(n / 2, |i| format!("(have h{i} A) (assumption) "));
        format!("(theorem t (∀ (A : Type) -> A -> A) (intro A a) {script}(exact a))")
    }),
];

fn each(n: usize, piece: impl Fn(usize) -> String) -> String {
    (0..n).map(piece).collect()
}

fn cost(file: &Path, text: &str) -> Result<Cost, Box<dyn Error>> {
    std::fs::write(file, text)?;
    let mut costs = Vec::new();
    for _ in 0..RUNS {
        let mut command = Command::new(env!("CARGO_BIN_EXE_proust"));
        command.arg("check").arg(file);
        match measure::run(command, Duration::from_secs(60))? {
            Run::Accepted(cost) => costs.push(cost),
            Run::Refused(reason) => return Err(reason.into()),
            Run::TimedOut => return Err("a check took over a minute".into()),
        }
    }
    Ok(costs.into_iter().min_by_key(|cost| cost.cpu).ok_or("nothing was run")?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("growth.proust");
    let show = |cost: Cost| format!("{} ms, {} MiB", cost.cpu.as_millis(), cost.peak_bytes >> 20);
    println!("| What grows | n | At n / 10 | At n | Time grows by |\n|---|--:|--:|--:|--:|");
    for (name, n, text) in SHAPES {
        let (small, large) = (cost(&file, &text(n / 10))?, cost(&file, &text(*n))?);
        let ratio = large.cpu.div_duration_f64(small.cpu);
        println!("| {name} | {n} | {} | {} | {ratio:.0}× |", show(small), show(large));
    }
    Ok(())
}
