//! `unreachable_symbol`: a rule that the start symbol never reaches.

use cnf_frontend::analysis::graph::{self, Components};
use cnf_frontend::diagnostic::{Diagnostic, Level, Lint, list};
use cnf_frontend::grammar::NonterminalId;
use cnf_frontend::source::SourceId;

use super::Subject;

const LINT: Lint = Lint::UnreachableSymbol;

/// `meant` pairs each misspelled name with the rule that it would reach once mended.
pub fn check(subject: &Subject, meant: &[(usize, usize)], found: &mut Vec<Diagnostic>) {
    let rules = &subject.rules.rules;
    let mut uses = subject.rules.uses();
    for &(typo, rule) in meant {
        uses[typo].push(rule as u32);
    }
    let level = |rule: u32| subject.level(LINT, NonterminalId(rule));
    // As with Rust's `dead_code`, a rule that may be unused keeps alive what it uses.
    let excused = (0..rules.len() as u32).filter(|&rule| {
        rules[rule as usize].levels.contains(&(LINT, Level::Allow)) && level(rule) == Level::Allow
    });
    let mut seen = graph::reachable(&uses, subject.rules.roots().chain(excused));

    // A group is an unused rule, followed by those that are unreachable only because it is.
    let mut groups: Vec<Vec<u32>> = Vec::new();
    for members in Components::new(&uses).members.iter().rev() {
        let mut pending: Vec<_> = members.iter().min().copied().into_iter().collect();
        let mut group = Vec::new();
        while let Some(rule) = pending.pop() {
            if !std::mem::replace(&mut seen[rule as usize], true) {
                pending.extend(uses[rule as usize].iter().rev().copied());
                if subject.is_written(NonterminalId(rule)) && level(rule) != Level::Allow {
                    // A rule that denies the lint must not end up as a note to a warning.
                    let denies = subject.own_level(LINT, NonterminalId(rule)) == Some(Level::Deny);
                    if denies && group.first().is_some_and(|&first| level(first) != Level::Deny) {
                        groups.push(vec![rule]);
                    } else {
                        group.push(rule);
                    }
                }
            }
        }
        if !group.is_empty() {
            groups.push(group);
        }
    }

    // A published file holds many rules that one use of it does not need, so it gets one error.
    let place = |group: &Vec<u32>| (rules[group[0] as usize].span, level(group[0]));
    groups.sort_by_key(|group| (place(group).1 == Level::Warn, place(group).0));
    let share_an_error = |a: &Vec<u32>, b: &Vec<u32>| {
        let ((a, a_level), (b, b_level)) = (place(a), place(b));
        a.source == b.source && a.source != SourceId::TOKENS && a_level == b_level
    };
    for groups in groups.chunk_by(share_an_error) {
        found.extend(report(subject, groups).found_by(LINT, level(groups[0][0])));
    }
}

fn report(subject: &Subject, groups: &[Vec<u32>]) -> Diagnostic {
    let (rules, caller) = (&subject.rules.rules, subject.options.caller);
    let name = |&rule: &u32| &*rules[rule as usize].name;
    let first = &rules[groups[0][0] as usize];
    let starts = list(subject.rules.starts().map(|start| name(&start.0)));
    let plural = if subject.rules.other_starts.is_empty() { "" } else { "s" };
    let unused = list(groups.iter().map(|group| name(&group[0])));
    let verb = if groups.len() == 1 { "is" } else { "are" };
    let message = format!("{unused} {verb} unreachable from the start rule{plural} {starts}");
    let mut mistake = Diagnostic::error(first.span, message);
    if groups.iter().any(|group| group.len() > 1) {
        let others = list(groups.iter().flat_map(|group| &group[1..]).map(name));
        mistake = mistake.note(format!("only unreachable rules use {others}"));
    }
    let allow = caller.allow(LINT);
    let start_id = subject.rules.start;
    mistake.help(match groups {
        _ if subject.options.start.is_none()
            && first.uses.iter().any(|&(id, _)| id == start_id) =>
        {
            format!(
                "to start from `{}`, add {}; to keep it unused, add {allow}",
                first.name,
                caller.start(&first.name)
            )
        }
        [_] if subject.options.lexer && subject.rules.skip.is_none() => {
            format!("use it, make it the `skip` rule, or remove it; to keep it unused, add {allow}")
        }
        [_] => format!("use it or remove it; to keep it unused, add {allow}"),
        _ => format!("use them or remove them; to keep them unused, add {allow}"),
    })
}
