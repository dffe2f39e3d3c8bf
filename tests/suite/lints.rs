//! Each mistake gives one diagnostic, at its place and with its evidence.

use cnf_compiler::{Compiler, Diagnostic, Engine, Level, Limit, Lint, Severity, Source};
use proptest::prelude::*;

use crate::support::{grammars, seeded};

fn compiler(text: &str) -> Compiler {
    Compiler::new().source(Source::from_text("g.cfg", text)).engine(Engine::Chart)
}

fn diagnostics(compiler: &Compiler) -> Vec<Diagnostic> {
    compiler.compile().map_or_else(|it| it.diagnostics().to_vec(), |it| it.warnings().to_vec())
}

/// Each diagnostic as its lint and its column.
fn found(compiler: Compiler) -> Vec<String> {
    let brief =
        |it: &Diagnostic| format!("{}@{}", it.lint().unwrap().name(), it.location().unwrap().2);
    diagnostics(&compiler).iter().map(brief).collect()
}

#[track_caller]
fn only(compiler: Compiler) -> String {
    let [diagnostic] = &diagnostics(&compiler)[..] else { panic!("{:#?}", diagnostics(&compiler)) };
    diagnostic.to_string()
}

#[test]
fn a_typo_is_one_error() {
    let expected = r#"error[undefined_symbol]: `Itme` has no rule
 --> g.cfg:1:9
  |
1 | List -> Itme | List "," Itme
  |         ^^^^
  = note: it is used 2 times
  = help: did you mean `Item`?"#;
    assert_eq!(
        only(compiler("List -> Itme | List \",\" Itme\nItem -> Leaf\nLeaf -> \"x\"")),
        expected
    );
}

#[test]
fn independent_mistakes_come_in_one_run() {
    assert_eq!(
        found(compiler("S -> a X | L | b | b | E; L -> L c; U -> u; E -> ε")),
        [
            "undefined_symbol@8",
            "duplicate_alternative@20",
            "empty_string@24",
            "unproductive_symbol@27",
            "unreachable_symbol@37"
        ]
    );
}

#[test]
fn only_the_cause_of_an_empty_language_is_reported() {
    let deep = "S -> A; A -> a B; B -> b B";
    assert_eq!(found(compiler(deep)), ["unproductive_symbol@19"]);
    assert_eq!(
        found(compiler(deep).lint(Lint::UnproductiveSymbol, Level::Allow)),
        ["empty_language@1"]
    );
    assert_eq!(found(compiler("S -> a A; A -> b S")), ["empty_language@1"]);
    assert_eq!(found(compiler("S -> a X")), ["undefined_symbol@8"]);
    assert_eq!(
        found(compiler("S -> a X").lint(Lint::UndefinedSymbol, Level::Allow)),
        ["empty_language@1"]
    );
    assert_eq!(found(compiler("S -> ε").exclude_empty(true)), ["empty_language@1"]);
    assert!(only(compiler("S ::= 'a' | A; A ::= ('b' - 'b')+")).contains("this matches nothing"));
}

#[test]
fn a_rule_that_is_stuck_on_its_own_is_a_second_mistake() {
    let text = "S -> a | A; A -> A B; B -> b B";
    assert_eq!(found(compiler(text)), ["unproductive_symbol@13", "unproductive_symbol@23"]);
}

#[test]
fn the_empty_string_must_be_spelled_or_allowed() {
    let hidden = "S -> A B; A -> a | ε; B -> b | ε";
    assert!(only(compiler(hidden)).contains("S ⇒ A B ⇒ B ⇒ ε"));
    assert!(found(compiler(hidden).exclude_empty(true)).is_empty());
    assert!(found(compiler(&format!("#[allow(empty_string)] {hidden}"))).is_empty());
    assert!(found(compiler("S -> a S b | ε")).is_empty());
    assert_eq!(
        found(compiler("S -> a | ε").lint(Lint::EmptyString, Level::Deny)),
        ["empty_string@10"]
    );
    assert!(only(compiler("S ::= (A{999}){999}; A ::= 'a'?")).contains("S ⇒ … ⇒ ε"));
}

#[test]
fn a_files_unreachable_rules_share_one_error() {
    let message = only(compiler("S -> a; A -> B; B -> b; C -> C c | c"));
    assert!(message.contains("`A` and `C` are unreachable from the start rule `S`"), "{message}");
    assert!(found(compiler("S -> a; #[allow(unreachable_symbol)] A -> B; B -> b")).is_empty());
    assert!(only(compiler("T -> a; E -> E + T | T")).contains("to start from `E`"));
}

