//! Which rule a name means, when rules come from several documents.
//!
//! Rules for one name add up, with one exception. Two ABNF files are two standards, and each keeps
//! what it defines with `=`: HTTP's `Host` is not the `host` that it imports from the URI grammar.
//! So a name finds its own document's rule first, then another's, and last the prelude's.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Rule, RuleKind, Term, TermKind};
use crate::grammar::NonterminalId;
use crate::source::Span;
use crate::syntax::{Caption, Definition, Document, prose};

/// Where a name is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Document(usize),
    Prelude,
    Options,
}

pub struct Scopes<'a> {
    pub rules: Vec<Rule>,
    documents: &'a [Document],
    /// For each rule, the definitions that are yet to be resolved.
    definitions: Vec<Vec<(Scope, &'a Definition)>>,
    /// The names that each document defines, in lowercase if it ignores case.
    locals: Vec<FxHashMap<String, NonterminalId>>,
    /// By lowercase name. A definition becomes a rule when it is first used.
    prelude: FxHashMap<String, (&'a Definition, Option<NonterminalId>)>,
    undefined: FxHashMap<String, NonterminalId>,
    /// The rules that only cite their own name, as `host = <host>` does, and that nothing supplies.
    unsupplied: FxHashSet<NonterminalId>,
}

impl<'a> Scopes<'a> {
    pub fn new(documents: &'a [Document]) -> Self {
        let prelude = documents.iter().rev().flat_map(|document| &document.prelude);
        let mut this = Self {
            rules: Vec::new(),
            documents,
            definitions: Vec::new(),
            locals: vec![FxHashMap::default(); documents.len()],
            prelude: prelude.map(|it| (it.name.text.to_lowercase(), (it, None))).collect(),
            undefined: FxHashMap::default(),
            unsupplied: FxHashSet::default(),
        };
        // Imports and extensions look for a rule, so they wait until all the others are known.
        let (mut imports, mut extensions) = (Vec::new(), Vec::new());
        for (index, document) in documents.iter().enumerate() {
            for definition in &document.definitions {
                match definition.only_prose() {
                    _ if definition.extends => extensions.push((index, definition)),
                    Some(text) => imports.push((index, definition, text)),
                    None => this.define(index, definition),
                }
            }
        }
        // One that renames, as `uri-host = <host, …>` does, may be what another asks for.
        imports.sort_by_key(|(_, definition, text)| !prose::renames(text, &definition.name.text));
        for (index, definition, text) in imports {
            this.import(index, definition, text);
        }
        for (index, definition) in extensions {
            this.extend(index, definition);
        }
        this
    }

    fn define(&mut self, document: usize, definition: &'a Definition) {
        let name = &definition.name;
        let adds_to = |other: usize| {
            let id = self.local(&name.text, other)?;
            let are_standards = self.ignores_case(document) && self.ignores_case(other);
            (!are_standards && self.rules[id.index()].name == name.text).then_some(id)
        };
        let known = self.local(&name.text, document);
        let id = known.or_else(|| (0..self.documents.len()).find_map(adds_to));
        let id = id.unwrap_or_else(|| self.add(&name.text, name.span, RuleKind::Written));
        if known.is_none() {
            self.bind(&name.text, document, id);
        }
        self.attach(id, Scope::Document(document), definition);
    }

    /// A rule that is nothing but prose gives way to one of its name from elsewhere.
    fn import(&mut self, document: usize, definition: &'a Definition, text: &str) {
        let name = &definition.name.text;
        let names_another = prose::renames(text, name)
            && prose::named_rule(text)
                .is_some_and(|it| self.foreign(it, Scope::Document(document)).is_some());
        if names_another || self.local(name, document).is_some() {
            return self.define(document, definition);
        }
        let supplied = match self.foreign(name, Scope::Document(document)) {
            None if prose::cites_core_rules(text) || text.eq_ignore_ascii_case(name) => {
                self.in_prelude(name)
            }
            supplied => supplied,
        };
        match supplied {
            Some(id) => self.bind(name, document, id),
            None => {
                self.define(document, definition);
                if text.eq_ignore_ascii_case(name) {
                    self.unsupplied.extend(self.local(name, document));
                }
            }
        }
    }

    fn extend(&mut self, document: usize, definition: &'a Definition) {
        let (name, span) = (&definition.name.text, definition.name.span);
        let id = match self.find(name, Scope::Document(document)) {
            Some(id) if self.rules[id.index()].kind == RuleKind::Written => id,
            // The prelude's own rules must go on meaning what they did.
            base => {
                let id = self.add(name, span, RuleKind::Written);
                let base = base.unwrap_or_else(|| self.add(name, span, RuleKind::MissingBase));
                let kind = self.refer(id, base, span);
                self.rules[id.index()].push(Term::new(kind, span), Caption::default());
                self.bind(name, document, id);
                id
            }
        };
        self.attach(id, Scope::Document(document), definition);
    }

    /// The rule that `name` means in `scope`.
    pub fn find(&mut self, name: &str, scope: Scope) -> Option<NonterminalId> {
        let local = match scope {
            Scope::Prelude => return self.in_prelude(name),
            Scope::Document(document) => self.local(name, document),
            Scope::Options => None,
        };
        if local.is_some() {
            return local;
        }
        let foreign = self.foreign(name, scope);
        // Another file's `char` does not take the place of the core rule `CHAR`.
        let is_exact = foreign.is_some_and(|id| self.rules[id.index()].name == name);
        let in_prelude = self.prelude.get(&name.to_lowercase());
        if foreign.is_none() || !is_exact && in_prelude.is_some_and(|it| it.0.name.text == name) {
            return self.in_prelude(name);
        }
        foreign
    }

    /// The rule that prose names in another document, or else one that stands in for it.
    ///
    /// Prose that is only a name may also mean any other rule: RFC 5234 lets `<key>` stand for `key`.
    pub fn prose(&mut self, text: &str, scope: Scope, span: Span) -> NonterminalId {
        let named = prose::named_rule(text).and_then(|name| self.foreign(name, scope));
        let named =
            named.or_else(|| self.find(text, scope).filter(|id| !self.unsupplied.contains(id)));
        named.unwrap_or_else(|| self.add(text, span, RuleKind::Prose))
    }

    /// The rule that stands in for `name`, which has none.
    pub fn undefined(&mut self, name: &str, scope: Scope, span: Span) -> NonterminalId {
        let key = match scope {
            Scope::Document(document) => self.key(name, document),
            _ => name.to_owned(),
        };
        let known = self.undefined.get(&key).copied();
        let id = known.unwrap_or_else(|| self.add(name, span, RuleKind::Undefined));
        self.undefined.insert(key, id);
        id
    }

    /// Records that `user` names the rule `id` at `span`.
    pub fn refer(&mut self, user: NonterminalId, id: NonterminalId, span: Span) -> TermKind {
        self.rules[user.index()].uses.push((id, span));
        TermKind::Rule(id)
    }

    pub fn take_definitions(&mut self, id: NonterminalId) -> Vec<(Scope, &'a Definition)> {
        std::mem::take(&mut self.definitions[id.index()])
    }

    fn local(&self, name: &str, document: usize) -> Option<NonterminalId> {
        match self.ignores_case(document) {
            true => self.locals[document].get(&name.to_lowercase()).copied(),
            false => self.locals[document].get(name).copied(),
        }
    }

    /// A rule of a document other than `scope`, and one spelled exactly so if there is a choice.
    fn foreign(&self, name: &str, scope: Scope) -> Option<NonterminalId> {
        let others: Vec<_> =
            (0..self.documents.len()).filter(|&it| scope != Scope::Document(it)).collect();
        let mut found = None;
        for &other in &others {
            match self.local(name, other) {
                Some(id) if self.rules[id.index()].name == name => return Some(id),
                local => found = found.or(local),
            }
        }
        if found.is_none() && matches!(scope, Scope::Document(own) if self.ignores_case(own)) {
            // Only here does a name that ignores case meet rules that do not.
            for &other in others.iter().filter(|&&it| !self.ignores_case(it)) {
                for (spelling, &id) in &self.locals[other] {
                    if spelling.eq_ignore_ascii_case(name) && found.is_none_or(|least| id < least) {
                        found = Some(id);
                    }
                }
            }
        }
        found
    }

    fn in_prelude(&mut self, name: &str) -> Option<NonterminalId> {
        let key = name.to_lowercase();
        let &(definition, known) = self.prelude.get(&key)?;
        known.or_else(|| {
            let id = self.add(&definition.name.text, definition.name.span, RuleKind::Prelude);
            self.attach(id, Scope::Prelude, definition);
            self.prelude.insert(key, (definition, Some(id)));
            Some(id)
        })
    }

    fn add(&mut self, name: &str, span: Span, kind: RuleKind) -> NonterminalId {
        let (alternatives, doc, definitions, levels, uses) = Default::default();
        let name = name.to_owned();
        self.rules.push(Rule {
            name,
            span,
            kind,
            alternatives,
            doc,
            definitions,
            is_token: false,
            label: None,
            levels,
            precedence: None,
            uses,
        });
        self.definitions.push(Vec::new());
        NonterminalId::new(self.rules.len() - 1)
    }

    pub fn attach(&mut self, id: NonterminalId, scope: Scope, definition: &'a Definition) {
        let rule = &mut self.rules[id.index()];
        rule.doc += &definition.doc;
        rule.definitions.extend(definition.span());
        rule.label = definition.label.clone().or(rule.label.take());
        rule.is_token |= definition.is_token;
        rule.levels.extend_from_slice(&definition.levels);
        self.definitions[id.index()].push((scope, definition));
    }

    fn bind(&mut self, name: &str, document: usize, id: NonterminalId) {
        let key = self.key(name, document);
        self.locals[document].insert(key, id);
    }

    fn key(&self, name: &str, document: usize) -> String {
        if self.ignores_case(document) { name.to_lowercase() } else { name.to_owned() }
    }

    fn ignores_case(&self, document: usize) -> bool {
        self.documents[document].ignores_case
    }
}
