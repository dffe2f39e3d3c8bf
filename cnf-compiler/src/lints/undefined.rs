//! `undefined_symbol`: a name with no rule.

use cnf_frontend::analysis::graph;
use cnf_frontend::diagnostic::{Diagnostic, Level, Lint, Speller};
use cnf_frontend::options::Options;
use cnf_frontend::source::Span;
use cnf_frontend::syntax::doubts::resembles_empty;
use cnf_frontend::syntax::resolve::{Rule, RuleKind};
use rustc_hash::FxHashMap;

use super::Subject;

/// Reports each missing name once. Gives the pairs of such a name and the rule it probably meant.
pub fn check(subject: &Subject, found: &mut Vec<Diagnostic>) -> Vec<(usize, usize)> {
    let (rules, options) = (&subject.rules.rules, subject.options);
    let reached = graph::reachable(&subject.rules.uses(), subject.rules.roots());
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
    let mut candidates: Vec<_> =
        (0..rules.len()).filter(|&index| !rules[index].kind.is_missing()).collect();
    candidates.sort_by_key(|&index| reached[index]);
    let mut names = FxHashMap::default();
    for &index in &candidates {
        names.entry(&*rules[index].name).or_insert(index);
    }
    let (mut speller, mut meant) = (Speller::default(), Vec::new());
    for (index, mut uses) in uses.into_iter().enumerate() {
        uses.sort_by_key(|&(level, span, _)| (level != Level::Deny, span));
        let Some(&(level, span, user)) = uses.first() else { continue };
        let name = &rules[index].name;
        let mut mistake = match rules[index].kind {
            RuleKind::Prose => prose(subject, name, span, user),
            RuleKind::MissingBase => {
                Diagnostic::error(span, format!("`=/` adds to `{name}`, which has no rule")).help(
                    format!(
                        "define it with `=`, or add the file that does with {}",
                        options.caller.file()
                    ),
                )
            }
            _ => {
                let mut known = candidates.iter().map(|&index| &*rules[index].name);
                let nearest = speller.nearest(name, &mut known).map(|at| candidates[at]);
                // A two-letter name such as `AB` is one edit from the rule `A`, but `A B` is likelier.
                let split = split(name, &names).filter(|_| nearest.is_none() || name.len() == 2);
                // ISO 14977 allows spaces in a name, so `b c` is what a missing comma gives.
                let words: Option<Vec<_>> = name.split(' ').map(|it| names.get(it)).collect();
                let help = if let Some(words) = words.filter(|it| it.len() > 1) {
                    meant.extend(words.into_iter().map(|&rule| (index, rule)));
                    let parted = name.replace(' ', ", ");
                    format!("in ISO's EBNF, several symbols take commas between them: `{parted}`")
                } else if let Some(symbols) = split {
                    meant.extend(symbols.iter().filter_map(|it| Some((index, *names.get(it)?))));
                    format!("for several symbols, put spaces between them: `{}`", symbols.join(" "))
                } else if let Some(nearest) = nearest {
                    meant.push((index, nearest));
                    format!("did you mean `{}`?", rules[nearest].name)
                } else {
                    ways_to_define(name, options)
                };
                Diagnostic::error(span, format!("`{name}` has no rule")).help(help)
            }
        };
        if uses.len() > 1 {
            mistake = mistake.note(format!("it is used {} times", uses.len()));
        }
        if options.is_lenient && level == Level::Deny {
            let allow = options.caller.allow(Lint::UndefinedSymbol);
            mistake = mistake.note(format!("with {allow}, it matches nothing"));
        }
        found.extend(mistake.found_by(Lint::UndefinedSymbol, level));
    }
    meant
}

fn ways_to_define(name: &str, options: &Options) -> String {
    let is_empty = resembles_empty(name) || name.eq_ignore_ascii_case("empty");
    match &options.token_type {
        _ if is_empty => "for the empty string, write `\"\"`; otherwise add a rule for it".into(),
        Some(path) => format!("add a rule for it, or write `{path}::{name}` if it is a token"),
        None => format!("add a rule for it, or write `\"{name}\"` if it is a terminal"),
    }
}

/// The symbols that a word such as `XaY` runs together, if each capital starts a rule's name.
fn split<'a>(word: &'a str, names: &FxHashMap<&'a str, usize>) -> Option<Vec<&'a str>> {
    const LONGEST: usize = 32;
    let is_one_word = word.len() > 2 && !word.chars().skip(1).any(char::is_uppercase);
    if is_one_word || word.len() > LONGEST {
        return None;
    }
    let (mut symbols, mut rest) = (Vec::new(), word);
    while !rest.is_empty() {
        let is_rule = |&end: &usize| rest.get(..end).is_some_and(|it| names.contains_key(it));
        let length = match rest.find(char::is_uppercase) {
            Some(0) => (1..=rest.len()).rev().find(is_rule)?,
            capital => capital.unwrap_or(rest.len()),
        };
        symbols.push(&rest[..length]);
        rest = &rest[length..];
    }
    (symbols.len() > 1).then_some(symbols)
}

fn prose(subject: &Subject, text: &str, span: Span, user: &Rule) -> Diagnostic {
    let file = subject.options.caller.file();
    let help = format!("write it as a rule, or add the file that defines it with {file}");
    // The `wirth` notation leaves the marks around its prose.
    let kind = match text {
        _ if text.starts_with('?') && text.ends_with('?') => "a special sequence",
        _ if ["(*", "/*", "//", "# ", "-- "].iter().any(|mark| text.starts_with(mark)) => {
            "a comment in place of a symbol"
        }
        _ => "prose",
    };
    let message = format!("`{}` uses {kind}, which cannot be matched", user.name);
    Diagnostic::error(span, message).help(help)
}
