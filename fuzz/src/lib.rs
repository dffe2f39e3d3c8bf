//! Turns a fuzzer's bytes into a grammar and into input for it.

mod grammar;
mod sentence;
mod session;
pub mod tally;
mod terminals;

use std::hash::{DefaultHasher, Hash, Hasher};

use cnf_compiler::{Compiled, Compiler, Level, Limit, Lint, Source};
use cnf_runtime::{Error, Grammar};

pub use self::grammar::{Reading, Sketch};
pub use self::sentence::Sample;
pub use self::session::{Session, Subject};

/// Up to this `nesting` limit, the compiler needs no thread of its own.
pub const SHALLOW: u64 = 32;

/// A compiler for `source`, with every lint allowed.
pub fn lenient(source: Source) -> Compiler {
    let allow = |compiler: Compiler, &lint| compiler.lint(lint, Level::Allow);
    Lint::ALL.iter().fold(Compiler::new().source(source), allow).limit(Limit::Nesting, SHALLOW)
}

/// Compiles a well-formed grammar, which only a limit may refuse.
pub fn compile(compiler: Compiler) -> Option<Compiled> {
    let is_limit = |error: &cnf_compiler::Error| error.to_string().contains("` limit ");
    compiler.compile().inspect_err(|error| assert!(is_limit(error), "{error}")).ok()
}

/// The answer, unless a limit ran out.
pub fn known<T>(answer: Result<T, Error>) -> Option<Result<T, Error>> {
    Some(answer).filter(|answer| !matches!(answer, Err(Error::Limit(_))))
}

/// A number that the fuzzer cannot steer. It picks the rare runs that may cost much, since a
/// fuzzer that could choose would come to favour them for their coverage.
pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// What a matcher says of `input`, in chunks whose lengths `seed` decides.
pub fn check_in_chunks(grammar: &Grammar, mut input: &[u8], seed: u64) -> Result<(), Error> {
    let (mut matcher, whole) = (grammar.matcher(), input.len());
    for share in seed.to_le_bytes().into_iter().cycle() {
        if input.is_empty() {
            break;
        }
        let length = 1 + (whole >> (share % 8)) * usize::from(share) / 256;
        let chunk;
        (chunk, input) = input.split_at(length.min(input.len()));
        // In an allocation of its own, the sanitizer sees a read past either end.
        matcher.feed(Box::<[u8]>::from(chunk))?;
    }
    matcher.check()
}
