//! What a tree tells: spans, text, children and printing, for each kind of input.

use cnf_compiler::{Input, Notation};

use super::parsed;
use crate::support::{compile, lenient};

#[test]
fn empty_and_unit_rules_have_nodes_and_groups_have_none() {
    let grammar = "S ::= A ('x' B?)+ 'y'; A ::= B; B ::= 'b' | ε";
    assert_eq!(parsed(grammar, "xbxy"), r#"(S (A (B)) "x" (B "b") "x" (B) "y")"#);
}

#[test]
fn spans_count_bytes() {
    let compiled = compile("S ::= Word (' ' Word)*; Word ::= Letter+; Letter ::= _ - ' '");
    let (grammar, input) = (compiled.grammar(), "né 日本 x");
    let tree = grammar.parse(input).unwrap();
    let words: Vec<_> = tree.root().children().map(|word| (word.span(), word.text())).collect();
    assert_eq!(words, [(0..3, "né"), (4..10, "日本"), (11..12, "x")]);
    let letter = grammar.rule("Letter").unwrap();
    assert_eq!(
        tree.root().find_all(letter).map(|node| node.text()).collect::<Vec<_>>(),
        ["n", "é", "日", "本", "x"]
    );
    assert_eq!(tree.root().find(letter).map(|node| node.rule()), Some(letter));
    assert_eq!((tree.root().find(tree.root().rule()), grammar.rule("letter")), (None, None));
}

#[test]
fn bytes_need_not_be_text() {
    let compiled = lenient(Notation::Abnf, "s = a a\na = %x61 / %xFF\n")
        .input(Input::Bytes)
        .compile()
        .unwrap();
    let tree = compiled.grammar().parse(b"a\xFF").unwrap();
    assert_eq!(tree.to_string(), r#"(s (a "a") (a b"\xff"))"#);
    let parts: Vec<_> = tree.root().children().map(|node| (node.text(), node.bytes())).collect();
    assert_eq!(parts, [("a", &b"a"[..]), ("\u{FFFD}", b"\xFF")]);
}

#[test]
fn words_of_a_string_keep_their_places() {
    let grammar = r#"S ::= Who How "runs" How; Who ::= "the" _; How ::= ε"#;
    let compiled = lenient(Notation::Cfg, grammar).input(Input::Words).compile().unwrap();
    let tree = compiled.grammar().parse(" the  cat runs ").unwrap();
    assert_eq!(tree.to_string(), r#"(S (Who "the" "cat") (How) "runs" (How))"#);
    let parts: Vec<_> = tree.root().children().map(|node| (node.span(), node.text())).collect();
    assert_eq!(parts, [(1..9, "the  cat"), (10..10, ""), (14..14, "")]);
}

#[test]
fn words_that_share_a_key_are_told_apart() {
    let rules: String =
        (0..600).map(|number| format!("S ::= W{number}; W{number} ::= \"w{number}\";")).collect();
    let compiled = lenient(Notation::Cfg, &rules).input(Input::Words).compile().unwrap();
    for number in (0..600).step_by(7) {
        let word = format!("w{number}");
        assert_eq!(
            compiled.grammar().parse(&word).unwrap().to_string(),
            format!("(S (W{number} {word:?}))")
        );
    }
}

#[test]
fn skipped_runs_are_outside_spans() {
    let grammar = "S ::= Sign N Sign N; #[token] N ::= '0'..='9'+; Sign ::= '-'?; Blank ::= ' '";
    let compiled = lenient(Notation::Cfg, grammar).skip("Blank").compile().unwrap();
    let tree = compiled.grammar().parse("  12 -  3 ").unwrap();
    assert_eq!(tree.root().text(), "12 -  3");
    assert_eq!(
        tree.root().children().map(|node| node.span()).collect::<Vec<_>>(),
        [2..2, 2..4, 5..6, 8..9]
    );
}

#[test]
fn printing_escapes_and_can_indent() {
    let compiled = compile("S ::= P P; P ::= '(' C? ')'; C ::= _");
    let tree = compiled.grammar().parse("(\n)()").unwrap();
    assert_eq!(
        format!("{tree:#}"),
        "(S\n  (P\n    \"(\"\n    (C \"\\n\")\n    \")\")\n  (P \"()\"))"
    );
}

#[test]
fn every_method_rejects_as_check_does() {
    let compiled = lenient(Notation::Cfg, "S -> a S b | ε").exclude_empty(true).compile().unwrap();
    let grammar = compiled.grammar();
    for input in [&b""[..], b"aab", b"abb", b"a\xFF"] {
        let error = grammar.check(input).unwrap_err();
        assert_eq!(grammar.parse(input).unwrap_err(), error);
        assert_eq!(grammar.count(input).unwrap_err(), error);
        assert_eq!(grammar.trees(input).unwrap_err(), error);
    }
    assert_eq!(grammar.parse("ab").unwrap().to_string(), r#"(S "a" (S) "b")"#);
}
