//! Each mistake gives one diagnostic, at its place and with its evidence.

use cnf_compiler::{Compiler, Diagnostic, Engine, Level, Lint, Severity, Source};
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
