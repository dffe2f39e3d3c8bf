//! Compiles `setting.abnf` to Rust source, which `src/main.rs` includes.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use cnf_compiler::{Compiler, Source};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=setting.abnf");
    let compiled = Compiler::new().source(Source::from_file("setting.abnf")?).compile()?;
    for warning in compiled.warnings() {
        println!("cargo::warning={}", warning.message());
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("setting.rs"), compiled.to_rust())?;
    Ok(())
}
