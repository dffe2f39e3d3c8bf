//! `empty_string`: ε is in the language, and the start rule does not say so. On another rule, a
//! level asks whether that rule matches ε.

use cnf_frontend::analysis::Derives;
use cnf_frontend::diagnostic::{Diagnostic, Level, Lint};
use cnf_frontend::grammar::NonterminalId;
use cnf_frontend::lower::alternatives;
use cnf_frontend::syntax::resolve::TermKind;

use super::Subject;

const LINT: Lint = Lint::EmptyString;

/// A derivation of ε can be exponentially long, so only its beginning is shown.
const MOST_STEPS: usize = 8;
const MOST_SYMBOLS: usize = 12;

pub fn check(subject: &Subject, found: &mut Vec<Diagnostic>) {
    subject.rules.starts().for_each(|start| check_start(subject, start, found));
    let others = (0..subject.rules.rules.len()).map(NonterminalId::new);
    let mut nullable = None;
    for id in others.filter(|&id| subject.rules.starts().all(|start| start != id)) {
        let Some(level) = subject.own_level(LINT, id) else { continue };
        let nullable = nullable.get_or_insert_with(|| Derives::empty_string(subject.grammar));
        let Some(proof) = nullable.proof(id) else { continue };
        let message = format!("`{}` matches the empty string", subject.owner(id).name);
        let mistake = Diagnostic::error(proof.origin, message)
            .note(derivation(subject, nullable, id))
            .help("change the rule so that it cannot");
        found.extend(mistake.found_by(LINT, level));
    }
}

fn check_start(subject: &Subject, start: NonterminalId, found: &mut Vec<Diagnostic>) {
    let options = subject.options;
    let (rule, level) = (subject.owner(start), subject.level(LINT, start));
    let is_spelled = alternatives(&rule.alternatives)
        .iter()
        .any(|term| matches!(&term.kind, TermKind::Literal(sets) if sets.is_empty()));
    let is_meant = is_spelled && options.chosen_level(LINT, &rule.levels).is_none();
    if is_meant || options.exclude_empty || level == Level::Allow {
        return;
    }
    let nullable = Derives::empty_string(subject.grammar);
    let Some(proof) = nullable.proof(start) else { return };
    let (allow, exclude) = (options.caller.allow(LINT), options.caller.exclude_empty());
    let message = format!("the start rule `{}` matches the empty string", rule.name);
    let mut mistake =
        Diagnostic::error(proof.origin, message).note(derivation(subject, &nullable, start));
    let mut symbols = proof.body.iter().filter_map(|symbol| symbol.nonterminal());
    if symbols.any(|id| id.index() >= subject.rules.rules.len()) {
        mistake = mistake.note("an option, or a repeat with no minimum, may match nothing at all");
    }
    let mistake = mistake.help(match options.chosen_level(LINT, &rule.levels) {
        Some(_) => format!("change the rule so that it cannot, or leave ε out with {exclude}"),
        None => format!(
            "change the rule so that it cannot, or accept ε with {allow}, or leave it out with {exclude}"
        ),
    });
    found.extend(mistake.found_by(LINT, level));
}

/// A leftmost derivation in the author's own rules, such as `S ⇒ A B ⇒ B ⇒ ε`.
fn derivation(subject: &Subject, nullable: &Derives, rule: NonterminalId) -> String {
    let mut steps = Vec::new();
    // The leftmost symbol is last.
    let mut form = vec![rule];
    while !form.is_empty() && steps.len() < MOST_STEPS {
        let shown = form.iter().rev().take(MOST_SYMBOLS).map(|&id| subject.grammar.name(id));
        let cut = (form.len() > MOST_SYMBOLS).then_some("…");
        steps.push(shown.chain(cut).collect::<Vec<_>>().join(" "));
        let Some(expansion) = form.pop().and_then(|id| rules_below(subject, nullable, id)) else {
            return steps.join(" ⇒ ") + " ⇒ … ⇒ ε";
        };
        form.extend(expansion.iter().rev().copied());
    }
    steps.join(" ⇒ ") + if form.is_empty() { " ⇒ ε" } else { " ⇒ … ⇒ ε" }
}

/// The rules that `id` goes to on its way to ε, unless helpers hide too many.
fn rules_below(
    subject: &Subject,
    nullable: &Derives,
    id: NonterminalId,
) -> Option<Vec<NonterminalId>> {
    let body = |id| Some(nullable.proof(id)?.body.iter().rev().filter_map(|it| it.nonterminal()));
    let (mut rules, mut pending) = (Vec::new(), body(id)?.collect::<Vec<_>>());
    for _ in 0..1000 {
        match pending.pop() {
            None => return Some(rules),
            Some(id) if id.index() < subject.rules.rules.len() => rules.push(id),
            Some(helper) => pending.extend(body(helper)?),
        }
    }
    None
}
