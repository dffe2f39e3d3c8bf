//! `\p{…}` and `\P{…}` in a set.

use regex_syntax::hir::{Class, HirKind};

use crate::grammar::UnitSet;
use crate::syntax::notation::cursor::{Cursor, Result};

/// The emoji that are mostly parts of a sequence, or plain text.
const FLAGS_AND_KEYCAPS: &str = r"[\p{Regional_Indicator}*#0-9©®™〰〽]";

/// Takes `\p{Name}` or `\P{Name}`, and gives its characters.
pub fn property(cursor: &mut Cursor<'_>) -> Result<UnitSet> {
    let start = *cursor;
    let is_negated = cursor.advance(2) == "\\P";
    if !cursor.eat("{") {
        return Err(cursor.expected("`{`").into());
    }
    let name = cursor.take_while(|next| next.is_ascii_alphanumeric() || "_-=. ".contains(next));
    if !cursor.eat("}") {
        return Err(cursor.expected("`}`").into());
    }
    let Some(set) = members(name) else {
        let message = format!("the Unicode property `{name}` is not supported");
        let help =
            "categories, scripts, breaks and binary properties are; for a block, write its range";
        return Err(cursor.error_since(start, message).help(help).into());
    };
    Ok(if is_negated { UnitSet::scalars().difference(&set) } else { set })
}

fn members(name: &str) -> Option<UnitSet> {
    let word: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    let pattern = match &*word.to_ascii_lowercase() {
        // These are ANTLR's own.
        "emojipresentationemojidefault" => r"[\p{Emoji}&&\p{Emoji_Presentation}]".into(),
        "emojipresentationtextdefault" => r"[\p{Emoji}--\p{Emoji_Presentation}]".into(),
        "emojipresentationtext" => r"\P{Emoji}".into(),
        "emojirk" => FLAGS_AND_KEYCAPS.into(),
        "emojinrk" => format!(r"[\p{{Emoji}}--{FLAGS_AND_KEYCAPS}]"),
        // These mean something else to ANTLR than to Unicode.
        "control" => r"\p{Other}".into(),
        "extendedpictographic" | "ep" => r"[\p{Extended_Pictographic}--\p{Emoji}]".into(),
        // These are POSIX's, as Annex C of Unicode's UTS #18 defines them.
        "alnum" => r"[\p{Alphabetic}\p{Nd}]".into(),
        "blank" => r"[\p{Zs}\t]".into(),
        "xdigit" => r"[\p{Hex_Digit}\p{Nd}]".into(),
        // Text holds no surrogates.
        "cs" | "surrogate" => return Some(UnitSet::default()),
        _ => format!(r"\p{{{name}}}"),
    };
    let ranges: Vec<_> = match regex_syntax::parse(&pattern).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().map(|it| (it.start(), it.end())).collect()
        }
        // A property of just one character, such as `Zl`, comes as that character.
        HirKind::Literal(text) => {
            std::str::from_utf8(&text.0).ok()?.chars().map(|it| (it, it)).collect()
        }
        _ => return None,
    };
    let set = UnitSet::new(ranges.into_iter().map(|(low, high)| (low.into(), high.into())));
    Some(set.intersection(&UnitSet::scalars()))
}
