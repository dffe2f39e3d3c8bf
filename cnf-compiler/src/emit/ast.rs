//! The module `ast`, whose views each wrap the runtime's `View`.
//!
//! No name of the author's can be in the way here. Their types start with a capital, and all that
//! this code names besides starts with `__`, `::` or a small letter.

use cnf_frontend::grammar::{Names, Tag};
use cnf_frontend::source::{SourceId, Span};
use rustc_hash::FxHashMap;

use super::{Target, docs, methods, variants};
use crate::ast::{Ast, Count, Holds, Lookup, Method, Selection, View, ViewId};

/// An identifier that is this and a token's number stands before a name that is to have that
/// token's span. Only the macro's own tokens have such places, so no other code holds one.
pub const PLACE: &str = "__cnf_place_";

/// `names` are the rules in the order in which trees number them.
pub fn write(ast: &Ast, names: &[&str], &Target { runtime, attributes }: &Target) -> String {
    let mut types = Names::default();
    let identifiers = variants::name_all(names).into_iter().map(|name| types.claim(name));
    let by_name: FxHashMap<_, _> = names.iter().copied().zip(identifiers.zip(0..)).collect();
    let rules = ast.views.iter().map(|view| by_name.get(&*view.name.text).cloned()).collect();
    let mut writer = Writer { ast, runtime, rules, types, code: String::new() };
    for (index, view) in ast.views.iter().enumerate() {
        writer.view(ViewId::new(index), view);
    }
    let (root, rule) = writer.rule(ast.root);
    let views = &writer.code;
    format!(
        "/// Typed views of the trees of [`GRAMMAR`], one for each rule.
///
/// In each, `'t` is the lifetime of the tree, and `'a` that of its input.
{attributes}pub mod ast {{
use {runtime}::__private::{{Selection as __Selection, View as __View, common_methods}};

#[doc(hidden)]
#[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
pub enum __Grammar {{}}
type __Rule = <__Grammar as {runtime}::__private::HasRule>::Rule;

/// The view of the start rule's node.
///
/// # Panics
///
/// If the tree is from another start rule than the first. `cast` that tree instead.
#[inline]
#[must_use]
#[track_caller]
pub fn root<'t, 'a>(tree: &'t {runtime}::Tree<'a, __Rule>) -> {root}<'t, 'a> {{
    {root}::__new(__View::root(tree, {rule}))
}}

{views}}}

{attributes}impl {runtime}::__private::HasRule for ast::__Grammar {{
    type Rule = Rule;
}}
"
    )
}

const DERIVE: &str = "#[derive(::core::clone::Clone, ::core::marker::Copy)]";
/// An enum is three words, so a call would return it through memory, which slows a walk by a tenth.
const INLINE_IF_OPTIMIZED: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

struct Writer<'a> {
    ast: &'a Ast,
    runtime: &'a str,
    /// The type and the index of each view's rule, unless it has no nodes after all.
    rules: Vec<Option<(String, u32)>>,
    types: Names,
    code: String,
}

