//! The `Cargo.toml` files of a student's workspace, derived from the repository's own.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result};
use proust_runner::catalogue::package;
use toml_edit::{Array, DocumentMut, InlineTable, Item, Table, TableLike, value};

use crate::course::Course;
use crate::layout::Layout;

/// The feature that a handout may lack, and the crate that it brings in.
const DECIDE: (&str, &str) = ("decide", "proust-semantics");

/// The crate that every build has in it.
const BASE: &str = "proust-base";

/// What a stub leaves unused.
const UNUSED: [&str; 4] = ["dead_code", "unused_imports", "unused_mut", "unused_variables"];

pub struct Manifests {
    /// Paths and contents.
    pub texts: Vec<(String, String)>,
    /// The folders of the support crates that the workspace needs.
    pub support: Vec<String>,
}

impl Manifests {
    pub fn new(course: &Course, layout: &Layout) -> Result<Manifests> {
        let load = |file: &str| -> Result<DocumentMut> {
            course.read(file)?.parse().with_context(|| file.to_owned())
        };
        let (stages, later) = course.catalogue.stages.split_at(layout.through);
        let mut root = load("Cargo.toml")?;
        let shared = root["workspace"]["dependencies"].clone();
        let folder = |name: &str| shared.get(name)?.get("path")?.as_str();
        trim_root(&mut root, stages, later);

        let mut texts = vec![("homework/Cargo.toml".to_owned(), runner(stages))];
        let mut pending = vec!["proust-runner".to_owned()];
        pending.extend(dependencies(&root));
        let (mut needed, mut support) = (BTreeSet::new(), BTreeMap::new());
        while let Some(name) = pending.pop() {
            let Some(folder) = needed.insert(name.clone()).then(|| folder(&name)).flatten() else {
                continue;
            };
            let file = format!("{folder}/Cargo.toml");
            let mut manifest = load(&file)?;
            if stages.iter().any(|it| it == folder) {
                manifest["package"]["publish"] = value(false);
                texts.push((file, manifest.to_string()));
            } else {
                if layout.standalone {
                    trim_support(&mut manifest, layout);
                    let more =
                        if name == BASE { include_str!("../templates/shared.toml") } else { "" };
                    texts.push((layout.place(&file), manifest.to_string() + more));
                }
                root["workspace"]["dependencies"][&name]["path"] = value(layout.place(folder));
                support.insert(name, folder.to_owned());
            }
            pending.extend(dependencies(&manifest));
        }
        if let Some(shared) = root["workspace"]["dependencies"].as_table_mut() {
            shared.retain(|name, _| needed.contains(name));
        }
        hasten(&mut root, support.keys().map(String::as_str));
        texts.push(("Cargo.toml".to_owned(), root.to_string()));
        Ok(Manifests { texts, support: support.into_values().collect() })
    }
}

fn dependencies(manifest: &DocumentMut) -> Vec<String> {
    let kinds = ["dependencies", "dev-dependencies", "build-dependencies"];
    let targets = manifest.get("target").and_then(Item::as_table_like).into_iter();
    let places = targets.flat_map(TableLike::iter).map(|(_, it)| it).chain([manifest.as_item()]);
    let tables = places.flat_map(|it| kinds.map(|kind| it.get(kind)?.as_table_like())).flatten();
    tables.flat_map(TableLike::iter).map(|(name, _)| name.to_owned()).collect()
}

/// Leaves out what only the maintainers' tests and benchmarks use.
fn drop_tests(manifest: &mut DocumentMut) {
    for key in ["dev-dependencies", "test", "bench", "example"] {
        manifest.remove(key);
    }
    if let Some(targets) = manifest.get_mut("target").and_then(|it| it.as_table_like_mut()) {
        for (_, target) in targets.iter_mut() {
            target.as_table_like_mut().map(|table| table.remove("dev-dependencies"));
        }
    }
    if let Some(package) = manifest["package"].as_table_mut() {
        package.retain(|key, _| !["readme", "keywords", "categories", "include"].contains(&key));
    }
}

