//! Turns a fuzzer's bytes into a grammar and into input for it.

mod grammar;
mod input;

pub use grammar::Sketch;
pub use input::input;

use cnf_compiler::{Compiler, Level, Lint, Source};

/// A compiler for `source`, with every lint allowed.
pub fn lenient(source: Source) -> Compiler {
    let allow = |compiler: Compiler, &lint| compiler.lint(lint, Level::Allow);
    Lint::ALL.iter().fold(Compiler::new().source(source), allow)
}
