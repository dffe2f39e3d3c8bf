//! `cnfc check`: every lint at its full level, and then a summary.

use std::collections::BTreeSet;
use std::io::Write;

use cnf_compiler::__private::{
    Grammar, Job, Role, line_of, plain_grammar, table_size, tree_engine,
};
use cnf_compiler::{Compiled, Level, Lint};
use cnf_runtime::__private::Printable;

use super::counted;
use crate::args::GrammarArgs;
use crate::console::Console;
use crate::outcome::{Outcome, Stop, Verdict};
use crate::setup::Setup;
use crate::teaching::departures;

const MOST_DEPARTURES: usize = 5;

pub fn run(args: &GrammarArgs, console: &mut Console) -> Outcome {
    let mut setup = Setup::open(args, console)?;
    // No lint stops this copy of the job, so it gives a summary where the strict one fails.
    let mut quiet = setup.job.clone();
    quiet.options.levels =
        vec![(Lint::UndefinedSymbol, Level::Allow), (Lint::TargetCode, Level::Allow)];
    setup.job.options.is_lenient = false;
    let compiled = match setup.job.compile() {
        Ok(compiled) => {
            setup.report(compiled.warnings(), console);
            compiled
        }
        Err(error) => {
            setup.report(error.diagnostics(), console);
            if console.verdict() == Verdict::Trouble {
                return Err(Stop::Reported);
            }
            quiet.compile().map_err(|error| setup.fail(&error, console))?
        }
    };
    if quiet.options.skip.take().is_none() {
        return summarize(&quiet, plain_grammar(&compiled), &compiled, console);
    }
    let (written, _) = quiet.lower().map_err(|error| setup.fail(&error, console))?;
    summarize(&quiet, &written, &compiled, console)
}

/// `written` is the grammar as its author wrote it, before anything is skipped.
fn summarize(job: &Job, written: &Grammar, compiled: &Compiled, out: &mut Console) -> Outcome {
    let rules = written.nonterminals.iter().filter(|it| it.role == Role::Rule);
    let rules = counted(rules.map(|rule| &rule.name).collect::<BTreeSet<_>>().len(), "rule");
    let productions = counted(written.productions.len(), "production");
    let start = Printable(written.name(written.start));
    writeln!(out, "grammar:      {rules}, {productions}, start `{start}`")?;

    let departures = departures(written, job.options.exclude_empty);
    match departures.len() {
        0 => writeln!(out, "in CNF:       yes, it is already in Chomsky normal form")?,
        _ => writeln!(out, "in CNF:       no, it is not in Chomsky normal form")?,
    }
    for (production, reason) in departures.iter().take(MOST_DEPARTURES) {
        let (source, origin) = (&job.sources[production.origin.source.index()], production.origin);
        let text = source.text().get(origin.start as usize..origin.end as usize).unwrap_or("…");
        let body = if production.body.is_empty() { "ε".into() } else { abridge(text) };
        let (head, line) = (written.name(production.head), line_of(source, origin));
        let file =
            if job.sources.len() > 1 { format!(" of {}", source.name()) } else { String::new() };
        let departure = format!("line {line}{file}: `{head} -> {body}` {reason}");
        writeln!(out, "                {}", Printable(&departure))?;
    }
    if departures.len() > MOST_DEPARTURES {
        writeln!(out, "                and {} more", departures.len() - MOST_DEPARTURES)?;
    }

    let cnf = compiled.grammar().cnf();
    let nonterminals = counted(cnf.symbols().len(), "nonterminal");
    let productions = counted(cnf.productions().count(), "production");
    writeln!(out, "normal form:  {nonterminals}, {productions}")?;
    writeln!(out, "empty string: {}", if cnf.accepts_empty() { "accepted" } else { "rejected" })?;
    writeln!(out, "tables:       {}", counted(table_size(compiled), "byte"))?;
    writeln!(out, "engine:       {}", compiled.engine())?;
    writeln!(out, "trees:        {}", tree_engine(compiled))?;
    Ok(())
}

/// The start of `text`, on one line.
fn abridge(text: &str) -> String {
    const LONGEST: usize = 50;
    let words: Vec<_> = text
        .split(|it: char| it.is_whitespace() || it.is_control())
        .filter(|it| !it.is_empty())
        .collect();
    let line = words.join(" ");
    if line.chars().count() > LONGEST { format!("{line:.LONGEST$}…") } else { line }
}
