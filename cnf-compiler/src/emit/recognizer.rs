//! `GRAMMAR`, which holds the tables, and `recognize`, which runs them.

use super::{Target, docs};
use crate::compiled::Compiled;
use crate::grammar::Units;

pub fn write(compiled: &Compiled, &Target { runtime, attributes }: &Target) -> String {
    let (kind, signature) = match compiled.grammar.units {
        Units::Chars | Units::Bytes => (
            "Text",
            "(input: impl ::core::convert::AsRef<[::core::primitive::u8]>) \
             -> ::core::primitive::bool"
                .to_owned(),
        ),
        Units::Words(_) => (
            "Words",
            "(input: impl ::core::iter::IntoIterator<\
             Item: ::core::convert::AsRef<::core::primitive::str>>) -> ::core::primitive::bool"
                .to_owned(),
        ),
        Units::Tokens(_) => (
            "Tokens",
            format!(
                "<T>(input: impl ::core::iter::IntoIterator<Item: ::core::borrow::Borrow<T>>) \
                 -> ::core::primitive::bool where Rule: {runtime}::__private::Classify<T>"
            ),
        ),
    };
    let sections = compiled.tables.sections.each_ref().map(|bytes| byte_string(bytes)).join(",\n");
    let engine = "the chart";
    let (recognize_doc, grammar_doc) =
        (docs::recognize(compiled, engine), docs::grammar(compiled, engine));
    format!(
        "{recognize_doc}{attributes}#[must_use]
pub fn recognize{signature} {{
    GRAMMAR.recognize(input)
}}

{grammar_doc}{attributes}pub static GRAMMAR: {runtime}::Grammar<'static, {runtime}::{kind}, Rule> =
    {runtime}::__private::grammar({runtime}::__private::Tables::new([
{sections}
]));

"
    )
}

/// One literal for all of `bytes`, which rustc reads far faster than a token for each.
fn byte_string(bytes: &[u8]) -> String {
    let escapes: Vec<String> = (0..=u8::MAX)
        .map(|byte| if byte == 0 { "\\0".into() } else { byte.escape_ascii().to_string() })
        .collect();
    let mut literal = String::with_capacity(3 * bytes.len() + 3);
    literal.push_str("b\"");
    for &byte in bytes {
        literal.push_str(&escapes[usize::from(byte)]);
    }
    literal.push('"');
    literal
}
