//! `undefined_symbol`: a name with no rule.

use super::Subject;
use crate::collections::{CollectVec, PushAll, Set, sort_by_key};
use crate::diagnostic::Diagnostic;
use crate::graph;
use crate::lint::{Level, Lint};
use crate::nearest::Speller;
use crate::resolve::{Rule, RuleKind};
use crate::span::Span;

/// Reports each missing name once. Gives the pairs of such a name and the rule it probably meant.
pub fn check(subject: &Subject, found: &mut Vec<Diagnostic>) -> Vec<(usize, usize)> {
    let (rules, options) = (&subject.rules.rules, subject.options);
    let reached = graph::reachable(&subject.rules.uses(), subject.roots());
    let mut uses: Vec<Vec<(Level, Span, &Rule)>> = vec![Vec::new(); rules.len()];
    for (user, &is_reached) in rules.iter().zip(&reached) {
        let level = match is_reached {
            true => {
                options.chosen_level(Lint::UndefinedSymbol, &user.levels).unwrap_or(Level::Deny)
            }
            false => options.level(Lint::UndefinedSymbol, &user.levels),
        };
        for &(id, span) in &user.uses {
            let kind = rules[id.index()].kind;
            let matters = kind.is_missing() && (is_reached || kind == RuleKind::Undefined);
            if matters && level != Level::Allow {
                uses[id.index()].push((level, span, user));
            }
        }
    }

    // A typo often leaves the rule that was meant unused, so those are tried first.
    let mut candidates =
        (0..rules.len()).filter(|&index| !rules[index].kind.is_missing()).collect_vec();
    sort_by_key(&mut candidates, |&index| reached[index]);
    let names: Set<&str> = candidates.iter().map(|&index| &*rules[index].name).collect();
    let (mut speller, mut meant) = (Speller::default(), Vec::new());
    for (index, mut uses) in uses.into_iter().enumerate() {
        sort_by_key(&mut uses, |&(level, span, _)| (level != Level::Deny, span));
        let Some(&(level, span, user)) = uses.first() else { continue };
        let name = &rules[index].name;
        let mut mistake = match rules[index].kind {
            RuleKind::Prose => prose(subject, name, span, user, &names),
            RuleKind::MissingBase => {
                Diagnostic::error(span, format!("`=/` adds to `{name}`, which has no rule")).help(
                    format!(
                        "define it with `=`, or add the file that does with {}",
                        options.caller.file()
                    ),
                )
            }
            _ => {
                let mut names = candidates.iter().map(|&index| &*rules[index].name);
                let nearest = speller.nearest(name, &mut names).map(|at| candidates[at]);
                meant.push_all(nearest.map(|nearest| (index, nearest)));
                Diagnostic::error(span, format!("`{name}` has no rule")).help(match nearest {
                    Some(nearest) => format!("did you mean `{}`?", rules[nearest].name),
                    None => format!("add a rule for it, or write `\"{name}\"` if it is a terminal"),
                })
            }
        };
        if uses.len() > 1 {
            mistake = mistake.note(format!("it is used {} times", uses.len()));
        }
        if options.is_lenient && level == Level::Deny {
            let allow = options.caller.allow(Lint::UndefinedSymbol);
            mistake = mistake.note(format!("with {allow}, it matches nothing"));
        }
        found.push_all(mistake.found_by(Lint::UndefinedSymbol, level));
    }
    meant
}

fn prose(subject: &Subject, text: &str, span: Span, user: &Rule, names: &Set<&str>) -> Diagnostic {
    let help = match names.contains(text.trim()) && text.trim() != user.name {
        true => format!("for the rule, write `{}` without the angle brackets", text.trim()),
        false => format!(
            "write it as a rule, or add the file that defines it with {}",
            subject.options.caller.file()
        ),
    };
    let message = format!("`{}` uses prose, which cannot be matched", user.name);
    Diagnostic::error(span, message).help(help)
}
