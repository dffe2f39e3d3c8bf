//! `GRAMMAR`, which holds the tables, and `recognize`, which runs them.
//!
//! Both reach the tables through a hidden trait that `Rule` implements, so the tables add no name
//! to the user's module.

use cnf_frontend::grammar::Units;

use super::{Target, direct, docs};
use crate::backend::Tables;
use crate::backend::automaton::Automaton;
use crate::pipeline::Compiled;

const BYTES: &str = "[::core::primitive::u8]";

/// The parts of `recognize` and `GRAMMAR` that depend on the kind of input.
struct Signature {
    /// The runtime's marker type for that kind.
    kind: &'static str,
    generics: &'static str,
    input_type: String,
    bound: String,
    /// The call that hands the input to an automaton that decides everything.
    decided: &'static str,
}

impl Signature {
    fn of(units: &Units, runtime: &str) -> Self {
        let items = |bound| format!("impl ::core::iter::IntoIterator<Item: {bound}>");
        match units {
            Units::Chars | Units::Bytes | Units::Lexed(_) => Self {
                kind: "Text",
                generics: "",
                input_type: format!("impl ::core::convert::AsRef<{BYTES}>"),
                bound: String::new(),
                decided: "text(::core::convert::AsRef::as_ref(&recognize))",
            },
            Units::Words(..) => Self {
                kind: "Words",
                generics: "",
                input_type: items("::core::convert::AsRef<::core::primitive::str>"),
                bound: String::new(),
                decided: "words(recognize)",
            },
            Units::Tokens(_) => Self {
                kind: "Tokens",
                generics: "<T>",
                input_type: items("::core::borrow::Borrow<T>"),
                bound: format!("where Rule: {runtime}::__private::Classify<T>"),
                decided: "tokens::<Rule, T>(recognize)",
            },
        }
    }
}

pub fn write(compiled: &Compiled, target: &Target) -> String {
    let Target { runtime, attributes } = target;
    let Signature { kind, generics, input_type, bound, decided } =
        Signature::of(&compiled.grammar.units, runtime);
    // The function's own name is the only one here that cannot be a constant of the user's, so the
    // parameter takes it. Rustdoc, which does not check the body, shows a plainer one.
    let parameter =
        format!("#[cfg(doc)] input: {input_type}, #[cfg(not(doc))] recognize: {input_type}");
    let tables = format!("<Rule as {runtime}::__private::Generated>::TABLES");
    let has_lexer = matches!(compiled.grammar.units, Units::Lexed(_));
    let body = match &compiled.automaton {
        // The automaton alone decides every input. Taking it out at compile time leaves the other
        // tables and engines out of a program that only calls `recognize`.
        Some(automaton) if automaton.gap.is_none() && !has_lexer => {
            format!("(const {{ &{tables}.decided().unwrap() }}).{decided}")
        }
        _ => "GRAMMAR.recognize(recognize)".to_owned(),
    };
    let engine = compiled.engine();
    let (recognize_doc, grammar_doc) =
        (docs::recognize(compiled, &engine), docs::grammar(compiled, &engine));
    let shared = shared(compiled, runtime);
    format!(
        "{recognize_doc}{attributes}#[must_use]
pub fn recognize{generics}({parameter}) -> ::core::primitive::bool {bound} {{
    {body}
}}

{grammar_doc}{attributes}pub static GRAMMAR: {runtime}::Grammar<'static, {runtime}::{kind}, Rule> =
    {runtime}::__private::grammar({tables}, <Rule as {runtime}::__private::Generated>::STARTS);

{attributes}const _: () = {{
{shared}
}};

"
    )
}

/// The tables of each start rule, and the code of those automata that have any.
fn shared(compiled: &Compiled, runtime: &str) -> String {
    let private = format!("{runtime}::__private");
    let (mut code, mut sections, mut starts) = (String::new(), Vec::new(), String::new());
    for (index, (automaton, tables)) in compiled.starts().enumerate() {
        let mut value = view(tables, &private, &mut sections);
        if let Some(module) = direct_module(compiled, automaton, runtime) {
            value += &format!(".with_direct(code_{index}::run)");
            code += &format!("mod code_{index} {{\n{module}}}\n");
        }
        code += &format!("const TABLES_{index}: {private}::Tables<'static> = {value};\n");
        if index > 0 {
            // Making the grammar checks that the runtime has the features to run it.
            code += &format!(
                "const _: {runtime}::Grammar<'static> = \
                 {private}::grammar(TABLES_{index}, {private}::Starts::Only(0));\n"
            );
        }
        starts += &format!("({}, TABLES_{index}),", tables.start);
    }
    // A constant is copied to each place that uses it, but the statics that it points to are not.
    for (index, bytes) in sections.iter().enumerate() {
        let (length, literal) = (bytes.len(), byte_string(bytes));
        code +=
            &format!("static SECTION_{index}: [::core::primitive::u8; {length}] = *{literal};\n");
    }
    let starts = match compiled.other_starts[..] {
        [] => format!("Only({})", compiled.tables.start),
        _ => format!("Several(&[{starts}])"),
    };
    code + &format!(
        "impl {private}::Generated for Rule {{
const TABLES: {private}::Tables<'static> = TABLES_0;
const STARTS: {private}::Starts<'static> = {private}::Starts::{starts};
}}"
    )
}

/// An expression for `tables`. Their bytes join `sections`, unless they are there, as the lexer is
/// for each start rule after the first.
fn view<'a>(tables: &'a Tables, private: &str, sections: &mut Vec<&'a [u8]>) -> String {
    let mut fields = String::new();
    for (field, bytes) in tables.sections.iter() {
        let index = sections.iter().position(|&known| known == bytes).unwrap_or_else(|| {
            sections.push(bytes);
            sections.len() - 1
        });
        fields += &format!("{field}: &SECTION_{index},");
    }
    format!("{private}::Tables::new({private}::Sections {{ {fields} }})")
}

/// The inside of a module whose `run` is `automaton` as code, if that is worth writing.
fn direct_module(
    compiled: &Compiled,
    automaton: Option<&Automaton>,
    runtime: &str,
) -> Option<String> {
    let private = format!("{runtime}::__private");
    let reads_bytes = matches!(compiled.grammar.units, Units::Chars | Units::Bytes);
    let encoded = automaton?.encoded.as_ref().filter(|_| reads_bytes)?;
    let body = direct::write(encoded, runtime)?;
    let sets = direct::sets(encoded, runtime);
    let maps = encoded.sets.len().min(cnf_runtime::__private::MOST_MAPS);
    Some(format!(
        "#[inline]
pub(super) fn run(
    cursor: &mut {private}::Cursor,
    stack: &mut [{private}::StackSymbol],
    input: &{BYTES},
) -> ::core::primitive::usize {{
    {private}::run_fast::<{maps}, Code>(Code, cursor, stack, input)
}}
#[derive(::core::clone::Clone, ::core::marker::Copy)]
struct Code;
impl {private}::FastLoop for Code {{
{sets}
#[inline(always)]
fn run(
    self,
    scanner: &mut impl {private}::Scanner,
    cursor: &mut {private}::Cursor,
    stack: &mut [{private}::StackSymbol],
    input: &{BYTES},
) -> ::core::primitive::usize {{
{body}
}}
}}
"
    ))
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
