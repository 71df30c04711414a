//! `proust truth-table`

use crate::common::proust;

fn table(formula: &str) -> String {
    let run = proust(&["truth-table", "-"], formula);
    assert_eq!((run.exit, run.stderr.as_str()), (Some(0), ""), "{formula}");
    run.stdout
}

fn conjunction(atoms: usize) -> String {
    (1..=atoms).map(|n| format!("Atom{n}")).collect::<Vec<_>>().join(" ∧ ")
}

#[test]
fn a_table_has_a_column_for_each_part_as_it_was_written() {
    let formulas =
        ["((A -> B) -> A) -> A", "~ [B /\\ A] ; a comment\n <-> (B ∧ A) ∨ (雨)", "A ∧ ¬ A", "¬ ⊥"];
    insta::assert_snapshot!(formulas.map(table).join("\n"));
}

#[test]
fn rows_count_down_from_all_true_past_the_first_64() {
    let text = table("A1 ∧ A2 ∧ A3 ∧ A4 ∧ A5 ∧ A6 ∧ A9 -> A10");
    let rows: Vec<String> =
        text.lines().skip(2).take(256).map(|row| row.replace([' ', '│'], "")).collect();
    for (number, row) in rows.iter().enumerate() {
        assert_eq!(row[..8], format!("{number:08b}").replace('0', "T").replace('1', "F"));
        assert_eq!(row.ends_with('F'), number == 1, "row {number}");
    }
    assert!(text.ends_with("False in 1 of 256 rows: not a tautology, so it has no proof.\n"));
}

#[test]
fn sixteen_atoms_are_the_most() {
    assert!(table(&conjunction(16)).contains("False in 65535 of 65536 rows"));
    let run = proust(&["truth-table", &conjunction(17)], "");
    assert!(run.exit == Some(1) && run.stdout.is_empty(), "{run:?}");
    assert!(run.stderr.contains("has 17 atoms, and a truth table stops at 16"), "{run:?}");
}

#[test]
fn deep_and_shared_formulas_get_one_column() {
    let shared = (0..25).fold("A".to_owned(), |rest, _| format!("(A ↔ {rest})"));
    for formula in [format!("{}A", "A -> ".repeat(19_000)), shared] {
        assert!(table(&formula).starts_with("A │ formula\n──┼────────\nT │    T\nF │    T\n"));
    }
}
