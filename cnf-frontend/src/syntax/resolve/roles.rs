//! Which rules read tokens, and which make them up.

use super::{RuleKind, Rules};
use crate::analysis::graph::reachable;

pub struct Roles {
    /// Whether each rule is `#[token]`, one that the notation supplies, or the `skip` rule.
    pub is_token: Vec<bool>,
    /// Whether each rule reads tokens. One that only tokens use does not: it is a part of them.
    pub is_ordinary: Vec<bool>,
    /// Whether each rule is a token or is used in one. A rule can be both this and ordinary.
    pub is_lexical: Vec<bool>,
}

impl Roles {
    pub fn new(rules: &Rules) -> Self {
        let mut is_token: Vec<bool> = rules
            .rules
            .iter()
            .map(|rule| rule.is_token || rule.kind == RuleKind::Prelude)
            .collect();
        if let Some(skip) = rules.skip {
            is_token[skip.index()] = true;
        }
        let ids = 0..is_token.len() as u32;
        let mut uses = rules.uses();
        let is_lexical = reachable(&uses, ids.clone().filter(|&id| is_token[id as usize]));

        for used in &mut uses {
            used.retain(|&id| !is_token[id as usize]);
        }
        let is_root =
            |&id: &u32| !is_lexical[id as usize] || rules.starts().any(|start| start.0 == id);
        let roots = ids.filter(is_root).filter(|&id| !is_token[id as usize]);
        let is_ordinary = reachable(&uses, roots);
        Self { is_token, is_ordinary, is_lexical }
    }
}
