//! `cnfc`: checks, normalizes and runs context-free grammars from the shell.

mod args;
mod commands;
mod console;
mod input;
mod outcome;
mod progress;
mod report;
mod session;
mod teaching;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use crate::args::{Cli, Command};
use crate::console::Console;
use crate::outcome::{Stop, Verdict};

/// Readers recurse once for each level of nesting, and `--limit nesting=N` can ask for many.
const STACK_SIZE: usize = 64 << 20;

fn main() -> ExitCode {
    let worker = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(run);
    let verdict = match worker {
        Ok(worker) => worker.join().unwrap_or(Verdict::Trouble),
        Err(_) => run(),
    };
    ExitCode::from(verdict as u8)
}

fn run() -> Verdict {
    let matches = Cli::command().get_matches();
    let mut cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    if let Some((_, matches)) = matches.subcommand() {
        cli.command.recover_order(matches);
    }
    let console = &mut Console::new(cli.color);
    let outcome = match &cli.command {
        Command::Check(args) => commands::check::run(args, console),
        Command::Normalize(args) => commands::normalize::run(args, console),
        Command::Match(args) => commands::matching::run(args, console),
        Command::Parse(args) => commands::parse::run(args, console),
        Command::Sample(args) => commands::sample::run(args, console),
        Command::Completions { shell } => {
            // The generator panics on a closed pipe, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "cnfc", &mut script);
            console.write_all(&script).map_err(Stop::from)
        }
    };
    console.finish(outcome)
}
