//! One mistake in the levels gives one error, at its place.

use cnf_compiler::{Compiler, Source};

#[test]
fn each_mistake_is_named() {
    const SUM: &str = "E ::= E '+' E | 'a'";
    for (levels, rules, at, message) in [
        (
            "left('+')",
            "E -> E + E | E * E | a",
            "* E",
            "no level lists `*` as an infix operator of `E`",
        ),
        (
            "left('-')",
            "E -> E - E | - E | a",
            "- E | a",
            "no level lists `-` as a prefix operator of `E`",
        ),
        ("left('!')", "E -> E ! | a", "! |", "no level lists `!` as a postfix operator of `E`"),
        (
            "left('+')",
            "E -> E O E | a; O -> + | <=",
            "<=",
            "no level lists `<=` as an infix operator of `E`",
        ),
        (
            "left(':')",
            "E -> E ? E : E | E : E | a",
            "? E",
            "no level lists `?` as an infix operator of `E`",
        ),
        ("left('+')", "E -> E + E | E E | a", "E E", "no level lists this alternative"),
        ("left('+', '*')", SUM, "'*'", "`*` is not an infix operator of `E`"),
        ("left('+'), prefix('+')", SUM, "'+'))", "`+` is not a prefix operator of `E`"),
        ("left('+', @Add)", SUM, "Add", "`@Add` is not an infix operator of `E`"),
        ("left('+'), right('+')", SUM, "'+'))", "`+` is listed twice"),
        (
            "left('+'))] #[precedence(left('+')",
            SUM,
            "#[precedence(left('+'))] E",
            "this rule's precedence is declared twice",
        ),
        (
            "left('+'))] E; #[precedence(left('+')",
            SUM,
            "#[",
            "this rule's precedence is declared twice",
        ),
        ("lefft('+')", SUM, "lefft", "unknown kind of level `lefft`"),
        ("left(+)", SUM, "+)", "an operator's sign needs quotes here"),
        ("left()", SUM, "))", "expected an operator, found `)`"),
        ("left('+' '-')", SUM, "'-'", "expected `,` or `)`, found a quoted terminal"),
        ("'+'", SUM, "'+')", "expected a level, found a quoted terminal"),
        ("", SUM, ")", "expected a level, found `)`"),
    ] {
        let text = format!("#[precedence({levels})] {rules}");
        let error = Compiler::new().source(Source::from_text("test.cfg", &text)).compile();
        let error = error.map(|_| ()).expect_err(&text);
        let [mistake] = error.diagnostics() else { panic!("{error}") };
        assert_eq!(mistake.message(), message, "{text}");
        assert_eq!(mistake.location().unwrap().2 - 1, text.find(at).unwrap(), "{error}");
    }
}

#[test]
fn a_bare_word_that_no_rule_has_is_named_where_words_ignore_case() {
    let text = "#![input = \"words\"] #![ignore_case]
                #[precedence(left(plus, minus))] E ::= E 'minus' E | 'a'";
    let error = Compiler::new().source(Source::from_text("test.cfg", text)).compile().unwrap_err();
    let messages: Vec<_> = error.diagnostics().iter().map(|it| it.message()).collect();
    assert_eq!(messages, ["this symbol is not an infix operator of `E`"]);
}
