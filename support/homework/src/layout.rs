//! Every file of a student's workspace.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use clap::value_parser;
use proust_runner::catalogue::{self, CATALOGUE, Catalogue, Exercise, Kind, ORIGINALS, QUIZ};
use proust_runner::files;

use crate::CORE;
use crate::course::Course;
use crate::links::without_dead_links;
use crate::manifest;
use crate::text::wrap;

/// Contents by path, with `/` between folders.
pub type Files = BTreeMap<String, Vec<u8>>;

/// The width of tasks and hints in a terminal.
const WIDTH: usize = 80;

/// The files at the top of the repository that a handout takes along.
pub const TOP: [&str; 5] =
    ["LICENSE-APACHE", "LICENSE-MIT", "clippy.toml", "rustfmt.toml", ".gitattributes"];

/// The pages that a handout takes along.
const PAGES: [&str; 3] = ["docs/students.md", "docs/language.md", "docs/editors.md"];

/// Where a handout keeps the support crates, out of a student's way.
pub const KIT: &str = ".kit";

/// Which student's workspace to make.
#[derive(Clone)]
pub struct Layout {
    pub through: usize,
    pub solved_through: usize,
    /// Whether the student's `proust` can search for proofs.
    pub decide: bool,
    /// Whether it has its own copy of the support crates, or uses those of the folder above.
    pub standalone: bool,
    pub hints: bool,
    /// The exercises of a quiz. Empty for any other workspace.
    pub quiz: Vec<String>,
    /// The coding exercises that a quiz has solved, since its own may need them.
    pub given: Vec<String>,
}

/// What a handout or a site holds.
#[derive(clap::Args)]
pub struct Extent {
    /// The stages up to this one [default: 5, or the last that --only needs]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(1..))]
    through: Option<u8>,
    /// Only these exercises, as in a quiz
    #[arg(long, value_name = "ID,…", value_delimiter = ',')]
    only: Vec<String>,
    /// Leave out the exercises' hints
    #[arg(long)]
    no_hints: bool,
}

impl Extent {
    /// A blank handout of so much.
    pub fn layout(&self, course: &Course) -> Result<Layout> {
        let chosen = self.only.iter().map(|id| course.catalogue.find(id));
        let last = chosen.collect::<Result<Vec<_>>>()?.into_iter().max_by_key(|it| it.stage);
        let through = self.through.or(last.map(|it| it.stage as u8)).unwrap_or(CORE);
        if let Some(Exercise { id, stage, .. }) = last {
            ensure!(*stage <= through.into(), "{id} is in stage {stage}; leave out --through");
        }
        let all = &course.catalogue.exercises;
        let before = &all[..all.iter().rposition(|it| self.only.contains(&it.id)).unwrap_or(0)];
        let given = before.iter().filter(|it| it.is_code() && !self.only.contains(&it.id));
        Ok(Layout {
            hints: !self.no_hints,
            quiz: self.only.clone(),
            given: given.map(|it| it.id.clone()).collect(),
            ..Layout::through(course, through)?
        })
    }
}

impl Layout {
    /// A handout of every stage.
    pub fn whole(course: &Course, solved_through: usize) -> Layout {
        Layout {
            through: course.catalogue.stages.len(),
            solved_through,
            decide: true,
            standalone: true,
            hints: true,
            quiz: Vec::new(),
            given: Vec::new(),
        }
    }

    /// A blank handout of the stages up to the one that `--through` names.
    pub fn through(course: &Course, through: u8) -> Result<Layout> {
        let (through, last) = (usize::from(through), course.catalogue.stages.len());
        ensure!(through <= last, "--through {through} is past the last stage, {last}");
        Ok(Layout { through, ..Layout::whole(course, 0) })
    }

    /// Where a file or folder of the repository goes.
    pub fn place(&self, path: &str) -> String {
        match path.strip_prefix("support/") {
            Some(_) if !self.standalone => format!("../{path}"),
            Some(rest) => format!("{KIT}/{rest}"),
            None => path.into(),
        }
    }

    /// A page or a hint, with the support crates named by their place in this workspace.
    fn redirect(&self, text: &str) -> String {
        text.replace("support/", &self.place("support/"))
    }

    pub fn catalogue(&self, course: &Course) -> Catalogue {
        let exercises = course.catalogue.exercises.iter().filter(|it| self.lists(it));
        let exercises = exercises.map(|exercise| {
            let mut exercise = exercise.clone();
            exercise.solved = !self.is_blank(&exercise);
            exercise.task = wrap(&exercise.task, WIDTH);
            exercise.hints.retain(|_| self.hints);
            exercise.hints.iter_mut().for_each(|hint| *hint = wrap(&self.redirect(hint), WIDTH));
            match &mut exercise.kind {
                Kind::Code { lines } => {
                    let all = course.render(&exercise.file, |it| self.is_blank(it)).lines;
                    *lines = all
                        .into_iter()
                        .filter(|(id, _)| *id == exercise.id)
                        .map(|it| it.1)
                        .collect();
                }
                Kind::Proof(theorem) => theorem.unseen.clear(),
            }
            exercise
        });
        Catalogue {
            stages: course.catalogue.stages[..self.through].to_vec(),
            exercises: exercises.collect(),
        }
    }

    pub fn is_blank(&self, exercise: &Exercise) -> bool {
        exercise.stage > self.solved_through && !self.given.contains(&exercise.id)
    }

    fn lists(&self, Exercise { id, stage, .. }: &Exercise) -> bool {
        *stage <= self.through
            && (self.quiz.is_empty() || self.quiz.contains(id) || self.given.contains(id))
    }

