//! Near misses: a term with one slip of the kind that people make.

use fastrand::Rng;
use proust_base::{Constant, Form, Term};

use crate::model::{put, subterms};

/// `term` with one subterm changed.
pub fn mutant(rng: &mut Rng, term: &Term) -> Term {
    let all = subterms(term);
    let index = rng.usize(..all.len());
    let old = &all[index];
    let parts: Vec<&Term> = old.parts().collect();
    let alike = all.iter().filter(|other| is_alike(old, other) && *other != old);
    let new = match rng.u8(..8) {
        0..3 => opposite(old),
        3..6 => rng.choice(alike.collect::<Vec<_>>()).cloned(),
        6 => rng.choice(&parts).map(|part| (*part).clone()),
        _ => {
            let mut reversed = parts.iter().rev();
            Some(old.map_parts(|_| (*reversed.next().unwrap()).clone()))
        }
    };
    put(term, index, &new.unwrap_or_else(|| all[rng.usize(..all.len())].clone()))
}

/// Before stage 4, a type in place of a term is only a syntax error.
fn is_alike(a: &Term, b: &Term) -> bool {
    std::mem::discriminant(a.form()) == std::mem::discriminant(b.form())
}

/// The form that is most easily taken for this one.
pub fn opposite(term: &Term) -> Option<Term> {
    use Form::*;
    Some(Term::new(match term.form().clone() {
        Arrow(t, w) => Arrow(w, t),
        And(t, w) => Or(t, w),
        Or(t, w) => And(t, w),
        AndElim0(p) => AndElim1(p),
        AndElim1(p) => AndElim0(p),
        OrIntro0(a) => OrIntro1(a),
        OrIntro1(b) => OrIntro0(b),
        OrElim(d, f, g) => OrElim(d, g, f),
        Atom(_) => Bottom,
        Forall(x, t, w) => Exists(x, t, w),
        Exists(x, t, w) => Forall(x, t, w),
        EqElim(a, p, pa, b, eq) => EqElim(b, p, pa, a, eq),
        BoolInd(p, t, f, b) => BoolInd(p, f, t, b),
        Numeral(n) => Numeral(n ^ 1),
        Constant(constant) => Constant(opposite_constant(constant)?),
        _ => return None,
    }))
}

fn opposite_constant(constant: Constant) -> Option<Constant> {
    let pairs = [(Constant::True, Constant::False), (Constant::Nat, Constant::Bool)];
    let mut both_ways = pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]);
    both_ways.find(|(from, _)| *from == constant).map(|(_, to)| to)
}
