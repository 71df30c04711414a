//! Typing symbols by name, at the prompt and in editors.

use proust_base::Keyword;

/// What to type, and the symbol it turns into.
pub const SYMBOLS: &[(&str, Keyword)] = &[
    ("\\lambda", Keyword::Lambda),
    ("\\to", Keyword::Arrow),
    ("\\and", Keyword::And),
    ("\\wedge", Keyword::And),
    ("\\or", Keyword::Or),
    ("\\vee", Keyword::Or),
    ("\\not", Keyword::Not),
    ("\\neg", Keyword::Not),
    ("\\bot", Keyword::Bottom),
    ("\\iff", Keyword::Iff),
    ("\\forall", Keyword::Forall),
    ("\\exists", Keyword::Exists),
];

/// The keywords that start with a symbol, each with a way to type it: `\and-intro` for `∧-intro`.
pub fn typed_keywords() -> impl Iterator<Item = (String, Keyword)> {
    SYMBOLS.iter().flat_map(|(typed, symbol)| {
        let spell = move |keyword: &Keyword| {
            Some((format!("{typed}{}", keyword.text().strip_prefix(symbol.text())?), *keyword))
        };
        Keyword::ALL.iter().filter_map(spell)
    })
}
