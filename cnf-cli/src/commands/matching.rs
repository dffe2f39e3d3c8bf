//! `cnfc match`: reads each input a chunk at a time, so a file need not fit in memory.

use std::io::{BufRead, Read, Write};

use annotate_snippets::Level;
use cnf_runtime::{Error, Grammar, Limits, Rejection, Status};

use super::{counted, json_string};
use crate::args::MatchArgs;
use crate::console::Console;
use crate::input::{Origin, check_held, most_held, without_line_ending};
use crate::outcome::{Outcome, Stop, Verdict};
use crate::setup::Setup;

pub fn run(args: &MatchArgs, console: &mut Console) -> Outcome {
    let inputs = if args.inputs.is_empty() { &[Origin::Stdin] } else { &args.inputs[..] };
    let setup = Setup::open(&args.grammar, console)?;
    setup.check_stdin(inputs)?;
    let compiled = setup.compile(console)?;
    let grammar = compiled.grammar().with_limits(setup.limits);
    let mut run = Run { grammar, limits: setup.limits, is_json: args.json, console };
    for origin in inputs {
        let outcome = if args.lines { run.lines(origin) } else { run.whole(origin) };
        // One input without an answer does not keep the others from theirs.
        if let Err(Stop::Message(message)) = outcome {
            run.unanswered(&Subject::Whole(origin), &message)?;
        } else {
            outcome?;
        }
    }
    Ok(())
}

struct Run<'a> {
    grammar: Grammar<'a>,
    limits: Limits,
    is_json: bool,
    console: &'a mut Console,
}

/// One input.
enum Subject<'a> {
    Whole(&'a Origin),
    Line { origin: &'a Origin, number: usize, text: &'a [u8] },
}

impl Run<'_> {
    fn whole(&mut self, origin: &Origin) -> Outcome {
        let mut reader = origin.open("matching", self.console)?;
        let mut matcher = self.grammar.matcher();
        // A line ending waits here until more follows, to tell whether it alone is at fault.
        let mut held = Vec::new();
        let mut fed = Ok(());
        while fed.is_ok() {
            let chunk = origin.chunk(&mut reader)?;
            if chunk.is_empty() {
                break;
            }
            let length = chunk.len();
            held.extend_from_slice(chunk);
            reader.consume(length);
            let ready = held.strip_suffix(b"\r").unwrap_or(without_line_ending(&held)).len();
            fed = matcher.feed(&held[..ready]);
            held.drain(..ready);
        }
        let was_complete = held.ends_with(b"\n") && matcher.status() == Ok(Status::Complete);
        let result = fed.and_then(|()| matcher.feed(&held)).and_then(|()| matcher.check());
        self.answer(&Subject::Whole(origin), &result)?;
        if was_complete && matches!(result, Err(Error::Rejected(_))) {
            let remark = "only the final newline makes this input fail; `--lines` leaves it off";
            self.console.remark(Level::NOTE, remark);
        }
        Ok(self.console.flush()?)
    }

    fn lines(&mut self, origin: &Origin) -> Outcome {
        let mut reader = origin.open("matching", self.console)?;
        let (mut line, mut number, mut accepted) = (Vec::new(), 0, 0);
        loop {
            // Whoever writes the next line may be waiting for the answer to the last.
            if reader.buffer().is_empty() {
                self.console.flush()?;
            }
            line.clear();
            let mut bounded = reader.by_ref().take(most_held(self.limits) + 1);
            if bounded.read_until(b'\n', &mut line).map_err(|it| origin.unreadable(&it))? == 0 {
                break;
            }
            check_held(&line, self.limits)?;
            number += 1;
            let text = without_line_ending(&line);
            let result = self.grammar.check(text);
            accepted += usize::from(result.is_ok());
            self.answer(&Subject::Line { origin, number, text }, &result)?;
        }
        if !self.is_json {
            let lines = counted(number, "line");
            writeln!(self.console, "{}: {accepted} of {lines} accepted", origin.name())?;
        }
        Ok(())
    }

    fn answer(&mut self, subject: &Subject, result: &Result<(), Error>) -> Outcome {
        let rejection = match result {
            Ok(()) => None,
            Err(error) => match crate::outcome::rejection(error) {
                Ok(rejection) => Some(rejection),
                Err(message) => {
                    return self.unanswered(subject, &format!("{}: {message}", subject.name()));
                }
            },
        };
        if rejection.is_some() {
            self.console.record(Verdict::No);
        }
        let (out, (origin, first_line)) = (&mut *self.console, subject.place());
        match (rejection, self.is_json) {
            (None, true) => writeln!(out, "{{{},\"accepted\":true}}", subject.json()),
            (Some(rejection), true) => {
                let details = json_details(rejection, first_line);
                writeln!(out, "{{{},\"accepted\":false,{details}}}", subject.json())
            }
            (None, false) if matches!(subject, Subject::Line { .. }) => Ok(()),
            (None, false) => writeln!(out, "{}: accepted", origin.name()),
            (Some(rejection), false) => writeln!(out, "{}", origin.describe(rejection, first_line)),
        }?;
        Ok(())
    }

    fn unanswered(&mut self, subject: &Subject, message: &str) -> Outcome {
        self.console.error(message);
        if self.is_json {
            let (subject, message) = (subject.json(), json_string(message));
            writeln!(self.console, "{{{subject},\"accepted\":null,\"error\":{message}}}")?;
        }
        Ok(())
    }
}

impl Subject<'_> {
    /// Its origin, and the line there that it starts on.
    fn place(&self) -> (&Origin, usize) {
        match *self {
            Self::Whole(origin) => (origin, 1),
            Self::Line { origin, number, .. } => (origin, number),
        }
    }

    fn name(&self) -> String {
        match self {
            Self::Whole(origin) => origin.name(),
            Self::Line { origin, number, .. } => format!("{}:{number}", origin.name()),
        }
    }

    /// The members of a JSON object that say which input it is.
    fn json(&self) -> String {
        match self {
            Self::Whole(Origin::Text(text)) => {
                format!("\"input\":{}", json_string(text.as_encoded_bytes()))
            }
            Self::Whole(origin) => format!("\"input\":{}", json_string(origin.name())),
            Self::Line { origin, text, .. } => {
                format!("\"input\":{},\"file\":{}", json_string(text), json_string(origin.name()))
            }
        }
    }
}

fn json_details(rejection: &Rejection, first_line: usize) -> String {
    let expected = rejection.expected();
    let terminals = expected.terminals().iter().map(ToString::to_string);
    let end = expected.can_end().then(|| "end of input".to_owned());
    format!(
        "\"offset\":{},\"line\":{},\"column\":{},\"expected\":{},\"incomplete\":{}",
        rejection.offset(),
        first_line + rejection.line() - 1,
        rejection.column(),
        serde_json::Value::from_iter(terminals.chain(end)),
        rejection.is_incomplete(),
    )
}
