//! Compiles a grammar file while the program runs, and checks each further argument against it.
//!
//! ```sh
//! cargo run --example run_time -- examples/build_script/setting.abnf 'port = 8080' 'port = '
//! ```

use std::error::Error;
use std::process::ExitCode;

use cnf_compiler::{Compiler, Level, Lint, Source};

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("{error}");
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().ok_or("usage: run_time GRAMMAR [TEXT…]")?;
    let compiled = Compiler::new()
        .source(Source::from_file(&path).map_err(|error| format!("{path}: {error}"))?)
        .lint(Lint::UnreachableSymbol, Level::Warn)
        .compile()?;
    for warning in compiled.warnings() {
        eprintln!("{warning}\n");
    }

    let mut code = ExitCode::SUCCESS;
    for text in arguments {
        match compiled.grammar().check(&text) {
            Ok(()) => println!("{text:?} is accepted"),
            Err(error) => {
                println!("{text:?}: {error}");
                code = ExitCode::FAILURE;
            }
        }
    }
    Ok(code)
}
