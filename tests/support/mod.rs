//! What the tests share: random grammars, an oracle for them, and short ways to compile.

// Each test binary uses its own part of this.
#![allow(dead_code, unused_imports)]

mod oracle;
mod random;

use std::env;

use cnf_compiler::{Compiled, Compiler, Engine, Level, Limit, Lint, Notation, Source};
use proptest::test_runner::{Config, RngSeed};

pub use oracle::{Cfg, Symbol};
pub use random::{grammars, inputs};

/// Runs the same cases every time, and writes no files. To be quick, it stops after a third of
/// `cases` unless `CNF_ALL_CASES` is set, as it is in CI.
pub fn seeded(cases: u32) -> Config {
    let cases = if env::var_os("CNF_ALL_CASES").is_some() { cases } else { cases.div_ceil(3) };
    Config { cases, rng_seed: RngSeed::Fixed(1959), failure_persistence: None, ..Config::default() }
}

/// A compiler for `text`, with every lint allowed.
pub fn lenient(notation: Notation, text: &str) -> Compiler {
    let source = Source::from_text("test", text).with_notation(notation);
    let allow = |compiler: Compiler, &lint| compiler.lint(lint, Level::Allow);
    Lint::ALL.iter().fold(Compiler::new().source(source), allow)
}

/// A compiler for a random grammar. Its budget is enough for the automata of most, and keeps the
/// hopeless ones quick.
pub fn frugal(text: &str) -> Compiler {
    lenient(Notation::Cfg, text).limit(Limit::AutomatonWork, 40_000)
}

/// Compiles `text` in the `cfg` notation, with every lint allowed.
pub fn compile(text: &str) -> Compiled {
    lenient(Notation::Cfg, text).compile().unwrap()
}

/// Like [`compile`], but with no automaton, which takes most of the time and says nothing of rules.
pub fn compile_for_the_chart(text: &str) -> Compiled {
    lenient(Notation::Cfg, text).engine(Engine::Chart).compile().unwrap()
}

/// Every string of up to `length` letters of `alphabet`, shortest first.
pub fn strings(alphabet: &str, length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut next = 0;
    while let Some(stem) = all.get(next).filter(|stem| stem.chars().count() < length).cloned() {
        all.extend(alphabet.chars().map(|letter| format!("{stem}{letter}")));
        next += 1;
    }
    all
}

/// The objects of a JSON Lines file.
pub fn json_lines(text: &str) -> Vec<serde_json::Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// JSON in the `cfg` notation, as ambiguous in its white space as the standard's own grammar.
pub const JSON: &str = include_str!("../grammars/json.cfg");

/// Runs `test` on a stack of 1 MiB.
pub fn on_a_small_stack(test: impl FnOnce() + Send) {
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, test).unwrap().join().unwrap());
}
