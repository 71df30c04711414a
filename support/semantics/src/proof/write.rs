//! A proof as text, annotated only where the bidirectional checker has to infer a type.

use super::names::Names;
use super::{Form, Proof, Term, Terms, Variable};
use crate::budget::{Exhausted, Limited};
use crate::deep;
use crate::formula::{Formulas, Sequent};

/// The most bytes in a proof. A longer one would take gigabytes to check.
const LONGEST: usize = 32 << 20;

impl Proof {
    /// The term on one line, binding none of the names in `taken`.
    pub fn write(
        &self,
        formulas: &Formulas,
        sequent: &Sequent,
        taken: &[String],
    ) -> Limited<String> {
        let given = sequent.hypotheses.iter().map(|(name, _)| name);
        let names = Names::new(formulas, given.clone().chain(taken).map(String::as_str));
        let mut bound: Vec<_> = given.cloned().collect();
        bound.resize(self.terms.variables.len(), String::new());
        let mut uses = self.terms.uses(self.root);
        // Whatever fills a hole may want any variable, so a step with holes names them all.
        if self.terms.nodes.iter().any(|node| matches!(node.form, Form::Hole)) {
            uses.fill(1);
        }
        let mut writer =
            Writer { formulas, terms: &self.terms, names, bound, uses, text: String::new() };
        writer.checked(self.root)?;
        Ok(writer.text)
    }
}

struct Writer<'a> {
    formulas: &'a Formulas,
    terms: &'a Terms,
    names: Names<'a>,
    bound: Vec<String>,
    uses: Vec<usize>,
    text: String,
}

impl Writer<'_> {
    /// Writes a term where its type is known.
    fn checked(&mut self, term: Term) -> Limited<()> {
        self.room_for(0)?;
        deep(|| {
            match self.terms.node(term).form {
                Form::Hole => self.text.push('?'),
                Form::Variable(x) => self.text.push_str(&self.bound[x.index()]),
                Form::Lambda(x, body) => self.lambda(x, body)?,
                Form::Apply(..) => {
                    let (mut head, mut arguments) = (term, Vec::new());
                    while let Form::Apply(function, argument) = self.terms.node(head).form {
                        head = function;
                        arguments.insert(0, argument);
                    }
                    self.put("(").inferred(head)?;
                    self.finish(&arguments)?;
                }
                Form::AndIntro(a, b) => self.put("(∧-intro").finish(&[a, b])?,
                Form::AndElim(side, pair) => {
                    self.put(side.of("(∧-elim0 ", "(∧-elim1 ")).inferred(pair)?;
                    self.finish(&[])?;
                }
                Form::OrIntro(side, a) => {
                    self.put(side.of("(∨-intro0", "(∨-intro1")).finish(&[a])?
                }
                Form::OrElim(either, (x, left), (y, right)) => {
                    self.put("(∨-elim ").inferred(either)?;
                    self.put(" ").case(x, left)?;
                    self.put(" ").case(y, right)?;
                    self.finish(&[])?;
                }
                Form::FalseElim(absurdity) => self.put("(⊥-elim").finish(&[absurdity])?,
                Form::Let(x, value, body) => {
                    self.put("(let ([").bind(x);
                    self.put(" ").inferred(value)?;
                    self.put("])").finish(&[body])?;
                    self.names.leave();
                }
            }
            Ok(())
        })
    }

    /// Writes a term where its type has to be inferred.
    fn inferred(&mut self, term: Term) -> Limited<()> {
        if self.terms.node(term).infers {
            return self.checked(term);
        }
        self.put("(").checked(term)?;
        let formula = self.terms.proves(term);
        self.room_for(self.formulas.width(formula))?;
        self.put(" : ");
        self.formulas.write(formula, &mut self.text);
        self.finish(&[])
    }

    /// Writes a branch of `∨-elim`: just `f`, if it would be `(λ x => (f x))`.
    fn case(&mut self, x: Variable, body: Term) -> Limited<()> {
        if let Form::Apply(function, argument) = self.terms.node(body).form
            && matches!(self.terms.node(argument).form, Form::Variable(y) if y == x)
            && self.uses[x.index()] == 1
        {
            return self.checked(function);
        }
        self.lambda(x, body)
    }

    fn lambda(&mut self, x: Variable, body: Term) -> Limited<()> {
        if self.uses[x.index()] == 0 {
            return self.put("(λ _ =>").finish(&[body]);
        }
        self.put("(λ ").bind(x);
        self.put(" =>").finish(&[body])?;
        self.names.leave();
        Ok(())
    }

    fn bind(&mut self, x: Variable) {
        let name = self.names.enter(self.terms.variables[x.index()]);
        self.put(&name);
        self.bound[x.index()] = name;
    }

    /// Writes the last parts of a form and its closing bracket.
    fn finish(&mut self, parts: &[Term]) -> Limited<()> {
        for &part in parts {
            self.put(" ").checked(part)?;
        }
        self.put(")");
        Ok(())
    }

    fn put(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    fn room_for(&self, more: usize) -> Limited<()> {
        if self.text.len().saturating_add(more) <= LONGEST { Ok(()) } else { Err(Exhausted) }
    }
}
