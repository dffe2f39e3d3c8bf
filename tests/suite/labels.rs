//! `#[label = "…"]`, which names a rule in errors.

use cnf_compiler::{Engine, Input, Notation};

use crate::support::lenient;

/// What is expected after each of `inputs`, on which every engine must agree.
#[track_caller]
fn assert_expects(text: &str, kind: Input, cases: &[(&str, &str)]) {
    for &engine in Engine::ALL {
        let compiled = lenient(Notation::Cfg, text).input(kind).engine(engine).compile().unwrap();
        for &(input, expected) in cases {
            let error = compiled.grammar().check(input).unwrap_err();
            assert_eq!(error.rejection().unwrap().expected().to_string(), expected, "{input}");
            assert_eq!(compiled.grammar().parse(input).unwrap_err(), error);
        }
    }
}

const CALLS: &str = r#"
    #[label = "an expression"]
    Expr ::= Term | Expr "+" Term;
    #[label = "a term"]
    Term ::= Number | "-" Number | "f" "(" Expr? ")";
    #[label = "a number"] #[token]
    Number ::= "0" | "1";
"#;

#[test]
fn the_widest_label_stands_for_all_that_starts_its_rule() {
    let cases = [
        ("", "an expression"),
        ("0+?", "an expression"),
        ("f(?", "an expression or ')'"),
        ("-?", "a number"),
        ("0?", "'+' or the end of the input"),
    ];
    assert_expects(CALLS, Input::Text, &cases);
    assert_expects(CALLS, Input::Bytes, &[("0+?", "an expression"), ("-?", "a number")]);
    assert_expects(CALLS, Input::Words, &[("0 + ?", "an expression"), ("- f", "a number")]);
    let lexed = [("f ( +", r#"an expression or ")""#), ("- f", "a number")];
    assert_expects(&format!("#![lexer] {CALLS}"), Input::Text, &lexed);
}

#[test]
fn terminals_still_lists_every_unit() {
    let plain = CALLS.replace("#[label", "//\n//").replace("] #[token]", "\n#[token]");
    let [with, without] = [CALLS, &plain].map(|text| {
        let error = lenient(Notation::Cfg, text).compile().unwrap().grammar().check("f(");
        error.unwrap_err().rejection().unwrap().expected().clone()
    });
    assert_eq!(with.terminals(), without.terminals());
    assert_ne!(with.to_string(), without.to_string());
}

#[test]
fn a_label_goes_by_what_its_rule_can_really_start_with() {
    let text = r#"
        S ::= Signs "x" Nothing "y";
        #[label = "a sign"] Signs ::= "+"* | "q" Stuck;
        #[label = "nothing"] Nothing ::= ε;
        #[label = "unused"] Unused ::= "y";
        Stuck ::= "q" Stuck;
    "#;
    assert_expects(text, Input::Text, &[("", "a sign or 'x'"), ("x", "'y'")]);
}

#[test]
fn what_is_skipped_is_no_part_of_a_label() {
    let text = format!("#![skip = \"Blank\"] {CALLS} Blank ::= \" \";");
    assert_expects(&text, Input::Text, &[("0 + ?", "an expression or ' '")]);
    let text = text + "#[label = \"a space\"] Blank;";
    assert_expects(&text, Input::Text, &[("- ?", "a number or a space")]);
}

#[test]
fn rules_that_share_tokens_keep_their_own_names() {
    let text = r##"
        #![lexer]
        #[label = "a setting"] Setting ::= Name "=" (Int | Hex) | Name ":" Name;
        #[label = "a name"] #[token] Name ::= r"[g-z]+"re;
        #[label = "a decimal"] #[token] Int ::= r"-?[0-9]+"re;
        #[token] Hex ::= r"[0-9a-f]+"re;
    "##;
    assert_expects(text, Input::Text, &[("x = =", "a decimal or Hex"), ("x : 1", "a name")]);
}

#[test]
fn the_macro_labels_rules_over_its_users_tokens() {
    enum Token {
        Minus,
        Number,
    }
    cnf_grammar::grammar! {
        #![tokens = Token]
        #[label = "a value"]
        Value ::= Token::Minus Value | Token::Number;
    }
    assert!(recognize([Token::Number]));
    let error = GRAMMAR.check([Token::Minus]).unwrap_err();
    assert_eq!(error.to_string(), "unexpected end of input at index 1: expected a value");
}

#[test]
fn unwrapping_an_error_shows_its_message() {
    let error = crate::support::compile("S -> a b").grammar().check("ax").unwrap_err();
    assert!(format!("{error:?}").contains(&error.to_string()), "{error:?}");
}
