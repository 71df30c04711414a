//! Characters that look the same are made the same in a word's token, so the text itself, and every
//! position in it, stays as the user saved it.

use unicode_normalization::UnicodeNormalization;

use crate::Name;

/// The symbols that no atom may have inside it.
pub(crate) const CONNECTIVES: &[&str] =
    &["<->", "->", "=>", "/\\", "\\/", "_|_", "↔", "→", "⇒", "∧", "∨", "¬", "~", "⊥"];

/// Undoes what typesetting does to a word: invisible characters, curled primes, ligatures, bold
/// and italic letters, and the two ways of storing an accent.
pub(super) fn plain(word: &str) -> String {
    let mut plain = String::new();
    for c in word.chars() {
        match c {
            c if is_invisible(c) => {}
            // A word cannot start with `'`, so it could not be read back.
            '‘' | '’' | '′' if !plain.is_empty() => plain.push('\''),
            // Script, Fraktur and double-struck letters are left alone: people use them on purpose.
            'ﬀ'..='ﬆ' | 'ℎ' | '𝐀'..='𝒛' | '𝖠'..='𝟗' | '𝟢'..='𝟿' => {
                plain.extend([c].into_iter().nfkc())
            }
            c => plain.push(c),
        }
    }
    plain.nfc().collect()
}

pub(super) fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '`' | '‘' | '’' | '´')
}

pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Whether `name` has a connective inside it.
pub(crate) fn holds_connective(name: Name) -> bool {
    let text = name.text();
    !text.chars().all(char::is_alphanumeric) && CONNECTIVES.iter().any(|it| text.contains(it))
}
