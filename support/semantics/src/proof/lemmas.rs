//! Which clauses of a derivation deserve a `let`.

use super::RULE_WIDTH;
use crate::formula::Formulas;
use crate::sat::{Clause, ClauseId, Origin};
use crate::search::Rule;

/// The clauses that are shorter to state and cite than to prove at each use, earliest first.
pub(super) fn lemmas(
    formulas: &Formulas,
    clauses: &[Clause<Rule>],
    root: ClauseId,
) -> Vec<ClauseId> {
    let sources = |index: usize| match &clauses[index].origin {
        Origin::Given(Rule::ImpliesIntro(.., Some(body))) => vec![body.index()],
        Origin::Given(_) | Origin::Identity(_) => Vec::new(),
        Origin::Resolved(first, cuts) => {
            cuts.iter().map(|(_, cut)| cut.index()).chain([first.index()]).collect()
        }
    };
    let mut uses = vec![0_usize; root.index() + 1];
    uses[root.index()] = 1;
    for index in (0..uses.len()).rev() {
        if uses[index] > 0 {
            sources(index).into_iter().for_each(|source| uses[source] += 1);
        }
    }
    let (mut lemmas, mut widths) = (Vec::new(), vec![0_usize; uses.len()]);
    for index in (0..uses.len()).filter(|&index| uses[index] > 0) {
        let clause = &clauses[index];
        let proof = sources(index)
            .into_iter()
            .map(|source| widths[source])
            .fold(RULE_WIDTH, usize::saturating_add);
        let citation = RULE_WIDTH * clause.literals.len();
        let statement = clause.literals.iter().map(|literal| formulas.width(literal.formula()));
        let statement = statement.fold(citation + RULE_WIDTH, usize::saturating_add);
        widths[index] = proof;
        if proof.saturating_sub(citation).saturating_mul(uses[index] - 1) > statement {
            lemmas.push(ClauseId::at(index));
            widths[index] = citation;
        }
    }
    lemmas
}
