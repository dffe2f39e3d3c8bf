//! `cycle`: a rule that derives itself and nothing else, and so gives inputs endless parse trees.

use std::collections::VecDeque;

use cnf_frontend::analysis::Derives;
use cnf_frontend::analysis::graph::Components;
use cnf_frontend::diagnostic::{Diagnostic, Level, Lint};
use cnf_frontend::grammar::NonterminalId;
use cnf_frontend::source::Span;
use rustc_hash::FxHashMap;

use super::Subject;

const MOST_SHOWN: usize = 12;

/// Reports one cycle for each group of rules that derive one another.
pub fn check(subject: &Subject, found: &mut Vec<Diagnostic>) {
    if !subject.is_enabled(Lint::Cycle) {
        return;
    }
    let grammar = subject.grammar;
    let nullable = Derives::empty_string(grammar);
    // An edge leads to a symbol that can be all that is left of a body.
    let mut edges = vec![Vec::new(); grammar.nonterminals.len()];
    let mut origins: FxHashMap<(u32, u32), Span> = FxHashMap::default();
    for production in &grammar.productions {
        let survivors = nullable.survivors(&production.body);
        for target in survivors.iter().filter_map(|symbol| symbol.nonterminal()) {
            edges[production.head.index()].push(target.0);
            origins.entry((production.head.0, target.0)).or_insert(production.origin);
        }
    }

    let components = Components::new(&edges);
    let users = subject.strictest_users(Lint::Cycle);
    for members in &components.members {
        // A cycle of helpers alone belongs to every rule that has that repeat.
        let has_rule = members.iter().any(|&id| subject.is_written(NonterminalId(id)));
        let rule_of = |id: u32| if has_rule { NonterminalId(id) } else { users[id as usize] };
        let level = |id: u32| subject.level(Lint::Cycle, rule_of(id));
        let denies = |id: u32| subject.own_level(Lint::Cycle, rule_of(id)) == Some(Level::Deny);
        let caring = members.iter().copied().filter(|&id| level(id) != Level::Allow);
        let Some(first) = caring.min_by_key(|&id| (!denies(id), id)) else { continue };
        let Some(path) = shortest_cycle(&edges, &components, first) else { continue };
        let rule = subject.owner(rule_of(first));
        let is_shared = !std::ptr::eq(rule, subject.owner(NonterminalId(first)));
        let origin = if is_shared { rule.span } else { origins[&(first, path[1])] };
        let mistake = report(subject, &rule.name, &path, origin);
        found.extend(mistake.found_by(Lint::Cycle, level(first)));
    }
}

fn report(subject: &Subject, owner: &str, path: &[u32], origin: Span) -> Diagnostic {
    const CONSEQUENCE: &str = "so an input that uses it has infinitely many parse trees";
    let rules = path.iter().map(|&id| NonterminalId(id)).filter(|&id| subject.is_written(id));
    let mut names: Vec<_> = rules.map(|id| subject.grammar.name(id)).collect();
    if names.is_empty() {
        return Diagnostic::error(origin, format!("`{owner}` repeats something that can be empty"))
            .note(format!("a round can match nothing, {CONSEQUENCE}"))
            .help("make each round match at least one terminal");
    }
    if names.len() > MOST_SHOWN {
        names = [&names[..MOST_SHOWN - 2], &["…", names[names.len() - 1]]].concat();
    }
    Diagnostic::error(origin, format!("`{}` derives itself", names[0]))
        .note(format!("`{}` matches nothing on the way, {CONSEQUENCE}", names.join(" -> ")))
        .help("remove one of these steps, or make it match a terminal")
}

/// The nodes from `start` back to `start`, both included.
fn shortest_cycle(edges: &[Vec<u32>], components: &Components, start: u32) -> Option<Vec<u32>> {
    let mut parents = FxHashMap::default();
    let mut queue = VecDeque::from([start]);
    while !parents.contains_key(&start) {
        let node = queue.pop_front()?;
        for &next in &edges[node as usize] {
            let is_inside = components.of[next as usize] == components.of[start as usize];
            if is_inside && !parents.contains_key(&next) {
                parents.insert(next, node);
                queue.push_back(next);
            }
        }
    }
    let mut path = vec![start, parents[&start]];
    while let Some(&last) = path.last().filter(|&&last| last != start) {
        path.push(parents[&last]);
    }
    path.reverse();
    Some(path)
}
