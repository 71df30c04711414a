//! Checks the JSON of `proust decide` with none of the code that made it.

use std::collections::HashMap;

use proust_base::{Form, Session, Source, Stage, Term};
use serde_json::Value;

/// Whether `answer` says that `formula` is provable, or `None` if it does not know.
/// Fails unless the evidence bears it out.
pub fn confirm(
    formula: &str,
    answer: &Value,
    stage: &'static dyn Stage,
) -> Result<Option<bool>, String> {
    let mut session = Session::new(stage).max_steps(u64::MAX);
    match answer["verdict"].as_str() {
        Some("provable") => {
            let proof = answer["proof"].as_str().ok_or("no proof")?;
            let claim = Source::new("claim", format!("({proof} : {formula})"));
            let (term, _) = session.infer(&claim).map_err(|error| error.to_string())?;
            if term.has_hole() { Err("the proof has a hole".into()) } else { Ok(Some(true)) }
        }
        Some("unprovable") => {
            let statement = session.read_statement(&Source::new("formula", formula));
            let statement = statement.map_err(|error| error.to_string())?;
            let mut model = Model::read(&answer["worlds"]).ok_or("not a Kripke model")?;
            if model.forces(0, &statement) {
                Err("the root forces it".into())
            } else {
                Ok(Some(false))
            }
        }
        Some("unknown") => Ok(None),
        _ => Err(format!("no verdict in {answer}")),
    }
}

struct Model {
    atoms: Vec<Vec<String>>,
    /// For each world, itself and every world above it.
    later: Vec<Vec<usize>>,
    known: HashMap<(usize, *const Form), bool>,
}

impl Model {
    fn read(worlds: &Value) -> Option<Model> {
        let worlds = worlds.as_array().filter(|worlds| !worlds.is_empty())?;
        let atoms = worlds.iter().map(|world| serde_json::from_value(world["atoms"].clone()).ok());
        let atoms: Vec<Vec<String>> = atoms.collect::<Option<_>>()?;
        let mut later = Vec::new();
        for world in 0..worlds.len() {
            let (mut reached, mut pending) = (Vec::new(), vec![world]);
            while let Some(next) = pending.pop() {
                if !reached.contains(&next) {
                    reached.push(next);
                    pending.extend(
                        serde_json::from_value::<Vec<usize>>(worlds.get(next)?["above"].clone())
                            .ok()?,
                    );
                    atoms[world].iter().all(|atom| atoms[next].contains(atom)).then_some(())?;
                }
            }
            later.push(reached);
        }
        Some(Model { atoms, later, known: HashMap::new() })
    }

    fn forces(&mut self, world: usize, formula: &Term) -> bool {
        let key = (world, std::ptr::from_ref(formula.form()));
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let forces = proust_base::deep(|| match formula.form() {
            Form::Atom(name) => self.atoms[world].iter().any(|atom| atom == name.text()),
            Form::Bottom => false,
            Form::And(a, b) => self.forces(world, a) && self.forces(world, b),
            Form::Or(a, b) => self.forces(world, a) || self.forces(world, b),
            Form::Arrow(a, b) => self.later[world]
                .clone()
                .into_iter()
                .all(|w| !self.forces(w, a) || self.forces(w, b)),
            other => panic!("not a formula: {other:?}"),
        });
        self.known.insert(key, forces);
        forces
    }
}
