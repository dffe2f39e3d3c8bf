//! Greibach normal form: every body is a terminal followed by nonterminals.
//!
//! This is the left-corner transform (Rosenkrantz, "Matrix equations and normal forms for
//! context-free grammars", 1967), which stays polynomial where substituting rules into one another
//! does not.
//!
//! `B` is a left corner of `A` if `A ⇒+ B …`, and the new nonterminal `A_after_B` derives what may
//! follow it there. From `S -> S B | a` and `B -> b` come `S -> a | a S_after_S` and
//! `S_after_S -> b | b S_after_S`.

use std::collections::HashMap;
use std::rc::Rc;

use cnf_compiler::__private::{
    Grammar, LeftCornerTransform, Limits, Names, NonterminalId, Production, Role, Symbol, prune,
};
use cnf_compiler::{Diagnostic, Limit};

/// The Greibach form of `chomsky`, which is in Chomsky normal form without ε.
pub fn greibach(chomsky: &Grammar, limits: &Limits) -> Result<Grammar, Box<Diagnostic>> {
    let mut transform = Transform {
        by_head: chomsky.by_head(),
        result: Grammar { productions: Vec::new(), ..chomsky.clone() },
        names: Names::of(chomsky),
        goals: HashMap::new(),
        remainders: HashMap::new(),
        pending: Vec::new(),
        work: 0,
    };
    transform.add(chomsky.start, chomsky.start, None);
    let mut next = 0;
    while let Some(&(head, goal, corner)) = transform.pending.get(next) {
        next += 1;
        // The corner is the left half of some `parent -> corner right`. That parent is the goal
        // itself, or a larger corner of it, or both.
        let known = transform.goal(goal);
        for climb in known.climbs(corner) {
            let (parent, right) =
                (climb.head, climb.body[1].nonterminal().expect("a pair of nonterminals"));
            if parent == goal {
                transform.add(head, right, None);
            }
            if let Some(rest) = transform.remainder(goal, parent) {
                transform.add(head, right, Some(rest));
            }
            let span = chomsky.nonterminals[goal.index()].span;
            limits.check(Limit::NormalSize, transform.work, span, "the Greibach normal form")?;
        }
    }
    transform.result.remove_duplicates();
    Ok(prune(transform.result))
}

struct Transform<'g> {
    by_head: Vec<Vec<&'g Production>>,
    result: Grammar,
    names: Names,
    goals: HashMap<NonterminalId, Rc<Goal<'g>>>,
    /// The nonterminal for each goal and left corner.
    remainders: HashMap<(NonterminalId, NonterminalId), Symbol>,
    /// Each of `remainders`, with its goal and its corner.
    pending: Vec<(NonterminalId, NonterminalId, NonterminalId)>,
    work: u64,
}

/// The productions of a nonterminal and of all its left corners.
type Goal<'g> = LeftCornerTransform<NonterminalId, &'g Production>;

impl<'g> Transform<'g> {
    /// Adds `head -> first rest`, with `first` written out so that it starts with a terminal.
    fn add(&mut self, head: NonterminalId, first: NonterminalId, rest: Option<Symbol>) {
        for leaf in self.goal(first).seeds() {
            let is_whole = (leaf.head == first).then_some(None);
            for middle in is_whole.into_iter().chain(self.remainder(first, leaf.head).map(Some)) {
                let body = [Some(leaf.body[0]), middle, rest].into_iter().flatten().collect();
                self.result.productions.push(Production::new(head, body, leaf.origin));
                self.work += 1;
            }
        }
    }

    /// What may follow `corner` in `goal`, if it is a left corner of that.
    fn remainder(&mut self, goal: NonterminalId, corner: NonterminalId) -> Option<Symbol> {
        self.goal(goal).climbs(corner).first()?;
        Some(*self.remainders.entry((goal, corner)).or_insert_with(|| {
            let name = format!("{}_after_{}", self.result.name(goal), self.result.name(corner));
            let span = self.result.nonterminals[goal.index()].span;
            let id = self.result.add_nonterminal(self.names.claim(name), Role::Helper, span);
            self.pending.push((id, goal, corner));
            Symbol::Nonterminal(id)
        }))
    }

    fn goal(&mut self, id: NonterminalId) -> Rc<Goal<'g>> {
        Rc::clone(self.goals.entry(id).or_insert_with(|| {
            let mut goal = Goal::default();
            let mut pending: Vec<_> = self.by_head[id.index()].iter().rev().collect();
            while let Some(&production) = pending.pop() {
                self.work += 1;
                let corner = production.body[0].nonterminal();
                let is_new = goal.add(production, corner);
                if let Some(corner) = corner.filter(|&corner| is_new && corner != id) {
                    pending.extend(self.by_head[corner.index()].iter().rev());
                }
            }
            Rc::new(goal)
        }))
    }
}
