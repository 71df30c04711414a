//! α-equivalence: equality up to the names of bound variables.

use proust_base::{Binder, Context, Form, Name, NameMap, Result, Term, unbind};

/// Whether `a` and `b` differ only in what they call their bound variables.
pub fn alpha_equivalent(cx: &Context, a: &Term, b: &Term) -> Result<bool> {
    alpha(cx, a, b, &mut Pairing::default())
}

fn alpha(cx: &Context, a: &Term, b: &Term, pairing: &mut Pairing) -> Result<bool> {
    cx.step(|| match (a.form(), b.form(), like_binders(a, b)) {
        (Form::Var(x), Form::Var(y), _) => Ok(pairing.matches(*x, *y)),
        // Two binders of one kind: their variables are partners in the bodies, and only there.
        // Exercise alpha-equivalence: Finish `alpha` here, and `Pairing::matches` below. A `Binder`
        // has a `name`, a `body` and perhaps a part `outside`. `pairing.with(x, y, |pairing| …)`
        // runs the closure with x and y as partners, and `a.parts().zip(b.parts())` pairs up the
        // parts of two terms.
        (_, _, Some((left, right))) => todo!("exercise alpha-equivalence"),
        // Any other form, the same on both sides: part by part.
        _ if a.same_form(b) => todo!("exercise alpha-equivalence"),
        _ => Ok(false),
    })
}

/// The binders around the two terms, paired off: each bound variable has the depth of its pair.
#[derive(Default)]
struct Pairing {
    left: NameMap<usize>,
    right: NameMap<usize>,
    depth: usize,
}

impl Pairing {
    /// Whether `x` on the left and `y` on the right are bound by one pair, or are one free variable.
    fn matches(&self, x: Name, y: Name) -> bool {
        // The depth of the nearest binder of each, or `None` if it is free.
        let left = self.left.get(&x);
        let right = self.right.get(&y);
        // Exercise alpha-equivalence, continued.
        todo!("exercise alpha-equivalence")
    }

    /// Runs `inside` under one more pair of binders.
    fn with<T>(&mut self, x: Name, y: Name, inside: impl FnOnce(&mut Pairing) -> T) -> T {
        // Two arrows bind nothing.
        if x == Name::unused() && y == Name::unused() {
            return inside(self);
        }
        self.depth += 1;
        let hidden = (self.left.insert(x, self.depth), self.right.insert(y, self.depth));
        let result = inside(self);
        self.depth -= 1;
        unbind(&mut self.left, x, hidden.0);
        unbind(&mut self.right, y, hidden.1);
        result
    }
}

/// Both terms as binders, if they are binders of one kind.
fn like_binders<'t>(a: &'t Term, b: &'t Term) -> Option<(Binder<'t>, Binder<'t>)> {
    let binders = (as_binder(a)?, as_binder(b)?);
    a.same_former(b).then_some(binders)
}

/// `T -> W` is `∀ (_ : T) -> W`.
fn as_binder(term: &Term) -> Option<Binder<'_>> {
    match term.form() {
        Form::Arrow(t, w) => Some(Binder { name: Name::unused(), outside: Some(t), body: w }),
        _ => term.binder(),
    }
}
