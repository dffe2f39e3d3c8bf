//! `unproductive_symbol` and `empty_language`: a rule, or the start, that derives no string.
//!
//! In `S -> A; A -> a A`, both rules are unproductive, but mending `A` mends `S`. So rules are
//! visited from the bottom up, and each one that is reported is taken as mended.

use cnf_frontend::analysis::Derives;
use cnf_frontend::analysis::graph::{self, Components};
use cnf_frontend::diagnostic::{Diagnostic, Level, Lint, list, strictness};
use cnf_frontend::grammar::{NonterminalId, Production};
use cnf_frontend::normal::prune;
use cnf_frontend::syntax::resolve::Rule;

use super::Subject;

pub fn check(subject: &Subject, found: &mut Vec<Diagnostic>) {
    if !subject.is_enabled(Lint::UnproductiveSymbol) && !subject.is_enabled(Lint::EmptyLanguage) {
        return;
    }
    let (grammar, start) = (subject.grammar, subject.rules.start);
    let mut productive = Derives::any_string(grammar);
    let is_empty = !productive.holds(start);
    let missing = (0..).zip(&subject.rules.rules).filter(|(_, rule)| rule.kind.is_missing());
    let missing: Vec<_> = missing.map(|(index, _)| NonterminalId(index)).collect();
    // A difference may be empty only because a name in it is missing.
    let doubtful = subject.lowered.differences.iter().filter(|_| !missing.is_empty());
    missing.iter().chain(doubtful.clone()).for_each(|&id| productive.assume(id));
    let is_undefined = |it: &Diagnostic| it.lint() == Some(Lint::UndefinedSymbol);
    let mut is_explained = productive.holds(start) && found.iter().any(is_undefined);

    let mut needs = grammar.uses();
    for (index, needs) in needs.iter_mut().enumerate() {
        let is_stuck = !productive.holds(NonterminalId::new(index));
        needs.retain(|&other| is_stuck && !productive.holds(NonterminalId(other)));
    }
    let needed_by_start = graph::reachable(&needs, [start.0]);
    let by_head = grammar.by_head();
    let mut reported = Vec::new();
    for members in Components::new(&needs).members {
        let stuck = members.into_iter().map(NonterminalId);
        let mut stuck: Vec<_> =
            stuck.filter(|&id| subject.is_written(id) && !productive.holds(id)).collect();
        stuck.sort_by_key(|&id| (id != start, id));
        let Some(&first) = stuck.first() else { continue };
        let lint = if first == start { Lint::EmptyLanguage } else { Lint::UnproductiveSymbol };
        let mut mistake = report(subject, &stuck, &by_head, &productive);
        let level = subject.level(lint, first);
        if needed_by_start[first.index()] && first != start {
            let name = grammar.name(start);
            mistake =
                mistake.note(format!("the start rule `{name}` needs it, so the language is empty"));
        }
        // If the cause is only a warning, an empty language still gets an error of its own.
        let suffices = level == Level::Deny || level == subject.level(Lint::EmptyLanguage, start);
        is_explained |= needed_by_start[first.index()] && suffices;
        found.extend(mistake.found_by(lint, level));
        reported.extend(stuck.iter().map(|&id| (id, level)));
        stuck.iter().for_each(|&id| productive.assume(id));
    }

    let mistake = match is_empty {
        true => (!is_explained).then(|| derives_nothing(subject)),
        false => derives_only_what_is_excluded(subject),
    };
    let level = subject.level(Lint::EmptyLanguage, start);
    if let Some(mistake) = mistake {
        found.extend(mistake.found_by(Lint::EmptyLanguage, level));
        reported.push((start, level));
    }
    if found.iter().any(|it| is_undefined(it) && it.is_error()) {
        reported.extend(missing.iter().chain(doubtful).map(|&id| (id, Level::Deny)));
    }
    check_own_levels(subject, &reported, found);
}