fn trim_root(root: &mut DocumentMut, stages: &[String], later: &[String]) {
    drop_tests(root);
    // A faster allocator is not worth a longer build.
    root.remove("target");
    root["package"]["publish"] = value(false);
    // `cargo install --git` looks through the whole repository for the package named `proust`.
    root["package"]["name"] = value("my-proust");
    let program = Table::from_iter([("name", "proust"), ("path", "src/main.rs")]);
    root["bin"] = Item::ArrayOfTables(FromIterator::from_iter([program]));
    if let Some(dependencies) = root["dependencies"].as_table_mut() {
        dependencies.retain(|name, _| !later.iter().any(|it| package(it) == name));
    }
    let members = |other: &str| {
        value(Array::from_iter([other].into_iter().chain(stages.iter().map(String::as_str))))
    };
    let workspace = &mut root["workspace"];
    workspace["members"] = members("homework");
    workspace["default-members"] = members(".");
    workspace.as_table_mut().map(|table| table.remove("exclude"));
    workspace["lints"]["clippy"].or_insert(Item::Table(Table::new()))["only_used_in_recursion"] =
        value("allow");
    let lints = &mut workspace["lints"]["rust"];
    for lint in UNUSED {
        lints[lint] = value("allow");
    }
    if let Some(mut key) = lints.as_table_mut().and_then(|table| table.key_mut(UNUSED[0])) {
        key.leaf_decor_mut().set_prefix(
            "# A blank leaves things unused. To hear of them, delete these four lines.\n",
        );
    }
}

/// Shortens the first build. What a student never edits is built once, so it needs nothing that
/// speeds up a second build or helps to debug it.
fn hasten<'n>(root: &mut DocumentMut, given: impl Iterator<Item = &'n str>) {
    let off = ["debug", "debug-assertions", "overflow-checks", "incremental"];
    let mut settings = InlineTable::from_iter(off.map(|key| (key, false)));
    settings.insert("codegen-units", 4.into());
    let packages = ["*"].into_iter().chain(given).map(|name| (name, value(settings.clone())));
    root["profile"]["dev"]["package"] = Item::Table(Table::from_iter(packages));
}

fn trim_support(manifest: &mut DocumentMut, layout: &Layout) {
    drop_tests(manifest);
    let library = manifest.entry("lib").or_insert(Item::Table(Table::new()));
    library["test"] = value(false);
    library["doctest"] = value(false);
    if !layout.decide {
        drop_feature(manifest, DECIDE);
    }
}

/// Takes a feature out. Its name stays, as `cfg`s use it.
fn drop_feature(manifest: &mut DocumentMut, (name, dependency): (&str, &str)) {
    let Some(features) = manifest.get_mut("features").filter(|it| it.get(name).is_some()) else {
        return;
    };
    features[name] = value(Array::new());
    if let Some(default) = features.get_mut("default").and_then(Item::as_array_mut) {
        default.retain(|feature| feature.as_str() != Some(name));
    }
    if let Some(dependencies) = manifest.get_mut("dependencies").and_then(Item::as_table_mut) {
        dependencies.remove(dependency);
    }
}

/// The package behind `cargo homework`. Its main program needs no stage; each judge needs one.
fn runner(stages: &[String]) -> String {
    let each = |line: fn(&str, usize) -> String| {
        stages.iter().zip(1..).map(|(it, n)| line(package(it), n)).collect::<String>()
    };
    include_str!("../templates/homework.toml")
        .replace(
            "{dependencies}\n",
            &each(|package, _| format!("{package} = {{ workspace = true, optional = true }}\n")),
        )
        .replace("{features}\n", &each(|package, n| format!("stage{n} = [\"dep:{package}\"]\n")))
        .replace(
            "{judges}\n",
            &each(|_, n| {
                format!("[[bin]]\nname = \"judge{n}\"\nrequired-features = [\"stage{n}\"]\n\n")
            }),
        )
}
