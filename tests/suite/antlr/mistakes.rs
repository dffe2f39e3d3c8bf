//! What is refused, or warned of, and where.

use cnf_compiler::{Input, Level, Limit, Lint, Severity};

use super::{accepts, compile, compiler};

/// Rules that follow `grammar G;`, and the one error, which is always on their last line.
const MISTAKES: &[(&str, &str)] = &[
    ("s: a\nt: 'x';", "expected `;`, found `:`"),
    ("s: ('x';", "expected `)`, found `;`"),
    ("s: 'x", "this literal is never closed"),
    ("s: \"x\";", "expected a name, a literal or a group, found `\"`"),
    ("s: '';", "a literal cannot be empty"),
    ("s: '\\\"';", "ANTLR has no escape `\\\"` here"),
    ("s: '\\u{110000}';", "this value is too large for a character"),
    ("s: 'a'..'z';", "only a lexer rule can hold a range"),
    ("s: 'x' { f(;", "this action is never closed"),
    ("s: 'x' -> ^(X);", "only a lexer rule can have a command"),
    ("s: ~s;", "in a parser rule, `~` takes only tokens"),
    ("s: t;", "`t` has no rule"),
    ("s: 'x';\ns: 'y';", "`s` is defined twice"),
    ("s: <assoc=none> s 'x' s | 'y';", "expected `left` or `right`, found `none`"),
    ("A: 'a'; B: 'a';\ns: 'a';", "'a' could be `A` or `B`"),
    ("s: A; A: [];", "a set cannot be empty"),
    ("s: A; A: [z-a];", "the range `z-a` runs backwards"),
    ("s: A; A: 'ab'..'z';", "each end of a range must be one character"),
    ("s: A; A: [\\p{L}-z];", "a Unicode property cannot be an end of a range"),
    ("s: A; A: [\\p{InTibetan}];", "the Unicode property `InTibetan` is not supported"),
    ("s: A; B: 'b';\nA: ~B;", "in a lexer rule, `~` takes only single characters, ranges and sets"),
    ("s: A; A: s;", "`s` is not a lexer rule"),
    ("s: A; B: 'b'?;\nA: B A 'a' | 'c';", "the lexer rule `A` is left-recursive"),
    ("s: A; A: 'a' | 'b' -> skip;", "a command can only end a rule with one alternative"),
    ("s: A; A: 'a' -> emit;", "there is no lexer command `emit`"),
    ("s: A; A: 'a' -> mode(Other);", "there is no mode `Other`"),
    ("s: A; A: 'a' -> channel(Other);", "there is no channel `Other`"),
    ("s: A; A: 'a' -> type(Other);", "there is no token `Other`"),
    ("s: A; A: 'a' -> type(3);", "`type` with a number is not supported"),
    ("s: A; A: 'a' -> type(EOF);", "`type(EOF)` is not supported"),
    ("s: A; A: 'a' -> more, channel(HIDDEN);", "`channel` together with `more` is not supported"),
];

#[test]
fn each_mistake_is_named_with_its_line() {
    for (rules, message) in MISTAKES {
        let text = format!("grammar G;\n{rules}");
        let error = compiler(&[&text]).compile().expect_err(rules);
        let found = error.diagnostics().iter().map(|it| (it.message(), it.location().unwrap().1));
        assert_eq!(found.collect::<Vec<_>>(), [(*message, text.lines().count())], "{rules}");
    }
}

#[test]
fn a_grammar_needs_a_parser_a_lexer_and_text() {
    let lexer = "lexer grammar L; A: 'a';";
    let combined = compiler(&["grammar G; s: 'a';"]);
    for (compiler, message) in [
        (compiler(&[lexer]), "`L` has no parser rules"),
        (compiler(&["parser grammar P; s: A;"]), "`P` does not say which lexer it reads"),
        (compiler(&["parser grammar P; s: 'b';", lexer]), "no lexer rule is just 'b'"),
        (
            compiler(&["parser grammar P; A: 'a';"]),
            "a `parser grammar` cannot hold the lexer rule `A`",
        ),
        (combined.clone().input(Input::Bytes), "an ANTLR grammar reads only text"),
        (combined.skip("s"), "an ANTLR grammar takes no `skip` option"),
    ] {
        assert_eq!(compiler.compile().unwrap_err().diagnostics()[0].message(), message);
    }
}

