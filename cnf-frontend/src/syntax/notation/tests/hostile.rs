//! Texts that nobody would write.

use proptest::prelude::*;

use super::*;
use crate::diagnostic::Limit;
use crate::syntax::doubts;

#[test]
fn deep_nesting_is_refused() {
    let nested =
        |open: &str, close: &str| format!("{}'a'{}", open.repeat(100_000), close.repeat(100_000));
    let cases = [
        (Notation::Abnf, format!("a = {}", nested("(", ")"))),
        (Notation::Abnf, format!("a = {}", nested("*[", "]"))),
        (Notation::Ebnf, format!("a ::= {}", nested("(", ")"))),
        (Notation::Ebnf, format!("a ::= {}", nested("", "?"))),
        (Notation::Ebnf, format!("a ::= {}", nested("", " - b"))),
        (Notation::Bnf, format!("<a> ::= 'b' {}", nested("{ ", " }"))),
        (Notation::Gbnf, format!("a ::= {}", nested("", "{1}").replace('\'', "\""))),
        (Notation::Wirth, format!("a = {};", nested("{", "}"))),
        (Notation::Wirth, format!("a = b, a{};", "-a".repeat(20_000))),
    ];
    for (notation, text) in cases {
        let outcome = outcome(&Source::from_text("", text).with_notation(notation));
        assert!(outcome.ends_with(" exceeds the `nesting` limit of 200"), "{outcome}");
    }
}

#[test]
fn sizes_are_bounded() {
    let lists = format!("a = {}b{}", "#(".repeat(60), ")".repeat(60));
    for (limit, value) in [(Limit::FileSize, 100), (Limit::ExpandedSize, 1000)] {
        let (mut options, mut diagnostics) = (Options::default(), Vec::new());
        options.limits.set(limit, value);
        let source = Source::from_text("a.abnf", &lists);
        assert!(
            read(source.decoded(), source.notation(), SourceId(0), &options, &mut diagnostics)
                .is_none()
        );
        assert!(diagnostics[0].message.contains(limit.name()));
    }
}

const PIECES: &[&str] = &[
    "a",
    "b1",
    "<a>",
    " ",
    "\n",
    " = ",
    "=/",
    " ::= ",
    "\na = ",
    "\n<a> ::= ",
    "\nb ::= ",
    "/",
    "|",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "\"",
    "'",
    "\"c\"",
    "\\",
    "#",
    "#x",
    "%x",
    "%s",
    "4",
    "*",
    "+",
    "?",
    "-",
    ".",
    ",",
    ";",
    "^",
    "/*",
    "[VC:",
    "[1]",
    "é",
    "“",
    "\u{A0}",
    "\u{FFFD}",
    "S",
    "\nS -> ",
    " => ",
    "-->",
    "ε",
    "e",
    "…",
    "0.5",
    "[a-z]",
    "//",
    "(*",
    "*)",
    "`",
    "*/",
    "\\p{",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_is_read_or_gets_an_error_inside_it(
        pieces in prop::collection::vec(prop::sample::select(PIECES), 0..12),
    ) {
        let heads = ["a -> ", "a = ", "a ::= ", "<a> ::= ", "a ::= ", "a = "];
        for (&notation, head) in Notation::ALL.iter().zip(heads) {
            let source = Source::from_text("", format!("{head}{}", pieces.concat()));
            let source = source.with_notation(notation);
            let (mut document, mut diagnostics) = run(&source);
            prop_assert_eq!(document.is_none(), crate::diagnostic::has_error(&diagnostics));
            let (documents, options) = (document.as_mut_slice(), Options::default());
            super::super::settle(documents, &options, &mut diagnostics);
            doubts::review(documents, std::slice::from_ref(&source), None, &options, &mut diagnostics);
            for span in diagnostics.iter().map(|diagnostic| diagnostic.span.unwrap()) {
                prop_assert!(source.text().get(span.start as usize..span.end as usize).is_some());
            }
        }
    }
}
