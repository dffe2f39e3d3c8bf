//! `parse`, `count`, `trees` and the samples agree with `check` and with each other.

#![no_main]

use arbitrary::{Result, Unstructured};
use cnf_compiler::{Compiled, Engine};
use cnf_fuzz::{Reading, Sample, Session, Sketch, Subject, compile, known, tally};
use cnf_runtime::{Grammar, Limits, Step, Tree};

const MOST_TREES: u64 = 4;

static SESSION: Session<Parsers> = Session::new();

libfuzzer_sys::fuzz_target!(|case: &[u8]| SESSION.run(case));
libfuzzer_sys::fuzz_mutator!(|buffer: &mut [u8], size: usize, _most: usize, seed: u32| {
    SESSION.mutate(buffer, size, seed)
});

struct Parsers {
    sketch: Sketch,
    compiled: Compiled,
    /// For words and tokens, the grammar with no LR parser, so that the others build its trees.
    without_lr: Option<Compiled>,
}

impl Subject for Parsers {
    fn compile(bytes: &mut Unstructured) -> Result<Option<Self>> {
        let (length, seed) = (bytes.int_in_range(0..=20)?, bytes.arbitrary::<u8>()?);
        let sketch = Sketch::new(bytes)?;
        let Some(compiled) = compile(sketch.compiler()) else { return Ok(None) };
        let without_lr = match sketch.reading {
            Reading::Words | Reading::Lexed => compile(sketch.compiler().engine(Engine::Chart)),
            Reading::Text | Reading::Bytes => None,
        };
        tally::note("grammars", sketch.to_string());
        let parsers = Self { sketch, compiled, without_lr };
        parsers.check_samples(length, seed.into());
        Ok(Some(parsers))
    }

    fn check(&self, bytes: &[u8]) -> bool {
        let sample = Sample::new(&self.sketch, bytes, 2_000);
        self.check_trees(&sample.text, sample.is_sentence);
        sample.is_new
    }
}

fn frugal(compiled: &Compiled) -> Grammar<'_> {
    compiled.grammar().with_limits(Limits::new().with_work(50_000))
}

impl Parsers {
    fn check_samples(&self, length: usize, seed: u64) {
        let (sketch, grammar) = (&self.sketch, frugal(&self.compiled));
        let shortest: Vec<_> = grammar.shortest().take(3).flatten().collect();
        assert!(shortest.is_sorted_by(|a, b| a != b && a.length() <= b.length()), "{sketch}");
        let sample = grammar.sample(length, seed).next();
        assert!(sample.is_some() || shortest.iter().all(|it| it.length() != length), "{sketch}");
        assert!(sample.iter().flatten().all(|it| it.length() == length), "{sketch}");
        for sentence in shortest.iter().chain(sample.iter().flatten()) {
            self.check_trees(sentence.as_bytes(), true);
        }
    }

    /// It stops at the first call that a limit refuses.
    fn check_trees(&self, input: &[u8], is_sentence: bool) -> Option<()> {
        let (sketch, grammar, shown) = (&self.sketch, frugal(&self.compiled), input.escape_ascii());
        let case = format_args!("{sketch}on \"{shown}\"");
        let verdict = known(grammar.check(input))?;
        assert!(verdict.is_ok() || !is_sentence, "{case}: {verdict:?}");
        let tree = known(grammar.parse(input))?;
        assert_eq!(tree.as_ref().err(), verdict.as_ref().err(), "{case}");
        if let (Ok(tree), Some(other)) = (&tree, &self.without_lr) {
            assert_eq!(known(frugal(other).parse(input))?.as_ref(), Ok(tree), "{case}");
        }
        let count = known(grammar.count(input))?;
        assert_eq!(count.as_ref().err(), verdict.as_ref().err(), "{case}");
        let trees = known(grammar.trees(input))?;
        assert_eq!(trees.as_ref().err(), verdict.as_ref().err(), "{case}");

        let (tree, count, trees) = (tree.ok()?, count.ok()?, trees.ok()?);
        let trees = known(trees.take(MOST_TREES as usize).collect::<Result<Vec<_>, _>>())?;
        let trees = trees.unwrap_or_else(|error| panic!("{case}: {error}"));
        let expected = count.to_u64().unwrap_or(MOST_TREES).min(MOST_TREES);
        assert_eq!(trees.len() as u64, expected, "{case}");
        assert_eq!(trees[0], tree, "{case}");
        assert_eq!(tree.root().name(), "R0", "{case}");
        for tree in &trees {
            assert!(leaves(tree, input) == input || !sketch.skips_nothing(), "{case}: {tree}");
        }
        Some(())
    }
}

/// What the leaves spell. They must come in order, each within the nodes above it.
fn leaves(tree: &Tree, input: &[u8]) -> Vec<u8> {
    let (mut spelled, mut open, mut end) = (Vec::new(), Vec::new(), 0);
    for step in tree.root().walk() {
        match step {
            Step::Enter(node) => {
                assert_eq!(node.bytes(), &input[node.span()]);
                open.push(node.span());
            }
            Step::Leave(node) => assert_eq!(open.pop(), Some(node.span())),
            Step::Leaf(leaf) => {
                let span = leaf.span();
                assert!(end <= span.start, "{tree}");
                assert!(open.iter().all(|it| it.start <= span.start && span.end <= it.end));
                end = span.end;
                spelled.extend(leaf.bytes());
            }
        }
    }
    spelled
}
