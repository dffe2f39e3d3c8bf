//! What could be read as other than its author meant gets one message, and the way out gets none.

use cnf_compiler::{Compiler, Engine, Input, Level, Lint, Notation, Source};

use crate::support::{lenient, strings};

fn compiler(extension: &str, text: impl AsRef<[u8]>) -> Compiler {
    let source = Source::from_bytes(format!("g.{extension}"), text);
    let lints =
        [Lint::EmptyString, Lint::UnreachableSymbol, Lint::UnproductiveSymbol, Lint::EmptyLanguage];
    let compiler = Compiler::new().source(source).engine(Engine::Chart);
    lints.into_iter().fold(compiler, |compiler, lint| compiler.lint(lint, Level::Allow))
}

fn messages(extension: &str, text: impl AsRef<[u8]>) -> Vec<String> {
    let outcome = compiler(extension, text).compile();
    let found = outcome.map_or_else(|it| it.diagnostics().to_vec(), |it| it.warnings().to_vec());
    found.iter().map(ToString::to_string).collect()
}

/// Asserts that each of `texts` gives one message, of this `severity` and with these `words`.
#[track_caller]
fn reports(extension: &str, severity: &str, words: &str, texts: &[&str]) {
    let is_right =
        |found: &[String]| matches!(found, [it] if it.starts_with(severity) && it.contains(words));
    each(extension, texts, &is_right);
}

#[track_caller]
fn quiet(extension: &str, texts: &[&str]) {
    each(extension, texts, &<[String]>::is_empty);
}

