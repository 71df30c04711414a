//! Names for new variables: the user's, or else ones that hide nothing.

use proust_base::{Context, Error, Form, Goal, Name, Result};

/// The lists of names after `cases` or `induction`.
pub struct Given {
    /// The name of the tactic.
    pub tactic: &'static str,
    /// One for each case, or none at all.
    pub lists: Vec<Vec<Name>>,
}

impl Given {
    /// A name for each variable of each case. `defaults` has a spelling for each; the last `spare`
    /// of a case need not be given.
    pub fn complete(
        &self,
        cx: &Context,
        defaults: &[Vec<&str>],
        spare: usize,
    ) -> Result<Vec<Vec<Name>>> {
        let fits = |(list, all): (&Vec<Name>, &Vec<&str>)| {
            list.is_empty() || (all.len() - spare..=all.len()).contains(&list.len())
        };
        let problem = if !self.lists.is_empty() && self.lists.len() != defaults.len() {
            format!(
                "one list of names is needed for each case: {}, not {}",
                defaults.len(),
                self.lists.len()
            )
        } else if let Some(place) = self.lists.iter().zip(defaults).position(|pair| !fits(pair)) {
            let (needed, given) = (defaults[place].len() - spare, self.lists[place].len());
            format!("the number of names in list {} should be {needed}, not {given}", place + 1)
        } else {
            let given = |place| self.lists.get(place).cloned().unwrap_or_default();
            return Ok(defaults
                .iter()
                .enumerate()
                .map(|(place, all)| filled(cx, given(place), all))
                .collect());
        };
        let list = |all: &Vec<&str>| {
            let names: Vec<_> = filled(cx, Vec::new(), &all[..all.len() - spare])
                .iter()
                .map(|x| x.text())
                .collect();
            format!(" [{}]", names.join(" "))
        };
        let example: String = defaults.iter().map(list).collect();
        Err(Error::misfit(problem).help(format!("write ({} …{example})", self.tactic)))
    }
}

/// `names`, and after them a new one for each of the remaining `defaults`: `h`, or else `h1`, `h2`, …
fn filled(cx: &Context, mut names: Vec<Name>, defaults: &[&str]) -> Vec<Name> {
    for default in &defaults[names.len()..] {
        let around = cx.locals().iter().map(|local| local.name).chain(names.iter().copied());
        let is_alike = |rest: &str| rest.bytes().all(|byte| byte.is_ascii_digit());
        let taken: Vec<&str> = around
            .filter_map(|x| x.text().strip_prefix(default).filter(|it| is_alike(it)))
            .collect();
        let numbered = (taken.len().max(1)..).map(|number| number.to_string());
        let free = std::iter::once(String::new()).chain(numbered).find_map(|ending| {
            let name = Name::new(&format!("{default}{ending}"));
            (!taken.contains(&ending.as_str()) && cx.definition(name).is_none()).then_some(name)
        });
        names.extend(free.map(Name::fresh));
    }
    names
}

/// The spelling that a binder suggests for its variable.
pub fn suggested(x: Name) -> &'static str {
    if x.as_written() == Name::unused() { "x" } else { x.text() }
}

/// A name for what the goal offers first.
pub fn for_assumption(cx: &Context, goal: &Goal) -> Result<Name> {
    let default =
        if let Form::Forall(x, ..) = cx.outer(&goal.ty)?.form() { suggested(*x) } else { "h" };
    Ok(filled(cx, Vec::new(), &[default])[0])
}
