//! Makes each rule an enum or a struct.

use cnf_frontend::analysis::graph::Components;
use cnf_frontend::diagnostic::Diagnostic;
use cnf_frontend::grammar::{NonterminalId, Tag, Units};
use cnf_frontend::id::Interner;
use cnf_frontend::source::Span;
use cnf_frontend::syntax::Name;
use cnf_frontend::syntax::precedence::Operator;
use cnf_frontend::syntax::resolve::{Rule, Rules, Term, TermKind};

use super::labels::view_of;
use super::methods::Designer;
use super::{Ast, Doc, Holds, Lookup, Variant, View, ViewId};

/// rustc gives up on a type that holds others to a depth of about a hundred.
const DEEPEST_ENUM: usize = 16;

/// The views of `rules`, which get the tags and marks that those need. `quote` gives the text of a
/// source. All that is `found` is warnings.
pub fn design(
    rules: &mut Rules,
    has_lexer: bool,
    quote: &dyn Fn(Span) -> String,
    found: &mut Vec<Diagnostic>,
) -> Ast {
    // Two standards may each have a rule of one name. Trees do not tell those apart.
    let (mut names, mut views, mut rule_names) = (Interner::default(), Vec::new(), Vec::new());
    for (index, rule) in rules.rules.iter().enumerate() {
        let is_node = rules.is_node(NonterminalId::new(index));
        views.push(is_node.then(|| ViewId(names.intern(rule.name.clone()).0)));
        rule_names.push(rule.name.clone());
    }
    let mut drafts: Vec<Draft> = Vec::new();
    for (rule, view) in rules.rules.iter_mut().zip(&views) {
        let Some(view) = view else { continue };
        if view.index() == drafts.len() {
            let name = Name { text: rule.name.clone(), span: rule.span };
            drafts.push(Draft {
                name,
                doc: Doc::default(),
                alternatives: Vec::new(),
                asks_for_enum: false,
            });
        }
        drafts[view.index()].add(rule, has_lexer, quote);
    }
    found.extend(drafts.iter().filter_map(Draft::missing_name));
    let nested = nested_views(&drafts, &views);
    let designer = Designer { views: &views, names: names.members(), marks: Interner::default() };
    let mut builder = Builder { designer, rule_names, quote };
    Ast {
        views: drafts
            .into_iter()
            .zip(nested)
            .map(|(it, nested)| builder.view(it, &nested))
            .collect(),
        root: views[rules.start.index()].expect("the start rule has nodes"),
        reads_words: matches!(rules.units, Units::Words(..)),
    }
}

/// The rules of one name.
struct Draft<'a> {
    name: Name,
    doc: Doc,
    alternatives: Vec<&'a mut Term>,
    /// Whether an alternative has a name that no level of precedence accounts for.
    asks_for_enum: bool,
}

impl<'a> Draft<'a> {
    fn add(&mut self, rule: &'a mut Rule, has_lexer: bool, quote: &dyn Fn(Span) -> String) {
        self.doc.comments += &rule.doc;
        self.doc.source.extend(rule.definitions.iter().map(|&span| quote(span) + "\n"));
        // A token of the lexer has nothing below it.
        if has_lexer && rule.is_token {
            return;
        }
        // Levels of precedence may name an alternative by its position.
        if rule.precedence.is_none() {
            open_groups(&mut rule.alternatives);
        }
        let operators =
            || rule.precedence.iter().flat_map(|it| &it.levels).flat_map(|it| &it.operators);
        let is_operator = |name: &Name| {
            operators().any(|it| matches!(it, Operator::Named(it) if it.text == name.text))
        };
        self.asks_for_enum |= !rule.alternatives.iter().filter_map(Term::name).all(is_operator);
        self.alternatives.extend(&mut rule.alternatives);
    }

    fn is_enum(&self) -> bool {
        !self.alternatives.is_empty() && self.first_unnamed().is_none()
    }

    /// The first alternative that could not be a variant.
    fn first_unnamed(&self) -> Option<&Term> {
        let mut alternatives = self.alternatives.iter().map(|it| &**it);
        alternatives.find(|it| it.name().is_none() && lone_rule(it).is_none())
    }

    /// The warning for a rule that was meant as an enum, and is a struct.
    fn missing_name(&self) -> Option<Diagnostic> {
        let span = self.first_unnamed().filter(|_| self.asks_for_enum)?.span;
        let rule = &self.name.text;
        let message = format!("this alternative has no `@Name`, so `{rule}` is not an enum");
        Some(Diagnostic::warning(span, message).help("name it, or remove the names of the others"))
    }
}

