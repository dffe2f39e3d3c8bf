//! Files as people save them.

use super::*;

const SAMPLES: [(Notation, &str); 6] = [
    (Notation::Cfg, "# note\nS -> \"a\" T\n   | \"b\"\nT -> \"c\"\n"),
    (Notation::Abnf, "; note\ns = \"a\" t\n   / \"b\"\nt = %x63\n"),
    (Notation::Ebnf, "/* note */\n[1] s ::= 'a' t\n   | 'b'\n[2] t ::= [c-d]\n"),
    (Notation::Bnf, "; note\n<s 1> ::= \"a\" <t>\n   | \"b\"\n<t> ::= \"c\"\n"),
    (Notation::Gbnf, "# note\nroot ::= \"a\" t |\n   \"b\"\nt ::= [c-d]\n"),
    (Notation::Wirth, "(* note *)\ns 1 = \"a\", {t}\n   | \"b\";\nt = \"c\";\n"),
];

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|next| next as u8).collect()
}

fn saved_forms(clean: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{}", clean.replace('\n', "\r\n").replace("note", "😀"));
    let mut forms = vec![latin1(&clean.replace("note", "café"))];
    for text in [clean, &marked] {
        forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        forms.push(text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect());
        forms.push(text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect());
    }
    let texts = [
        marked,
        clean.replace('\n', "\r"),
        clean.replace('\n', "\r\r\n"),
        clean.replace('\n', " \n\n"),
        clean.replace(' ', "\t"),
        clean.replace(' ', "\u{A0}"),
        clean.trim_end().into(),
        format!("{clean}\x1A"),
    ];
    forms.extend(texts.map(String::into_bytes));
    forms
}

#[test]
fn every_saved_form_reads_as_the_clean_one() {
    for (notation, clean) in SAMPLES {
        let source = Source::from_text("", clean).with_notation(notation);
        assert_eq!(run(&source).1, []);
        let extension = notation.name();
        for name in [
            "g.txt",
            "g",
            &format!("G.{}", extension.to_uppercase()),
            &format!("g.{extension}.txt"),
        ] {
            for bytes in saved_forms(clean) {
                let saved = Source::from_bytes(name, &bytes);
                assert_eq!(saved.notation(), Some(notation), "{name}: {bytes:?}");
                assert_eq!(outcome(&saved), outcome(&source), "{name}: {bytes:?}");
            }
        }
    }
}

#[test]
fn a_legacy_code_page_outside_a_comment_is_named() {
    for (notation, clean) in SAMPLES {
        for (plain, legacy) in [("b", "é"), ("   ", "\u{A0}")] {
            let bytes = latin1(&clean.replacen(plain, legacy, 1));
            let outcome = outcome(&Source::from_bytes("", bytes).with_notation(notation));
            assert!(outcome.starts_with("3:"), "{outcome}");
            assert!(outcome.ends_with(" this byte is not valid UTF-8"), "{outcome}");
        }
    }
}

#[test]
fn an_arrow_in_a_legacy_code_page_is_named() {
    for name in ["g.cfg", "g.txt"] {
        let (_, diagnostics) = run(&Source::from_bytes(name, b"S \xA1\xFA a"));
        assert!(diagnostics[0].to_string().contains("legacy code page"), "{diagnostics:?}");
    }
}

#[test]
fn a_curly_quote_inside_any_terminal_is_only_a_warning() {
    for body in [r#"x:"“""#, r#"( "“" )+"#, r#"r"[“”]"re"#, r##"(r#"“"#re)"##] {
        let (document, diagnostics) = run(&Source::from_text("test.cfg", format!("S ::= {body}")));
        let messages: Vec<_> = diagnostics.iter().map(|it| it.message()).collect();
        assert_eq!(messages, ["this string matches the curly quote `“` itself"], "{body}");
        assert!(document.is_some(), "{body}");
    }
}

#[test]
fn a_label_does_not_hide_the_no_break_spaces_between_symbols() {
    let (_, diagnostics) = run(&Source::from_text("test.cfg", "S ::= x:'a\u{A0}b'\u{A0}'c'"));
    assert!(diagnostics[0].message().contains("are read as plain spaces"), "{diagnostics:?}");
}

#[test]
fn curly_quotes_are_named() {
    for (notation, clean) in SAMPLES {
        for curly in ["“b”", "\"it’s\""] {
            let text = clean.replace("\"b\"", curly).replace("'b'", curly);
            let outcome = outcome(&Source::from_text("", text).with_notation(notation));
            assert!(outcome.contains("3:") && outcome.contains("curly quote"), "{outcome}");
        }
    }
}

#[test]
fn a_no_break_space_in_a_terminal_goes_by_the_rest_of_the_file() {
    let mended = "non-breaking spaces (U+00A0) in terminals are read as plain spaces, like those around them";
    let kept = "this terminal matches a non-breaking space (U+00A0), not a plain one";
    check(Notation::Abnf, &[("a = \"b\u{A0}c\"", "a = 'b c'i")]);
    check(
        Notation::Gbnf,
        &[
            ("a\u{A0}::= \"\u{A0}\" [\u{A0}b]", &format!("a = (' ' [20 62]); 1:7 {mended}")),
            ("a ::= \"\u{A0}\"", &format!("a = '\u{A0}'; 1:7 {kept}")),
            ("a\u{A0}::= \"\\xA0\"", "a = '\u{A0}'"),
        ],
    );
}

#[test]
fn content_tells_the_notation() {
    let cases = [
        ("g", "S→aSb|ε", Some(Notation::Cfg)),
        ("g", "<S> -> a", Some(Notation::Bnf)),
        ("g", "S ::= \"a\"i", Some(Notation::Cfg)),
        ("g", "S->a", Some(Notation::Cfg)),
        ("g", "S -> A B\nA ::= \"a\"\nB ::= \"b\"", Some(Notation::Cfg)),
        ("g", "Digit ::= '0'..='9'", Some(Notation::Cfg)),
        ("g", "Line ::= \"\\n\"", Some(Notation::Cfg)),
        ("g", "; a -> b\n; c ::= d\na = \"::=\"", Some(Notation::Abnf)),
        ("g", "a = b / c ;", Some(Notation::Abnf)),
        ("g", "root ::= #x41", Some(Notation::Ebnf)),
        ("g", "a ::= '->' [b-c]", Some(Notation::Ebnf)),
        ("g", "a ::= [^\\n]", Some(Notation::Gbnf)),
        ("g.bnf", "[1] a ::= 'b'", Some(Notation::Ebnf)),
        ("g.ebnf", "<a> ::= 'b'", Some(Notation::Bnf)),
        ("g.abnf", "<a> ::= 'b'", Some(Notation::Abnf)),
        ("abnf", "just words", None),
    ];
    for (name, text, notation) in cases {
        assert_eq!(Source::from_text(name, text).notation(), notation, "{text}");
    }
}

#[test]
fn a_wrong_extension_is_pointed_out() {
    let (_, diagnostics) = run(&Source::from_text("g.bnf", "a = 1*b"));
    assert_eq!(
        diagnostics[0].notes,
        ["this was read as `bnf`, but it looks like the `abnf` notation"]
    );
    let (_, diagnostics) = run(&Source::from_text("g.abnf", "a = b, { c };"));
    assert!(diagnostics[0].notes[0].ends_with("looks like the `wirth` notation"));
}
