//! Writes the levels and twins of one rule.
//!
//! A tree is a Pratt parser's if no operator has a looser one on the facing edge of an operand: the
//! right edge of its left operand, or the left edge of its right one. An edge runs down through
//! operands for as long as they are open on that side (Afroozeh and others, "Safe specification of
//! operator precedence rules", 2013).
//!
//! A prefix operator is closed on its left, so `a * if b then c else d` is allowed, however loose
//! `if` is. But then no `+` may follow, since `d` would have taken it. So a level bounds its infix,
//! prefix and postfix operators separately, and is written only for the bounds that can occur.

use rustc_hash::FxHashMap;

use super::clashes::Barred;
use super::forms::{Form, Shape};
use super::{Operation, add_twin};
use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::grammar::NonterminalId;
use crate::id::Interner;
use crate::syntax::precedence::Fixity;
use crate::syntax::resolve::{Rule, RuleKind, Term, TermKind};

/// What may stand as an operand. Of each shape, it has the loosest level allowed, if any is.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Bounds {
    infix: Option<usize>,
    prefix: Option<usize>,
    postfix: Option<usize>,
    /// The operations that may be nowhere among its operands, as an index into [`Writer::sets`].
    barred: u32,
    /// The same for those that it may not start with.
    barred_first: u32,
}

/// Makes `rule` the loosest level of `operations` over `atoms`, which are its other alternatives.
/// `barred` has an entry for each of both.
pub fn write(
    rules: &mut Vec<Rule>,
    rule: NonterminalId,
    operations: &[Operation],
    atoms: &[Form],
    barred: &[Barred],
    limits: &Limits,
) -> Result<(), Box<Diagnostic>> {
    let original = &mut rules[rule.index()];
    original.replace_alternatives(Vec::new());
    original.precedence = None;
    let mut writer = Writer {
        original: original.clone(),
        rules,
        operations,
        barred,
        sets: Interner::from_iter([Vec::new()]),
        levels: FxHashMap::default(),
        twins: FxHashMap::default(),
        unwritten: Vec::new(),
        size: 0,
    };
    writer.rules[rule.index()].kind = RuleKind::Level;
    let loosest = writer.at_least(0);
    writer.levels.insert(loosest, rule);
    writer.unwritten.push((loosest, rule));
    let atoms = atoms.iter().zip(&barred[operations.len()..]);
    let atoms = atoms.map(|(it, barred)| writer.with_inner_operands(it, barred).into_alternative());
    let atoms = atoms.collect();
    let atoms = writer.add_twin(atoms);
    while let Some((bounds, id)) = writer.unwritten.pop() {
        writer.write_level(id, bounds, atoms);
        let span = writer.original.span;
        limits.check(Limit::ExpandedSize, writer.size, span, "with its precedence, this rule")?;
    }
    Ok(())
}

struct Writer<'a> {
    rules: &'a mut Vec<Rule>,
    /// The author's rule, without its alternatives.
    original: Rule,
    operations: &'a [Operation],
    barred: &'a [Barred],
    /// Sets of barred operations. The first is empty.
    sets: Interner<Vec<usize>>,
    levels: FxHashMap<Bounds, NonterminalId>,
    twins: FxHashMap<(Shape, Bounds), Option<NonterminalId>>,
    unwritten: Vec<(Bounds, NonterminalId)>,
    /// The work done so far, in operations looked at and symbols written.
    size: u64,
}

