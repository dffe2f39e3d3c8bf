//! The methods of one struct: how many results each can have, and where in a node they are.

use std::collections::BTreeMap;

use cnf_frontend::grammar::{Mark, Tag};
use cnf_frontend::id::Interner;
use cnf_frontend::syntax::Name;
use cnf_frontend::syntax::resolve::{Label, Term, TermKind};

use super::labels::{self, parts, view_of};
use super::{Count, Lookup, Method, Selection, ViewId};

/// What tells methods apart: a label, the view of their results, or both.
type Key = (Option<String>, Option<ViewId>);
/// How often the items of each method match, by its index. One that never does is left out.
type Counts = BTreeMap<usize, Count>;

/// What the structs of one grammar share.
pub struct Designer<'a> {
    /// The view of each rule that has nodes.
    pub views: &'a [Option<ViewId>],
    /// The name of each view.
    pub names: &'a [String],
    /// Methods with the same key share a mark. Otherwise lowering would give each its own helper, and
    /// alternatives that start alike would no longer do so.
    pub marks: Interner<Key>,
}

/// An item that gives a method its results.
struct Site<'a> {
    method: usize,
    /// Whether it matches exactly once whenever its alternative does.
    is_fixed: bool,
    label: &'a mut Option<Box<Label>>,
}

/// The methods found so far.
#[derive(Default)]
struct Found {
    keys: Interner<Key>,
    names: Vec<Name>,
    /// Whether an item is a rule with no nodes, which may yet use rules that have some.
    has_hidden_rule: bool,
}

impl Designer<'_> {
    /// The methods of a struct for these `alternatives`, which have these `tags`. It marks the items
    /// that need it.
    pub fn methods(&mut self, alternatives: &mut [&mut Term], tags: &[Tag]) -> Vec<Method> {
        labels::settle(alternatives, self.views);
        let (mut found, mut counts, mut selections) = (Found::default(), Vec::new(), Vec::new());
        for (alternative, &tag) in alternatives.iter_mut().zip(tags) {
            let mut sites = Vec::new();
            counts.push(self.visit(alternative, true, &mut found, &mut sites));
            selections.resize(found.names.len(), Vec::new());
            for (method, selection) in self.select(sites, &found) {
                selections[method].push((tag, selection));
            }
        }
        let (keys, counts) = (found.keys.members(), any_of(counts));
        let mut sharers = BTreeMap::<_, usize>::new();
        keys.iter().for_each(|(_, view)| *sharers.entry(view).or_default() += 1);

        let has_one_view =
            !found.has_hidden_rule && sharers.keys().filter(|it| it.is_some()).count() == 1;
        let mut methods = Vec::new();
        for (index, (name, selections)) in found.names.into_iter().zip(selections).enumerate() {
            let ((label, view), (_, first)) = (&keys[index], selections[0]);
            // In an alternative that lacks the method, its selection must find nothing.
            let suits_the_rest = selections.len() == tags.len()
                || matches!(first, Selection::Marked(_))
                || sharers[view] == 1;
            let is_uniform = suits_the_rest && selections.iter().all(|&(_, it)| it == first);
            let lookup = if is_uniform { Lookup::Always(first) } else { Lookup::ByTag(selections) };
            let (is_label, count) = (label.is_some(), counts[&index]);
            methods.push(Method {
                name,
                is_label,
                view: *view,
                has_all_children: has_one_view,
                count,
                lookup,
            });
        }
        methods
    }

    /// Lists the `sites` in `term` from left to right, and counts their matches.
    fn visit<'t>(
        &self,
        term: &'t mut Term,
        is_fixed: bool,
        found: &mut Found,
        sites: &mut Vec<Site<'t>>,
    ) -> Counts {
        let mut counts = Counts::new();
        let own = self.method(term, found);
        found.has_hidden_rule |=
            matches!(term.kind, TermKind::Rule(id) if self.views[id.index()].is_none());
        let has_parts = !parts(term).is_empty();
        let Term { kind, label, .. } = term;
        if let Some(method) = own {
            sites.push(Site { method, is_fixed, label });
            counts.insert(method, Count { may_be_none: false, may_be_several: false });
        }
        let mut visit = |item, is_certain| self.visit(item, is_fixed && is_certain, found, sites);
        match kind {
            TermKind::Sequence(items) => {
                items.iter_mut().for_each(|item| append(&mut counts, visit(item, true)));
            }
            TermKind::Choice(items) => {
                append(&mut counts, any_of(items.iter_mut().map(|it| visit(it, false)).collect()));
            }
            TermKind::Repeat { item, min, max, .. } if has_parts => {
                let mut once = visit(item, (*min, *max) == (1, Some(1)));
                for count in once.values_mut() {
                    count.may_be_none |= *min == 0;
                    count.may_be_several |= *max != Some(1);
                }
                append(&mut counts, once);
            }
            _ => {}
        }
        counts
    }

    /// The method that `term` itself gives a result to, if any.
    fn method(&self, term: &Term, found: &mut Found) -> Option<usize> {
        let (label, view) = (term.label.as_ref().map(|it| &it.name), view_of(term, self.views));
        let rule = || Some(Name { text: self.names[view?.index()].clone(), span: term.span });
        let name = label.cloned().or_else(rule)?;
        let (method, is_new) = found.keys.intern((label.map(|it| it.text.clone()), view));
        if is_new {
            found.names.push(name);
        }
        Some(method as usize)
    }

    /// The selection of each method in the alternative that has these `sites`.
    fn select(&mut self, sites: Vec<Site>, found: &Found) -> BTreeMap<usize, Selection> {
        let mut by_view = BTreeMap::<_, Vec<Site>>::new();
        for site in sites {
            by_view.entry(found.keys.members()[site.method].1).or_default().push(site);
        }
        let mut selections = BTreeMap::new();
        for (view, sites) in by_view {
            if let Some(by_order) = view.and_then(|_| by_order(&sites)) {
                selections.extend(by_order);
                continue;
            }
            for Site { method, label, .. } in sites {
                let mark = Mark(self.marks.intern(found.keys.members()[method].clone()).0);
                let name = found.names[method].clone();
                *label = Some(Box::new(Label { name, mark: Some(mark) }));
                selections.insert(method, Selection::Marked(mark));
            }
        }
        selections
    }
}

