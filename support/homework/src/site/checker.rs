//! The checker as WebAssembly: a small crate under `target/site` joins `proust-site` to the stages.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use proust_base::Token;
use proust_runner::files;
use proust_runner::workspace::cargo;

use super::{output, run};
use crate::course::Course;
use crate::layout::{Layout, stage_path};

pub const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";

const MISSING: &str = "\
Rust's WebAssembly target is missing. Add it with

    rustup target add wasm32-unknown-unknown

Where rustup cannot, Debian's packages rustc-web, cargo-web, rust-web-src and lld-22 serve";

/// A compiler that can make WebAssembly.
pub enum Toolchain {
    /// The one in use, which has the target.
    Current,
    /// Debian's, which builds the standard library from its source.
    Debian { linker: PathBuf },
}

impl Toolchain {
    pub fn find() -> Result<Toolchain> {
        let rustc = std::env::var_os("RUSTC").unwrap_or("rustc".into());
        let library =
            output(Command::new(rustc).args(["--print", "target-libdir", "--target", TARGET]));
        match library.is_some_and(|folder| Path::new(&folder).is_dir()) {
            true => Ok(Toolchain::Current),
            false => Toolchain::debian().context(MISSING),
        }
    }

    fn debian() -> Option<Toolchain> {
        let rustc = |arguments: &[&str]| output(Command::new(DEBIAN_RUSTC).args(arguments));
        let source = Path::new(&rustc(&["--print", "sysroot"])?).join("lib/rustlib/src/rust");
        let about = rustc(&["--version", "--verbose"])?;
        let llvm = about.split_once("LLVM version: ")?.1.split('.').next()?;
        let linkers = [format!("/usr/bin/wasm-ld-{llvm}"), "/usr/bin/wasm-ld".into()];
        let linker = linkers.into_iter().map(PathBuf::from).find(|it| it.is_file())?;
        (source.is_dir() && Path::new(DEBIAN_CARGO).is_file())
            .then_some(Toolchain::Debian { linker })
    }

    fn build(&self, folder: &Path) -> Command {
        let mut command = match self {
            Toolchain::Current => cargo(folder),
            Toolchain::Debian { linker } => {
                let mut cargo = Command::new(DEBIAN_CARGO);
                cargo.current_dir(folder).arg("-Zbuild-std=std,panic_abort");
                cargo.env("RUSTC", DEBIAN_RUSTC).env("RUSTC_BOOTSTRAP", "1");
                cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
                cargo
            }
        };
        command.args(["build", "--release", "--target", TARGET, "--target-dir", "target"]);
        command
    }
}

/// The folder of the crate.
pub fn folder(course: &Course) -> PathBuf {
    course.root.join("target/site")
}

pub fn build(course: &Course, layout: &Layout, toolchain: &Toolchain) -> Result<Vec<u8>> {
    let (folder, catalogue) = (folder(course), &course.catalogue);
    let (mut dependencies, mut stages) = (String::new(), Vec::new());
    // The exercises of the first stages show their goals by means of the stage of holes.
    for number in 1..=layout.through.max(Token::Hole(None).stage().into()) {
        let (package, path) = (catalogue.package(number), catalogue.folder(number));
        dependencies += &format!("{package} = {{ path = \"../../{path}\" }}\n");
        stages.push(format!("&{}", stage_path(package)));
    }
    let manifest = include_str!("../../templates/site.toml").replace("{stages}\n", &dependencies);
    let manifest = manifest.replace("{features}", if layout.decide { "\"decide\"" } else { "" });
    let source = include_str!("../../templates/site.rs").replace("STAGES", &stages.join(", "));
    files::write(&folder.join("Cargo.toml"), manifest)?;
    files::write(&folder.join("src/lib.rs"), source)?;
    // Cargo adapts its copy of the lock file, which takes the network, so that is done only once.
    let (lock, copied) = (course.read("Cargo.lock")?, folder.join("copied.lock"));
    if !files::read(&copied).is_ok_and(|it| it == lock) {
        files::write(&folder.join("Cargo.lock"), &lock)?;
        files::write(&copied, &lock)?;
    }
    run(&mut toolchain.build(&folder))?;
    let file = folder.join(format!("target/{TARGET}/release/checker.wasm"));
    std::fs::read(&file).with_context(|| format!("cannot read {}", file.display()))
}
