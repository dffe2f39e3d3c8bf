//! Rules as they are written, beside rules as they are read.

use super::*;
use crate::diagnostic::{Level, Lint, Severity};
use crate::options::{Options, RuleOption};

/// A rule named `B` or `Blank` is the skip rule.
fn settled(text: &str) -> (Option<Document>, Vec<Diagnostic>) {
    let skip = ["Blank", "B"].into_iter().find(|name| text.contains(&format!("{name} ->")));
    let skip = skip.map(|name| RuleOption { name: name.into(), span: None });
    let mut diagnostics = Vec::new();
    let mut document = read(text, SourceId(0), &Limits::default(), &mut diagnostics);
    settle_words(
        document.as_mut_slice(),
        &Options { skip, ..Options::default() },
        &mut diagnostics,
    );
    (document, diagnostics)
}

fn show_all(exprs: &[Expr], separator: &str) -> String {
    exprs.iter().map(show).collect::<Vec<_>>().join(separator)
}

fn show(expr: &Expr) -> String {
    match &expr.kind {
        ExprKind::Empty => "ε".into(),
        ExprKind::Name(name) => name.clone(),
        ExprKind::Literal { text, ignores_case } => {
            format!("'{text}'{}", if *ignores_case { "i" } else { "" })
        }
        ExprKind::Set(set) => format!("{:?}", set.ranges()),
        ExprKind::NotSet(set) => format!("^{:?}", set.ranges()),
        ExprKind::Sequence(items) => format!("({})", show_all(items, " ")),
        ExprKind::Choice(items) => format!("({})", show_all(items, "|")),
        ExprKind::Repeat { item, min, max, .. } => {
            format!("{}{{{min},{}}}", show(item), max.map_or(String::new(), |max| max.to_string()))
        }
        ExprKind::Labelled { label, item } => format!("{}:{}", label.text, show(item)),
        ExprKind::Difference(left, right) => format!("({} - {})", show(left), show(right)),
        other => panic!("{other:?} is left"),
    }
}

#[track_caller]
fn assert_reads(text: &str, expected: &str) {
    let (document, diagnostics) = settled(text);
    assert_eq!(diagnostics, [], "in {text}");
    let rules: Vec<_> = (document.unwrap().definitions.iter())
        .map(|rule| format!("{}: {}", rule.name.text, show_all(&rule.alternatives, " | ")))
        .collect();
    assert_eq!(rules.join("; "), expected);
}

/// Asserts that `text` gives one diagnostic, which blames `blamed` and says `words`.
#[track_caller]
fn assert_reports(text: &str, severity: Severity, blamed: &str, words: &str) {
    let (_, diagnostics) = settled(text);
    let [found] = &diagnostics[..] else { panic!("{text} gave {diagnostics:#?}") };
    let span = found.span.unwrap();
    assert_eq!((found.severity, &text[span.start as usize..span.end as usize]), (severity, blamed));
    assert!(format!("{} {:?}", found.message, found.help).contains(words), "{text}: {found:#?}");
}

#[test]
fn signs_stand_for_themselves_after_the_textbook_arrow() {
    assert_reads("E -> E + E | E*E | (E) | a", "E: (E '+' E) | (E '*' E) | ('(' E ')') | 'a'");
    assert_reads("E->E-T|E/T|T T→id", "E: (E '-' T) | (E '/' T) | T; T: 'id'");
    assert_reads(
        "Cmp -> x <= y | x<=y | (())",
        "Cmp: ('x' '<=' 'y') | ('x' '<=' 'y') | ('(' '(' ')' ')')",
    );
    assert_reads("S -> S S + | _", "S: (S S '+') | '_'");
}

#[test]
fn the_empty_string_has_seven_spellings() {
    assert_reads("S -> ε | ϵ | λ | epsilon | eps | \"\" |", "S: ε | ε | ε | ε | ε | ε | ε");
    assert_reads("s ::= eps | ( | ε) t ::= ;", "s: ε | (ε|ε); t: ε");
    assert_reads("s -> eps eps -> 'x'", "s: eps; eps: 'x'");
}

