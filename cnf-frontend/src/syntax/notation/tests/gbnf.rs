use super::*;

#[test]
fn expressions() {
    check(
        Notation::Gbnf,
        &[
            ("a-1 ::= b? (c | .)* \"#\"+ # d", "a-1 = (b{0,1} (c | [^]){0,} '#'{1,})"),
            ("a ::= b{2} c{2,} d{ 0 , 3 }", "a = (b{2,2} c{2,} d{0,3})"),
            (r#"a ::= "\x41\u00e9\U0001F600\"\\\t""#, "a = 'Aé😀\"\\\t'"),
            (
                r#"a ::= [^"\]\x00-\x1F] [-+] [a\-c] [ぁ-ん]"#,
                "a = ([^0-1F 22 5D] [2B 2D] [2D 61 63] [3041-3093])",
            ),
            ("a ::= | b |\n  c\nd ::= (\n  e # f\n)", "a = ε | b | c; d = e"),
            ("a ::= \"b\nc\"", "a = 'b\nc'"),
            ("a ::= b\na ::= c", "a = c; 2:1 this definition of `a` replaces an earlier one"),
        ],
    );
}

#[test]
fn root_is_the_start() {
    let start = |text| run(&Source::from_text("a.gbnf", text)).0.unwrap().start.map(|it| it.text);
    assert_eq!(start("a ::= b\nroot ::= a").as_deref(), Some("root"));
    assert_eq!(start("a ::= b"), None);
}

#[test]
fn mistakes() {
    check(
        Notation::Gbnf,
        &[
            (
                "a ::= \"b\nc ::= [\\d]",
                r"1:7 this string is never closed; 2:8 GBNF has no escape `\d`",
            ),
            (r#"a ::= "\x4""#, "1:11 expected a hexadecimal digit, found `\"`"),
            (r#"a ::= "\uD800""#, r"1:8 `\uD800` is not a Unicode character"),
            ("a ::= b{3,2}", "1:8 the minimum of `{3,2}` exceeds its maximum"),
            ("a ::= b{}", "1:9 expected a count, found `}`"),
            ("a ::= <think>", "1:7 expected a name, a string, a class or a group, found `<`"),
        ],
    );
}
