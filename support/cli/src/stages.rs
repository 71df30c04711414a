//! The stages that this program was built with, and the options that choose among them.

use proust_base::{DEFAULT_MAX_STEPS, Session, Stage};

use crate::Failure;

#[derive(Clone)]
pub struct Stages(Vec<&'static dyn Stage>);

impl Stages {
    pub fn new(stages: &[&'static dyn Stage]) -> Stages {
        Stages(stages.to_vec())
    }

    /// The stage with this number, or else the last one.
    pub fn get(&self, number: Option<u8>) -> Result<&'static dyn Stage, Failure> {
        let wanted = |stage: &&dyn Stage| number.is_none_or(|number| stage.number() == number);
        self.0.iter().copied().rfind(wanted).ok_or_else(|| {
            Failure::usage(match self.0.len() {
                last @ ..3 => format!(
                    "this proust ends at stage {last}, and a later handout brings more; \
                     until then `cargo homework` shows the goal of each `?` in your proofs"
                ),
                last => format!("this proust has only stages 1 to {last}; choose one of those"),
            })
        })
    }
}

/// A new session, in which the kernel checks every finished proof again.
pub fn session(stage: &'static dyn Stage) -> Session {
    Session::new(stage).checked_by(proust_kernel::Ledger::default())
}

/// The options of every subcommand that runs commands.
#[derive(clap::Args, Clone)]
pub struct SessionOptions {
    /// Use the language and checker of stage N [default: the last]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    pub stage: Option<u8>,

    /// Give up on a command after N steps
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_STEPS)]
    pub max_steps: u64,
}

impl Default for SessionOptions {
    fn default() -> Self {
        SessionOptions { stage: None, max_steps: DEFAULT_MAX_STEPS }
    }
}

impl SessionOptions {
    /// A new session as the options ask for it.
    pub fn session(&self, stages: &Stages) -> Result<Session, Failure> {
        Ok(session(stages.get(self.stage)?).max_steps(self.max_steps))
    }
}
