//! Spells a name with fewer kinds of character than Proust allows.

/// Whether both targets take `c` for a letter. Each knows more, but not the same ones.
pub fn is_letter(c: char) -> bool {
    c.is_alphabetic()
        && matches!(c,
            'A'..='z' | 'À'..='ɏ' | 'Ά'..='ώ' | 'Ѐ'..='џ' | 'ℂ'..='ℸ' | 'Ḁ'..='ỹ' | 'ぁ'..='ゔ'
            | 'ァ'..='ヺ' | '一'..='龥' | '가'..='힣' | '𝒜'..='𝕫')
}

/// Whether `c` may stand in a name in both targets, though not at its start.
pub fn is_suffix(c: char) -> bool {
    matches!(c, '0'..='9' | '₀'..='₉' | '\'')
}

/// `name` with a word for each character that is not `allowed`, and `joint` between the words:
/// `∧-comm` may become `and_comm`.
pub fn respell(name: &str, allowed: impl Fn(char) -> bool, joint: &str) -> String {
    let mut words = vec![String::new()];
    for c in name.replace("->", "→").chars() {
        match words.last_mut() {
            Some(word) if allowed(c) => word.push(c),
            _ => words.extend([word_for(c), String::new()]),
        }
    }
    words.retain(|word| !word.is_empty());
    match name {
        "-" => "minus".into(),
        _ if words.is_empty() => "x".into(),
        _ => words.join(joint),
    }
}

fn word_for(c: char) -> String {
    let word = match c {
        '-' | '_' | '.' | ',' | '/' | '\\' | '"' => "",
        '∧' | '&' => "and",
        '∨' | '|' => "or",
        '¬' | '~' => "not",
        '→' | '⇒' => "to",
        '↔' | '⇔' => "iff",
        '⊥' => "bot",
        '⊤' => "top",
        '∀' => "all",
        '∃' => "ex",
        '=' | '≡' => "eq",
        '≠' => "neq",
        '<' => "lt",
        '>' => "gt",
        '≤' => "le",
        '≥' => "ge",
        '+' => "plus",
        '*' | '×' | '·' => "times",
        '^' => "pow",
        '∘' => "compose",
        '∈' => "in",
        '?' => "p",
        '!' => "bang",
        '@' => "at",
        _ => return format!("u{:04x}", u32::from(c)),
    };
    word.into()
}
