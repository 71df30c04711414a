//! Joining a student's edits of a file to the course's.

use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

/// Lines that replace some of the old file's.
#[derive(Clone, PartialEq)]
struct Edit<'t> {
    at: Range<usize>,
    lines: &'t [&'t str],
}

impl Edit<'_> {
    fn overlaps(&self, other: &Edit) -> bool {
        self.at.start < other.at.end && other.at.start < self.at.end
    }

    fn is_within(&self, range: &Range<usize>) -> bool {
        range.start <= self.at.start && self.at.end <= range.end
    }
}

/// `old` with the edits that made `mine` and those that made `new`, unless they clash. Within one
/// of the `blanks` of `old` there is no clash: the student's lines stay.
pub(super) fn merge([old, mine, new]: [&str; 3], blanks: &[Range<usize>]) -> Option<String> {
    let [old, mine, new] = [old, mine, new].map(|text| text.lines().collect::<Vec<_>>());
    let (mut mine, mut theirs) = (edits(&old, &mine), edits(&old, &new));
    mine.retain(|edit| !theirs.contains(edit));
    theirs = theirs.into_iter().flat_map(line_by_line).collect();
    let clashes = |edit: &Edit| mine.iter().any(|other| edit.overlaps(other));
    theirs.retain(|edit| !(clashes(edit) && blanks.iter().any(|blank| edit.is_within(blank))));
    if theirs.iter().any(clashes) {
        return None;
    }
    theirs.extend(mine);
    theirs.sort_by_key(|edit| (edit.at.start, edit.at.end));
    let (mut lines, mut done) = (Vec::new(), 0);
    for edit in theirs {
        lines.extend([&old[done..edit.at.start], edit.lines].concat());
        done = edit.at.end;
    }
    Some(lines.iter().chain(&old[done..]).flat_map(|line| [line, "\n"]).collect())
}

fn edits<'t>(old: &[&'t str], new: &'t [&'t str]) -> Vec<Edit<'t>> {
    let steps = capture_diff_slices(Algorithm::Patience, old, new);
    let (mut found, mut from, mut to) = (Vec::new(), 0, 0);
    let same = steps.iter().filter(|step| step.tag() == DiffTag::Equal);
    let same = same.map(|step| (step.old_range(), step.new_range()));
    for (a, b) in same.chain([(old.len()..old.len(), new.len()..new.len())]) {
        if from < a.start || to < b.start {
            found.push(Edit { at: from..a.start, lines: &new[to..b.start] });
        }
        (from, to) = (a.end, b.end);
    }
    found
}

/// An edit that keeps the number of lines is an edit of each, and may cross the edge of a blank.
fn line_by_line(edit: Edit<'_>) -> Vec<Edit<'_>> {
    if edit.at.len() != edit.lines.len() {
        return vec![edit];
    }
    edit.at.zip(edit.lines.chunks(1)).map(|(at, lines)| Edit { at: at..at + 1, lines }).collect()
}

#[cfg(test)]
mod tests {
    use std::slice::from_ref;

    /// Each letter is a line. The blank is the task `t` and the `?` below it.
    fn merged(mine: &str, new: &str) -> Option<String> {
        let lines = |text: &str| text.chars().flat_map(|c| [c, '\n']).collect::<String>();
        let [old, mine, new] = ["ast?yz", mine, new].map(lines);
        let text = super::merge([&old, &mine, &new], from_ref(&(2..4)))?;
        Some(text.replace('\n', ""))
    }

    #[test]
    fn edits_side_by_side_are_both_made() {
        assert_eq!(merged("ast12yz", "asT?Yz").unwrap(), "asT12Yz");
        assert_eq!(merged("0ast1yz9", "st?y").unwrap(), "0st1y9");
        assert_eq!(merged("Ast1yz", "Ast?yzn").unwrap(), "Ast1yzn");
    }

    #[test]
    fn in_a_blank_the_answer_stays() {
        assert_eq!(merged("as1yz", "asTU!yZ").unwrap(), "as1yZ");
        assert_eq!(merged("as1yz", "aST?yz").unwrap(), "aS1yz");
    }

    #[test]
    fn elsewhere_a_clash_merges_nothing() {
        assert_eq!(merged("1st2yz", "Ast?yz"), None);
        assert_eq!(merged("ast?y1z", "ast?"), None);
        assert_eq!(merged("ast1yz", "az"), None);
    }
}
