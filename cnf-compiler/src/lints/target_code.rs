//! `target_code`: an ANTLR grammar leaves a part of its language to code that we cannot run.

use cnf_frontend::diagnostic::{Diagnostic, Lint};
use cnf_frontend::options::Options;
use cnf_frontend::syntax::{Document, TargetCode};

const LINT: Lint = Lint::TargetCode;

/// It stops even a lenient caller, whose answers would otherwise be wrong without a word.
pub fn check(documents: &[Document], options: &Options, found: &mut Vec<Diagnostic>) {
    let level = options.chosen_level(LINT, &[]).unwrap_or(LINT.default_level());
    for &code in documents.iter().flat_map(|document| &document.target_code) {
        let (span, subject, effect) = match code {
            TargetCode::Predicate(span) => (span, "this predicate", "it counts as true"),
            TargetCode::SuperClass(span) => (span, "`superClass`", "it is ignored"),
        };
        let message = format!("{subject} can change the language, with code that we cannot run");
        let help = format!("with {}, {effect}", options.caller.allow(LINT));
        found.extend(Diagnostic::error(span, message).help(help).found_by(LINT, level));
    }
}
