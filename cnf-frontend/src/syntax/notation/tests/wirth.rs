use super::*;

#[test]
fn iso() {
    check(
        Notation::Wirth,
        &[
            ("a = b, [c], {'d' | \"e\"}, (f | g);", "a = (b c{0,1} ('d' | 'e'){0,} (f | g))"),
            ("digit  list = one\n digit, x 2;", "digit list = (one digit x 2)"),
            ("two words = b c; d\n  = ;", "two words = b c; d = ε"),
            ("a = 3 * b, 2*[c];", "a = (b{3,3} c{0,1}{2,2})"),
            ("a = 2 * b - c, d | e;", "a = ((b{2,2} - c) d) | e"),
            ("a = {b}-, {c} - 'x', {d}- (* note *);", "a = (b{1,} (c{0,} - 'x') d{1,})"),
            ("a = (/ b /), (: c :) / d ! e.", "a = (b{0,1} c{0,}) | d | e"),
            ("(* x (* y *) z *) a (* n *) = (* m *) b (* o *);", "a = b"),
            ("a = b | , c | ;", "a = b | c | ε"),
            ("a = b, c; a = d;", "a = (b c); a = d"),
            (r#"a = "\", '"', "\n";"#, r#"a = ('\' '"' '\n')"#),
            (r#"a = "\"", "\n";"#, "a = ('\"' '\n')"),
            ("a = b-c, x-y; b = 'b'; x-y = 'x';", "a = ((b - c) x-y); b = 'b'; x-y = 'x'"),
        ],
    );
}

#[test]
fn wirth_and_go() {
    check(
        Notation::Wirth,
        &[
            ("a = b c {\",\" b}. d = .", "a = (b c (',' b){0,}); d = ε"),
            (r#"a = """" "x""y" """ ."#, r#"a = ('"' 'x"y' '"')"#),
            (r#"a = `\` "\t\u00e9\101" `"` ."#, "a = ('\\' '\téA' '\"')"),
            (r#"a = "\" "\n" ."#, r"a = ('\' '\n')"),
            (r#"a = "\"" | "," ."#, r#"a = '"' | ','"#),
            ("a = \"a\" … \"c\" | '0'..'1' | #x41 ... #x42 .", "a = [61-63] | [30-31] | [41-42]"),
            ("a = 'a' | 'b' | ... | 'z' | 'A' | … | 'Z' .", "a = 'a' | [62-7A] | [41-5A]"),
            ("A = b . b = c . c = 'c' .", "A = b; token b = c; token c = 'c'"),
            ("A = b . b = A .", "A = b; b = A"),
        ],
    );
}

#[test]
fn manuals() {
    check(
        Notation::Wirth,
        &[
            ("a ::= b {',' b}\n  | [c]\nd ::= 'd'", "a = (b (',' b){0,}) | c{0,1}; d = 'd'"),
            (
                "[1] a ::= b* c+ d? {e}+ {f}*\n[2] g := h",
                "a = (b{0,} c{1,} d{0,1} e{1,} f{0,}); g = h",
            ),
            ("a ::= [a-c_] [else-part] // x\n-- y\n# z", "a = ([5F 61-63] else-part{0,1})"),
        ],
    );
}

#[test]
fn words_in_place_of_a_symbol_are_prose() {
    check(
        Notation::Wirth,
        &[
            ("a = ? any ? - 'x', ? more ?;", "a = ((<? any ?> - 'x') <? more ?>)"),
            ("a = b ? any ? .", "a = (b <? any ?>)"),
            ("a = /* any */ . b = { (* all *) } .", "a = </* any */>; b = <(* all *)>{0,}"),
            (
                "a = 'x', (* any *), {b} - (* some *);",
                "a = ('x' <(* any *)> (b{0,} - <(* some *)>))",
            ),
            ("a ::= // any\nb ::= <any>", "a = <// any>; b = <<any>>"),
            ("a = b | (* empty *) ;", "a = b | ε"),
        ],
    );
}

#[test]
fn mistakes() {
    const VAGUE: &str = "an ellipsis does not say what it leaves out";
    check(
        Notation::Wirth,
        &[
            ("a = b | ... | c;", &format!("1:9 {VAGUE}")),
            ("a = '0' | '2' | ... | '8';", &format!("1:11 {VAGUE}")),
            ("a = '0' | ... | 'z';", &format!("1:5 {VAGUE}")),
            ("a = b 'a' | ... | 'z' .", &format!("1:7 {VAGUE}")),
            ("a = 'ab' … 'z';", "1:5 each end of a range must be one character"),
            ("a = 'z' … 'a';", "1:5 the range `'z' … 'a'` runs backwards"),
            ("a = 'a'-'z';", "1:5 `-` is a difference, not a range"),
            ("a = 1*b;", "1:5 this looks like ABNF's \"at least\""),
            ("a = 3 b;", "1:5 expected a name, a string or a bracket, found `3`"),
            ("a = b !c .", "1:7 expected a name, a string or a bracket, found `!`"),
            ("a = b - , c;", "1:7 this operator needs something after it"),
            ("a = b; 'c'", "1:8 expected a new rule after the end of the last one, found `'`"),
            ("a = ? b;", "1:5 this special sequence is never closed"),
            ("a = b; (* (* *)", "1:8 this comment is never closed"),
            ("a = {b];", "1:7 this bracket does not match the open one"),
            (r#"a = "\q" ."#, "1:6 this is none of Go's escapes"),
            ("a = b . a = c .", "1:9 `a` is defined twice, and the definitions differ"),
        ],
    );
}

#[test]
fn content_tells_it_from_the_others() {
    let notation = |name, text| Source::from_text(name, text).notation();
    for text in [
        "a = b, { \",\", b };\nb = \"x\" | \"y\";",
        "a = \"x\" | \"y\";",
        "(* a -> b *)\ntwo words = 'x', 'y';",
        "A = [ b ] { c } .",
        "A\n  = \"a\" … \"z\"\n  .",
        "a = b { c }",
        "a ::= b {',' b}",
        "a ::= b {c};",
        "a ::= 'x' [ b ]",
        "a = b, c;\nd = {e;",
        "a ::= {b}\nc ::= {d} ~",
    ] {
        for name in ["g.ebnf", "g.bnf", "g.txt", "g"] {
            assert_eq!(notation(name, text), Some(Notation::Wirth), "{name}: {text}");
        }
    }
    for (name, text, other) in [
        ("g.ebnf", "a ::= b [c]", Notation::Ebnf),
        ("g.ebnf", "a ::= b{2} [c", Notation::Ebnf),
        ("g.ebnf", "<a> ::= { <b> }", Notation::Bnf),
        ("g.txt", "a = [ b ] \"c\"", Notation::Abnf),
        ("g.txt", "a = [ b ] 3*2\"c\"", Notation::Abnf),
        ("g.txt", "S -> { S } | a", Notation::Cfg),
        ("g.abnf", "a = b, c;", Notation::Abnf),
    ] {
        assert_eq!(notation(name, text), Some(other), "{name}: {text}");
    }
}
