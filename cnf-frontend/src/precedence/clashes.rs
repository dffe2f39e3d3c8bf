//! Pairs of alternatives that can read the same input, whatever their levels.
//!
//! Each clash is settled as a hand-written parser settles it, by barring one alternative from an
//! operand of the other. No sentence is lost, since the other reading always exists.
//!
//! | alternatives | what is barred | from |
//! |---|---|---|
//! | `if E then E`, `if E then E else E` | the first | the operand before `else` |
//! | `E and E`, `E between E and E` | the first | the operand before that `and` |
//! | `not E`, `E is E`, `E is not E` | the first | the start of the operand after a lone `is` |
//!
//! `- E`, `E E` and `E - E` are a case of the last, with nothing in the place of `is`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Operation;
use super::forms::{Form, Shape, are_all_alike, is_rule};
use super::spellings::{Speller, Spelling};
use crate::grammar::NonterminalId;
use crate::syntax::resolve::Rule;

/// The operations, by their indices, that are barred from the operands of one form.
#[derive(Default)]
pub struct Barred {
    /// For each operand between two other items, its index and what may be nowhere along its edges.
    pub inner: Vec<(usize, Vec<usize>)>,
    /// What its right operand may not start with.
    pub leading: Vec<usize>,
}

/// What is barred in each of `operations`, and then in each of `atoms`.
///
/// A bar holds for every spelling of an operation. So where only some spellings clash, the operation
/// is first divided into one for each spelling.
pub fn settle(
    rules: &mut Vec<Rule>,
    rule: NonterminalId,
    operations: &mut Vec<Operation>,
    atoms: &[Form],
    has_lexer: bool,
) -> Vec<Barred> {
    let mut speller = Speller::new(rules, rule, has_lexer);
    let spellings = operations.iter().map(|it| speller.spell(&it.form.items[it.operator()]));
    let spellings: Vec<_> = spellings.collect();
    let all = operations.iter().zip(&spellings);
    let known = all.flat_map(|(it, own)| own.iter().map(|spelling| (it.shape(), &spelling[..])));
    let continuations = continuations(&known.collect());

    let mut clashing = FxHashSet::default();
    for ((shape, short), prefixes) in &continuations {
        clashing.insert((*shape, short.clone()));
        clashing.extend(prefixes.iter().map(|prefix| (Shape::Prefix, prefix.clone())));
    }
    for form in operations.iter().map(|it| &it.form).chain(atoms) {
        for at in inner_operands(form, rule) {
            let separators = separators(&mut speller, form, at, rule);
            clashing.extend(separators.into_iter().map(|it| (Shape::Infix, it)));
        }
    }

    let mut spelled = FxHashMap::<_, Vec<usize>>::default();
    let mut keys = Vec::new();
    for (operation, own) in std::mem::take(operations).into_iter().zip(spellings) {
        let shape = operation.shape();
        if !own.into_iter().any(|spelling| clashing.contains(&(shape, spelling))) {
            operations.push(operation);
            keys.push(None);
            continue;
        }
        for (spelling, items) in speller.divide(&operation.form.items[operation.operator()]) {
            let mut form = operation.form.clone();
            form.items.splice(operation.operator(), items);
            spelled.entry((shape, spelling.clone())).or_default().push(operations.len());
            operations.push(Operation { form, ..operation });
            keys.push(Some((shape, spelling)));
        }
    }

    // The operations that have these spellings, unless there is one that none has.
    let with_spellings = |shape, spellings: &[Spelling]| {
        let found = spellings.iter().map(|it| spelled.get(&(shape, it.clone())).cloned());
        found.collect::<Option<Vec<_>>>().unwrap_or_default().concat()
    };
    let mut all = Vec::new();
    for (index, form) in operations.iter().map(|it| &it.form).chain(atoms).enumerate() {
        let mut barred = Barred::default();
        if let Some(prefixes) = keys.get(index).and_then(|key| continuations.get(key.as_ref()?)) {
            barred.leading = with_spellings(Shape::Prefix, prefixes);
        }
        for at in inner_operands(form, rule) {
            let mut inner = with_spellings(Shape::Infix, &separators(&mut speller, form, at, rule));
            inner.extend(operations.iter().position(|shorter| {
                shorter.shape().has_right_operand()
                    && are_all_alike(&shorter.form.items, &form.items[..=at])
            }));
            barred.inner.push((at, inner));
        }
        all.push(barred);
    }
    all
}

/// For each operator such as `is`, the prefix operators such as `not` that make it another one.
fn continuations(
    known: &FxHashSet<(Shape, &[u32])>,
) -> FxHashMap<(Shape, Spelling), Vec<Spelling>> {
    let mut found = FxHashMap::<_, Vec<_>>::default();
    for &(shape, long) in known.iter().filter(|(shape, _)| shape.has_right_operand()) {
        for (short, prefix) in (0..long.len()).map(|at| long.split_at(at)) {
            if known.contains(&(shape, short)) && known.contains(&(Shape::Prefix, prefix)) {
                found.entry((shape, short.to_vec())).or_default().push(prefix.to_vec());
            }
        }
    }
    found.values_mut().for_each(|prefixes| prefixes.sort());
    found
}

/// The indices of the operands that stand between two other items.
fn inner_operands(form: &Form, rule: NonterminalId) -> impl Iterator<Item = usize> {
    (1..form.items.len().saturating_sub(1)).filter(move |&at| is_rule(&form.items[at], rule))
}

/// The spellings of what stands between the operand `at` and the next one, if anything does.
fn separators(speller: &mut Speller, form: &Form, at: usize, rule: NonterminalId) -> Vec<Spelling> {
    let after = &form.items[at + 1..];
    match after.iter().position(|item| is_rule(item, rule)) {
        None | Some(0) => Vec::new(),
        Some(length) => speller.spell(&after[..length]),
    }
}
