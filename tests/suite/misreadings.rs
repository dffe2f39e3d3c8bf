//! What could be read as other than its author meant gets one message, and the way out gets none.

use cnf_compiler::{Compiler, Engine, Source};

fn messages(extension: &str, text: impl AsRef<[u8]>) -> Vec<String> {
    let source = Source::from_bytes(format!("g.{extension}"), text);
    let outcome = Compiler::new().source(source).engine(Engine::Chart).compile();
    let found = outcome.map_or_else(|it| it.diagnostics().to_vec(), |it| it.warnings().to_vec());
    found.iter().map(ToString::to_string).collect()
}

/// Asserts that each of `texts` gives one message, of this `severity` and with these `words`.
#[track_caller]
fn reports(extension: &str, severity: &str, words: &str, texts: &[&str]) {
    for text in texts {
        let found = messages(extension, text);
        let is_right = matches!(&found[..], [it] if it.starts_with(severity) && it.contains(words));
        assert!(is_right, "{text}\n{}", found.join("\n"));
    }
}

#[track_caller]
fn quiet(extension: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(messages(extension, text), [""; 0], "{text}");
    }
}

#[test]
fn a_comment_mark_that_may_be_a_terminal() {
    let alone = ["S -> 0S0 | 1S1 | #", "S -> # | 0S0", "S→0S0|#|1", "S -> #; T -> a", "S ::= # "];
    reports("cfg", "error", "this alternative is empty", &alone);
    let touching = ["S -> 0#0 | 1", "S -> a | (#)", "S -> a | #S", "S -> a//b"];
    reports("cfg", "warning", "the rest of the line is not read", &touching);
    quiet(
        "cfg",
        &[
            "S -> 0S0 | 1S1 | \"#\"",
            "#\nS -> a # note\n#\n | b #\n | c;# note",
            "S -> 'a'# note\nS -> 'b' | # nothing",
            "S -> a | #empty",
            "S -> a |\n#\n b",
        ],
    );
}

#[test]
fn a_rule_that_the_next_one_cuts_short() {
    let arrows = ["T -> int | T -> T", "T -> T -> T | int", "T -> int | ( T -> T )"];
    reports("cfg", "warning", "`T` starts a new rule", &arrows);
    let commas = ["S -> aSb, S -> ab", "S -> aSb , S -> ab", "S -> aSb,\nS -> ab"];
    reports("cfg", "warning", "this `,` is a terminal", &commas);
    quiet(
        "cfg",
        &[
            "T -> int | T \"->\" T",
            "S -> a | ; S -> b",
            "S -> a |\nS -> b S -> c",
            "S -> a,; S -> b ,\nS -> , S -> c,",
        ],
    );
}

#[test]
fn other_spellings_of_the_empty_string() {
    for spelling in ["aεb", r"\epsilon", r"\varepsilon", r"\lambda", "є", "∈", "lambda"] {
        reports("cfg", "warning", "not as ε", &[&format!("S -> aSb | {spelling}")]);
        reports("bnf", "warning", "not as ε", &[&format!("<s> ::= a <s> | {spelling}")]);
        quiet("cfg", &[&format!("S -> 'a' S | {spelling:?}")]);
    }
    reports("bnf", "warning", "not as ε", &["<s> ::= a <s> | epsilon"]);
    quiet("cfg", &["S -> x ∈ S | lambda x | λx | ένας | δεν", "s -> lambda; lambda -> 'x'"]);
    quiet("bnf", &["<s> ::= 'a' <s> | 'epsilon'", "<s> ::= lambda <s> | x ∈ y"]);

    let help = "for the empty string, write `\"\"`";
    reports("cfg", "error", help, &["S -> aSb | Λ", "S -> aSb | Epsilon", "S -> 'a' | lambda"]);
    reports("bnf", "error", help, &["<s> ::= a <s> | <empty>", "<s> ::= 'a' | epsilon"]);
    reports("ebnf", "error", help, &["s ::= 'a' s | ε"]);
}

#[test]
fn ranges_of_other_notations() {
    reports("ebnf", "error", "not a range", &["S ::= 'a'-'z'", "S ::= #x41 - #x5A"]);
    quiet("ebnf", &["S ::= [a-z] - 'a' - 'b'"]);
    for body in ["0 | 1 | ... | 9", "a | b | …", "[0-9]", "x [_a-z0-9]", "0..9", "'a' ... 'z'"] {
        reports("cfg", "warning", "not a range", &[&format!("D -> {body}")]);
    }
    quiet("cfg", &["D -> 0 | \"...\" | 9", "E -> E..E | [E-E] | a[n-1] | f(x, ...) | ... x"]);
}

#[test]
fn escapes_in_a_class_of_the_w3c() {
    reports("ebnf", "warning", "no escapes", &[r"S ::= [\t\n ]", r"S ::= [^\n]", r"S ::= [\x41]"]);
    quiet("ebnf", &[r#"S ::= [tbnrf\"'] [^<>"{}|^`\] ["\/bfnrt] [\nrt] [#x5Cn]"#]);
}

#[test]
fn another_notation_is_named_only_if_it_reads_the_text() {
    for text in [r#"S ::= "a"{3,2}"#, r#"S ::= "a", "b""#, "S ::= 'a'-'z'", "S => aSb", "S => a;"] {
        let found = messages("cfg", text);
        assert!(matches!(&found[..], [it] if !it.contains("looks like")), "{found:?}");
    }
    reports("cfg", "error", "looks like the `ebnf` notation", &["S ::= [a-z]"]);
    reports("txt", "error", "expected `->`", &["S => aSb"]);
}

#[test]
fn help_names_the_real_cause() {
    reports("cfg", "error", "write a prime as", &["E -> a E’", "E’ -> a"]);
    reports("cfg", "error", "curly quote", &["E -> ‘a’"]);
    let comments = ["S ::= 'a' /* c */", "/* c */ S -> a", "S -> a; /* c */"];
    reports("cfg", "error", "is not a comment", &comments);
    reports("cfg", "warning", "is not a comment", &["S -> a /* c */"]);
    reports("cfg", "error", "`X a Y`", &["S -> XaY; X -> X_a; X_a -> a; Y -> b"]);
    reports("cfg", "error", "`a S`", &["S -> aS | Rest; Rest -> b"]);
    reports("cfg", "error", "add a rule", &["S -> Sum | Rest; Rest -> b"]);
}

#[test]
fn utf_16_may_start_with_a_no_break_space() {
    for to_bytes in [u16::to_be_bytes, u16::to_le_bytes] {
        let bytes: Vec<u8> = "\u{A0}S -> a".encode_utf16().flat_map(to_bytes).collect();
        assert_eq!(messages("cfg", bytes), [""; 0]);
    }
}
