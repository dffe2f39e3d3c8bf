//! `cnfc sample`: sentences of the language, one a line.

use std::io::Write;

use super::json_string;
use crate::args::SampleArgs;
use crate::console::Console;
use crate::outcome::{Outcome, Stop};
use crate::setup::Setup;

/// With no `--length`, how much longer than the shortest sentence a random one may be.
const EXTRA_LENGTH: usize = 40;

pub fn run(args: &SampleArgs, console: &mut Console) -> Outcome {
    let setup = Setup::open(&args.grammar, console)?;
    let compiled = setup.compile(console)?;
    let grammar = compiled.grammar().with_limits(setup.limits);
    console.progress.begin("sampling".into(), None);
    let sentences: Box<dyn Iterator<Item = _>> = match args.length {
        _ if args.shortest => Box::new(grammar.shortest()),
        Some(length) => Box::new(grammar.sample(length, args.seed)),
        None => {
            let least = grammar.shortest().next().transpose()?.map_or(0, |it| it.length());
            Box::new(grammar.sample_up_to(least + EXTRA_LENGTH, args.seed))
        }
    };
    let mut is_empty = true;
    for sentence in sentences.take(args.count) {
        let sentence = sentence?;
        is_empty = false;
        match sentence.as_str() {
            _ if !args.json => console.write_all(sentence.as_bytes())?,
            Some(text) => write!(console, "{}", json_string(text))?,
            None => write!(console, "{}", serde_json::Value::from(sentence.as_bytes()))?,
        }
        writeln!(console)?;
    }
    if is_empty && args.count > 0 {
        return Err(Stop::Message(match args.length {
            Some(length) => {
                format!("no sentence has length {length}; `--shortest` shows some that exist")
            }
            None => "the language is empty, so there is nothing to sample".into(),
        }));
    }
    Ok(())
}