#[test]
fn rules_that_only_skip_or_a_difference_uses_are_reached() {
    let text = "S ::= Name - Keyword; Name ::= 'a'+; Keyword ::= \"aa\"; Blank ::= ' '";
    assert!(found(compiler(text).skip("Blank")).is_empty());
}

#[test]
fn a_rules_own_level_overrides_the_grammars() {
    let compiler =
        compiler("#[warn(cycle)] S -> A | a; A -> N S; N -> n | ε").lint(Lint::Cycle, Level::Allow);
    assert_eq!(diagnostics(&compiler)[0].severity(), Severity::Warning);
    assert!(only(compiler).contains("`S -> A -> S`"));
}

/// Each warning and error as its severity and its message.
fn heard(compiler: Compiler) -> Vec<String> {
    let found = diagnostics(&compiler.limit(Limit::AmbiguityWork, 20_000));
    let mistakes = found.iter().filter(|it| it.severity() != Severity::Note);
    mistakes.map(|it| format!("{:?}: {}", it.severity(), it.message())).collect()
}

#[test]
fn a_level_on_a_rule_holds_for_that_rule() {
    let cases: [(&str, &[&str]); 9] = [
        (
            "S -> a A; #[deny(empty_string)] A -> B B; B -> b | ε",
            &["Error: `A` matches the empty string"],
        ),
        (
            "S -> a | A; #[deny(unproductive_symbol)] A -> a B; #[allow(unproductive_symbol)] B -> b B",
            &["Error: `A` derives no finite string"],
        ),
        (
            "S -> a | A; #[deny(unproductive_symbol)] A -> a B; B -> b B",
            &["Error: `B` derives no finite string"],
        ),
        (
            "S -> a | A; #[deny(empty_language)] #[allow(undefined_symbol)] A -> X",
            &["Error: `A` derives no finite string"],
        ),
        (
            "S -> a; #[warn(unreachable_symbol)] A -> B; #[deny(unreachable_symbol)] B -> b",
            &[
                "Warning: `A` is unreachable from the start rule `S`",
                "Error: `B` is unreachable from the start rule `S`",
            ],
        ),
        ("#[warn(cycle)] S -> A | a; #[deny(cycle)] A -> S", &["Error: `A` derives itself"]),
        (
            "S ::= 'x' ('a'?)* A; #[deny(cycle)] A ::= 'y' ('a'?)*",
            &["Error: `A` repeats something that can be empty"],
        ),
        (
            "S ::= 'x' ('a' | 'a') A; #[deny(duplicate_alternative)] A ::= 'y' ('a' | 'a')",
            &["Error: `A` has the same alternative twice"],
        ),
        (
            "#[allow(duplicate_alternative)] S ::= 'x' ('a' | 'a') A; A ::= 'y' ('a' | 'a')",
            &["Warning: `A` has the same alternative twice"],
        ),
    ];
    for (grammar, expected) in cases {
        assert_eq!(heard(compiler(grammar)), expected, "{grammar}");
    }
}