impl Writer<'_> {
    /// The bounds that allow every operator of `level` or tighter.
    fn at_least(&self, level: usize) -> Bounds {
        let loosest = |shape| {
            let of_shape = self.operations.iter().filter(|it| it.shape() == shape);
            of_shape.map(|it| it.level).filter(|&it| it >= level).min()
        };
        Bounds {
            infix: loosest(Shape::Infix),
            prefix: loosest(Shape::Prefix),
            postfix: loosest(Shape::Postfix),
            ..Bounds::default()
        }
    }

    fn level(&mut self, bounds: Bounds) -> NonterminalId {
        *self.levels.entry(bounds).or_insert_with(|| {
            let id = add_twin(self.rules, &self.original, RuleKind::Level, Vec::new());
            self.unwritten.push((bounds, id));
            id
        })
    }

    /// A level is its loosest infix operators, or else the next level. The last one has all the rest.
    fn write_level(&mut self, id: NonterminalId, bounds: Bounds, atoms: Option<NonterminalId>) {
        let mut choices = Vec::new();
        if let Some(level) = bounds.infix {
            choices.extend(self.twin(Shape::Infix, bounds));
            choices.push(self.level(Bounds { infix: self.at_least(level + 1).infix, ..bounds }));
        } else {
            let prefix = Bounds { postfix: None, ..bounds };
            let postfix = Bounds { prefix: None, ..bounds };
            choices.extend(self.twin(Shape::Prefix, prefix));
            choices.extend(self.twin(Shape::Postfix, postfix));
            choices.extend(atoms);
            // Where an input has two trees for some other reason, the earlier alternative wins.
            choices.sort_by_key(|twin| {
                self.rules[twin.index()].alternatives[0].alternative.as_ref().map(|it| it.index)
            });
        }
        let unit = |id| Term::new(TermKind::Rule(id), self.original.span);
        let alternatives = choices.into_iter().map(unit).collect();
        self.rules[id.index()].replace_alternatives(alternatives);
    }

    /// The twin with the operations of `shape` that may be at the root, if any may.
    fn twin(&mut self, shape: Shape, bounds: Bounds) -> Option<NonterminalId> {
        if let Some(&known) = self.twins.get(&(shape, bounds)) {
            return known;
        }
        let mut alternatives = Vec::new();
        self.size += self.operations.len() as u64;
        for (index, operation) in self.operations.iter().enumerate() {
            let reaches = |loosest: Option<usize>| loosest.is_some_and(|it| it <= operation.level);
            let is_allowed = match operation.shape() {
                other if other != shape => false,
                Shape::Infix => bounds.infix == Some(operation.level),
                Shape::Postfix => reaches(bounds.postfix),
                Shape::Prefix => reaches(bounds.prefix),
            };
            let has = |set: u32| self.sets.members()[set as usize].contains(&index);
            if is_allowed && !has(bounds.barred) && !has(bounds.barred_first) {
                alternatives.push(self.alternative(index, bounds));
            }
        }
        let twin = self.add_twin(alternatives);
        self.twins.insert((shape, bounds), twin);
        twin
    }

    fn add_twin(&mut self, alternatives: Vec<Term>) -> Option<NonterminalId> {
        let original = &self.original;
        (!alternatives.is_empty())
            .then(|| add_twin(self.rules, original, original.kind, alternatives))
    }

    /// An operation within `outer`. Each operand shares an edge with it, and so that edge's bounds.
    fn alternative(&mut self, index: usize, outer: Bounds) -> Term {
        let Operation { level, fixity, ref form } = self.operations[index];
        let barred = &self.barred[index];
        let (shape, mut form) = (Shape::of(fixity), self.with_inner_operands(form, barred));
        if shape.has_right_operand() {
            let is_strict = matches!(fixity, Fixity::Left | Fixity::None);
            let Bounds { infix, postfix, .. } = self.at_least(level + usize::from(is_strict));
            let barred_first = self.sets.intern(barred.leading.clone()).0;
            let right = self.level(Bounds { infix, postfix, barred_first, ..outer });
            let last = form.items.len() - 1;
            form.items[last].kind = TermKind::Rule(right);
        }
        if shape.has_left_operand() {
            let is_strict = matches!(fixity, Fixity::Right | Fixity::None);
            let Bounds { infix, prefix, .. } = self.at_least(level + usize::from(is_strict));
            let left = self.level(Bounds { infix, prefix, ..outer });
            form.items[0].kind = TermKind::Rule(left);
        }
        form.into_alternative()
    }

    /// An operand between two other items can be any expression that is not barred.
    fn with_inner_operands(&mut self, form: &Form, barred: &Barred) -> Form {
        self.size += form.items.len() as u64;
        let mut result = form.clone();
        for (at, set) in &barred.inner {
            let barred = self.sets.intern(set.clone()).0;
            let inner = self.level(Bounds { barred, ..self.at_least(0) });
            result.items[*at].kind = TermKind::Rule(inner);
        }
        result
    }
}
