//! Finds a pattern, `r"…"re` or `r#"…"#re`, in a file.
//!
//! Without its `re`, a raw string is none here: `r"a"` is the name `r` and a literal.

/// How much of `text` a pattern takes, if `text` starts with one.
///
/// Only a pattern that starts with flags, as `(?x)` does, goes on past its line. The error is how
/// much was read of such a one that has no end.
pub fn pattern_length(text: &str) -> Result<Option<usize>, usize> {
    let Some(after) = text.strip_prefix('r') else { return Ok(None) };
    let hashes = &after[..after.len() - after.trim_start_matches('#').len()];
    let Some(inside) = after[hashes.len()..].strip_prefix('"') else { return Ok(None) };
    let mut is_long = false;
    for (at, mark) in inside.match_indices(['"', '\n']) {
        if mark == "\n" && !inside.starts_with("(?") {
            return Ok(None);
        }
        is_long |= mark == "\n";
        let Some(rest) = inside[at + 1..].strip_prefix(hashes).filter(|_| mark == "\"") else {
            continue;
        };
        let is_last = |rest: &&str| !rest.starts_with(|it: char| it.is_alphanumeric() || it == '_');
        return match rest.strip_prefix("re").filter(is_last) {
            Some(rest) => Ok(Some(text.len() - rest.len())),
            None if is_long => Err(text.len() - rest.len()),
            None => Ok(None),
        };
    }
    if is_long { Err(text.len()) } else { Ok(None) }
}

/// Whether the first raw string on `line` is a pattern, or the start of a long one.
pub fn has_pattern(line: &str) -> bool {
    let starts = |&at: &usize| {
        line[..at].ends_with([' ', '\t', '(', '|', '=']) && line[at + 1..].starts_with(['"', '#'])
    };
    let first = line.match_indices('r').map(|(at, _)| at).find(starts);
    // A quote before it may be open, as in `"a r" "re"`.
    let is_outside_quotes = |&at: &usize| line[..at].matches('"').count() % 2 == 0;
    let rest = first.filter(is_outside_quotes).map(|at| format!("{}\n", &line[at..]));
    rest.is_some_and(|rest| pattern_length(&rest) != Ok(None))
}
