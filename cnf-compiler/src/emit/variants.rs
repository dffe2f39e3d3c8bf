//! The Rust name of each rule.
//!
//! A name that is already a capitalized identifier stays as it is: `URI`, `IPv4address`, `NP_SBJ`.
//! In any other, each word gets a capital and the separators are dropped: `reg-name` is
//! `RegName`.

use cnf_frontend::grammar::Names;
use unicode_ident::{is_xid_continue, is_xid_start};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// A distinct identifier for each of the distinct `names`.
pub fn name_all(names: &[&str]) -> Vec<String> {
    let mut taken = Names::default();
    // The only keyword with a capital.
    taken.claim("Self".into());
    // Where two names want one identifier, the one that is closer to it gets it.
    let mut order: Vec<usize> = (0..names.len()).collect();
    order.sort_by_cached_key(|&index| (!is_variant(names[index]), !is_nfc(names[index])));
    let mut variants = vec![String::new(); names.len()];
    for index in order {
        let name = names[index];
        let variant = if is_variant(name) { name.to_owned() } else { capitalize(name) };
        // Rust compares identifiers in Unicode's Normalization Form C.
        variants[index] = taken.claim(variant.nfc().collect());
    }
    variants
}

fn is_variant(name: &str) -> bool {
    name.starts_with(|first: char| is_xid_start(first) && !first.is_lowercase())
        && name.chars().all(is_xid_continue)
        && name != "Self"
}

/// The parts of `name` between its separators, some of which may be empty. `S'` is `S` and `prime`.
pub fn parts(name: &str) -> Vec<String> {
    let name = name.replace(['\'', '′'], " prime ");
    name.split(|next| next == '_' || !is_xid_continue(next)).map(str::to_owned).collect()
}

fn capitalize(name: &str) -> String {
    let mut variant = String::new();
    for word in parts(name) {
        // `rfc-8-25` must not read as `Rfc825`.
        if variant.ends_with(char::is_numeric) && word.starts_with(char::is_numeric) {
            variant.push('_');
        }
        let mut letters = word.chars();
        variant.extend(letters.next().into_iter().flat_map(char::to_uppercase));
        variant.extend(letters);
    }
    if !variant.starts_with(is_xid_start) || variant == "Self" {
        variant.insert_str(0, "Rule");
    }
    variant
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_gets_a_variant_of_its_own() {
        let (names, variants): (Vec<_>, Vec<_>) = [
            ("IPv4address", "IPv4address"),
            ("NP_SBJ", "NP_SBJ"),
            ("reg-name", "RegName"),
            ("reg_name", "RegName_1"),
            ("JSON-text", "JSONText"),
            ("valid semver", "ValidSemver"),
            ("S'", "SPrime"),
            ("S/NP", "SNP"),
            ("type", "Type"),
            ("self", "RuleSelf"),
            ("Self", "RuleSelf_1"),
            ("value", "Value_1"),
            ("Value", "Value"),
            ("utf-8-2", "Utf8_2"),
            ("1st", "Rule1st"),
            ("+", "Rule"),
            ("größe", "Größe"),
            ("式", "式"),
            ("x²", "X"),
            ("\u{212B}", "Å_1"),
            ("A\u{30A}", "Å_2"),
            ("Å", "Å"),
            ("e\u{301}", "É_1"),
            ("é", "É"),
        ]
        .into_iter()
        .unzip();
        assert_eq!(name_all(&names), variants);
    }
}
