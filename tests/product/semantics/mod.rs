//! `proust truth-table`, `proust decide`, and their commands at the prompt.

mod decide;
mod evidence;
mod hint;
mod table;

use fastrand::Rng;

use crate::common::{proust, root};

/// A formula with this many connectives. Its atoms are also good names for proofs.
fn random_formula(rng: &mut Rng, size: usize) -> String {
    if size == 0 {
        return ["A", "a", "f", "A", "a", "f", "⊥"][rng.usize(..7)].into();
    }
    let left = rng.usize(..size);
    let (a, b) = (random_formula(rng, left), random_formula(rng, size - 1 - left));
    match ["->", "->", "->", "∧", "∨", "∨", "↔", "¬"][rng.usize(..8)] {
        "¬" => format!("(¬ {a})"),
        connective => format!("({a} {connective} {b})"),
    }
}

/// The same formulas every time. Every other one is a double negation, to be provable more often.
fn random_formulas(count: usize) -> impl Iterator<Item = String> {
    let mut rng = Rng::with_seed(1932);
    (0..count).map(move |n| match random_formula(&mut rng, 3 + n % 11) {
        formula if n % 2 == 0 => format!("(¬ (¬ {formula}))"),
        formula => formula,
    })
}

/// `X0 -> (X0 -> X0 -> X1) -> … -> Xn`, whose only proof without `let` has 2ⁿ parts.
fn doubling(n: usize) -> String {
    let steps: String = (0..n).map(|i| format!("(X{i} -> X{i} -> X{}) -> ", i + 1)).collect();
    format!("(X0 -> {steps}X{n})")
}

/// One pigeon more than there are holes, each in some hole: then two share one.
fn pigeonhole(holes: usize) -> String {
    let somewhere = |p| (0..holes).map(|h| format!("P{p}H{h}")).collect::<Vec<_>>().join(" ∨ ");
    let pairs = (0..=holes).flat_map(|p| (0..p).map(move |q| (p, q)));
    let shared = pairs.flat_map(|(p, q)| (0..holes).map(move |h| format!("P{p}H{h} ∧ P{q}H{h}")));
    let all: Vec<_> = (0..=holes).map(somewhere).collect();
    format!("({} -> {})", all.join(" -> "), shared.collect::<Vec<_>>().join(" ∨ "))
}

#[test]
fn the_docs_show_what_the_program_prints() {
    let read = |name| std::fs::read_to_string(root().join("docs").join(name)).unwrap();
    let (page, mut count) = (read("lectures.md"), 0);
    for example in page.split("$ proust ").skip(1) {
        let (command, rest) = example.split_once('\n').unwrap();
        if command.starts_with("decide") || command.starts_with("truth-table") {
            let (options, formula) = command.trim_end_matches('\'').split_once(" '").unwrap();
            let arguments: Vec<_> = options.split(' ').chain([formula]).collect();
            assert_eq!(proust(&arguments, "").stdout, rest.split("```").next().unwrap());
            count += 1;
        }
    }
    assert!(count > 0);
    let picture = proust(&["decide", "--format", "svg", "¬ ¬ (A ∧ B) -> (A -> B) ∨ (B -> A)"], "");
    assert_eq!(picture.stdout, read("countermodel.svg"));
}
