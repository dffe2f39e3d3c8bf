//! Numbers the labels that matches leave in a tree.
//!
//! Each rule has one. For typed trees, each tagged alternative and each mark has one too. The
//! chains that the parsers' tables need come after all of these.

use cnf_frontend::grammar::{Grammar, Production, Role, Tag};
use cnf_frontend::id::Interner;
use cnf_runtime::__private::rules::{Label, RuleIndex};
use rustc_hash::FxHashMap;

/// The name of each rule, in the order in which trees number them.
pub fn names(grammar: &Grammar) -> Vec<&str> {
    let rules = grammar.nonterminals.iter().filter(|nonterminal| nonterminal.role.is_named());
    Interner::from_iter(rules.map(|rule| rule.name.as_str())).into_members()
}

#[derive(Clone)]
pub struct Labels {
    /// The label of each nonterminal.
    pub of: Vec<Label>,
    /// The rule and the tag of the nodes of each label, up to the first mark.
    nodes: Interner<(RuleIndex, Option<Tag>)>,
    pub mark_count: u32,
}

impl Labels {
    /// `names` are the rules in the order in which trees number them.
    pub fn new(grammar: &Grammar, names: &[&str]) -> Self {
        let rules: FxHashMap<&str, u32> = names.iter().copied().zip(0..).collect();
        let mut nodes: Interner<_> =
            (0..names.len()).map(|it| (RuleIndex::new(it), None)).collect();
        for production in grammar.productions.iter().filter(|it| it.tag.is_some()) {
            nodes.intern((RuleIndex(rules[grammar.name(production.head)]), production.tag));
        }
        let mut this = Self { of: Vec::new(), nodes, mark_count: 0 };
        for nonterminal in &grammar.nonterminals {
            let label = match nonterminal.role {
                Role::Rule => Label(Label::FIRST_CHAIN + rules[nonterminal.name.as_str()]),
                Role::Helper | Role::Level => Label::NONE,
                Role::Skipped => Label::SKIPPED,
                Role::Marked(mark) => {
                    this.mark_count = this.mark_count.max(mark.0 + 1);
                    Label(this.first_mark().0 + mark.0)
                }
            };
            this.of.push(label);
        }
        this
    }

    /// What a match of `production` leaves.
    pub fn of_production(&self, production: &Production) -> Label {
        let label = self.of[production.head.index()];
        let tagged = production.tag.and_then(|tag| Some((self.node(label)?.0, Some(tag))));
        let number = tagged.and_then(|node| self.nodes.number(&node));
        number.map_or(label, |number| Label(Label::FIRST_CHAIN + number))
    }

    /// The rule and the tag of the node that `label` stands for, if it stands for one.
    pub fn node(&self, label: Label) -> Option<(RuleIndex, Option<Tag>)> {
        self.nodes.members().get(label.0.checked_sub(Label::FIRST_CHAIN)? as usize).copied()
    }

    pub fn has_tags(&self) -> bool {
        self.nodes.members().last().is_some_and(|(_, tag)| tag.is_some())
    }

    pub fn first_mark(&self) -> Label {
        Label(Label::FIRST_CHAIN + self.nodes.len() as u32)
    }

    /// The first label that is not given out here.
    pub fn first_free(&self) -> Label {
        Label(self.first_mark().0 + self.mark_count)
    }
}

/// The chains of nodes that the parsers' tables use: the label of the top node, and that of the rest.
#[derive(Default)]
pub struct Chains(pub Interner<(Label, Label)>);

impl Chains {
    /// The label of a node `top` whose only child is the chain `rest`.
    pub fn label(&mut self, labels: &Labels, top: Label, rest: Label) -> Label {
        Label(labels.first_free().0 + self.0.intern((top, rest)).0)
    }

    /// As [`Self::label`], unless one of the two is a mark or the labels have run out.
    pub fn join(&mut self, labels: &Labels, top: Label, rest: Label) -> Option<Label> {
        let is_mark = |label| (labels.first_mark()..labels.first_free()).contains(&label);
        let has_room = labels.first_free().index() + self.0.len() < Label::EXPRESSION_START.index();
        let is_possible = has_room || self.0.contains(&(top, rest));
        (is_possible && !is_mark(top) && !is_mark(rest)).then(|| self.label(labels, top, rest))
    }
}