#[test]
fn ambiguity_on_a_rule_covers_what_is_inside_that_rule() {
    let heard = |on_e: &str, on_n: &str, level| {
        let text = format!("S -> E . N; {on_e} E -> E + E | T; T -> t; {on_n} N -> n N | n");
        heard(compiler(&text).lint(Lint::Ambiguity, level))
    };
    let (warn, deny) = ("#[warn(ambiguity)]", "#[deny(ambiguity)]");
    let two_trees = |severity| [format!("{severity}: the input \"t+t+t\" has two parse trees")];
    assert_eq!(heard("", deny, Level::Allow), [""; 0]);
    assert_eq!(heard(deny, "", Level::Allow), two_trees("Error"));
    assert_eq!(heard(deny, "", Level::Deny), two_trees("Error"));
    assert_eq!(heard(warn, deny, Level::Deny), two_trees("Warning"));

    let spaced = "S ::= E '.'; #[deny(ambiguity)] E ::= E '+' E | 't'; Gap ::= ' '";
    assert!(
        only(compiler(spaced).skip("Gap")).contains(r#"(E (E "t") "+" (E (E "t") "+" (E "t")))"#)
    );
}

#[test]
fn nonlinear_on_a_rule_covers_what_is_inside_that_rule() {
    let grammar = |on_s: &str, on_p: &str, on_n: &str| {
        let text =
            format!("{on_s} S -> P . N; {on_p} P -> a P a | b P b | a; {on_n} N -> ( N ) | n");
        compiler(&text).engine(Engine::Auto).limit(Limit::AutomatonWork, 1_000_000)
    };
    let (allow, warn, deny) = ("#[allow(nonlinear)]", "#[warn(nonlinear)]", "#[deny(nonlinear)]");
    let about = |severity, it| [format!("{severity}: linear time is not guaranteed for {it}")];
    assert_eq!(heard(grammar(deny, "", "")), about("Error", "this grammar"));
    assert_eq!(heard(grammar("", deny, "")), about("Error", "`P`"));
    assert_eq!(heard(grammar(deny, deny, deny)), about("Error", "`P`"));
    assert_eq!(heard(grammar(deny, warn, "")), about("Warning", "`P`"));
    assert_eq!(heard(grammar(deny, "", allow)), about("Error", "this grammar"));
    assert_eq!(heard(grammar(deny, allow, "")), [""; 0]);
    assert_eq!(heard(grammar("", "", deny).engine(Engine::Chart)), about("Error", "`N`"));
    assert_eq!(
        heard(grammar("", "", deny)),
        ["Warning: `N` takes linear time, but the grammar around it may not"]
    );
    assert_eq!(heard(grammar("", "", deny).lint(Lint::Nonlinear, Level::Allow)), [""; 0]);

    // The fault is in how `S` uses `A`, and not inside `A`.
    let middle = compiler(&format!("{deny} S -> A S A | b; {allow} A -> a | b"));
    let middle = middle.engine(Engine::Auto).limit(Limit::AutomatonWork, 1_000_000);
    assert_eq!(heard(middle), about("Error", "this grammar"));
}

#[test]
fn a_repeat_of_something_nullable_is_a_cycle() {
    let message = only(compiler("S ::= 'x' ('a'?)*").lint(Lint::Cycle, Level::Deny));
    assert!(message.contains("`S` repeats something that can be empty"), "{message}");
}

#[test]
fn a_flood_of_mistakes_is_cut_short() {
    let names: String = (0..500).map(|index| format!(" Name{index}")).collect();
    let found = diagnostics(&compiler(&format!("Start -> {names}")));
    assert_eq!(found.len(), 100);
    assert!(found[99].to_string().contains("400 more"));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn lints_agree_with_the_oracle(grammar in grammars("ab")) {
        let compiler = compiler(&grammar.to_string()).lint(Lint::EmptyString, Level::Deny);
        let found = diagnostics(&compiler.lint(Lint::Cycle, Level::Warn));
        let has = |lint| found.iter().any(|it| it.lint() == Some(lint));
        prop_assert_eq!(has(Lint::EmptyString), grammar.accepts(""));
        prop_assert_eq!(
            has(Lint::UnproductiveSymbol) || has(Lint::EmptyLanguage),
            !grammar.is_productive()
        );
    }
}

#[test]
fn a_rule_with_only_some_alternatives_named_is_said_to_be_no_enum() {
    let warnings = |text, ast| -> Vec<String> {
        let compiled = compiler(text).ast(ast).compile().unwrap();
        compiled.warnings().iter().map(|it| it.message().to_owned()).collect()
    };
    let partly = "E ::= E '+' E @Add | '1';";
    assert_eq!(warnings(partly, true), ["this alternative has no `@Name`, so `E` is not an enum"]);
    assert!(warnings(partly, false).is_empty());
    for sound in [
        "E ::= E '+' E @Add | N; N ::= '1';",
        "E ::= E '+' E | '1';",
        "#[precedence(left(@Apply))] E ::= E E @Apply | '1';",
    ] {
        assert!(warnings(sound, true).is_empty(), "{sound}");
    }
}

#[test]
fn a_missing_comma_in_isos_ebnf_is_one_mistake() {
    let source = Source::from_text("g.ebnf", r#"a = "x", b c; b = "y"; c = "z";"#);
    let error = Compiler::new().source(source).compile().unwrap_err();
    let [mistake] = error.diagnostics() else { panic!("{error}") };
    assert!(mistake.to_string().ends_with("commas between them: `b, c`"), "{mistake}");
}
