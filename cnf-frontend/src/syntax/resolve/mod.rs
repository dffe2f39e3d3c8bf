//! Makes one list of rules from several documents, with every name tied to a rule and every
//! literal to units of the input.
//!
//! A name that has no rule gets one with no alternatives, so later passes never fail on a name.
//! Whether that is an error is for the `undefined_symbol` lint to say.

mod alphabet;
mod kinds;
mod roles;
mod rules;
mod scopes;
mod vocabulary;

use self::alphabet::Alphabet;
pub use self::roles::Roles;
pub use self::rules::{Label, Rule, RuleKind, Rules, Term, TermKind};
use self::scopes::{Scope, Scopes};
use crate::diagnostic::{Diagnostic, Speller, list};
use crate::grammar::NonterminalId;
use crate::options::{Options, RuleOption};
use crate::pattern::Patterns;
use crate::source::Span;
use crate::syntax::precedence::Precedence;
use crate::syntax::{Definition, Document, Expr, ExprKind, chosen_start};

/// Each start rule gets tables of its own, within the same limits as the first.
const MOST_STARTS: usize = 64;

/// `None` comes with at least one error. Bare words must be settled already.
pub fn resolve(
    documents: &[Document],
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Rules> {
    // `ignore_case` reaches only ordinary rules, and which those are is known only once names are.
    let draft = options.ignore_case.then(|| resolve_with(documents, options, &[], &mut Vec::new()));
    let caseless = draft.flatten().map(|draft| Roles::new(&draft).is_ordinary);
    resolve_with(documents, options, &caseless.unwrap_or_default(), diagnostics)
}

/// `caseless` marks the rules whose literals ignore case.
fn resolve_with(
    documents: &[Document],
    options: &Options,
    caseless: &[bool],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Rules> {
    let reported = diagnostics.len();
    let alphabet = Alphabet::new(documents, options).map_err(|it| diagnostics.push(*it)).ok()?;
    let patterns = Patterns::new(&options.limits);
    let mut resolver = Resolver {
        scopes: Scopes::new(documents),
        alphabet,
        patterns,
        caseless,
        keep_case: &options.keep_case,
        diagnostics,
    };
    let start = resolver.start(documents, options);
    let other_starts = resolver.other_starts(start, options);
    let skip = options.skip.as_ref().and_then(|skip| resolver.option(skip, "to skip"));
    documents.iter().flat_map(|it| &it.annotations).for_each(|it| resolver.annotate(it));
    // The list grows as rules turn out to use the prelude.
    let mut index = 0;
    while index < resolver.scopes.rules.len() {
        resolver.rule(NonterminalId::new(index));
        index += 1;
    }
    let Resolver { scopes, alphabet, diagnostics, .. } = resolver;
    let start = start.filter(|_| diagnostics.len() == reported)?;
    Some(Rules { units: alphabet.into_units(), rules: scopes.rules, start, other_starts, skip })
}

struct Resolver<'a> {
    scopes: Scopes<'a>,
    alphabet: Alphabet,
    patterns: Patterns<'a>,
    caseless: &'a [bool],
    keep_case: &'a [String],
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Resolver<'a> {
    fn start(&mut self, documents: &[Document], options: &Options) -> Option<NonterminalId> {
        let Some(first) = documents.iter().position(|it| !it.definitions.is_empty()) else {
            let help = "a rule is a name, an arrow and its alternatives: `S -> a S b | ε`";
            self.diagnostics.push(Diagnostic::error(None, "the grammar has no rules").help(help));
            return None;
        };
        match chosen_start(documents, options) {
            Some(start) => self.option(&start, "to start from"),
            None => {
                let name = &documents[first].definitions[0].name.text;
                self.scopes.find(name, Scope::Document(first))
            }
        }
    }

    fn other_starts(
        &mut self,
        first: Option<NonterminalId>,
        options: &Options,
    ) -> Vec<NonterminalId> {
        if let Some(extra) = options.other_starts.get(MOST_STARTS - 1) {
            let message = format!("the start rules exceed the fixed limit of {MOST_STARTS}");
            self.diagnostics.push(Diagnostic::error(extra.span, message));
            return Vec::new();
        }
        let mut starts = Vec::new();
        for option in &options.other_starts {
            let id = self.option(option, "to start from");
            starts.extend(id.filter(|&id| Some(id) != first && !starts.contains(&id)));
        }
        starts
    }

    fn option(&mut self, option: &RuleOption, purpose: &str) -> Option<NonterminalId> {
        let (name, bare) = (&option.name, option.bare_name());
        let found = self.scopes.find(bare, Scope::Options);
        if found.is_none() {
            let rules = &self.scopes.rules;
            let help = match Speller::default().nearest(bare, &mut rules.iter().map(|it| &*it.name))
            {
                Some(nearest) => format!("did you mean `{}`?", rules[nearest].name),
                None => format!("the grammar has {}", list(rules.iter().map(|it| &*it.name))),
            };
            let message = format!("there is no rule `{name}` {purpose}");
            self.diagnostics.push(Diagnostic::error(option.span, message).help(help));
        }
        found
    }

    fn annotate(&mut self, annotation: &'a Definition) {
        let name = &annotation.name;
        let rule = RuleOption { name: name.text.clone(), span: Some(name.span) };
        if let Some(id) = self.option(&rule, "for this attribute") {
            self.scopes.attach(id, Scope::Options, annotation);
        }
    }

    fn rule(&mut self, id: NonterminalId) {
        for (scope, definition) in self.scopes.take_definitions(id) {
            if let Some(precedence) = &definition.precedence {
                self.precedence(precedence, id, scope);
            }
            for (index, alternative) in definition.alternatives.iter().enumerate() {
                let term = self.term(alternative, id, scope);
                let caption = definition.captions.get(index).cloned().unwrap_or_default();
                self.scopes.rules[id.index()].push(term, caption);
            }
        }
    }

    /// A bare word among the operators is a rule if one has that name, and else a terminal.
    fn precedence(&mut self, precedence: &Precedence<Expr>, id: NonterminalId, scope: Scope) {
        let resolved = precedence.map(&mut |expr| match &expr.kind {
            ExprKind::Word(word) => match self.scopes.find(word, scope) {
                Some(rule) => Term::new(TermKind::Rule(rule), expr.span),
                None => {
                    let kind = ExprKind::Literal { text: word.clone(), ignores_case: false };
                    self.term(&Expr { kind, span: expr.span }, id, scope)
                }
            },
            _ => self.term(expr, id, scope),
        });
        if let Some(first) = self.scopes.rules[id.index()].precedence.replace(resolved) {
            self.diagnostics.push(first.declared_again(precedence.span));
        }
    }

    /// `None` comes with an error, here or at an earlier pattern.
    fn pattern(&mut self, source: &str, place: Span) -> Option<TermKind> {
        if self.patterns.is_exhausted() {
            return None;
        }
        let compiled = self.patterns.compile(source, place, self.alphabet.units());
        let dfa = compiled.map_err(|mistake| self.diagnostics.push(*mistake)).ok()?;
        let kind = dfa.chain().map_or(TermKind::Dfa(dfa), TermKind::Literal);
        Some(TermKind::Pattern { source: source.into(), term: Box::new(Term::new(kind, place)) })
    }

    fn term(&mut self, expr: &Expr, user: NonterminalId, scope: Scope) -> Term {
        let span = expr.span;
        let mut inner = |expr| self.term(expr, user, scope);
        let kind = match &expr.kind {
            ExprKind::Empty => TermKind::Literal(Vec::new()),
            ExprKind::Choice(items) => TermKind::Choice(items.iter().map(inner).collect()),
            ExprKind::Sequence(items) => sequence(items.iter().map(inner).collect()),
            &ExprKind::Repeat { ref item, min, max, is_lazy } => {
                TermKind::Repeat { item: Box::new(inner(item)), min, max, is_lazy }
            }
            ExprKind::Difference(left, right) => {
                TermKind::Difference(Box::new(inner(left)), Box::new(inner(right)))
            }
            ExprKind::Labelled { label, item } => {
                let mut item = inner(item);
                if item.label.is_some() {
                    item = Term::new(TermKind::Sequence(vec![item]), span);
                }
                let label = Label { name: label.clone(), mark: None };
                return Term { label: Some(Box::new(label)), ..item };
            }
            ExprKind::Name(name) | ExprKind::Word(name) => {
                let found = self.scopes.find(name, scope);
                let id = found.unwrap_or_else(|| self.scopes.undefined(name, scope, span));
                self.scopes.refer(user, id, span)
            }
            ExprKind::Prose(text) => {
                let id = self.scopes.prose(text, scope, span);
                self.scopes.refer(user, id, span)
            }
            ExprKind::Pattern { source, place } => {
                self.pattern(source, *place).unwrap_or(TermKind::Choice(Vec::new()))
            }
            ExprKind::Literal { text, ignores_case: false }
                if self.caseless.get(user.index()) == Some(&true)
                    && !self.keep_case.contains(text) =>
            {
                let kind = ExprKind::Literal { text: text.clone(), ignores_case: true };
                return self.term(&Expr { kind, span }, user, scope);
            }
            ExprKind::Literal { .. }
            | ExprKind::Set(_)
            | ExprKind::NotSet(_)
            | ExprKind::Tokens(_) => self.alphabet.terminal(expr).unwrap_or_else(|mistake| {
                self.diagnostics.push(*mistake);
                TermKind::Choice(Vec::new())
            }),
        };
        Term::new(kind, span)
    }
}

/// Puts together again the sets that were one literal, such as `b"GET"`, and so have one span.
fn sequence(mut items: Vec<Term>) -> TermKind {
    items.dedup_by(|next, kept| match (&mut kept.kind, &mut next.kind) {
        (TermKind::Literal(sets), TermKind::Literal(more)) if kept.span == next.span => {
            sets.append(more);
            true
        }
        _ => false,
    });
    TermKind::Sequence(items)
}
