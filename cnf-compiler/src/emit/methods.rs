//! The Rust name of each method of a typed tree.
//!
//! It is in snake case: `hier-part` is `hier_part`, and `IPv6address` is `ipv6address`. A keyword is
//! raw, as `r#type` is. A name that cannot be, or that every view has already, ends in `_`.

use cnf_frontend::grammar::Names;
use unicode_ident::is_xid_start;
use unicode_normalization::UnicodeNormalization;

use super::variants::parts;
use crate::ast::Method;

const RESERVED: &[&str] = &["cast", "clone", "crate", "node", "self", "span", "super", "text"];

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// A distinct identifier for each of `methods`.
pub fn name_all(methods: &[Method]) -> Vec<String> {
    let mut identifiers: Vec<_> = methods.iter().map(|it| identifier(&it.name.text)).collect();
    // Where two want one identifier, a label gets it, and else the one that is spelled so.
    let mut order: Vec<usize> = (0..methods.len()).collect();
    order.sort_by_key(|&it| (!methods[it].is_label, identifiers[it] != methods[it].name.text));
    let mut taken = Names::default();
    for index in order {
        let wanted = &identifiers[index];
        let mut given = taken.claim(wanted.clone());
        if given != *wanted && wanted.ends_with('_') {
            given = taken.numbered(wanted.trim_end_matches('_'));
        }
        identifiers[index] = match &*given {
            word if KEYWORDS.contains(&word) => format!("r#{word}"),
            _ => given,
        };
    }
    identifiers
}

fn identifier(name: &str) -> String {
    let mut words = Vec::new();
    for part in parts(name) {
        let letters: Vec<char> = part.chars().collect();
        let mut start = 0;
        for end in
            (1..=letters.len()).filter(|&at| at == letters.len() || starts_word(&letters, at))
        {
            words.push(String::from_iter(&letters[start..end]).to_lowercase());
            start = end;
        }
    }
    if !words.first().is_some_and(|first| first.starts_with(is_xid_start)) {
        words.insert(0, "rule".into());
    }
    let identifier: String = words.join("_").nfc().collect();
    if RESERVED.contains(&&*identifier) { identifier + "_" } else { identifier }
}

/// Whether the letter `at` starts a word, as `N` does in `fieldName` and in `XMLName`. A capital
/// before one small letter does not, which keeps `IPv4` and `URIs` whole.
fn starts_word(letters: &[char], at: usize) -> bool {
    let is_small = |at: usize| letters.get(at).is_some_and(|letter| letter.is_lowercase());
    letters[at].is_uppercase()
        && (is_small(at - 1)
            || is_small(at + 1) && (is_small(at + 2) || letters[at - 1].is_numeric()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_put_in_snake_case() {
        for (name, expected) in [
            ("hier-part", "hier_part"),
            ("IPv4address", "ipv4address"),
            ("IPvFuture", "ipv_future"),
            ("XMLName", "xml_name"),
            ("UTF8Char", "utf8_char"),
            ("UTF8BOM", "utf8bom"),
            ("selectStmt", "select_stmt"),
            ("NP__SBJ_", "np_sbj"),
            ("E'", "e_prime"),
            ("Größe", "größe"),
            ("Self", "self_"),
            ("text", "text_"),
            ("1st", "rule_1st"),
            ("+", "rule"),
        ] {
            assert_eq!(identifier(name), expected);
        }
    }
}
