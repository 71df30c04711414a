//! Laying out tasks and hints.

/// Stands for a space at which no line may break.
const GLUE: char = '\u{a0}';

/// Code up to this long is kept on one line.
const LONGEST_UNBROKEN: usize = 50;

/// Breaks paragraphs into lines of `width`. Lines that start with a space stay as they are.
pub fn wrap(text: &str, width: usize) -> String {
    let options = textwrap::Options::new(width).break_words(false);
    let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation);
    let lines: Vec<_> = text.trim_matches('\n').lines().collect();
    let prose = |line: &str| !line.is_empty() && !line.starts_with(' ');
    let blocks = lines.chunk_by(|a, b| prose(a) && prose(b)).map(|block| {
        if prose(block[0]) {
            textwrap::fill(&glue_code(&block.join(" ")), &options).replace(GLUE, " ")
        } else {
            block[0].to_owned()
        }
    });
    blocks.collect::<Vec<_>>().join("\n")
}

/// Glues together each short stretch in brackets or backquotes.
fn glue_code(text: &str) -> String {
    let mut chars: Vec<_> = text.chars().collect();
    let (mut brackets, mut quote) = (Vec::new(), None);
    for at in 0..chars.len() {
        let start = match chars[at] {
            '(' => {
                brackets.push(at);
                None
            }
            ')' => brackets.pop(),
            '`' if quote.is_none() => quote.replace(at),
            '`' => quote.take(),
            _ => None,
        };
        if let Some(start) = start.filter(|start| at - start <= LONGEST_UNBROKEN) {
            chars[start..at].iter_mut().filter(|c| **c == ' ').for_each(|c| *c = GLUE);
        }
    }
    chars.into_iter().collect()
}

/// Text as comment lines that start with `prefix`.
pub fn comment(prefix: &str, text: &str) -> String {
    let wrapped = wrap(text, 99 - prefix.len());
    wrapped.lines().map(|line| format!("{prefix} {line}").trim_end().to_owned() + "\n").collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn code_is_not_broken() {
        let text = "Parse\n(e : T) with `f a b`.\n\n  as it  is";
        assert_eq!(super::wrap(text, 10), "Parse\n(e : T)\nwith\n`f a b`.\n\n  as it  is");
    }
}
