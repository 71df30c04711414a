//! A tree as a LaTeX document, set with bussproofs.

use super::Tree;
use crate::limit::Limit;
use crate::text::{Ink, Line, SUBSCRIPTS, SUPERSCRIPTS};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amssymb,bussproofs}
% One page, cut to size. To use the tree elsewhere, copy its prooftree environment.
\renewenvironment{prooftree}{\hbox\bgroup}{\DisplayProof\egroup\medskip}
\newenvironment{fitted}{\setbox0\vbox\bgroup}{\egroup
  \global\pdfpagewidth\dimexpr\wd0+24pt \global\pdfpageheight\dimexpr\ht0+\dp0+24pt
  \global\hoffset\dimexpr12pt-1in \global\voffset\hoffset \shipout\box0}
\begin{document}
\begin{fitted}
";

const INFERENCES: [&str; 6] = ["Unary", "Unary", "Binary", "Trinary", "Quaternary", "Quinary"];

/// TeX cannot measure past 16,383 points. The other sizes are generous guesses, in points too.
const LARGEST_PAGE: usize = 16_000;
const LEVEL_HEIGHT: usize = 22;
const GAP: usize = 24;
/// What surely fits in TeX's memory.
const MOST_BYTES: usize = 400_000;

pub fn document(tree: &Tree) -> Result<String, Limit> {
    let mut tex = format!("{PREAMBLE}\\begin{{prooftree}}\n");
    let too_large = || Limit::new("the tree is larger than TeX's largest page", "try --format svg");
    let mut sizes: Vec<(usize, usize)> = Vec::new();
    for node in &tree.nodes {
        let conclusion = math(&node.conclusion);
        tex += &match &node.rule {
            None => format!("  \\AxiomC{{${conclusion}$}}\n"),
            Some(rule) => format!(
                "  {}\\RightLabel{{\\small${}$}}\\{}InfC{{${conclusion}$}}\n",
                if node.premises.is_empty() { "\\AxiomC{}" } else { "" },
                math(rule),
                INFERENCES.get(node.premises.len()).ok_or_else(too_large)?,
            ),
        };
        let above = node.premises.iter().map(|&premise| sizes[premise]);
        let (width, height) =
            above.fold((0, 0), |all, one| (all.0 + one.0 + GAP, all.1.max(one.1)));
        let label = node.rule.as_ref().map_or(0, points);
        sizes.push((width.max(points(&node.conclusion)) + label, height + LEVEL_HEIGHT));
    }
    tex += "\\end{prooftree}\n";
    let (mut width, mut height) = sizes[tree.root()];
    for line in &tree.legend {
        tex += &format!("\\hbox{{${}$}}\n", math(line));
        (width, height) = (width.max(points(line)), height + LEVEL_HEIGHT);
    }
    if width.max(height) > LARGEST_PAGE || tex.len() > MOST_BYTES {
        return Err(too_large());
    }
    Ok(tex + "\\end{fitted}\n\\end{document}\n")
}

fn points(line: &Line) -> usize {
    let size = |c: char| if c.is_ascii() || symbol(c).is_some() { 11 } else { 50 };
    line.plain().chars().map(size).sum()
}

/// `line` in math mode. Only letters and digits pass as they are, so no name can be a command.
fn math(line: &Line) -> String {
    let mut tex = String::new();
    // Whether the last word was an operator, around which TeX puts the spaces itself.
    let mut was_operator = true;
    for (ink, piece) in line.pieces() {
        for (index, text) in piece.split(' ').enumerate().filter(|(_, text)| !text.is_empty()) {
            let operator = operator(text);
            tex += match index {
                _ if tex.is_empty() => "",
                _ if operator.is_some() || was_operator => " ",
                0 => "",
                _ => r"\ ",
            };
            tex += &operator.map_or_else(|| word(text, ink), String::from);
            was_operator = operator.is_some();
        }
    }
    tex
}

fn operator(word: &str) -> Option<&'static str> {
    Some(match word {
        "→" | "->" => r"\to",
        "↔" => r"\leftrightarrow",
        "∧" => r"\land",
        "∨" => r"\lor",
        "⊢" => r"\vdash",
        "⇐" => r"\Leftarrow",
        "⇒" => r"\Rightarrow",
        "=>" => r"\mathrel{\texttt{=>}}",
        "=" => "=",
        ":" => ":",
        _ => return None,
    })
}

fn word(text: &str, ink: Ink) -> String {
    let digit = |digits: [char; 10], c| digits.iter().position(|&it| it == c);
    let kind =
        |&c: &char| [c.is_ascii_alphabetic(), SUPERSCRIPTS.contains(&c), SUBSCRIPTS.contains(&c)];
    let chars: Vec<char> = text.chars().collect();
    let runs = chars.chunk_by(|a, b| kind(a) == kind(b)).map(|run| {
        let number = |digits| {
            String::from_iter(run.iter().filter_map(|&c| Some(digit(digits, c)?.to_string())))
        };
        match (kind(&run[0]), String::from_iter(run)) {
            ([true, ..], letters) if ink == Ink::Rule => format!(r"\mathrm{{{letters}}}"),
            ([true, ..], letter) if run.len() == 1 => letter,
            ([true, ..], letters) => format!(r"\mathit{{{letters}}}"),
            ([_, true, _], _) => format!("{{}}^{{{}}}", number(SUPERSCRIPTS)),
            ([.., true], _) => format!("{{}}_{{{}}}", number(SUBSCRIPTS)),
            _ => run.iter().map(|&c| character(c)).collect(),
        }
    });
    runs.collect()
}

fn character(c: char) -> String {
    match c {
        '0'..='9' | '(' | ')' | '[' | ']' | ',' | '.' | '/' => c.into(),
        '?' | '!' | ':' | '=' | '<' | '>' | '+' | '*' | '|' => format!("{{{c}}}"),
        '\'' => "{}'".into(),
        '-' => r"\mbox{-}".into(),
        _ if c.is_ascii() => format!(r"\texttt{{\char{}}}", u32::from(c)),
        _ if let Some(command) = symbol(c) => format!(r"{{\{command}}}"),
        // The accented letters that LaTeX's default fonts can set.
        'À'..='ÿ' if !"ÐÞðþ".contains(c) => format!(r"\textit{{{c}}}"),
        _ => format!(r"\texttt{{<U+{:04X}>}}", u32::from(c)),
    }
}

fn symbol(c: char) -> Option<&'static str> {
    const SYMBOLS: &str = "→to ↔leftrightarrow ∧land ∨lor ¬lnot ⊥bot ⊤top ∀forall ∃exists ⊢vdash \
        ≤leq ≥geq ≠neq ≡equiv ×times ÷div ∘circ ·cdot ∈in ⊆subseteq ∪cup ∩cap ∅emptyset …ldots \
        ℕmathbb{N} ℤmathbb{Z} ℚmathbb{Q} ℝmathbb{R} 𝔹mathbb{B} \
        αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi \
        οmathit{o} πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega \
        ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega \
        Αmathrm{A} Βmathrm{B} Εmathrm{E} Ζmathrm{Z} Ηmathrm{H} Ιmathrm{I} Κmathrm{K} Μmathrm{M} \
        Νmathrm{N} Οmathrm{O} Ρmathrm{P} Τmathrm{T} Χmathrm{X}";
    SYMBOLS.split(' ').find_map(|entry| entry.strip_prefix(c))
}
