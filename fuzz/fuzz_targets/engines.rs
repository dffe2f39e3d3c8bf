//! The chart and the faster engines, with ample and with tiny budgets, agree, however input is cut.

#![no_main]

use arbitrary::{Result, Unstructured};
use cnf_compiler::{Compiled, Engine, Limit};
use cnf_fuzz::{Sample, Session, Sketch, Subject, check_in_chunks, compile, hash, known, tally};
use cnf_runtime::Limits;

static SESSION: Session<Engines> = Session::new();

libfuzzer_sys::fuzz_target!(|case: &[u8]| SESSION.run(case));
libfuzzer_sys::fuzz_mutator!(|buffer: &mut [u8], size: usize, _most: usize, seed: u32| {
    SESSION.mutate(buffer, size, seed)
});

struct Engines {
    sketch: Sketch,
    builds: Vec<Compiled>,
}

impl Subject for Engines {
    fn compile(bytes: &mut Unstructured) -> Result<Option<Self>> {
        let automaton_work = bytes.int_in_range(0..=4_000)?;
        let lr_work = *bytes.choose(&[0, 40_000])?;
        let sketch = Sketch::new(bytes)?;
        let ample = sketch.compiler();
        let tiny = ample.clone().limit(Limit::AutomatonWork, automaton_work);
        let all = [ample.clone().engine(Engine::Chart), ample, tiny.limit(Limit::LrWork, lr_work)];
        let Some(builds) = all.into_iter().map(compile).collect() else { return Ok(None) };
        tally::note("grammars", sketch.to_string());
        Ok(Some(Self { sketch, builds }))
    }

    fn check(&self, bytes: &[u8]) -> bool {
        let Self { sketch, builds } = self;
        let Sample { text, is_sentence, is_new } = Sample::new(sketch, bytes, 14_000);
        let mut verdicts = Vec::from_iter(is_sentence.then_some(Ok(())));
        for compiled in builds {
            let grammar = compiled.grammar().with_limits(Limits::new().with_work(200_000));
            let Some(verdict) = known(grammar.check(&text)) else { continue };
            let accepts = grammar.recognize(&text);
            assert_eq!(accepts, verdict.is_ok(), "{sketch}on \"{}\"", text.escape_ascii());
            verdicts.push(verdict);
            verdicts.extend(known(check_in_chunks(&grammar, &text, hash(bytes))));
        }
        let agree = verdicts.windows(2).all(|pair| pair[0] == pair[1]);
        assert!(agree, "{sketch}on \"{}\": {verdicts:#?}", text.escape_ascii());
        is_new
    }
}
