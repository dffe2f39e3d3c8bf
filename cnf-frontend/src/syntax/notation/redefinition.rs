//! A name that one text defines twice. Standards print a rule where they explain it and again in
//! an appendix, which is no mistake as long as the two agree.

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::syntax::{Definition, Expr, ExprKind};

use super::token::{Dialect, Redefinition};

pub fn settle(
    definitions: Vec<Definition>,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Definition> {
    let mut kept: Vec<Definition> = Vec::new();
    // The latest definition of each name, and its latest extension.
    let mut latest = FxHashMap::default();
    for rule in definitions {
        let name = &rule.name.text;
        let key = if dialect.ignores_case { name.to_ascii_lowercase() } else { name.clone() };
        let index = latest.entry((key, rule.extends)).or_insert(kept.len());
        let Some(earlier) = kept.get_mut(*index) else {
            kept.push(rule);
            continue;
        };
        if all_alike(&earlier.alternatives, &rule.alternatives, dialect.ignores_case) {
            continue;
        }
        if rule.extends || dialect.redefinition == Redefinition::Adds {
            *index = kept.len();
            kept.push(rule);
        } else if earlier.only_prose().is_some() {
            *earlier = rule;
        } else if dialect.redefinition == Redefinition::Replaces {
            let message = format!("this definition of `{name}` replaces an earlier one");
            let warning = Diagnostic::warning(rule.name.span, message).help("remove one of them");
            diagnostics.push(warning.related(earlier.name.span, "first defined here"));
            *earlier = rule;
        } else if rule.only_prose().is_none() {
            let message = format!("`{name}` is defined twice, and the definitions differ");
            let error = Diagnostic::error(rule.name.span, message)
                .related(earlier.name.span, "first defined here")
                .help("remove one of them, or join them as alternatives");
            diagnostics.push(error);
        }
    }
    kept
}

fn all_alike(left: &[Expr], right: &[Expr], ignores_case: bool) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(a, b)| alike(a, b, ignores_case))
}

fn alike(left: &Expr, right: &Expr, names_ignore_case: bool) -> bool {
    use ExprKind::{
        Choice, Difference, Empty, Literal, Name, NotSet, Prose, Repeat, Sequence, Set, Word,
    };
    let same = |a: &str, b: &str, any_case| a == b || any_case && a.eq_ignore_ascii_case(b);
    let inner = |a, b| alike(a, b, names_ignore_case);
    match (&left.kind, &right.kind) {
        (Empty, Empty) => true,
        (Name(a), Name(b)) | (Word(a), Word(b)) | (Prose(a), Prose(b)) => {
            same(a, b, names_ignore_case)
        }
        (Literal { text: a, ignores_case }, Literal { text: b, ignores_case: other }) => {
            ignores_case == other && same(a, b, *ignores_case)
        }
        (Set(a), Set(b)) | (NotSet(a), NotSet(b)) => a == b,
        (Sequence(a), Sequence(b)) | (Choice(a), Choice(b)) => all_alike(a, b, names_ignore_case),
        (
            Repeat { item: a, min, max, .. },
            Repeat { item: b, min: other_min, max: other_max, .. },
        ) => (min, max) == (other_min, other_max) && inner(a, b),
        (Difference(a, c), Difference(b, d)) => inner(a, b) && inner(c, d),
        _ => false,
    }
}
