//! What each terminal of a grammar stands for. A test compares this with `Keyword::ALL`: to read
//! that here would compile `proust-base` a second time, for the build scripts.

const PLAIN: [(&str, &str); 5] = [
    ("name", "Name(<Name>)"),
    ("numeral", "Number(<u64>)"),
    ("\"(\"", "Open"),
    ("\")\"", "Close"),
    ("\"?\"", "Hole(_)"),
];

const KEYWORDS: &str = "λ Lambda  => MapsTo  -> Arrow  : Colon  _ Unused
    ∧ And  ∧-intro AndIntro  ∧-elim0 AndElim0  ∧-elim1 AndElim1
    ∨ Or  ∨-intro0 OrIntro0  ∨-intro1 OrIntro1  ∨-elim OrElim
    ⊥ Bottom  ⊥-elim BottomElim  ¬ Not  ↔ Iff  let Let  Type Type  ∀ Forall
    = Equals  eq-refl EqRefl  eq-elim EqElim  nat-ind NatInd  bool-ind BoolInd  list-ind ListInd
    ∃ Exists  ∃-intro ExistsIntro  ∃-elim ExistsElim";

/// Each terminal as a grammar writes it, with the pattern of its `Token`.
pub fn all() -> Vec<(String, String)> {
    let words: Vec<_> = KEYWORDS.split_whitespace().collect();
    let keywords = words.as_chunks().0.iter().map(|[text, variant]| {
        (format!("\"{text}\""), format!("Token::Keyword(proust_base::Keyword::{variant})"))
    });
    let plain = PLAIN.map(|(terminal, pattern)| (terminal.into(), format!("Token::{pattern}")));
    plain.into_iter().chain(keywords).collect()
}
