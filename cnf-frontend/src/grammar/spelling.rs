//! Names that the `cfg` notation can spell, for grammars that we print.

pub fn means_empty(word: &str) -> bool {
    matches!(word, "ε" | "ϵ" | "λ" | "epsilon" | "eps")
}

/// A word like `name`, unless it is one already.
pub fn spellable(name: &str) -> Option<String> {
    let is_in_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'' | '′');
    // `_` is any unit, `b'` may open a byte literal, and a digit may be a terminal or a count.
    let starts_well = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && !(name == "_" || name.starts_with("b'") || means_empty(name));
    if starts_well && name.chars().all(is_in_word) {
        return None;
    }
    let word: String = name.chars().map(|c| if is_in_word(c) { c } else { '_' }).collect();
    Some(if starts_well { word } else { format!("R_{word}") })
}