/// Makes `A ::= (B | C)` the same as `A ::= B | C`.
fn open_groups(alternatives: &mut Vec<Term>) {
    let mut pending: Vec<Term> = alternatives.drain(..).rev().collect();
    while let Some(term) = pending.pop() {
        let is_plain = term.label.is_none() && term.name().is_none();
        match term.kind {
            TermKind::Choice(items) if is_plain && !items.is_empty() => {
                let inherit = |item| Term { alternative: term.alternative.clone(), ..item };
                pending.extend(items.into_iter().rev().map(inherit));
            }
            _ => alternatives.push(term),
        }
    }
}

/// The rule that is all of `alternative`, which has neither a name nor a label.
fn lone_rule(alternative: &Term) -> Option<NonterminalId> {
    match alternative.kind {
        TermKind::Rule(id) if alternative.label.is_none() && alternative.name().is_none() => {
            Some(id)
        }
        _ => None,
    }
}

/// For each enum, the views that it may hold directly, in order. That is those of its lone rules,
/// unless they would make it hold itself or nest too deeply.
fn nested_views(drafts: &[Draft], views: &[Option<ViewId>]) -> Vec<Vec<u32>> {
    let lone_views = |draft: &Draft| {
        let alternatives = if draft.is_enum() { &draft.alternatives[..] } else { &[] };
        alternatives.iter().filter_map(|it| Some(views[lone_rule(it)?.index()]?.0)).collect()
    };
    let mut nested: Vec<Vec<u32>> = drafts.iter().map(lone_views).collect();
    let components = Components::new(&nested);
    let mut depths = vec![0; drafts.len()];
    for outer in components.members.iter().flatten().map(|&view| view as usize) {
        nested[outer].retain(|&inner| {
            components.of[inner as usize] != components.of[outer]
                && depths[inner as usize] < DEEPEST_ENUM
        });
        nested[outer].sort_unstable();
        depths[outer] = nested[outer].iter().map(|&it| depths[it as usize] + 1).max().unwrap_or(0);
    }
    nested
}

struct Builder<'a> {
    designer: Designer<'a>,
    rule_names: Vec<String>,
    quote: &'a dyn Fn(Span) -> String,
}

impl Builder<'_> {
    fn view(&mut self, draft: Draft, nested: &[u32]) -> View {
        let is_enum = draft.is_enum();
        let Draft { name, doc, mut alternatives, .. } = draft;
        let tags: Vec<Tag> = (0..alternatives.len()).map(Tag::new).collect();
        let variants = if is_enum { self.variants(&mut alternatives, nested) } else { Vec::new() };
        // With `Program ::= Block`, `program.block()` saves a `match` that has one arm.
        let has_methods = !is_enum || matches!(&alternatives[..], [only] if only.name().is_none());
        let methods =
            if has_methods { self.designer.methods(&mut alternatives, &tags) } else { Vec::new() };

        let needs_tags = is_enum && alternatives.len() > 1
            || methods.iter().any(|method| matches!(method.lookup, Lookup::ByTag(_)));
        for (term, tag) in alternatives.into_iter().zip(tags).filter(|_| needs_tags) {
            term.alternative.iter_mut().for_each(|alternative| alternative.tag = Some(tag));
        }
        View { name, doc, variants, methods }
    }

    fn variants(&mut self, alternatives: &mut [&mut Term], nested: &[u32]) -> Vec<Variant> {
        let (mut numbers, mut groups) = (Interner::default(), Vec::new());
        for (index, term) in alternatives.iter_mut().enumerate() {
            let rule = |id: NonterminalId| self.rule_names[id.index()].clone();
            let lone = lone_rule(term).map(|id| Name { text: rule(id), span: term.span });
            let name = lone.or(term.name().cloned()).expect("an enum's alternatives have names");
            let (number, is_new) = numbers.intern(name.text.clone());
            if is_new {
                groups.push((name, Vec::new(), Vec::new()));
            }
            let (_, terms, tags) = &mut groups[number as usize];
            terms.push(&mut **term);
            tags.push(Tag::new(index));
        }
        let mut variants = Vec::new();
        for (name, mut terms, tags) in groups {
            let mut doc = Doc::default();
            for term in &terms {
                doc.comments.extend(term.alternative.as_ref().map(|it| &*it.caption.doc));
                doc.source += &((self.quote)(term.span) + "\n");
            }
            let child = |term: &Term| lone_rule(term).and(view_of(term, self.designer.views));
            let only_child = child(terms[0]).filter(|&view| {
                terms.iter().all(|term| child(term) == Some(view))
                    && nested.binary_search(&view.0).is_ok()
            });
            let holds = match only_child {
                Some(view) => Holds::Child(view),
                None => Holds::Struct(self.designer.methods(&mut terms, &tags)),
            };
            variants.push(Variant { name, doc, tags, holds });
        }
        variants
    }
}
