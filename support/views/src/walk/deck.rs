//! A file as slides: those of each command, and one each for the comments that open and close it.

use std::ops::Range;

use proust_base::{Run, Source};

use super::prose::{self, Block};
use super::slide::{Slide, command_slides};
use crate::limit::Limit;
use crate::text::{Ink, Line};

/// How much text all slides may hold, with each line counting [`LINE_WEIGHT`] extra.
const MOST_TEXT: usize = 10_000_000;
const LINE_WEIGHT: usize = 40;

/// Runs all of `source`. Terms are laid out for `width` columns.
pub fn slides(run: &mut Run, source: &Source, width: usize) -> Result<Vec<Slide>, Limit> {
    let (mut slides, mut end, mut weight) = (Vec::new(), 0, 0);
    let mut task = None;
    while let Some(ran) = run.next() {
        let range = ran.command.span().range();
        let now = run.session().context().history().last().map(|task| task.term.clone());
        let before = std::mem::replace(&mut task, now);
        let comments = pass(source, end..range.start.max(end), &mut slides);
        end = end.max(range.end);
        let mut new = command_slides(run.session(), source, ran, before, width);
        new[0].prose = prose::blocks(&comments);
        weight +=
            new.iter().flat_map(Slide::lines).map(|line| LINE_WEIGHT + line.width()).sum::<usize>();
        if weight > MOST_TEXT {
            return Err(Limit::new(
                "the file is too long to walk through",
                "split it into lectures",
            ));
        }
        slides.extend(new);
    }
    let closing = prose::blocks(&pass(source, end..source.text().len(), &mut slides));
    slides.extend((!closing.is_empty()).then(|| Slide { prose: closing, ..Slide::default() }));
    Ok(slides)
}

/// Reads the comments in a gap between commands, and gives those that belong to what follows. One
/// on the last line of a command goes with that command, and the first of the file is a slide of
/// its own if a blank line sets it apart.
fn pass(source: &Source, gap: Range<usize>, slides: &mut Vec<Slide>) -> Vec<Option<String>> {
    let text = &source.text()[gap];
    let mut comments = prose::comments(text);
    if let Some(previous) = slides.last_mut() {
        if text.trim_start_matches([' ', '\t']).starts_with(';') {
            previous.prose.extend(prose::blocks(&Vec::from_iter(comments.drain(..1))));
        }
        return comments;
    }
    comments.drain(..comments.iter().take_while(|line| line.is_none()).count());
    let Some(blank) = comments.iter().position(Option::is_none) else { return comments };
    let mut prose = prose::blocks(&comments[..blank]);
    if let (Some(Block::Paragraph(first)), Some(Some(line))) = (prose.first(), comments.first())
        && first.width() <= line.len()
    {
        prose[0] = Block::Title(Line::new(Ink::Heading, &first.plain()));
    }
    slides.extend((!prose.is_empty()).then(|| Slide { prose, ..Slide::default() }));
    comments.split_off(blank)
}
