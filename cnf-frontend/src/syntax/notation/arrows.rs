//! The signs that people write between a rule's name and its alternatives.
//!
//! Most of them are terminals in some grammar: `<var> := <value>`, `x => Body`. So one starts rules
//! only in a file whose first rule is written with it, and there only at the start of a line.

/// Of two that start alike, the longer comes first.
pub const ARROWS: &[&str] = &[
    "--->", "-->", "->", "==>", "=>", "–>", "—>", "−>", "→", "⟶", "⇒", "⟹", "↦", "➔", "➝", "➞",
    "➜", "::=", ":==", ":=", "≔", "⩴", "::", ":", "=",
];

/// The arrow that `text` starts with.
pub fn arrow_at(text: &str) -> Option<&'static str> {
    ARROWS.iter().copied().find(|arrow| text.starts_with(arrow))
}

/// Whether `arrow` is one of those that point, which no other notation defines a rule with.
pub fn points(arrow: &str) -> bool {
    !arrow.ends_with(['=', ':', '≔', '⩴'])
}