#[test]
fn a_bare_word_is_a_terminal_only_where_it_cannot_be_a_typo() {
    assert_reads("Sum -> id 00 Sun", "Sum: ('id' '00' Sun)");
    assert_reads("Sum -> id \",\"", "Sum: ('id' ',')");
    assert_reads("Sum -> id \"x\"", "Sum: (id 'x')");
    assert_reads("Sum -> id Digit Digit ::= '0'..='9'", "Sum: (id Digit); Digit: [(48, 57)]");
    assert_reads("S -> S/S \"x\"", "S: (S/S 'x')");
    assert_reads("sum -> id", "sum: id");
    assert_reads("Sum ::= id", "Sum: id");
}

#[test]
fn quotes_that_only_the_skip_rule_reaches_bear_on_no_other_rule() {
    assert_reads("E -> E + E | a; Blank -> ' '", "E: (E '+' E) | 'a'; Blank: ' '");
    assert_reads(
        "E -> ( a ); Blank -> Note | nte; Note -> 'rem'",
        "E: ('(' 'a' ')'); Blank: Note | nte; Note: 'rem'",
    );
    for (text, blamed) in [
        ("E -> E + E | a; Blank -> ' '*", "*"),
        ("E -> 'a'; Blank -> Tab*; Tab -> _", "*"),
        ("E -> E + E | Tab; Blank -> Tab; Tab -> ' '", "+"),
        ("E -> E + E | aTa; B -> T; T -> ' '", "+"),
        ("E -> E + E | Blank; Blank -> ' '", "+"),
        ("E -> E + E | 'a'; Blank -> '<' E '>'", "+"),
        ("E -> E + E | a; Blank -> ' '; Unused -> ','", "+"),
    ] {
        assert_reports(text, Severity::Error, blamed, "terminal or an operator");
    }
}

#[test]
fn single_capitals_need_no_spaces() {
    assert_reads(
        "S -> aSb | abSS | 0S1 | S1",
        "S: ('a' S 'b') | ('ab' S S) | ('0' S '1') | (S '1')",
    );
    assert_reads(
        "S -> aS'b | A1A12 S' -> S A1 -> S''",
        "S: ('a' S' 'b') | (A1 A1 '2'); S': S; A1: S''",
    );
    assert_reads("A -> A1 A3 aXb Term A1 -> a", "A: (A1 A3 'a' X 'b' Term); A1: 'a'");
    assert_reads("S -> aSb Long -> a", "S: aSb; Long: 'a'");
    assert_reads("S -> aSb | SS; Blank -> ' '", "S: ('a' S 'b') | (S S); Blank: ' '");
    assert_reads("S -> aSb Blank; Blank -> ' '", "S: (aSb Blank); Blank: ' '");
    assert_reads("E -> EPS; P -> E; S -> E; Blank -> ' '", "E: ε; P: E; S: E; Blank: ' '");
}

#[test]
fn signs_are_operators_after_the_ebnf_arrow() {
    assert_reads("a ::= b* c+ (d | e f)?", "a: (b{0,} c{1,} (d|(e f)){0,1})");
    assert_reads("a ::= b{2} b{2,} b{,5} b{2,5}", "a: (b{2,2} b{2,} b{0,5} b{2,5})");
    assert_reads("a ::= x _ - 'q'* - reg-name y", "a: (x ((^[] - 'q'{0,}) - reg-name) y)");
    assert_reads("a ::= \"if\"i \"x\"id 'a'..='c'", "a: ('if'i 'x' id [(97, 99)])");
}