/// The selections for the `sites` of one rule, if the order of its nodes tells which site each
/// came from. It does if each method's sites are together, and all but the last one's are fixed.
fn by_order(sites: &[Site]) -> Option<BTreeMap<usize, Selection>> {
    let (mut selections, mut skip) = (BTreeMap::new(), 0);
    for run in sites.chunk_by(|a, b| a.method == b.method) {
        let is_last = skip + run.len() == sites.len();
        let take = (!is_last).then_some(run.len() as u32);
        let earlier =
            selections.insert(run[0].method, Selection::Children { skip: skip as u32, take });
        if earlier.is_some() || !is_last && run.iter().any(|site| !site.is_fixed) {
            return None;
        }
        skip += run.len();
    }
    Some(selections)
}

/// Adds to `counts` those of what comes after.
fn append(counts: &mut Counts, later: Counts) {
    for (method, more) in later {
        let both = |count: &mut Count| {
            *count =
                Count { may_be_none: count.may_be_none && more.may_be_none, may_be_several: true }
        };
        counts.entry(method).and_modify(both).or_insert(more);
    }
}

/// The counts of a choice among `branches`.
fn any_of(branches: Vec<Counts>) -> Counts {
    let (total, mut merged) = (branches.len(), BTreeMap::new());
    for (method, count) in branches.into_iter().flatten() {
        let (any, seen) = merged.entry(method).or_insert((count, 0));
        any.may_be_none |= count.may_be_none;
        any.may_be_several |= count.may_be_several;
        *seen += 1;
    }
    let finish = |(method, (count, seen)): (usize, (Count, usize))| {
        (method, Count { may_be_none: count.may_be_none || seen < total, ..count })
    };
    merged.into_iter().map(finish).collect()
}
