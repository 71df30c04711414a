//! The slides as one web page. The file's text goes only into the markup, never into the script.

use std::ops::Range;

use proust_base::Form;

use super::prose::Block;
use super::slide::{Proof, ShownGoal, Slide};
use super::terminal::refusal;
use crate::listing::Listing;
use crate::text::{Line, escape};
use crate::tree::svg;

/// The columns that the page has for a term, beside the goals.
pub const TERM_WIDTH: usize = 72;

pub fn page(name: &str, slides: &[Slide], terms: bool) -> String {
    let title = match slides.first().and_then(|slide| slide.prose.first()) {
        Some(Block::Title(title)) => title.plain(),
        _ => name.into(),
    };
    format!(
        include_str!("page.html"),
        title = escape(&title),
        style = include_str!("page.css"),
        view = if terms { "terms" } else { "formulas" },
        slides = slides.iter().map(section).collect::<String>(),
        script = include_str!("page.js"),
    )
}

fn section(slide: &Slide) -> String {
    let prose: String = slide.prose.iter().map(block).collect();
    if slide.line.is_none() {
        return format!("<section class=\"aside\"><div class=\"prose\">{prose}</div></section>\n");
    }
    let term = slide.proof.as_ref().map(|proof| match &proof.term {
        Ok(listing) => subterms(listing, &proof.news),
        Err(limit) => lines(&refusal(limit)),
    });
    let parts = [
        ("command", lines(&slide.command)),
        ("error", lines(&slide.error)),
        ("steps", lines(&slide.steps)),
        ("term", term.unwrap_or_default()),
        ("result", lines(&slide.result)),
    ];
    let parts = parts.iter().filter(|(_, html)| !html.is_empty());
    let parts: String = parts
        .map(|(label, html)| {
            format!("<dt>{label}</dt><dd><pre class=\"is-{label}\">{html}</pre></dd>")
        })
        .collect();
    let goals: String = slide.goals.iter().map(goal).collect();
    format!(
        "<section>\n<div class=\"prose\">{prose}</div>\n\
         <div class=\"state\"><dl>{parts}</dl><div class=\"goals\">{goals}</div></div>\n{}</section>\n",
        slide.proof.as_ref().map(trees).unwrap_or_default(),
    )
}

fn lines(lines: &[Line]) -> String {
    lines.iter().map(Line::html).collect::<Vec<_>>().join("\n")
}

fn block(block: &Block) -> String {
    let tag = match block {
        Block::Title(_) => "h1",
        Block::Paragraph(_) => "p",
        Block::Verbatim(_) => "pre",
    };
    format!("<{tag}>{}</{tag}>", lines(block.lines()))
}

fn goal(goal: &ShownGoal) -> String {
    let given = goal.hypotheses.iter().map(|line| format!("<li>{}</li>", line.html()));
    format!(
        "<div class=\"goal\" data-hole=\"{0}\"><ul>{1}</ul>\
         <p><span class=\"hole\">?{0}</span> : {2}</p></div>",
        goal.number,
        given.collect::<String>(),
        goal.ty.html(),
    )
}

fn trees(proof: &Proof) -> String {
    let finder = proof.term.as_ref().ok().map(Listing::finder);
    let figures = ["formulas", "terms"].iter().zip(&proof.trees).map(|(view, tree)| {
        let inside = match tree {
            Ok(tree) => svg::element(tree, &|term| finder.as_ref()?(term)),
            Err(limit) => format!("<p>{}</p>", lines(&refusal(limit))),
        };
        format!("<figure class=\"{view}\">{inside}</figure>\n")
    });
    figures.collect()
}

/// The term, with an element around each subterm that says which bytes it covers.
fn subterms(listing: &Listing, news: &Range<usize>) -> String {
    let mut tags = Vec::new();
    for (term, place) in listing.places() {
        let class = if place == *news { " class=\"marked\"" } else { "" };
        let hole = match term.form() {
            Form::Hole(Some(number)) => format!(" data-hole=\"{number}\""),
            _ => String::new(),
        };
        let Range { start, end } = place;
        tags.push((start, format!("<span{class} data-from=\"{start}\" data-to=\"{end}\"{hole}>")));
        tags.push((end, "</span>".into()));
    }
    // The sort is stable, and an outer subterm comes before an inner one that starts with it.
    tags.sort_by_key(|(at, _)| *at);
    let (mut html, mut done) = (String::new(), 0);
    for (at, tag) in tags {
        html += &(escape(&listing.text[done..at]) + &tag);
        done = at;
    }
    html + &escape(&listing.text[done..])
}