#[test]
fn literals_are_rusts() {
    assert_reads(r#"S -> "\t\"\\\x41\u{1F600}" '\''"#, "S: ('\t\"\\A😀' ''')");
    assert_reads(
        r#"S ::= b'\x80'..=b'\xFF' b"a" "\xFE""#,
        "S: ([(128, 255)] [(97, 97)] [(254, 254)])",
    );
}

#[test]
fn nltk_files_are_read() {
    let text = "# a comment\n%start S/NP\nNP-SBJ -> 'the' \\\n \"o'clock\" # more\n\
                S/NP -> NP-SBJ VP^<S> // and more\nVP^<S> -> '#'";
    assert_reads(text, "NP-SBJ: ('the' 'o'clock'); S/NP: (NP-SBJ VP^<S>); VP^<S>: '#'");
    assert_eq!(settled(text).0.unwrap().start.unwrap().text, "S/NP");
}

#[test]
fn attributes_belong_to_the_next_rule() {
    let (document, _) = settled(
        "#[1] a note\n#[label=\"a\", shape=box]\nS -> A #[token] #[allow(cycle,)] #[deny(ambiguity)] A -> a",
    );
    let [first, second] = &document.unwrap().definitions[..] else { panic!() };
    assert!(!first.is_token && first.levels.is_empty() && second.is_token);
    assert_eq!(second.levels, [(Lint::Cycle, Level::Allow), (Lint::Ambiguity, Level::Deny)]);
}

#[test]
fn each_mistake_gives_one_error() {
    for (text, blamed, words) in [
        ("S -> ( \"a\" )* | S+", "(", "terminal or an operator"),
        ("S -> 'a' S*", "*", "terminal or an operator"),
        ("S -> 'a'..='z'", "'a'..='z'", "cannot hold a range"),
        ("E -> E || E", "||", "two readings"),
        ("S -> a ; b", "b", "ends a rule"),
        ("S -> a ;;", ";", "ends a rule"),
        ("S = 'a'", "=", "expected `->` or `::=` after `S`"),
        ("S -> a; T: b", ":", "after `T`"),
        ("<s> ::= a", "<", "`bnf`"),
        ("S -> a | -> b", "->", "a rule's name"),
        ("-> b", "->", "a rule's name"),
        ("S -> a ∣ b", "∣", "U+2223"),
        ("S -> \"a", "\"a", "not closed"),
        (r#"S -> "\d""#, r"\d", "escape"),
        (r#"S -> "\u{D800}""#, r"\u{D800", "escape"),
        (r#"S -> "é\xFF""#, r#""é\xFF""#, "mixes"),
        ("S -> Token::Plus | Token::Star", "Token::Plus", "`#![tokens = Token]`"),
        ("s ::= Token::Plus", "Token::", "`#![tokens = Token]`"),
        ("s ::= (a", "(", "not closed"),
        ("s ::= a)", ")", "closes no group"),
        ("s ::= [a-z]", "[", "for a class"),
        ("s ::= a -", "-", "expected a symbol"),
        ("s ::= 'a'-'z'", "-", "not a range"),
        ("s ::= 'a'..'z'", "..", "`..=`"),
        ("s ::= 'z'..='a'", "'z'..='a'", "backward"),
        ("s ::= 'ab'..='z'", "'ab'", "one quoted character"),
        ("s ::= a{3,2}", "{3,2}", "at least 3"),
        ("s ::= a { b }", "{", "a count"),
        ("#[tokn] S -> a", "#[tokn]", "unknown attribute"),
        ("#[allow(cycles)] S -> a", "cycles", "unknown lint"),
        ("#[allow] S -> a", "#[allow]", "list of lints"),
        ("S -> a #[token]", "#[token]", "not on a rule"),
        ("#[label = ''] S -> a", "#[label = '']", "call the rule"),
        ("#[token] a b;", "#[token]", "not on a rule"),
        ("#![file = 'x']\nS -> a", "file", "cannot set `file`"),
        ("#![limit(nesting = 900)]\nS -> a", "limit", "cannot set `limit`"),
        ("#![lexr]\nS -> a", "lexr", "did you mean `lexer`"),
        ("#![input = 'byte']\nS -> a", "'byte'", "did you mean `bytes`"),
        ("#![skip = B]\nS -> a", "#![skip = B]", "not how `skip` is set"),
        ("#![lexer = 'no']", "#![lexer = 'no']", "not how `lexer` is set"),
        ("#![keep_case(a)]", "#![keep_case(a)]", "not how `keep_case` is set"),
        ("#![skip = 'A'] #![skip = 'B']", "#![skip = 'B']", "set twice"),
        ("#![lexer\nS -> a", "#![", "not closed"),
        ("#![]", "#![]", "expected an option"),
        ("%start\nS -> a", "%start", "a rule's name"),
        ("%start S\n%start T\nS -> a", "T", "twice"),
    ] {
        assert_reports(text, Severity::Error, blamed, words);
    }
}

#[test]
fn a_mistake_does_not_hide_one_in_the_next_rule() {
    assert_eq!(settled("a ::= ( b ::= 'x' c ::= *").1.len(), 2);
}

#[test]
fn depth_is_limited_however_it_is_reached() {
    let many = |text: &str| text.repeat(100_000);
    assert_reports(&format!("s ::= {}", many("(")), Severity::Error, "(", "`nesting` limit");
    assert_reports(&format!("s ::= a{}", many("*")), Severity::Error, "*", "`nesting` limit");
    assert_reports(&format!("s ::= a{}", many(" - a")), Severity::Error, "a", "`nesting` limit");
    let deepest = format!("s ::= {}'a'{}", "('b' ".repeat(200), ")".repeat(200));
    assert_eq!(settled(&deepest).1, []);
}

#[test]
fn no_short_text_panics_or_fails_in_silence() {
    let pieces =
        ["S", "é", "->", "::=", "'a'", "\\", "'", "#[token]", "#[a(", "(", "..=", "-", ";", "{"];
    for number in 0..pieces.len().pow(4) {
        let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
        let text: String = (0..4).map(piece).collect();
        let (document, diagnostics) = settled(&text);
        assert!(document.is_some() || !diagnostics.is_empty(), "{text}");
    }
}

#[test]
fn a_label_takes_in_repeats_and_differences() {
    assert_reads("a ::= x:b* y : (c | 'd') z:e - f g", "a: (x:b{0,} y:(c|'d') z:(e - f) g)");
    assert_reads("a ::= x:(y:b)\n  z:c", "a: (x:y:b z:c)");
    assert_reports("a ::= b x: | c", Severity::Error, "x:", "after the label `x`");
    assert_reports("a ::= x:y:b", Severity::Error, "x:", "after the label `x`");
    assert_reports("a ::= b\nc : d", Severity::Error, ":", "expected a symbol");
}

#[test]
fn labels_and_names_change_no_other_reading() {
    assert_reads("S -> x : S @ y", "S: ('x' ':' S '@' 'y')");
    assert_reads("a : 'x' b\nb: y:'z'", "a: ('x' b); b: y:'z'");
}

#[test]
fn a_name_ends_an_alternative_of_a_rule() {
    let (document, _) = settled("a ::= b | c d @Two | @None | e f ::= g @G");
    let names = |rule: &crate::syntax::Definition| -> Vec<_> {
        rule.captions.iter().map(|it| it.name.clone().map(|name| name.text)).collect()
    };
    let rules = document.unwrap().definitions;
    assert_eq!(names(&rules[0]), [None, Some("Two".into()), Some("None".into())]);
    assert_eq!(names(&rules[1]), [Some("G".into())]);
    assert_reports("a ::= (b @B | c)", Severity::Error, "@B", "of a group");
    assert_reports("a ::= b @B c", Severity::Error, "@B", "comes last");
    assert_reports("a ::= b @ 'c'", Severity::Error, "@", "a terminal is quoted");
}

#[test]
fn doc_comments_go_to_the_next_rule_or_alternative() {
    let text = "/// One.\n#[token]\n/// Two.\n//// No.\na ::=\n/// B.\nb (c\n/// No.\n| d) /// No.\n\
                | e\n/// F.\n| f @F\n/// G.\ng -> a\n/// Empty.\n|";
    let rules = settled(text).0.unwrap().definitions;
    let docs = |rule: usize| Vec::from_iter(rules[rule].captions.iter().map(|it| &*it.doc));
    assert_eq!((&*rules[0].doc, docs(0)), (" One.\n Two.\n", vec![" B.\n", "", " F.\n"]));
    assert_eq!((&*rules[1].doc, docs(1)), (" G.\n", vec!["", " Empty.\n"]));
}
