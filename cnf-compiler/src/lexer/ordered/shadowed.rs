//! `shadowed_token` for an ordered lexer: the parser rules need a token that it can never give.
//!
//! After `ID : [a-z]+ ;`, the rule `IF : 'if' ;` loses every tie.

use cnf_frontend::diagnostic::{Diagnostic, Lint};
use cnf_frontend::grammar::UnitSet;
use cnf_frontend::options::Options;
use cnf_frontend::syntax::lexer_grammar::{LexerGrammar, Outcome};
use rustc_hash::{FxHashMap, FxHashSet};

const LINT: Lint = Lint::ShadowedToken;

/// `terminals` are those of the parser rules, and `given` are the kinds of the rules that can win.
pub fn check(
    grammar: &LexerGrammar,
    terminals: &[UnitSet],
    given: &FxHashSet<usize>,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) {
    // A set of several kinds, as `.` is, needs none of them in particular.
    let named = terminals.iter().filter_map(|set| match *set.ranges() {
        [(low, high)] if low == high => Some(low as usize),
        _ => None,
    });
    let missing = named.filter(|kind| !given.contains(kind));
    let mut missing: FxHashMap<_, _> =
        missing.map(|kind| (&*grammar.kinds[kind].name.text, kind as u32)).collect();
    for rule in grammar.modes.iter().flatten().map(|id| &grammar.rules[id.index()]) {
        let name = &rule.name.text;
        let Some(kind) = missing.remove(&**name) else { continue };
        let (note, help) = match rule.action.outcome == Outcome::Token(kind) {
            true => {
                ("an earlier rule matches all that it does, and wins", "move it above that rule")
            }
            false => {
                ("its command keeps it from the parser rules", "remove the command, or its uses")
            }
        };
        let message = format!("the lexer can never give the token `{name}`");
        let mistake = Diagnostic::error(rule.name.span, message).note(note).help(help);
        found.extend(mistake.found_by(LINT, options.level(LINT, &[])));
    }
}