#[test]
fn target_code_is_denied_and_if_allowed_a_predicate_is_true() {
    let text = "grammar G;\noptions { superClass = Base; }\ns: {no()}?<fail='x'> A {act();};\nA: 'a' {no()}?;";
    let error = compiler(&[text]).compile().unwrap_err();
    let found = error.diagnostics().iter().map(|it| (it.lint(), it.location().unwrap().1));
    assert_eq!(found.collect::<Vec<_>>(), [2, 3, 4].map(|line| (Some(Lint::TargetCode), line)));
    let allowed = compiler(&[text]).lint(Lint::TargetCode, Level::Allow).compile().unwrap();
    assert!(accepts(&allowed, "a") && allowed.warnings().is_empty());
}

#[test]
fn what_antlr_takes_is_no_error_unless_asked_for() {
    let usual = compiler(&["grammar G; s: (ID | IDD)*; unused: ID; ID: 'a'; HIDDEN_BY_ID: 'a';"]);
    let compiled = usual.compile().unwrap();
    let [warning] = compiled.warnings() else { panic!("{:?}", compiled.warnings()) };
    assert_eq!(warning.message(), "there is no token `IDD`, so this matches nothing");
    assert_eq!(warning.severity(), Severity::Warning);
    for lint in [Lint::UndefinedSymbol, Lint::UnreachableSymbol, Lint::EmptyString] {
        assert!(usual.clone().lint(lint, Level::Deny).compile().is_err(), "{lint:?}");
    }
}

#[test]
fn a_token_that_the_parser_needs_and_cannot_get_is_reported() {
    let warnings = |rules: &str| -> Vec<String> {
        compile(rules).warnings().iter().map(|it| it.message().to_owned()).collect()
    };
    for lost in [
        "s: T; ID: [a-z]+; T: 'if';",
        "s: 'if'; ID: [a-z]+; T: 'if';",
        "s: T; A: 'a'; B: 'b'; T: [ab];",
        "s: T; T: ' ' -> skip;",
        "s: T | A; A: 'a'; T: 'b' -> type(A);",
    ] {
        assert_eq!(warnings(lost), ["the lexer can never give the token `T`"], "{lost}");
    }
    for sound in [
        "s: T EOF; T: 'if'; ID: [a-z]+;",
        "s: .; ID: [a-z]+; T: 'if';",
        "s: T; A: 'a'; T: 'a'; B: 'b' -> type(T);",
        "s: T; A: 'a'; T: 'a' 'b'? EOF;",
        "s: T; T: '(' T* ')';",
        "s: A T; A: 'a' -> mode(M); mode M; T: 'a';",
    ] {
        assert_eq!(warnings(sound), [""; 0], "{sound}");
    }
}

#[test]
fn no_part_of_a_file_and_no_depth_of_brackets_crashes_the_reader() {
    let text = "grammar G; options { a = 'é'; } tokens { T } @x { '}' } s[int x] returns [y]: <assoc=right> l+=s ~(A | 'é')*? # N \
                | {p}? . ; catch [e] {} fragment F: [\\u{e9}-\\u00ff\\p{L}] 'a'..'é'; A: F -> type(T), skip; /* é */";
    for (at, _) in text.char_indices() {
        for part in [&text[..at], &format!("grammar G; {}", &text[at..])] {
            let error = compiler(&[part]).compile().unwrap_err();
            assert!(!error.to_string().is_empty());
        }
    }
    let deep = format!("grammar G; s: {}'a';", "(".repeat(100_000));
    assert!(compiler(&[&deep]).compile().unwrap_err().to_string().contains("`nesting` limit"));
    let deep = format!("grammar G; s: A; A: {}'a'{};", "(".repeat(2_000), ")+".repeat(2_000));
    assert!(accepts(&compiler(&[&deep]).limit(Limit::Nesting, 2_000).compile().unwrap(), "aa"));
}
