//! Causes that hide behind another error: a missing space, a character that looks like another, or
//! a symbol that an encoding has ruined.

use rustc_hash::FxHashSet;

use super::syntax::siblings;
use super::{Scene, Words, words};
use crate::error::Problem;
use crate::read::characters::CONNECTIVES;
use crate::{Command, Error, ErrorKind, Form, Keyword, Lexeme, Name, Span, Term, Token};

pub(super) const LAMBDA: &str = "a function is written (λ x => e), or (lambda x => e)";

/// Words that can only be a slip for a symbol.
const SYMBOLS: &[(Keyword, &[&str])] = &[
    (Keyword::Lambda, &["\\", "ƛ", "Lambda"]),
    (Keyword::MapsTo, &["==>", "⟹", "↦", "=›"]),
    (Keyword::Arrow, &["-->", "⟶", "➔", "➝", "⊃", "-›"]),
    (Keyword::And, &["^", "ˆ", "&", "&&", "⋀", "˄"]),
    (Keyword::Or, &["|", "||", "⋁", "˅"]),
    (Keyword::Not, &["!", "￢", "∼", "˜", "⌐"]),
    (Keyword::Iff, &["<=>", "⇔", "⟷", "⟺", "<-->"]),
    (Keyword::Bottom, &["⟂", "┴"]),
    (Keyword::Colon, &["∶", "：", "꞉"]),
    (Keyword::Equals, &["==", "≡", "＝"]),
    (Keyword::Forall, &["Ɐ", "Π", "Forall"]),
    (Keyword::Exists, &["Ǝ", "Σ", "Exists"]),
];

/// Words that are fine names, and a slip only between two operands.
const INFIX_WORDS: &[(Keyword, &[&str])] =
    &[(Keyword::And, &["Λ", "and"]), (Keyword::Or, &["v", "V", "ν", "or"])];

pub(super) fn lost_symbol() -> Words {
    words(
        "a symbol here seems to have been lost to a wrong encoding",
        "type it again and save the file as UTF-8, or use its ASCII spelling, such as lambda",
    )
}

/// Whether the command has a word that may be a symbol in another code page than the one guessed.
pub(super) fn may_be_misread(command: &Command, kind: ErrorKind) -> bool {
    // A lone accented letter is likely meant, unless the command does not even parse.
    let enough = if kind == ErrorKind::Syntax { 1 } else { 2 };
    let is_odd = |name: Name| {
        name.text().split(|c: char| c.is_ascii()).any(|run| run.chars().count() >= enough)
    };
    command.is_guessed
        && command.lexemes.iter().any(|it| matches!(it.token, Token::Name(name) if is_odd(name)))
}

/// A likelier cause of `error` than `error` itself.
pub(super) fn cause(scene: Scene, error: &Error) -> Option<Error> {
    let Scene { cx, command, strangers, .. } = scene;
    let lexemes = &command.lexemes[..];
    if command.fault.is_some() || error.kind() == ErrorKind::Limit {
        return None;
    }
    let is_unequal = |it: &&Lexeme| matches!(it.token, Token::Name(x) if matches!(x.text(), "≠" | "!=" | "/=" | "<>") && cx.definition(x).is_none());
    let may_be_unknown = |it: &&Lexeme| {
        error.kind() == ErrorKind::Syntax || strangers.iter().any(|(_, span)| *span == it.span)
    };
    if let Some(sign) = lexemes.iter().filter(is_unequal).find(may_be_unknown)
        && cx.stage().number() >= Keyword::Equals.stage()
    {
        return Some(Error::syntax(
            sign.span,
            words("there is no sign for \"not equal\"", "write (¬ (a = b))"),
        ));
    }
    let is_at = |lexeme: &Lexeme| error.0.span.is_some_and(|span| span.start == lexeme.span.start);
    let at = lexemes.iter().position(is_at);
    let parsed =
        matches!(error.kind(), ErrorKind::Unbound | ErrorKind::Mismatch | ErrorKind::CannotInfer);
    if let Some(span) =
        lost_symbols(lexemes, at.filter(|_| error.kind() != ErrorKind::Mismatch), parsed)
    {
        return Some(Error::syntax(span, lost_symbol()));
    }
    let suspects: FxHashSet<u32> = match error.kind() {
        _ if parsed => strangers.iter().map(|(_, span)| span.start).collect(),
        ErrorKind::Syntax if command.is_bare || command.verb().is_ok() => {
            let near = siblings(lexemes, at?).into_iter().map(|form| form[0].span);
            near.filter(|span| command.is_bare || *span != command.head())
                .map(|span| span.start)
                .collect()
        }
        _ => return None,
    };
    let is_stranger = |lexeme: &Lexeme| suspects.contains(&lexeme.span.start);
    let slips = (0..lexemes.len()).filter(|&index| is_stranger(&lexemes[index]));
    let mut slips = slips.filter_map(|index| match lexemes[index].token {
        Token::Name(name) if cx.definition(name).is_none() => {
            let is_operand_doubtful = !parsed || index > 0 && is_stranger(&lexemes[index - 1]);
            slip(name.text(), lexemes, index, is_operand_doubtful, parsed)
        }
        _ => None,
    });
    slips
        .next()
        .or_else(|| lower_case_type(scene, error))
        .or_else(|| unbound_with_connective(error))
}

