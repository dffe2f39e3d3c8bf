//! `duplicate_alternative`: the same alternative twice, in a rule or in a group.
//!
//! Lowering shares equal helpers, so alternatives that are written alike have equal bodies.

use cnf_frontend::diagnostic::{Diagnostic, Lint};
use rustc_hash::FxHashMap;

use super::Subject;

const LINT: Lint = Lint::DuplicateAlternative;

pub fn check(subject: &Subject, found: &mut Vec<Diagnostic>) {
    if !subject.is_enabled(LINT) {
        return;
    }
    let users = subject.strictest_users(LINT);
    let mut firsts = FxHashMap::default();
    for production in &subject.grammar.productions {
        let (head, origin) = (production.head, production.origin);
        let first = *firsts.entry((head, &production.body[..])).or_insert(production);
        if !std::ptr::eq(first, production) {
            let user = users[head.index()];
            let rule = subject.owner(user);
            let message = format!("`{}` has the same alternative twice", rule.name);
            let mistake = if user == subject.lowered.owners[head.index()] {
                Diagnostic::error(origin, message).related(first.origin, "first written here")
            } else {
                Diagnostic::error(rule.span, message)
                    .related(origin, "in a group just like this one")
            };
            let mistake = mistake.help("remove one, or change it to what was meant");
            found.extend(mistake.found_by(LINT, subject.level(LINT, user)));
        }
    }
}
