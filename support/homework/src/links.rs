//! The links in a handout's pages, which must not lead to what it lacks.

use crate::layout::Files;

/// A page with its links to files that are not among `all` turned into plain text.
pub fn without_dead_links(page: &str, text: &str, all: &Files) -> String {
    let folder = page.rsplit_once('/').map_or("", |(folder, _)| folder);
    let dead = |target: &str| {
        let file = target.split('#').next().unwrap_or_default();
        let mut path: Vec<_> = folder.split_terminator('/').collect();
        for part in file.split_terminator('/') {
            if part == ".." {
                path.pop();
            } else {
                path.push(part);
            }
        }
        let is_file = path.last().is_some_and(|name| name.contains('.'));
        is_file && !file.contains([':', ' ']) && !all.contains_key(&path.join("/"))
    };
    let mut pieces = text.split("](");
    let mut result = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match (piece.split_once(')'), result.rfind('[')) {
            (Some((target, rest)), Some(open)) if dead(target) => {
                result.remove(open);
                result += rest;
            }
            _ => result += &format!("]({piece}"),
        }
    }
    result
}
