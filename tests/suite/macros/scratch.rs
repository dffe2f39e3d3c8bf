//! Crates of a user's own, written under the target folder and built with Cargo.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The one dependency that a user adds.
pub const FACADE: &str = "cnf-grammar = { path = 'ROOT' }";

/// A workspace whose members are the folders in its `crates`.
pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new(name: &str) -> Self {
        let scratch = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
        if scratch.0.exists() {
            fs::remove_dir_all(&scratch.0).unwrap();
        }
        scratch.write("Cargo.toml", "[workspace]\nmembers = ['crates/*']\nresolver = '3'");
        // With our own versions of the dependencies, Cargo needs no network.
        scratch.write("Cargo.lock", include_str!("../../../Cargo.lock"));
        scratch
    }

    /// Adds a crate, in whose `dependencies` `ROOT` stands for this checkout.
    pub fn add(&self, name: &str, edition: u32, dependencies: &str, files: &[(&str, &str)]) {
        let root = env!("CARGO_MANIFEST_DIR").replace('\\', "/");
        let dependencies = dependencies.replace("ROOT", &root);
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n[dependencies]\n{dependencies}"
        );
        self.write(&format!("crates/{name}/Cargo.toml"), &manifest);
        for (path, text) in files {
            self.write(&format!("crates/{name}/{path}"), text);
        }
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Runs Cargo, which must succeed, and gives its standard output.
    #[track_caller]
    pub fn cargo(&self, arguments: &[&str]) -> String {
        let output = Command::new(env!("CARGO"))
            .arg("--offline")
            .args(arguments)
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", target())
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .env("CARGO_INCREMENTAL", "0")
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}

/// Where every scratch workspace builds, so that the macro is built once.
pub fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch-target")
}