impl Writer<'_> {
    fn rule(&self, view: ViewId) -> (String, u32) {
        self.rules[view.index()].clone().expect("a rule with nodes uses only others with nodes")
    }

    fn view(&mut self, id: ViewId, view: &View) {
        let Some((name, rule)) = self.rules[id.index()].clone() else { return };
        let doc = docs::view(&view.doc, &format!("The rule {}.", docs::code(&view.name.text)));
        self.common_methods(&name, rule, &[]);
        if view.variants.is_empty() {
            self.structure(&doc, &name, view.name.span, &view.methods);
        } else {
            self.enumeration(&doc, &name, rule, view);
        }
    }

    /// The enum of `view`, and the structs that only its variants hold.
    fn enumeration(&mut self, doc: &str, name: &str, rule: u32, view: &View) {
        let spellings: Vec<_> = view.variants.iter().map(|it| &*it.name.text).collect();
        let (mut declarations, mut new, mut unwrap) = (String::new(), String::new(), String::new());
        let mut lone_tags = Vec::new();
        for (index, own) in variants::name_all(&spellings).into_iter().enumerate() {
            let variant = &view.variants[index];
            let summary = format!("The alternative {}.", docs::code(&variant.name.text));
            let (doc, tags) = (docs::view(&variant.doc, &summary), pattern(&variant.tags));
            let (held, up) = match &variant.holds {
                Holds::Child(child) => {
                    lone_tags.extend(&variant.tags);
                    (self.rule(*child).0, ".parent()")
                }
                Holds::Struct(methods) => {
                    let held = self.types.claim(format!("{name}{own}"));
                    let tags = if view.variants.len() > 1 { &variant.tags[..] } else { &[] };
                    self.common_methods(&held, rule, tags);
                    self.structure(&doc, &held, variant.name.span, methods);
                    (held, "")
                }
            };
            let place = place(variant.name.span);
            declarations += &format!("{doc}{place}{own}({held}<'t, 'a>),\n");
            let tags = if index + 1 == view.variants.len() { "_" } else { &tags };
            new += &format!("{tags} => Self::{own}({held}::__new(view)),\n");
            unwrap += &format!("Self::{own}(it) => it.__view(){up},\n");
        }
        let tag = if view.variants.len() == 1 { "()" } else { "view.tag()" };
        // The step down to a lone child comes before the `match`. Each arm then only wraps the same
        // view, which compiles to no branch.
        let held = match &lone_tags[..] {
            [] => "view".into(),
            _ if view.variants.len() == 1 => "view.only_child()".into(),
            tags => format!("match tag {{ {} => view.only_child(), _ => view }}", pattern(tags)),
        };
        let (place, methods) = (place(view.name.span), self.methods(&view.methods));
        self.code += &format!(
            "{doc}{DERIVE}
pub enum {place}{name}<'t, 'a> {{
{declarations}}}
impl<'t, 'a> {name}<'t, 'a> {{
{INLINE_IF_OPTIMIZED} fn __new(view: __View<'t, 'a>) -> Self {{ let tag = {tag}; let view = {held}; match tag {{\n{new}}} }}
#[inline] fn __view(self) -> __View<'t, 'a> {{ match self {{\n{unwrap}}} }}
{methods}}}

"
        );
    }

    /// With no `tags`, every node of `rule` has the view.
    fn common_methods(&mut self, name: &str, rule: u32, tags: &[Tag]) {
        let text = if self.ast.reads_words { "words -> 't" } else { "text -> 'a" };
        let tags: Vec<u32> = tags.iter().map(|tag| tag.0).collect();
        self.code +=
            &format!("common_methods!({name}<'t, 'a>, __Rule, {rule}, {tags:?}, {text});\n");
    }

    fn structure(&mut self, doc: &str, name: &str, span: Span, methods: &[Method]) {
        let (place, methods) = (place(span), self.methods(methods));
        self.code += &format!(
            "{doc}{DERIVE}
pub struct {place}{name}<'t, 'a>(__View<'t, 'a>);
impl<'t, 'a> {name}<'t, 'a> {{
#[inline] fn __new(view: __View<'t, 'a>) -> Self {{ Self(view) }}
#[inline] fn __view(self) -> __View<'t, 'a> {{ self.0 }}
{methods}}}

"
        );
    }

    fn methods(&self, methods: &[Method]) -> String {
        let names = methods::name_all(methods);
        methods.iter().zip(names).map(|(method, name)| self.method(method, &name)).collect()
    }

    fn method(&self, method: &Method, name: &str) -> String {
        let runtime = self.runtime;
        let rule = method.view.map(|view| self.rule(view));
        let (item, wrap) = match (&rule, self.ast.reads_words) {
            (Some((view, _)), _) => (format!("{view}<'t, 'a>"), format!("{view}::__new")),
            (None, false) => (format!("{runtime}::Capture<'a>"), "__View::capture".into()),
            (None, true) => (format!("{runtime}::Capture<'t>"), "__View::capture_words".into()),
        };
        let spell = |selection: Selection| match (selection, &rule) {
            (Selection::Children { skip, take }, Some((_, rule))) => {
                let take = take.map_or("u32::MAX".into(), |take| take.to_string());
                let rule = (!method.has_all_children).then_some(rule);
                format!(
                    "__Selection::Children {{ rule: ::core::option::Option::{rule:?}, skip: {skip}, take: {take} }}"
                )
            }
            (Selection::Children { .. }, None) => unreachable!("every capture has a mark"),
            (Selection::Marked(mark), Some(_)) => format!("__Selection::Marked({})", mark.0),
            (Selection::Marked(mark), None) => format!("__Selection::Captured({})", mark.0),
        };
        let selection = match &method.lookup {
            Lookup::Always(selection) => spell(*selection),
            Lookup::ByTag(selections) => {
                let arms =
                    selections.iter().map(|&(tag, it)| format!("{} => {}, ", tag.0, spell(it)));
                format!(
                    "match self.0.tag() {{ {}_ => __Selection::Nothing }}",
                    String::from_iter(arms)
                )
            }
        };
        let (must_use, result, body) = match method.count {
            Count { may_be_several: true, .. } => (
                "",
                format!("{runtime}::Views<'t, 'a, {item}>"),
                format!("self.__view().all({selection}, {wrap})"),
            ),
            Count { may_be_none: true, .. } => (
                "#[must_use] ",
                format!("::core::option::Option<{item}>"),
                format!("self.__view().first({selection}).map({wrap})"),
            ),
            _ => ("#[must_use] ", item, format!("{wrap}(self.__view().one({selection}))")),
        };
        let (doc, place) = (docs::method(method), place(method.name.span));
        format!("{doc}#[inline] {must_use}pub fn {place}{name}(self) -> {result} {{ {body} }}\n")
    }
}

fn pattern(tags: &[Tag]) -> String {
    tags.iter().map(|tag| tag.0.to_string()).collect::<Vec<_>>().join(" | ")
}

fn place(span: Span) -> String {
    if span.source == SourceId::TOKENS { format!("{PLACE}{} ", span.start) } else { String::new() }
}
