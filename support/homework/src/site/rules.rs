//! Inference rules that a README draws in plain text, as HTML.

use super::chapter::escape;

const BAR: char = '─';

/// A block of plain text. Each paragraph that has bars becomes a row of trees.
pub fn html(block: &str) -> String {
    let paragraph =
        |text: &str| rules(text).unwrap_or_else(|| format!("<pre>{}</pre>\n", escape(text)));
    match block.contains(BAR) {
        true => block.trim_end().split("\n\n").map(paragraph).collect(),
        false => format!("<pre>{}</pre>\n", escape(block.trim_end())),
    }
}

/// A rule has the columns from the start of its bar to the start of the next.
fn rules(paragraph: &str) -> Option<String> {
    let lines: Vec<Vec<char>> = paragraph.lines().map(|line| line.chars().collect()).collect();
    let row = lines.iter().position(|line| line.first() == Some(&BAR))?;
    let bars = &lines[row];
    let starts = Vec::from_iter(
        (0..bars.len()).filter(|&at| bars[at] == BAR && (at == 0 || bars[at - 1] != BAR)),
    );
    let rule = |(index, &start): (usize, &usize)| {
        let width = starts.get(index + 1).map_or(usize::MAX, |end| end - start);
        let cut = |line: &Vec<char>| String::from_iter(line.iter().skip(start).take(width));
        let judgements = |lines: &[Vec<char>]| -> String {
            let texts = Vec::from_iter(lines.iter().map(cut));
            let each = texts.iter().flat_map(|text| text.split("   ")).map(str::trim);
            each.filter(|it| !it.is_empty())
                .map(|it| format!("<code>{}</code>", escape(it)))
                .collect()
        };
        format!(
            "<figure class=\"inference\"><div class=\"premises\">{}</div><div class=\"conclusion\">{}</div>\
             <figcaption>{}</figcaption></figure>",
            judgements(&lines[..row]),
            judgements(&lines[row + 1..]),
            escape(cut(bars).trim_start_matches(BAR).trim()),
        )
    };
    Some(format!(
        "<div class=\"rules\">{}</div>\n",
        String::from_iter(starts.iter().enumerate().map(rule))
    ))
}

#[cfg(test)]
mod tests {
    #[test]
    fn rules_side_by_side_keep_their_own_parts() {
        let html =
            super::html("         a < b    c\n──── Ax  ────────── →I\nx        y\n\np  ⟶  q\n");
        let shape = html.replace("<figure class=\"inference\"><div class=\"premises\">", "[");
        let shape =
            shape.replace("</div><div class=\"conclusion\">", " / ").replace("</code>", ";");
        let shape =
            shape.replace("</div><figcaption>", " by ").replace("</figcaption></figure>", "]");
        assert_eq!(
            shape.replace("<code>", ""),
            "<div class=\"rules\">[ / x; by Ax][a &lt; b;c; / y; by →I]</div>\n<pre>p  ⟶  q</pre>\n"
        );
    }
}
