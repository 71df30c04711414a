//! A countermodel as text or as a picture, and why it is one.

use proust_base::deep;
use proust_semantics::{Forcing, Formula, Formulas, Model, Sequent, Shape, World};

use super::svg;

/// A formula of more characters than this is not quoted.
const LONGEST: usize = 70;

/// The atoms that a world knows, by name.
pub fn atoms(formulas: &Formulas, world: &World) -> Vec<String> {
    let mut atoms: Vec<_> = world.atoms.iter().map(|&atom| formulas.show(atom)).collect();
    atoms.sort();
    atoms
}

/// `{A, B}`
pub fn knowledge(formulas: &Formulas, world: &World) -> String {
    format!("{{{}}}", atoms(formulas, world).join(", "))
}

/// The model as an SVG picture, captioned with the `goal` that it refutes and the [`headline`].
pub fn picture(
    formulas: &Formulas,
    goal: Formula,
    model: &Model,
    classical: Option<bool>,
) -> String {
    let goal =
        if formulas.width(goal) <= LONGEST { formulas.show(goal) } else { "the formula".into() };
    svg::model(formulas, model, &[format!("w0 ⊮ {goal}"), headline(classical).into()])
}

/// The verdict on a formula without a proof, given whether it is classically true.
pub fn headline(classical: Option<bool>) -> &'static str {
    match classical {
        Some(true) => "Not provable, though classically true.",
        Some(false) => "Not provable, and not classically true either.",
        None => "Not provable. There was no time to tell whether it is classically true.",
    }
}

/// The model as an outline from its root, and the reasons why the root does not force the goal.
pub fn explain(formulas: &Formulas, sequent: &Sequent, model: &Model) -> String {
    let mut lines = vec![match model.worlds.len() {
        1 => "A countermodel of one world, where the atoms listed are true and the others false:"
            .into(),
        n => format!(
            "A Kripke countermodel of {n} worlds, each with the atoms it forces; later worlds are indented:"
        ),
    }];
    lines.push(String::new());
    Outline { formulas, model, drawn: vec![false; model.worlds.len()], lines: &mut lines }
        .world(0, "  ", "  ");
    lines.push(String::new());
    if !sequent.hypotheses.is_empty() {
        lines.push("w0 forces everything in the context, but".into());
    }
    match model.forcing(formulas).filter(|_| formulas.width(sequent.goal) <= LONGEST) {
        Some(forcing) => {
            Reasons { formulas, model, forcing, lines: &mut lines }.fails(0, sequent.goal, 0)
        }
        None => lines.push("w0 does not force the formula".into()),
    }
    lines.join("\n")
}

struct Outline<'a> {
    formulas: &'a Formulas,
    model: &'a Model,
    drawn: Vec<bool>,
    lines: &'a mut Vec<String>,
}

impl Outline<'_> {
    /// Draws a world after `branch`, and those above it after `margin`.
    fn world(&mut self, number: usize, branch: &str, margin: &str) {
        if std::mem::replace(&mut self.drawn[number], true) {
            return self.lines.push(format!("{branch}w{number} again"));
        }
        let world = &self.model.worlds[number];
        self.lines.push(format!("{branch}w{number} {}", knowledge(self.formulas, world)));
        for (n, &next) in world.above.iter().enumerate() {
            let (fork, stem) = if n + 1 < world.above.len() {
                ("├── ", "│   ")
            } else {
                ("└── ", "    ")
            };
            deep(|| self.world(next, &format!("{margin}{fork}"), &format!("{margin}{stem}")));
        }
    }
}

/// Follows the definition of forcing down from a formula that fails, a line for each step.
struct Reasons<'a> {
    formulas: &'a Formulas,
    model: &'a Model,
    forcing: Forcing,
    lines: &'a mut Vec<String>,
}

impl Reasons<'_> {
    fn fails(&mut self, world: usize, formula: Formula, depth: usize) {
        let shape = self.formulas.shape(formula);
        let because = if matches!(shape, Shape::Atom(_) | Shape::False) { "" } else { ", because" };
        self.say(
            depth,
            format!("w{world} does not force {}{because}", self.formulas.show(formula)),
        );
        match *shape {
            Shape::Atom(_) | Shape::False => {}
            Shape::And(a, b) => {
                self.fails(world, if self.forcing.forces(world, a) { b } else { a }, depth + 1)
            }
            Shape::Or(a, b) => {
                [a, b].into_iter().for_each(|part| self.fails(world, part, depth + 1))
            }
            Shape::Implies(a, b) => {
                let witness = self.witness(world, a, b);
                let forces = format!(
                    "w{witness} forces {}{}",
                    self.formulas.show(a),
                    self.vacuously(witness, a)
                );
                if *self.formulas.shape(b) == Shape::False {
                    self.say(depth + 1, forces);
                } else {
                    self.say(depth + 1, forces + ", but");
                    self.fails(witness, b, depth + 1);
                }
            }
        }
    }

    /// A world from `world` on that forces `a` but not `b`.
    fn witness(&self, world: usize, a: Formula, b: Formula) -> usize {
        let is_witness = |&w: &usize| self.forcing.forces(w, a) && !self.forcing.forces(w, b);
        self.model.upwards_from(world).into_iter().find(is_witness).unwrap_or(world)
    }

    /// The surprising reason for a world to force an implication, if it applies.
    fn vacuously(&self, world: usize, formula: Formula) -> String {
        match *self.formulas.shape(formula) {
            Shape::Implies(a, _)
                if self
                    .model
                    .upwards_from(world)
                    .into_iter()
                    .all(|w| !self.forcing.forces(w, a)) =>
            {
                format!(", as no world from there on forces {}", self.formulas.show(a))
            }
            _ => String::new(),
        }
    }

    fn say(&mut self, depth: usize, line: String) {
        self.lines.push("  ".repeat(depth) + &line);
    }
}
