//! The text of a definition with holes, and its comments, once more of it has been written.

use std::ops::Range;

use proust_base::{Session, Source, Term, WIDTH};

/// The text of a `theorem`, with these `tactics` after its statement. If tactics alone have not
/// built `task`, it becomes a `def`.
pub fn proved(
    session: &mut Session,
    theorem: &str,
    task: &Term,
    tactics: Option<Vec<&str>>,
) -> Option<String> {
    let command = Source::new("", theorem).commands().next()?;
    let (arguments, whole) = (command.all_arguments(), command.span().range());
    let (name, statement) = (arguments.first()?.span().range(), arguments.get(1)?.span().range());
    let Some(tactics) = tactics else {
        let (above, below) = (&theorem[..whole.start], &theorem[whole.end..]);
        let kept = kept(theorem[statement.end..whole.end - 1].trim(), line_break(theorem));
        let def = format!(
            "{above}{kept}(def {}\n  (?\n   : {})){below}",
            &theorem[name], &theorem[statement]
        );
        return filled(session, &def, task);
    };
    let line_break = line_break(theorem);
    let mut text = theorem[..statement.end].to_owned();
    for step in tactics.iter().filter(|it| !it.trim().is_empty()) {
        // What the theorem had already keeps its layout.
        if theorem[statement.end..whole.end - 1] == **step {
            text += step;
        } else {
            text = format!("{}{line_break}  {}", text.trim_end(), step.trim_start());
        }
    }
    Some(text + &theorem[whole.end - 1..])
}

/// The text of a `def`, with `task` in place of its proof. Its statement stays as it was written.
pub fn filled(session: &mut Session, def: &str, task: &Term) -> Option<String> {
    let source = Source::new("", def);
    let command = source.commands().next()?;
    let whole = command.all_arguments().get(1)?.span().range();
    let (place, term) = match proof_part(session, &def[whole.clone()]) {
        Some(part) => (whole.start + part.start..whole.start + part.end, task.as_annotation()?.0),
        None => (whole, task),
    };
    let column = (source.position(place.start).column - 1).min(WIDTH / 2);
    let proof = session.context().scope().width(WIDTH - column).show("", term).ok()?;
    let line_break = line_break(def);
    let proof = proof.replace('\n', &format!("{line_break}{:column$}", ""));
    Some(spliced(def, command.span().range().start, place, &proof))
}

/// The text of a `defrec`, with the command `new` in its place.
pub fn retyped(defrec: &str, new: &str) -> Option<String> {
    let place = Source::new("", defrec).commands().next()?.span().range();
    let new = Vec::from_iter(new.lines()).join(line_break(defrec));
    Some(spliced(defrec, place.start, place, &new))
}

/// `text` with `new` at `place`, which is in the command that begins at `start`.
fn spliced(text: &str, start: usize, place: Range<usize>, new: &str) -> String {
    let (above, head) = text[..place.start].split_at(start);
    let kept = kept(&text[place.clone()], line_break(text));
    format!("{above}{kept}{head}{new}{}", &text[place.end..])
}

/// What to put above a command so that the comments inside its `old` part are not lost.
fn kept(old: &str, line_break: &str) -> String {
    let has_comment = old.contains(';') || old.contains("#|");
    if has_comment { commented(old, "; ") + line_break } else { String::new() }
}

fn line_break(text: &str) -> &'static str {
    if text.ends_with("\r\n") { "\r\n" } else { "\n" }
}

/// Where `e` stands, if `written` is `(e : T)`.
pub fn proof_part(session: &mut Session, written: &str) -> Option<Range<usize>> {
    let term = session.parse_term(&Source::new("", written)).ok()?;
    Some(term.as_annotation()?.0.span()?.range())
}

pub fn commented(text: &str, sign: &str) -> String {
    let source = Source::new("", text);
    let lines = (1..=source.line(text.len())).map(|line| &text[source.line_range(line)]);
    lines.map(|line| format!("{sign}{line}")).collect::<Vec<_>>().join("\n")
}
