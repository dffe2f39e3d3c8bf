//! Settles what each label stands for.
//!
//! A label stands for a rule's nodes if its item is that rule, or a group that always holds that
//! rule and no other, such as `args:(Expr ("," Expr)*)?`. It then moves onto each use of the rule.
//! Any other label is a **capture** of the text that its item matches.

use cnf_frontend::syntax::resolve::{Label, Term, TermKind};
use rustc_hash::FxHashMap;

use super::ViewId;

/// Afterwards a label is on a use of a rule that has a view, unless it is a capture.
pub fn settle(alternatives: &mut [&mut Term], views: &[Option<ViewId>]) {
    let mut settler = Settler { views, targets: FxHashMap::default() };
    alternatives.iter_mut().for_each(|alternative| settler.note(alternative));
    alternatives.iter_mut().for_each(|alternative| settler.place(alternative));
}

/// The parts of `term` that can leave nodes in a tree.
pub fn parts(term: &mut Term) -> &mut [Term] {
    match &mut term.kind {
        TermKind::Sequence(items) | TermKind::Choice(items) => items,
        TermKind::Repeat { item, max, .. } if *max != Some(0) => std::slice::from_mut(item),
        _ => &mut [],
    }
}

/// The view of the rule that `term` is, if it is one that has nodes.
pub fn view_of(term: &Term, views: &[Option<ViewId>]) -> Option<ViewId> {
    match term.kind {
        TermKind::Rule(id) => views[id.index()],
        _ => None,
    }
}

struct Settler<'a> {
    views: &'a [Option<ViewId>],
    /// The view that each label stands for. One whose uses disagree is a capture everywhere.
    targets: FxHashMap<String, Option<ViewId>>,
}

impl Settler<'_> {
    fn note(&mut self, term: &mut Term) {
        if let Some(name) = term.label.as_ref().map(|label| label.name.text.clone()) {
            let target = self.target(term);
            let known = self.targets.entry(name).or_insert(target);
            *known = known.filter(|_| *known == target);
        }
        parts(term).iter_mut().for_each(|part| self.note(part));
    }

    fn target(&self, term: &mut Term) -> Option<ViewId> {
        let mut target = view_of(term, self.views);
        let mut pending: Vec<&mut Term> = parts(term).iter_mut().collect();
        while let Some(part) = pending.pop() {
            let view = view_of(part, self.views);
            if part.label.is_some() || view.is_some_and(|view| *target.get_or_insert(view) != view)
            {
                return None;
            }
            pending.extend(parts(part));
        }
        let mut core = &*term;
        while let TermKind::Repeat { item, .. } = &core.kind {
            core = item;
        }
        target.filter(|_| self.always_has_node(core))
    }

    fn always_has_node(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Sequence(items) => items.iter().any(|item| self.always_has_node(item)),
            TermKind::Choice(items) => items.iter().all(|item| self.always_has_node(item)),
            TermKind::Repeat { item, min, .. } => *min > 0 && self.always_has_node(item),
            _ => view_of(term, self.views).is_some(),
        }
    }

    fn place(&self, term: &mut Term) {
        if let Some(label) = term.label.take() {
            if self.targets[&label.name.text].is_some() {
                return self.spread(&label, term);
            }
            match &mut term.kind {
                // `sign:"-"?` has no capture where there is no sign.
                TermKind::Repeat { item, min: 0, max: Some(1), .. } if item.label.is_none() => {
                    item.label = Some(label);
                }
                &mut TermKind::Rule(id) => {
                    term.kind = TermKind::Sequence(vec![Term::new(TermKind::Rule(id), term.span)]);
                    term.label = Some(label);
                }
                _ => term.label = Some(label),
            }
        }
        parts(term).iter_mut().for_each(|part| self.place(part));
    }

    fn spread(&self, label: &Label, term: &mut Term) {
        if view_of(term, self.views).is_some() {
            term.label = Some(Box::new(label.clone()));
        }
        parts(term).iter_mut().for_each(|part| self.spread(label, part));
    }
}
