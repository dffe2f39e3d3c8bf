//! Checks that files hold JSON, and says where one does not.
//!
//! ```text
//! cargo run --release --example json -- FILE...
//! ```
//!
//! The exit code is 0 if all do, 1 if one does not, and 2 if one could not be checked.

mod grammar;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

fn main() -> ExitCode {
    let paths = std::env::args_os().skip(1).map(PathBuf::from);
    let worst = paths.map(|path| check(&path)).max().unwrap_or_else(|| {
        eprintln!("usage: json FILE...");
        2
    });
    ExitCode::from(worst)
}

/// Reports on one file, and gives its exit code.
fn check(path: &Path) -> u8 {
    let name = path.display();
    let bytes = match std::fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) => {
            eprintln!("{name}: {error}");
            return 2;
        }
    };
    match grammar::GRAMMAR.check(bytes) {
        Ok(()) => {
            println!("{name}: ok");
            0
        }
        Err(cnf_grammar::Error::Rejected(rejection)) => {
            let (line, column) = (rejection.line(), rejection.column());
            println!("{name}:{line}:{column}: expected {}", rejection.expected());
            1
        }
        Err(limit) => {
            eprintln!("{name}: {limit}");
            2
        }
    }
}
