//! A stage's README as a chapter of the site.

use anyhow::{Result, ensure};
use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd};
use serde::Serialize;

use super::rules;

/// What stands between these two comments is folded away.
const FOLD: &str = "<!-- for builders -->";
const UNFOLD: &str = "<!-- end -->";

/// What stands under one heading. The first section of a chapter has its title.
#[derive(Serialize)]
pub struct Section {
    /// As GitHub makes it, so that links to the README's headings work here too.
    pub anchor: String,
    pub title: String,
    html: String,
    /// Whether the whole of it is only for those who build the checker.
    pub folded: bool,
}

/// The sections of `readme`, which is that of `stage` among the site's stage `folders`.
pub fn sections(readme: &str, stage: usize, folders: &[String]) -> Result<Vec<Section>> {
    let mut parts: Vec<(String, bool, Vec<Event>)> = Vec::new();
    let mut events = Parser::new_ext(readme, Options::ENABLE_TABLES).peekable();
    let (mut is_folded, mut is_in_details, mut is_linked) = (false, false, false);
    while let Some(event) = events.next() {
        if let Event::Start(Tag::Heading { level: HeadingLevel::H1 | HeadingLevel::H2, .. }) = event
        {
            ensure!(!is_in_details, "stage {stage}'s README has a heading before {UNFOLD}");
            parts.push((text_of(&mut events), is_folded, Vec::new()));
            continue;
        }
        let html = |text: String| Some(Event::Html(text.into()));
        let event = match event {
            Event::Html(text) if text.trim() == FOLD => {
                events.next();
                is_folded = true;
                is_in_details = !matches!(events.peek(), Some(Event::Start(Tag::Heading { .. })));
                html("<details><summary>If you are building the checker</summary>\n".into())
                    .filter(|_| is_in_details)
            }
            Event::Html(text) if text.trim() == UNFOLD => {
                is_folded = false;
                html("</details>\n".into()).filter(|_| std::mem::take(&mut is_in_details))
            }
            Event::Html(text) | Event::InlineHtml(text) => Some(Event::Text(text)),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(label))) => {
                let text = text_of(&mut events);
                html(block(&label, &text, stage))
            }
            Event::Start(Tag::Link { dest_url, .. }) => {
                let address = address(&dest_url, stage, folders);
                is_linked = address.is_some();
                address.and_then(|it| html(format!("<a href=\"{}\">", escape(&it))))
            }
            Event::End(TagEnd::Link) => html("</a>".into()).filter(|_| is_linked),
            other => Some(other),
        };
        parts.last_mut().into_iter().zip(event).for_each(|(part, event)| part.2.push(event));
    }
    ensure!(!is_folded, "stage {stage}'s README has {FOLD} with no {UNFOLD}");
    let section = |(title, folded, events): (String, bool, Vec<Event>)| {
        let mut html = String::new();
        pulldown_cmark::html::push_html(&mut html, events.into_iter());
        Section { anchor: anchor(&title), title, html, folded }
    };
    Ok(parts.into_iter().map(section).collect())
}

/// The text up to the end of the heading or block that has just started.
fn text_of<'e>(events: &mut impl Iterator<Item = Event<'e>>) -> String {
    let inside =
        events.take_while(|it| !matches!(it, Event::End(TagEnd::Heading(_) | TagEnd::CodeBlock)));
    let texts = inside.filter_map(|event| match event {
        Event::Text(text) | Event::Code(text) => Some(text.into_string()),
        _ => None,
    });
    texts.collect()
}

/// The page's script makes an example that can be run of a `proust` block and its `output`.
fn block(label: &str, text: &str, stage: usize) -> String {
    let code = escape(text.trim_end());
    match label.strip_prefix("proust") {
        Some(option) => {
            let stage =
                option.strip_prefix(" stage=").and_then(|it| it.parse().ok()).unwrap_or(stage);
            format!("<pre data-stage=\"{stage}\">{code}</pre>\n")
        }
        None if label == "output" => format!("<pre class=\"printed\">{code}</pre>\n"),
        None => rules::html(text),
    }
}

/// Where a link of the README leads on the site, if anywhere: source files are not there.
fn address(target: &str, stage: usize, folders: &[String]) -> Option<String> {
    let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
    let is_readme_of = |folder: &String| {
        file.ends_with(&format!("/{}/README.md", proust_runner::catalogue::package(folder)))
    };
    let chapter = folders.iter().position(is_readme_of).map(|at| at + 1);
    let example = file.strip_prefix("examples/").and_then(|it| it.strip_suffix(".proust"));
    match (chapter.or(file.is_empty().then_some(stage)), example) {
        (Some(number), _) => {
            Some(format!("#chapter={number}/{anchor}").trim_end_matches('/').into())
        }
        (_, Some(name)) => Some(format!("#example={stage}/{name}")),
        _ if file.ends_with("docs/electives.md") => Some("#reference".into()),
        _ => target.starts_with("https://").then(|| target.into()),
    }
}

fn anchor(title: &str) -> String {
    let kept = title.chars().filter(|c| c.is_alphanumeric() || " -_".contains(*c));
    String::from_iter(kept).to_lowercase().replace(' ', "-")
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn render(readme: &str) -> Result<Vec<Section>> {
        sections(readme, 2, &["stage1-implication".into(), "stage2-connectives".into()])
    }

    #[test]
    fn links_lead_to_the_site_or_nowhere_and_markup_stays_text() {
        let readme = "# T\n[a](../stage1-implication/README.md#the-rules) [b](src/check.rs) \
            [c](examples/and-or.proust) [d](javascript:x) <script>\n\n```proust\n<b>\n```\n";
        assert_eq!(
            render(readme).unwrap()[0].html,
            "<p><a href=\"#chapter=1/the-rules\">a</a> b <a href=\"#example=2/and-or\">c</a> d \
             &lt;script&gt;</p>\n<pre data-stage=\"2\">&lt;b&gt;</pre>\n"
        );
    }

    #[test]
    fn a_paragraph_or_a_whole_section_is_folded() {
        let readme = format!(
            "# T\n\n{FOLD}\n\nx\n\n{UNFOLD}\n\n{FOLD}\n\n## `A`, b\n\ny\n\n{UNFOLD}\n\n## C\n"
        );
        let all = render(&readme).unwrap();
        assert!(all[0].html.ends_with("</summary>\n<p>x</p>\n</details>\n"), "{}", all[0].html);
        let facts = Vec::from_iter(all.iter().map(|it| (&*it.anchor, it.folded)));
        assert_eq!(facts, [("t", false), ("a-b", true), ("c", false)]);
        assert!(render(&format!("# T\n\n{FOLD}\n\nx\n")).is_err());
    }
}
