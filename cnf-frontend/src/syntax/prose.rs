//! Reads ABNF's prose for the one thing that a program can use: the name of a rule to import.

/// The rule in `<host>`, `<host, see [RFC3986]>` or `<URI in RFC 3986>`.
///
/// The first word must stand apart, for `<comment or white space>` does not name `comment`.
pub fn named_rule(prose: &str) -> Option<&str> {
    let prose = prose.trim();
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    let rest = prose.trim_start_matches(is_in_name);
    let name = &prose[..prose.len() - rest.len()];
    let stands_apart = rest.split_whitespace().next().is_none_or(|next| {
        next.starts_with([',', ';', ':', '(', '['])
            || matches!(next, "as" | "defined" | "from" | "in" | "per" | "see")
    });
    let is_citation = ["as", "defined", "see"].iter().any(|word| name.eq_ignore_ascii_case(word));
    (!name.is_empty() && stands_apart && !is_citation).then_some(name)
}

/// Whether `prose`, as the whole of `rule`, names a rule of another name.
pub fn renames(prose: &str, rule: &str) -> bool {
    named_rule(prose).is_some_and(|named| !named.eq_ignore_ascii_case(rule))
}

/// Whether `prose` refers to an RFC that defines the core rules.
pub fn cites_core_rules(prose: &str) -> bool {
    ["2234", "4234", "5234"].iter().any(|number| prose.contains(number))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_word_that_stands_apart_is_a_name() {
        for prose in [" host ", "host, see [RFC1], Section 2", "host in RFC 1", "host (RFC 1)"] {
            assert_eq!(named_rule(prose), Some("host"), "{prose}");
        }
        for prose in ["", "host or address", "Defined in [RFC1]", "see [RFC1]", "host's name"] {
            assert_eq!(named_rule(prose), None, "{prose}");
        }
    }
}
