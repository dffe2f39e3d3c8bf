//! XML's `[^…]`, which section 6 of its specification defines as any `Char` but those listed.
//!
//! Other grammars use the name `Char` for other things, so only XML's own two sets count.

use super::Notation;
use crate::grammar::UnitSet;
use crate::syntax::{Definition, Document, Expr, ExprKind};

const ABOVE_SURROGATES: [(u32, u32); 2] = [(0xE000, 0xFFFD), (0x1_0000, 0x10_FFFF)];
const XML_1_0: &[(u32, u32)] = &[(0x9, 0xA), (0xD, 0xD), (0x20, 0xD7FF)];
const XML_1_1: &[(u32, u32)] = &[(0x1, 0xD7FF)];

/// Keeps the negated classes of each W3C document within `Char`, its own or one that it cites.
pub fn narrow_negated_classes(documents: &mut [Document]) {
    fn definition(document: &Document) -> Option<&Definition> {
        document.definitions.iter().find(|it| it.name.text == "Char")
    }
    for index in 0..documents.len() {
        if documents[index].notation != Some(Notation::Ebnf) {
            continue;
        }
        let own = definition(&documents[index]);
        let supplied = || documents.iter().filter_map(definition).find_map(xml_characters);
        let allowed = match own {
            Some(own) if own.only_prose().is_none() => xml_characters(own),
            Some(_) => supplied(),
            None if uses_char(&documents[index]) => supplied(),
            None => None,
        };
        let Some(allowed) = allowed else { continue };
        let others = UnitSet::scalars().difference(&allowed);
        documents[index].for_each_expr(&mut |expr| {
            if let ExprKind::NotSet(listed) = &mut expr.kind {
                *listed = listed.union(&others);
            }
        });
    }
}

fn uses_char(document: &Document) -> bool {
    let mut exprs = document.definitions.iter().flat_map(Definition::exprs);
    exprs.any(|it| matches!(&it.kind, ExprKind::Name(name) if name == "Char"))
}

/// What `definition` matches, if that is the characters of XML 1.0 or 1.1.
fn xml_characters(definition: &Definition) -> Option<UnitSet> {
    let mut ranges = Vec::new();
    for Expr { kind, .. } in definition.exprs() {
        match kind {
            ExprKind::Set(set) => ranges.extend(set.ranges()),
            ExprKind::Choice(_) => {}
            _ => return None,
        }
    }
    let set = UnitSet::new(ranges);
    let is_version =
        |low: &&[(u32, u32)]| set == UnitSet::new([low, &ABOVE_SURROGATES[..]].concat());
    [XML_1_0, XML_1_1].iter().any(is_version).then_some(set)
}