#[track_caller]
fn each(extension: &str, texts: &[&str], is_right: &dyn Fn(&[String]) -> bool) {
    let outcomes = texts.iter().map(|text| (text, messages(extension, text)));
    let wrong = outcomes.filter(|(_, found)| !is_right(found));
    let wrong: Vec<_> =
        wrong.map(|(text, found)| format!("{text:?}\n{}", found.join("\n"))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

/// Asserts that each of `texts` is read with no message, takes `yes`, and does not take `no`.
#[track_caller]
fn reads(extension: &str, yes: &str, no: &str, texts: &[&str]) {
    quiet(extension, texts);
    for text in texts {
        let compiled = compiler(extension, text).compile().unwrap();
        assert!(compiled.grammar().recognize(yes) && !compiled.grammar().recognize(no), "{text}");
    }
}

#[test]
fn a_comment_mark_that_may_be_a_terminal() {
    let alone = ["S -> 0S0 | 1S1 | #", "S -> # | 0S0", "S→0S0|#|1", "S -> #; T -> a", "S ::= # "];
    reports("cfg", "error", "this alternative is empty", &alone);
    let touching = ["S -> 0#0 | 1", "S -> a | (#)", "S -> a | #S", "S -> a//b"];
    reports("cfg", "warning", "the rest of the line is not read", &touching);
    let spaced = [
        "S -> x # x | x S x",
        "S -> 0S0 | 0 # 1",
        "S -> E #\nE -> a",
        "S -> A # B\nA -> a\nB -> b",
        "E -> a | E // E",
        "S -> a | aS # Sa",
        "Line -> x | # include File\nFile -> f",
    ];
    reports("cfg", "warning", "the rest of the line is not read", &spaced);
    quiet(
        "cfg",
        &[
            "S -> 0S0 | 1S1 | \"#\"",
            "#\nS -> a # note\n#\n | b\n | c;# note",
            "S -> aSb | c # a^n c b^n",
            "S -> aSb # 1\nS -> c # 2",
            "S -> aSb | ab # aabb",
            "S -> 'a' # b",
            "S -> a # S is the start",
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
    reports("cfg", "error", help, &["S -> 'a' | lambda"]);
    reports("bnf", "error", help, &["<s> ::= a <s> | <empty>"]);
    reads(
        "cfg",
        "",
        "a",
        &[
            "S -> aSb | Λ",
            "S -> aSb | Epsilon",
            "S -> aSb | EPS",
            "S -> aSb | ɛ",
            "S -> aSb | 𝜀",
            "S ::= 'b' | Λ",
        ],
    );
    reads("bnf", "", "b", &["<s> ::= 'a' | epsilon"]);
    reads("ebnf", "", "b", &["s ::= 'a' s | ε"]);
    reads("ebnf", "b", "", &["s ::= 'a' s | ε\nε ::= 'b'"]);
    reads("gbnf", "", "b", &["root ::= \"a\" | ε"]);
}

#[test]
fn a_common_terminal_that_stands_in_for_the_empty_string() {
    for spelling in [
        "e",
        "$",
        "^",
        "_",
        "@",
        "&",
        "~",
        "€",
        "∅",
        "ø",
        "empty",
        "null",
        "nil",
        "%empty",
        "<empty>",
        "(empty)",
        "$\\epsilon$",
    ] {
        reports(
            "cfg",
            "warning",
            "not as ε",
            &[&format!("S -> aSb | {spelling}"), &format!("S -> 0S1\nS -> {spelling}")],
        );
    }
    reports(
        "cfg",
        "warning",
        "not as ε",
        &[
            "S -> 0S0 | 1S1 | 0 | 1 | e",
            "S -> aSd | A\nA -> bAc | e",
            "S -> aSb | -",
            "S -> AB\nA -> a | e\nB -> b | e",
            "S -> Ab\nA -> a | $",
        ],
    );
    let texts = [
        "<s> ::= x <s> | e",
        "<s> ::= x <s> | EMPTY",
        "<s> ::= x <s> | NULL",
        "<sign> ::= + | - | empty",
        "<s> ::= x <s> | #",
    ];
    reports("bnf", "warning", "not as ε", &texts);
    quiet(
        "cfg",
        &[
            "V -> a | e | i | o | u",
            "S -> iS | iSeS | a",
            "S -> aS | d | e",
            "S -> aSf | e",
            "N -> 1 X 1\nX -> e",
            "S -> aSb | e | ε",
            "Value -> true | false | null | [ Value ]",
            "List -> nil | cons x List",
            "Glass -> empty | full",
            "Op -> + | ^",
            "R -> R R | a | b | ∅",
            "C -> L | D | _\nL -> a\nD -> 0",
            "L -> a | b | _",
            "S -> a $ | $",
        ],
    );
}

#[test]
fn a_leading_bar() {
    let words = "empty alternative";
    reports(
        "cfg",
        "warning",
        words,
        &[
            "S ->\n | a\n | b",
            "S ::= | 'a'\n      | 'b'",
            "S -> a |\n | b",
            "S ::= 'x' (\n | 'a'\n | 'b')",
        ],
    );
    reports("bnf", "warning", words, &["<s> ::=\n | a\n | b", "<s> ::=\n  | \"a\"\n  | \"b\""]);
    reports("ebnf", "warning", words, &["s ::=\n | ('a')\n | 'b'"]);
    reports("gbnf", "warning", words, &["root ::= (\n | \"a\"\n | \"b\"\n)"]);
    quiet(
        "cfg",
        &[
            "S -> | a | b",
            "S -> ε\n | a",
            "S ->\n | S a",
            "S -> # nothing\n | a",
            "S -> a\n | b\n |",
        ],
    );
    quiet("ebnf", &["s ::= /* empty */\n | 'a'", "s ::= ''\n | 'a'"]);
}

#[test]
fn another_sign_for_the_bar() {
    let texts = [
        "S -> aS / b",
        "S -> aS/b",
        "S -> aS/b\nS -> c",
        "S -> a / ε",
        "S -> AB / BA\nA -> a\nB -> b",
        "S -> aP | b\nP -> x/y",
        "S -> 'a' S / 'b'",
        "S -> a S | c\n  / b",
        "S -> aS or b",
        "S -> aS \\ b",
    ];
    reports("cfg", "warning", "not as a choice", &texts);
    reports("bnf", "warning", "not as a choice", &["<s> ::= a <s> / b", "<d> ::= 0/1/2"]);
    reports("ebnf", "error", "write `|`", &["s ::= 'a' / 'b'"]);
    reports("gbnf", "error", "write `|`", &["root ::= \"a\" / \"b\""]);
    quiet(
        "cfg",
        &[
            "E -> E / T\nE -> T\nT -> a",
            "F -> N / N\nN -> 0 | 1",
            "Op -> * | /",
            "P -> / x",
            "T -> < a />",
            "E -> E or E | a",
            "U -> km/h | mph",
        ],
    );
}

#[test]
fn bare_brackets_and_signs_that_were_meant_as_operators() {
    reports(
        "cfg",
        "warning",
        "divides the whole rule",
        &["S -> (a|b)S | c", "S -> x [ + | - ] x", "S -> ( a | b | c ) d"],
    );
    reports("bnf", "warning", "divides the whole rule", &["<s> ::= x | <s> (+ | -) x"]);
    reports(
        "cfg",
        "warning",
        "not an option or a repeat",
        &["L -> I { , I }\nI -> a", "S -> if c then S [ else S ] | x"],
    );
    reports("cfg", "warning", "not an operator", &["S -> a* b*", "S -> (a b)+"]);
    reports(
        "bnf",
        "warning",
        "terminals are bare",
        &["<a> ::= { b }", "<a> ::= b | <a>+", "<a> ::= b*"],
    );
    reports("cfg", "warning", "adds nothing", &["T -> λ x . T | x"]);
    reports("cfg", "warning", "read as a repeat", &["E ::= E + T | T\nT ::= 'a'"]);
    reports("ebnf", "warning", "read as a repeat", &["E ::= T * E | T\nT ::= 'a'"]);
    quiet(
        "cfg",
        &[
            "B -> ( | ) | [ | ]",
            "S -> ( S | ) S | x",
            "I -> [ a , b ) | ( a , b ]",
            "S -> { S } | [ S , S ] | a",
            "E ::= T+ E | T\nT ::= 'a'",
        ],
    );
}

#[test]
fn marks_that_end_a_rule() {
    let texts =
        ["S -> x ;\nS -> { S }\nS -> y", "S -> { S }\nS -> x;\nS -> y", "S -> x ;\nS -> { S }"];
    reports("cfg", "warning", "`;` ends the rule", &texts);
    quiet(
        "cfg",
        &[
            "S -> x ;",
            "S -> x ;\nS -> y ;",
            "S -> x;\nS -> y",
            "S -> x; S -> y\nS -> z",
            "S -> 'x' ;\nS -> 'y'\nS -> 'z'",
        ],
    );
    reports(
        "cfg",
        "warning",
        "at the end of each rule",
        &["S -> aSb.\nS -> c.", "S -> a S | b .", "S -> 'a' T.\nT -> 'b'."],
    );
    reports(
        "bnf",
        "warning",
        "at the end of each rule",
        &["<s> ::= a <t> ;\n<t> ::= b | c ;", "<s> ::= a <t>.\n<t> ::= b."],
    );
    quiet("cfg", &["S -> N runs .\nN -> he | she", "M -> ! | .", "S -> a ."]);
    quiet("bnf", &["<s> ::= <e> ;\n<e> ::= a | b"]);
}

#[test]
fn comments_of_other_notations() {
    for comment in [
        "// note",
        "/* note */",
        "(* note *)",
        "# one or more",
        "; one or more",
        "-- the base case",
        "  % note",
    ] {
        reports("bnf", "warning", "not as a comment", &[&format!("<s> ::= a <s> | b {comment}")]);
    }
    reports("bnf", "warning", "not as a comment", &["<s> ::= a <s>\n  // or else\n  | b"]);
    reports(
        "cfg",
        "warning",
        "is not a comment",
        &["S -> a -- the base case", "S -> a (* note *)"],
    );
    quiet(
        "bnf",
        &[
            "<s> ::= begin <s> ; end if | x",
            "<c> ::= // <t> | /* <t> */\n<t> ::= a",
            "<u> ::= http://host",
            "<s> ::= a # b | a -- b",
        ],
    );
}

#[test]
fn other_arrows() {
    for arrow in ["-->", "=>", "==>", "⇒", "⟶", "–>", ":=", "=", ":", "::"] {
        reads(
            "cfg",
            "xzy",
            "xy",
            &[&format!("S {arrow} x S y | T\nT{arrow}z"), &format!("S {arrow} x S y; S {arrow} z")],
        );
        reads("bnf", "xzy", "xy", &[&format!("<s> {arrow} x <s> y | <t>\n<t> {arrow} z")]);
    }
    reads(
        "txt",
        "xzy",
        "xy",
        &[
            "S --> xSy | z",
            "S => xSy | z",
            "S = xSy | z ε",
            "S := xSy | z",
            "<s> := x <s> y | z",
            "<s> => x <s> y | z",
        ],
    );
    reads("cfg", "aa", "", &["S := 'a'+", "S -> a T\nT --> a", "#[token] S => a S | a"]);
    reads("cfg", "x=>x", "x", &["S => x => x", "S -> x => x"]);
    reads("bnf", "x:=x", "x", &["<s> := <v> := <v>\n<v> := x"]);
    reads("bnf", "ab", "a", &["S -> aSb | ε"]);
    reads("ebnf", "aa", "", &["s := 'a'+"]);
    reports("cfg", "warning", "does not start a rule", &["S -> a\nS => b"]);
    reports("bnf", "warning", "part of the arrow", &["<s> ::== a <s> | b"]);
    quiet("bnf", &["<op>::==|<", "<s> ::= = x"]);
    reads("txt", "1", "x", &["<s> = DIGIT | SP"]);
    reports("bnf", "warning", "does not start a rule", &["<s> ::= a\n<s> := b"]);
    quiet("bnf", &["<s> ::=\n  <v> := <v>\n<v> ::= x"]);
}

#[test]
fn words_that_were_meant_as_terminals() {
    reports(
        "cfg",
        "error",
        "starts with a capital",
        &["cmd -> skip | cmd , cmd", "Cmd -> test\ntest -> true"],
    );
    reports("cfg", "error", "with `->`", &["S ::= aSb | ε"]);
    for extension in ["cfg", "ebnf"] {
        reports(extension, "warning", "brackets only group", &["S ::= (S) S | ε"]);
    }
    reports("ebnf", "error", "with `->`", &["S ::= a S | S", "S ::= 0S1 | 01", "S ::= a S'"]);
}

#[test]
fn nltk_weights_and_names() {
    reads(
        "cfg",
        "ab",
        "b",
        &["S -> 'a' B [1.0]\nB -> 'b' [.5] | [0.5]", "S -> 'a' 'b' [1] | 'c' [1e-3]"],
    );
    reports("cfg", "error", "terminal or an operator", &["S -> 'a' [1] | 'b'"]);
    reports(
        "cfg",
        "warning",
        "not as a weight",
        &["S -> a [0.4] | b [0.6]", "S -> a (0.4) | b (0.6)", "S -> a 0.4 | b 0.6"],
    );
    quiet("cfg", &["S -> a[0] | a[1]", "S -> version 1.0 | none", "S -> 0.5 | 1.0"]);
    reports(
        "cfg",
        "warning",
        "end of the rule above",
        &["S -> 'a' NP\n/NP -> 'b'", "S -> a T\n2. T -> b"],
    );
    reports("cfg", "error", "cannot end with `/`", &["S -> 'a'\nNP/ -> 'b'"]);
    reports("cfg", "error", "for a backslash", &[r"S -> '\'", r"S -> '\' '+'"]);
    quiet("cfg", &[r#"S -> '\\' "\" " '\'' 'x'"#]);
}

#[test]
fn gbnf_and_manuals_saved_as_ebnf() {
    let strings = [
        r#"s ::= "a\n""#,
        r"s ::= '\t' | ' '",
        r#"s ::= "\x41""#,
        r#"s ::= "\u00e9""#,
        r#"root ::= "\\""#,
    ];
    reports("ebnf", "warning", "no escapes", &strings);
    reports("bnf", "warning", "no escapes", &[r#"<s> ::= "\r\n""#]);
    reports(
        "ebnf",
        "warning",
        "no escapes",
        &[r"s ::= [\P{L}]", r"s ::= [a-z\-]", r"s ::= [\s\S]", r"s ::= [0-9\.]", r"s ::= [\(\)]"],
    );
    reports("ebnf", "error", "no escapes", &[r"s ::= [^\]] #x20", r"s ::= 'it\'s'"]);
    reads("ebnf", "a\"", "]\"", &[r#"s ::= [^\]] "\"""#, "root ::= [a-z] . #any"]);
    quiet(
        "ebnf",
        &[
            r"s ::= '\' | '\u' | '\times'",
            r"Escape ::= '\n' | '\t'",
            r"s ::= '\n' | '\\'",
            r#"s ::= [^"\\]"#,
        ],
    );
    for option in [
        "[sign]",
        "[',' sign]",
        "[sign \"x\"]",
        "[sign | sign]",
        "[sign+]",
        "[expression]",
        "[as sign]",
        "[sign {sign}]",
        "[+|-]",
        "[S]",
    ] {
        reports(
            "ebnf",
            "warning",
            "not an option",
            &[&format!("S ::= 'a' {option}\nsign ::= '-'")],
        );
    }
    reports(
        "gbnf",
        "warning",
        "not an option",
        &["root ::= [sign] \"1\"\nsign ::= \"-\"", "root ::= [\"-\"] \"1\""],
    );
    reports("ebnf", "error", "not an option", &["s ::= [^a] [else-branch]"]);
    reads("ebnf", "ab", "ae", &["s ::= 'a' [else-branch]\nelse-branch ::= 'b'"]);
    quiet("ebnf", &[r#"e ::= [eE] [e+] ['"] [-'()+,./:=?;!*#@$_%] [a-zA-Z] [aeiou] [^" ']"#]);
}

#[test]
fn classes_and_numbers_of_the_w3c() {
    reads(
        "ebnf",
        "f1",
        "f",
        &[
            "[1] a ::= b\n[01]\nb ::= 'f'",
            "[1] a ::= b\n    [12]\nb ::= 'f'",
            "[1] a ::= b [01] b ::= 'f'",
        ],
    );
    reads("ebnf", "f", "f2", &["[1] a ::= b\n[2]\nb ::= 'f'", "[01] a ::= b [02] b ::= 'f'"]);
    let upper = "[#xE000-#xFFFD] | [#x10000-#x10FFFF]";
    reads(
        "ebnf",
        "\t",
        "\u{1}",
        &[&format!("a ::= [^b]\nChar ::= #x9 | #xA | #xD | [#x20-#xD7FF] | {upper}")],
    );
    reads("ebnf", "\u{1}", "\0", &[&format!("a ::= [^b]\nChar ::= [#x1-#xD7FF] | {upper}")]);
    reads("ebnf", "\0", "b", &["a ::= [^b]\nChar ::= [a-z]"]);
}

#[test]
fn lines_that_resemble_a_page_break() {
    let texts = [
        "a = \"x\"\n / \"y\" ; [Page 1]",
        "a = \"x\" /\n b ; see [Page 1]\nb = \"y\"",
        "a = Internet-Draft\nInternet-Draft = \"y\" ; May 1999",
    ];
    reads("abnf", "y", "", &texts);
    reads("ebnf", "y", "", &["a ::= 'x' |\n b // see [Page 1]\nb ::= 'y'"]);
    reads(
        "gbnf",
        "y",
        "",
        &["root ::= \"x\" |\n Internet-Draft # of 1999\nInternet-Draft ::= \"y\""],
    );
}

#[test]
fn abnf_that_spells_octets() {
    let texts = [
        "a = %xC2-DF tail\ntail = %x80-BF",
        "a = %xEF.BB.BF",
        "a = %xC3 %xA9",
        "a = VCHAR / %x80-FF",
        "a = *OCTET",
    ];
    reports("abnf", "warning", "stand for bytes", &texts);
    for text in texts {
        assert_eq!(compiler("abnf", text).input(Input::Bytes).compile().unwrap().warnings(), []);
    }
    quiet(
        "abnf",
        &[
            "a = %xC0-FF",
            "a = %x80-FF / %x100-10FFFF",
            "a = %x80-D7FF",
            "a = \"x\"\nunused = %x80-BF",
        ],
    );
}

#[test]
fn angle_brackets_in_abnf() {
    reads(
        "abnf",
        "x1x1",
        "x",
        &[
            "<a> = <b> <DIGIT> [<A>]\n<b> = \"x\"",
            "a = 1*(<b> DIGIT)\nb = <c>\nc = \"x\"\nDIGIT = <DIGIT>",
        ],
    );
    reports("abnf", "error", "uses prose", &["a = b\nb = <b>", "a = <b>"]);
    reads(
        "abnf",
        "a>",
        "a",
        &[
            r#"s = "a" 0<but <"> ">""#,
            r#"s = "a" 0<but <"> or ">"> ">""#,
            r#"s = "a" 0<a "> %x3E ; <b>"#,
        ],
    );
}

#[test]
fn gbnf_that_llama_cpp_refuses() {
    reports("gbnf", "warning", "no rule `root`", &["main ::= \"a\""]);
    assert_eq!(compiler("gbnf", "main ::= \"a\"").start("main").compile().unwrap().warnings(), []);
    quiet("txt", &[r"line ::= [^\n]+"]);
    for test in ["(?=\"b\")", "(?!\"b\")", "(!\"b\")", "!\"b\"", "&\"b\""] {
        reports("gbnf", "error", "lookahead", &[&format!("root ::= \"a\" {test}")]);
    }
}

#[test]
fn a_recipient_of_a_list_ignores_its_empty_items() {
    for (list, counts) in
        [("#", 0..=9), ("1#", 1..=9), ("2#3", 2..=3), ("#1", 0..=1), ("#0", 0..=0)]
    {
        let compiler =
            lenient(Notation::Abnf, &format!("list = {list}\"a\"")).empty_list_items(true);
        let compiled = compiler.compile().unwrap();
        for input in strings("a, ", 6) {
            // White space may only stand beside a comma.
            let items: Vec<_> = input
                .split(',')
                .map(|it| if input.contains(',') { it.trim() } else { it })
                .collect();
            let is_padded = input.starts_with(' ') && !items[0].is_empty()
                || input.ends_with(' ') && !items[items.len() - 1].is_empty();
            let is_list = !is_padded
                && items.iter().all(|it| matches!(*it, "" | "a"))
                && counts.contains(&input.matches('a').count());
            assert_eq!(compiled.grammar().recognize(&input), is_list, "{list} {input:?}");
            assert!(!is_list || compiled.grammar().count(&input).unwrap() == 1, "{list} {input:?}");
        }
    }
}

#[test]
fn ranges_of_other_notations() {
    reports("ebnf", "error", "not a range", &["S ::= 'a'-'z'", "S ::= #x41 - #x5A"]);
    quiet("ebnf", &["S ::= [a-z] - 'a' - 'b'"]);
    for body in [
        "0 | 1 | ... | 9",
        "a | b | …",
        "[0-9]",
        "x [_a-z0-9]",
        "0..9",
        "'a' ... 'z'",
        "a-z",
        "0 - 9 | x",
        "a-z0-9",
        "1–9",
        "a to z",
        "0 | 1 | 2 ... 9",
        "0, 1, ..., 9",
    ] {
        reports("cfg", "warning", "not a range", &[&format!("D -> {body}")]);
    }
    reports(
        "bnf",
        "warning",
        "not as a range",
        &["<d> ::= 0-9", "<d> ::= a..z", "<d> ::= A - Z | x", "<d> ::= (a-z)"],
    );
    quiet("cfg", &["S -> x = a - c | a-b | A - C\nA -> a\nC -> c"]);
    quiet("cfg", &["D -> 0 | \"...\" | 9", "E -> E..E | [E-E] | a[n-1] | f(x, ...) | ... x"]);
}

#[test]
fn escapes_in_a_class_of_the_w3c() {
    reports("ebnf", "warning", "no escapes", &[r"S ::= [\t\n ]", r"S ::= [^\n]", r"S ::= [\x41]"]);
    quiet("ebnf", &[r#"S ::= [tbnrf\"'] [^<>"{}|^`\] ["\/bfnrt] [\nrt] [#x5Cn]"#]);
}

#[test]
fn an_antlr_grammar_is_named_as_one_whatever_it_was_read_as() {
    for extension in ["cfg", "abnf", "ebnf", "bnf", "gbnf", "wirth"] {
        let found = messages(extension, "grammar G;\ns: A+ EOF;\nA: [a-z];").concat();
        assert!(found.contains("looks like the `antlr` notation"), "{extension}: {found}");
    }
}

#[test]
fn another_notation_is_named_only_if_it_reads_the_text() {
    for text in [r#"S ::= "a"{3,2}"#, "S ::= 'a'-'z'", "S <- a;"] {
        let found = messages("cfg", text);
        assert!(matches!(&found[..], [it] if !it.contains("looks like")), "{found:?}");
    }
    reports("cfg", "error", "looks like the `abnf` notation", &["A = 1*%x61", "a = \"b\""]);
    reports("cfg", "error", "looks like the `ebnf` notation", &["S ::= [a-z]"]);
    reports("cfg", "error", "looks like the `wirth` notation", &[r#"S ::= "a", "b""#]);
    reports("txt", "error", "minimum", &["a = b ;\nb = 3*2\"y\" ;"]);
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

#[test]
fn a_pattern_without_its_marks() {
    let literals = [r#"S ::= "[0-9]+""#, r#"S ::= "[a-z][a-z0-9]*""#, r#"S ::= ("\\d+" ",")*"#];
    reports("cfg", "warning", "is not a pattern", &literals);
    reports("cfg", "error", "both `r` before", &[r#"S ::= r"[0-9]+""#, r#"S ::= "[0-9]+"re"#]);
    quiet("cfg", &[r#"S ::= "[a-z]" | "[]+" | "[0-9]" "+""#, r#"S ::= r"a"; r ::= "b""#]);
}

#[test]
fn a_label_in_a_textbook_rule() {
    reports("cfg", "error", "`l:` is not a label", &["S -> l:A '+' A; A -> 'a';"]);
    quiet("cfg", &["S -> x:A | A; A -> a", "S ::= l:A '+' A; A -> 'a';"]);
}