/// `type` is unbound, or else passes for an atom where `Type` was needed.
fn lower_case_type(Scene { cx, strangers, .. }: Scene, error: &Error) -> Option<Error> {
    let is_universe = |ty: &Term| matches!(ty.form(), Form::Type);
    let matters = match &error.0.problem {
        Problem::Unbound(name) => name.text().eq_ignore_ascii_case("type"),
        Problem::Mismatch { expected, found } => is_universe(expected) || is_universe(found),
        _ => false,
    };
    let (name, span) =
        strangers.iter().find(|(name, _)| name.text().eq_ignore_ascii_case("type"))?;
    let message = format!("`{name}` is not `Type`: letter case matters");
    (matters && cx.stage().number() >= Keyword::Type.stage())
        .then(|| Error::new(ErrorKind::Unbound, message).help("write `Type`").at(*span))
}

/// The first sign that the command has passed through an encoding without its symbols: UTF-8 read
/// as Windows-1252, or a `?` where only a symbol makes sense.
fn lost_symbols(lexemes: &[Lexeme], fault: Option<usize>, parsed: bool) -> Option<Span> {
    let garbled = |text: &str| {
        ["Î»", "â†", "âˆ", "âŠ", "â‡", "Â¬", "ï¿½", "Œª", "‚à", "‚Ü"]
            .iter()
            .any(|it| text.contains(it))
    };
    let is_name = |index: usize| {
        matches!(
            lexemes.get(index).map(|it| it.token),
            Some(Token::Name(_) | Token::Keyword(Keyword::Unused))
        )
    };
    let is_capital = |index: usize| is_name(index) && is_type_like(lexemes[index].token);
    let is = |index: usize, token| lexemes.get(index).is_some_and(|it| it.token == token);
    let lost = (1..lexemes.len()).find(|&index| match lexemes[index].token {
        Token::Name(name) => garbled(name.text()) || name.text().starts_with("?-"),
        Token::Hole(None) if fault.is_some() => {
            let after_names = (index + 1..).find(|&next| !is_name(next)).unwrap_or(index);
            let was_lambda = is(index - 1, Token::Open)
                && after_names > index + 1
                && is(after_names, Token::Keyword(Keyword::MapsTo));
            let was_quantifier = is(index - 1, Token::Open)
                && is(index + 1, Token::Open)
                && is(index + 3, Token::Keyword(Keyword::Colon))
                && !parsed;
            let was_infix = is_capital(index - 1) && is_capital(index + 1);
            was_lambda || was_quantifier || was_infix
        }
        _ => false,
    });
    lost.map(|index| lexemes[index].span)
}

/// `\x`, as Haskell and plain text have it.
pub(super) fn is_textbook_lambda(word: &str) -> bool {
    word.strip_prefix('\\')
        .is_some_and(|it| it.starts_with(|c: char| c.is_alphabetic() || c == '_'))
}

fn is_type_like(token: Token) -> bool {
    matches!(token, Token::Name(name) if name.text().starts_with(char::is_uppercase))
}

