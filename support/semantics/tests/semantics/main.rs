//! The decision procedure against brute force and the theorems of logic.
//! Its proofs are held to stage 2 by the tests of `proust decide`.

mod forcing;
mod laws;
mod limits;

use std::time::Duration;

use proust_semantics::{Budget, Formula, Formulas, Sequent, Shape, Verdict};

/// Writes formulas without fuss.
#[derive(Default)]
struct Logic(Formulas);

impl Logic {
    fn atom(&mut self, name: &str) -> Formula {
        self.0.add(Shape::Atom(name.into()))
    }

    fn implies(&mut self, a: Formula, b: Formula) -> Formula {
        self.0.add(Shape::Implies(a, b))
    }

    fn or(&mut self, a: Formula, b: Formula) -> Formula {
        self.0.add(Shape::Or(a, b))
    }

    fn not(&mut self, a: Formula) -> Formula {
        let bottom = self.0.add(Shape::False);
        self.implies(a, bottom)
    }

    fn iff(&mut self, a: Formula, b: Formula) -> Formula {
        let shape = Shape::And(self.implies(a, b), self.implies(b, a));
        self.0.add(shape)
    }

    fn decide(&self, goal: Formula) -> Verdict {
        proust_semantics::decide(&self.0, &closed(goal), &Budget::new(Duration::MAX))
    }

    fn proves(&self, goal: Formula) -> bool {
        match self.decide(goal) {
            Verdict::Provable(_) => true,
            Verdict::Unprovable { .. } => false,
            Verdict::Unknown => panic!("no verdict on {}", self.0.show(goal)),
        }
    }
}

fn closed(goal: Formula) -> Sequent {
    Sequent { hypotheses: Vec::new(), goal }
}
