//! Any bytes, as a grammar file, give diagnostics or a normal form that reads back.

#![no_main]

use cnf_compiler::{Compiled, Compiler, Engine, Input, Level, Limit, Lint, Notation, Source};
use cnf_fuzz::{SHALLOW, hash, tally};
use cnf_runtime::{Error, Limits};
use libfuzzer_sys::Corpus;

const SMALL_LIMITS: [(Limit, u64); 8] = [
    (Limit::Nesting, SHALLOW),
    (Limit::ExpandedSize, 3_000),
    (Limit::NormalSize, 3_000),
    (Limit::TableSize, 1 << 20),
    (Limit::AutomatonWork, 10_000),
    (Limit::AmbiguityWork, 3_000),
    (Limit::LrWork, 20_000),
    (Limit::LexerWork, 100_000),
];

/// Tables cost far more than reading, so only one grammar in this many gets them.
const TABLES_ONE_IN: u64 = 16;

/// Most mutations break a file. If all were kept for their coverage, few files would get far.
const MISTAKES_KEPT_ONE_IN: u64 = 8;

libfuzzer_sys::fuzz_target!(|file: &[u8]| -> Corpus {
    // The last byte picks the options. It stays in the file, so any grammar file is a seed.
    let options = usize::from(file.last().copied().unwrap_or_default());
    let mut source = Source::from_bytes("fuzz", file);
    if let Some(&notation) = Notation::ALL.get(7 - options % 8) {
        source = source.with_notation(notation);
    }
    let input = [Input::Text, Input::Text, Input::Bytes, Input::Words][options / 8 % 4];
    let mut compiler = Compiler::new()
        .source(source.clone())
        .input(input)
        .exclude_empty(options > 127)
        .ast(options % 64 > 31);
    for &lint in Lint::ALL {
        compiler = compiler.lint(lint, Level::Warn);
    }
    for (limit, value) in SMALL_LIMITS {
        compiler = compiler.limit(limit, value);
    }
    if !hash(file).is_multiple_of(TABLES_ONE_IN) {
        // These come after all that reads the rules, the lexer and typed trees included.
        compiler = compiler.limit(Limit::NormalSize, 0).limit(Limit::TableSize, 0);
    }
    tally::note("files", file);
    match compiler.compile() {
        Ok(compiled) => {
            tally::note("grammars", file);
            assert!(compiled.warnings().iter().all(|warning| !warning.to_string().is_empty()));
            assert!(compiled.to_rust().contains("recognize"));
            if source.notation() == Some(Notation::Antlr) {
                assert_lexes_alike_in_chunks(&compiled, file);
            } else {
                assert_reads_back(&compiled, input);
            }
        }
        Err(error) => {
            let message = error.to_string();
            if message.contains("`normal_size`") {
                tally::note("grammars with no tables", file);
            } else if !hash((file, 0)).is_multiple_of(MISTAKES_KEPT_ONE_IN) {
                return Corpus::Reject;
            }
        }
    }
    Corpus::Keep
});

/// An ANTLR lexer is not printed, so it is run instead, on the ends of the grammar's own `text`.
fn assert_lexes_alike_in_chunks(compiled: &Compiled, text: &[u8]) {
    let grammar = compiled.grammar().with_limits(Limits::new().with_work(20_000));
    let is_refused = |verdict: &Result<(), Error>| matches!(verdict, Err(Error::Limit(_)));
    for input in (text.len().saturating_sub(16)..=text.len()).map(|at| &text[at..]) {
        let mut matcher = grammar.matcher();
        input.chunks(1).for_each(|chunk| drop(matcher.feed(chunk)));
        let (whole, fed) = (grammar.check(input), matcher.check());
        assert!(whole == fed || is_refused(&whole) || is_refused(&fed), "{input:?}");
    }
    for sentence in grammar.sample_up_to(12, 0).take(3).flatten() {
        assert!(grammar.recognize(&sentence), "{sentence:?}");
    }
}

fn assert_reads_back(compiled: &Compiled, input: Input) {
    let printed = compiled.grammar().cnf().to_string();
    let reader = cnf_fuzz::lenient(Source::from_text("printed.cfg", &printed));
    // A printed token rule puts brackets around each operand, and a bracket is a level too.
    let reader = reader.limit(Limit::Nesting, 3 * SHALLOW);
    let reread = reader.input(input).engine(Engine::Chart).compile();
    let reread = reread.unwrap_or_else(|error| panic!("{printed}\n{error}"));
    let limits = Limits::new().with_work(20_000);
    let [ours, theirs] = [compiled, &reread].map(|it| it.grammar().with_limits(limits));
    for (one, other) in [(&ours, &theirs), (&theirs, &ours)] {
        for sentence in one.sample_up_to(12, 0).take(3).flatten() {
            // A word that holds a space cannot be given in a string.
            let accepts = one.recognize(&sentence);
            assert!(accepts || input == Input::Words, "{sentence:?} of\n{printed}");
            assert_eq!(other.recognize(&sentence), accepts, "{sentence:?} of\n{printed}");
        }
    }
}