/// A level on a rule holds even where the cause is another rule, which is allowed or only warned of.
fn check_own_levels(
    subject: &Subject,
    reported: &[(NonterminalId, Level)],
    found: &mut Vec<Diagnostic>,
) {
    let mut asked = Vec::new();
    for id in (0..subject.rules.rules.len()).map(NonterminalId::new) {
        let lints = [Lint::EmptyLanguage, Lint::UnproductiveSymbol].into_iter();
        let levels = lints.filter_map(|lint| Some((id, lint, subject.own_level(lint, id)?)));
        asked.extend(levels.max_by_key(|&(_, _, level)| strictness(level)));
    }
    if asked.is_empty() {
        return;
    }
    let productive = Derives::any_string(subject.grammar);
    let mut stuck_users = vec![Vec::new(); subject.grammar.nonterminals.len()];
    for (user, uses) in (0..).zip(subject.grammar.uses()) {
        if !productive.holds(NonterminalId(user)) {
            uses.iter().for_each(|&used| stuck_users[used as usize].push(user));
        }
    }
    for level in [Level::Warn, Level::Deny] {
        let causes = reported.iter().filter(|&&(_, it)| strictness(it) >= strictness(level));
        let is_explained = graph::reachable(&stuck_users, causes.map(|(id, _)| id.0));
        for &(id, lint, _) in asked.iter().filter(|&&(_, _, it)| it == level) {
            if !productive.holds(id) && !is_explained[id.index()] {
                let rule = subject.owner(id);
                let mistake =
                    needs_stuck_rules(rule, format!("`{}` derives no finite string", rule.name));
                found.extend(mistake.found_by(lint, level));
            }
        }
    }
}

/// For an empty language whose cause is allowed.
fn derives_nothing(subject: &Subject) -> Diagnostic {
    let start = subject.owner(subject.rules.start);
    let message = format!("the language is empty: the start rule `{}` derives nothing", start.name);
    needs_stuck_rules(start, message)
}

fn needs_stuck_rules(rule: &Rule, message: String) -> Diagnostic {
    Diagnostic::error(rule.span, message)
        .note("every alternative needs a rule that is undefined or derives no finite string")
        .help("add an alternative that can end")
}

fn derives_only_what_is_excluded(subject: &Subject) -> Option<Diagnostic> {
    if !subject.options.exclude_empty || !prune(subject.grammar.clone()).terminals.is_empty() {
        return None;
    }
    let (start, option) =
        (subject.owner(subject.rules.start), subject.options.caller.exclude_empty());
    let message =
        format!("the language is empty: `{}` derives only ε, which is excluded", start.name);
    Some(
        Diagnostic::error(start.span, message)
            .help(format!("add an alternative, or remove {option}")),
    )
}

/// `stuck` are rules that wait for nothing but each other, or for a helper that matches nothing.
fn report(
    subject: &Subject,
    stuck: &[NonterminalId],
    by_head: &[Vec<&Production>],
    productive: &Derives,
) -> Diagnostic {
    let (grammar, first) = (subject.grammar, stuck[0]);
    let names = list(stuck.iter().map(|&id| grammar.name(id)));
    let verb = if stuck.len() == 1 { "derives" } else { "derive" };
    let prefix = if first == subject.rules.start { "the language is empty: " } else { "" };
    let message = format!("{prefix}{names} {verb} no finite string");
    let mistake = Diagnostic::error(subject.owner(first).span, message);

    // Follow the last alternative, which is the way out of a loop, to what stops it.
    let mut blocker = first;
    for _ in 0..by_head.len() {
        let Some(last) = by_head[blocker.index()].last() else { break };
        let mut symbols = last.body.iter().filter_map(|symbol| symbol.nonterminal());
        blocker = symbols.find(|&id| !productive.holds(id)).unwrap_or(first);
        if subject.is_written(blocker) {
            break;
        }
    }
    if by_head[blocker.index()].is_empty() || !subject.is_written(blocker) {
        let span = grammar.nonterminals[blocker.index()].span;
        return mistake
            .related(span, "this matches nothing")
            .help("add an alternative that can match");
    }
    match stuck {
        [_] => mistake
            .note(format!("every alternative of {names} uses {names} again"))
            .help(format!("add an alternative that does not use {names}, such as `ε`")),
        _ => mistake
            .note("every alternative of each uses one of them again")
            .help("give one of them an alternative that uses none of them, such as `ε`"),
    }
}