    /// All but `Cargo.lock`, which is cargo's to write.
    pub fn files(&self, course: &Course) -> Result<Files> {
        let catalogue = self.catalogue(course);
        let stages = &catalogue.stages;
        let manifests = manifest::Manifests::new(course, self)?;
        let mut all = Files::new();
        let mut copies: Vec<_> =
            stages.iter().flat_map(|it| files::walk(&course.root, it)).collect();
        if self.standalone {
            copies.extend(TOP.into_iter().chain(PAGES).map(String::from));
            copies.extend((self.through > CORE.into()).then(|| "docs/electives.md".into()));
            for folder in &manifests.support {
                let mut own = files::walk(&course.root, folder);
                let for_maintainers = ["tests", "benches", "examples"];
                own.retain(|file| !for_maintainers.contains(&file.split('/').nth(2).unwrap_or("")));
                copies.extend(own);
            }
        }
        for file in copies {
            let mut bytes = std::fs::read(course.root.join(&file))
                .with_context(|| format!("cannot read {file}"))?;
            if file.ends_with(".md") {
                let docs = if self.standalone { "../docs/" } else { "../../docs/" };
                bytes = self.redirect(&course.read(&file)?).replace("../docs/", docs).into();
            }
            if file.ends_with(".snap") {
                all.insert(format!("{ORIGINALS}/{file}"), bytes.clone());
            }
            all.insert(self.place(&file), bytes);
        }
        let mut add = |file: &str, text: &str| all.insert(file.into(), text.into());
        let withheld = course.withheld(|it| it.stage <= self.through && self.is_blank(it))?;
        for (file, text) in manifests.texts.into_iter().chain(withheld) {
            add(&file, &text);
        }
        // Code that a quiz does not list has its blanks all the same.
        for exercise @ Exercise { file, stage, .. } in &course.catalogue.exercises {
            let text = course.render(file, |it| self.is_blank(it)).text;
            if self.lists(exercise) {
                add(&catalogue::original(file), &text);
            }
            if self.lists(exercise) || exercise.is_code() && *stage <= self.through {
                add(file, &text);
            }
        }
        add(CATALOGUE, &(serde_json::to_string_pretty(&catalogue)? + "\n"));
        if !self.quiz.is_empty() {
            add(QUIZ, &(self.quiz.join("\n") + "\n"));
        }
        add("src/main.rs", &main(stages));
        add("homework/build.rs", include_str!("../templates/build.rs"));
        add("homework/src/main.rs", include_str!("../templates/homework.rs"));
        for (folder, stage) in stages.iter().zip(1..) {
            let judge = include_str!("../templates/judge.rs").replace("STAGE", &stage_path(folder));
            add(&format!("homework/src/bin/judge{stage}.rs"), &judge);
        }
        add("README.md", &self.readme(&catalogue));
        add(".cargo/config.toml", include_str!("../templates/config.toml"));
        add(".gitignore", include_str!("../templates/gitignore"));
        add(".vscode/extensions.json", include_str!("../templates/extensions.json"));
        if self.standalone {
            add(&self.place("support/term/src/term/free.rs"), include_str!("../templates/free.rs"));
            add(
                ".github/workflows/homework.yml",
                &include_str!("../templates/workflow.yml")
                    .replace("{rust}", env!("CARGO_PKG_RUST_VERSION")),
            );
            let pages: Vec<_> = all.keys().filter(|it| it.ends_with(".md")).cloned().collect();
            for page in pages {
                let text = without_dead_links(&page, &String::from_utf8_lossy(&all[&page]), &all);
                all.insert(page, text.into());
            }
        }
        Ok(all)
    }

    fn readme(&self, catalogue: &Catalogue) -> String {
        let rows = catalogue.stages.iter().zip(1..).map(|(folder, stage)| {
            let package = catalogue.package(stage);
            let exercises = catalogue.exercises.iter().filter(|it| it.stage == stage);
            let exercises: Vec<_> = exercises.filter(|it| !self.given.contains(&it.id)).collect();
            let code = exercises.iter().filter(|it| it.is_code()).count();
            let points = match exercises.iter().map(|it| it.points).sum::<u32>() {
                _ if stage <= self.solved_through => "given, unless you keep yours".to_owned(),
                points => points.to_string(),
            };
            format!(
                "| [{package}]({folder}/README.md) | {code} | {} | {points} |\n",
                exercises.len() - code
            )
        });
        let current = catalogue.package(
            catalogue.exercises.iter().find(|it| !it.solved).map_or(self.through, |it| it.stage),
        );
        const HINT: &str = "| `cargo homework hint` | gives one more hint |\n";
        include_str!("../templates/README.md")
            .replace("{stages}\n", &rows.collect::<String>())
            .replace("{hint}\n", if self.hints { HINT } else { "" })
            .replace("{package}", current)
            .replace("{docs}", if self.standalone { "docs" } else { "../docs" })
    }
}

/// `stage2-connectives` gives `stage2_connectives::Connectives`.
pub fn stage_path(folder: &str) -> String {
    let package = catalogue::package(folder);
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    format!(
        "{}::{}",
        package.replace('-', "_"),
        package.split('-').skip(1).map(capitalised).collect::<String>()
    )
}

fn main(stages: &[String]) -> String {
    let paths: Vec<_> = stages.iter().map(|folder| format!("&{}", stage_path(folder))).collect();
    // As rustfmt would have it.
    let list = match paths.len() {
        ..=2 => paths.join(", "),
        _ => format!("\n        {},\n    ", paths.join(",\n        ")),
    };
    include_str!("../templates/main.rs").replace("STAGES", &list)
}