fn slip(
    word: &str,
    lexemes: &[Lexeme],
    index: usize,
    doubtful: bool,
    parsed: bool,
) -> Option<Error> {
    let span = lexemes[index].span;
    let before = lexemes.get(index.wrapping_sub(1)).map(|it| it.token);
    let after = lexemes.get(index + 1).map(|it| it.token);
    let is_head = before == Some(Token::Open);
    let is_infix = matches!(
        after,
        Some(Token::Name(_) | Token::Open | Token::Keyword(Keyword::Not | Keyword::Bottom))
    ) && before.is_some_and(|it| {
        it == Token::Close || is_type_like(it) || doubtful && matches!(it, Token::Name(_))
    });
    let find = |table: &[(Keyword, &[&str])], word: &str| {
        table.iter().find(|(_, words)| words.contains(&word)).map(|(keyword, _)| *keyword)
    };
    let with_hyphens = word.replace(['‐', '‑', '‒', '–', '—', '−'], "-");
    let with_symbol = with_hyphens.split_once('-').and_then(|(prefix, rest)| {
        let symbol = find(SYMBOLS, prefix).or_else(|| find(INFIX_WORDS, prefix))?;
        Keyword::of(&format!("{}-{rest}", symbol.text()))
    });
    let meant = match word {
        "Λ" | "fun" | "fn" if is_head && !parsed => Some(Keyword::Lambda),
        "." if !parsed => Some(Keyword::MapsTo),
        "\\lambda" | "\\forall" | "\\exists" if !parsed => Keyword::of(&word[1..]),
        _ => (find(SYMBOLS, &with_hyphens).or(Keyword::of(&with_hyphens)).or(with_symbol))
            .or_else(|| find(INFIX_WORDS, word).filter(|_| is_infix)),
    };
    if let Some(meant) = meant {
        let spellings: Vec<_> = meant.spellings().iter().map(|it| format!("`{it}`")).collect();
        let message = format!("`{word}` looks like `{}`, but is not that symbol", meant.text());
        return Some(Error::syntax(span, (message, format!("write {}", spellings.join(" or ")))));
    }
    if is_head && !parsed && is_textbook_lambda(word) {
        return Some(Error::syntax(
            span,
            words(format!("`{word}` does not start a function"), LAMBDA),
        ));
    }
    // `nat->bool` and `∧-comm` are fine names, but `->B` and `¬A` are hardly meant as such.
    let at_edge = |symbol: &&str| {
        word.strip_prefix(*symbol).is_some_and(|rest| !rest.starts_with('-'))
            || word.ends_with(*symbol)
    };
    let is_binder = is_head && !parsed && word.starts_with(['λ', '∀', '∃']);
    let inside = !parsed
        && CONNECTIVES
            .iter()
            .any(|symbol| word.contains(symbol) && !word.contains(&format!("{symbol}-")));
    let with_dash = with_hyphens != word && with_hyphens.contains("->");
    (is_binder || inside || with_dash || CONNECTIVES.iter().any(at_edge))
        .then(|| Error::syntax(span, missing_space(word)))
}

fn unbound_with_connective(error: &Error) -> Option<Error> {
    let Problem::Unbound(name) = error.0.problem else { return None };
    let (word, spaced) = (name.text(), spaced(name.text()));
    (spaced != word && !spaced.contains(" -") || spaced.contains(" -> ")).then(|| {
        Error::new(ErrorKind::Unbound, format!("`{word}` is read as one name, and is not in scope"))
            .help(format!("if it is meant as several, add the missing spaces: `{spaced}`"))
            .at(error.0.span)
    })
}

pub(super) fn missing_space(word: &str) -> Words {
    (
        format!("`{word}` is read as one name: a space is missing"),
        format!("write `{}`", spaced(word)),
    )
}

/// `word` with spaces around its symbols.
fn spaced(word: &str) -> String {
    let word = word.replace("–>", "->").replace("—>", "->").replace("−>", "->");
    let (mut spaced, mut rest) = (String::new(), word.as_str());
    while let Some(c) = rest.chars().next() {
        let symbol = CONNECTIVES.iter().find(|symbol| rest.starts_with(**symbol));
        let (piece, after) = rest.split_at(symbol.map_or(c.len_utf8(), |symbol| symbol.len()));
        if symbol.is_some() || "λ∀∃".contains(c) {
            spaced.extend([" ", piece, " "]);
        } else {
            spaced.push(c);
        }
        rest = after;
    }
    spaced.split_whitespace().collect::<Vec<_>>().join(" ")
}
