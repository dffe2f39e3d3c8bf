//! Which rule a name means when a grammar has several sources.

use cnf_compiler::{Compiled, Compiler, Error, Level, Lint, Source};

/// Each of `files` is an extension and a text.
fn compiler(files: &[(&str, &str)]) -> Compiler {
    let sources =
        files.iter().map(|(extension, text)| Source::from_text(format!("g.{extension}"), text));
    sources.fold(Compiler::new().lint(Lint::UnreachableSymbol, Level::Allow), Compiler::source)
}

#[track_caller]
fn assert_language(compiled: Result<Compiled, Error>, accepted: &[&str], rejected: &[&str]) {
    let compiled = compiled.unwrap();
    for input in accepted.iter().chain(rejected) {
        assert_eq!(compiled.grammar().recognize(input), accepted.contains(input), "{input:?}");
    }
}

const WEB: &str = "Host = uri-host \":\" port\nuri-host = <host, see [A]>\nport = <port, see [A]>";
const ADDRESS: &str = "host = 1*ALPHA\nport = 1*DIGIT";

#[test]
fn prose_imports_a_rule_though_its_name_is_taken() {
    let both = compiler(&[("abnf", WEB), ("abnf", ADDRESS)]);
    assert_language(both.compile(), &["a:1"], &["a", "a:1:1"]);
    assert_language(both.start("host").compile(), &["a"], &["a:1"]);
    let error = compiler(&[("abnf", WEB)]).compile().unwrap_err();
    let lints: Vec<_> = error.diagnostics().iter().map(|it| it.lint()).collect();
    assert_eq!(lints, [Some(Lint::UndefinedSymbol); 2]);
}

#[test]
fn an_import_passes_through_a_file_in_any_order() {
    let first = "top = uri-host port\nuri-host = <uri-host, see [B]>\nport = <see [B]>";
    for (second, third) in [(WEB, ADDRESS), (ADDRESS, WEB)] {
        let files = [("abnf", first), ("abnf", second), ("abnf", third)];
        assert_language(compiler(&files).compile(), &["a1"], &["a:11"]);
    }
}

#[test]
fn prose_matters_only_where_the_start_reaches_it() {
    let text = "top = DIGIT\nDIGIT = <see RFC 5234>\nother = <anything at all>";
    assert_language(compiler(&[("abnf", text)]).compile(), &["1"], &["a"]);
    assert!(compiler(&[("abnf", text)]).start("OTHER").compile().is_err());
    assert!(compiler(&[("abnf", "top = CHAR\nCHAR = <any of 0 to 127>")]).compile().is_err());
}

#[test]
fn our_own_rules_add_up_with_any_file() {
    let files = [("cfg", r#"Pair ::= HOST "=" DIGIT; host ::= "*""#), ("abnf", ADDRESS)];
    assert_language(compiler(&files).compile(), &["ab=1", "*=1"], &["=1", "**=1"]);
}

#[test]
fn an_extension_reaches_another_file_but_not_the_core_rules() {
    let files = [("abnf", ADDRESS), ("abnf", "HOST =/ \"#\" HEXDIG DIGIT\nDIGIT =/ \"x\"")];
    assert_language(compiler(&files).compile(), &["ab", "#1x", "#f1"], &["#x1"]);
    let error = compiler(&[("abnf", "top =/ \"a\"")]).compile().unwrap_err();
    assert_eq!(error.diagnostics()[0].message(), "`=/` adds to `top`, which has no rule");
}

#[test]
fn another_files_rule_does_not_displace_a_core_rule_of_other_capitals() {
    let files = [("abnf", "top = CHAR char"), ("abnf", "char = \"c\"")];
    assert_language(compiler(&files).compile(), &["!c"], &["c!"]);
}

#[test]
fn an_unknown_start_is_an_error_with_the_nearest_name() {
    let error = compiler(&[("abnf", ADDRESS)]).start("prot").compile().unwrap_err();
    let expected = "error: there is no rule `prot` to start from\n  = help: did you mean `port`?";
    assert_eq!(error.to_string(), expected);
}
