use super::*;

#[test]
fn expressions() {
    check(
        Notation::Ebnf,
        &[
            (r#"a ::= b? 'c"'* | ("d'" | e)+"#, r#"a = (b{0,1} 'c"'{0,}) | ('d'' | e){1,}"#),
            (r"a ::= '\' #x0A '' b{2}", r"a = ('\' [A] ε b{2,2})"),
            ("a ::= b c - d* e | f - g - h", "a = (b (c - d{0,}) e) | ((f - g) - h)"),
            ("a-b ::= c-d e.f g-'h'", "a-b = (c-d e.f (g - 'h'))"),
            ("a ::= (b ++ ',') | (c ** d)", "a = (b (',' b){0,}) | (c (d c){0,}){0,1}"),
            ("a ::= b | /* nothing */", "a = b | ε"),
        ],
    );
}

#[test]
fn classes() {
    check(
        Notation::Ebnf,
        &[
            ("a ::= [a-c#x30-#x39_] [^<&]", "a = ([30-39 5F 61-63] [^26 3C])"),
            ("a ::= [-+] [+-] [#@] [#xy]", "a = ([2B 2D] [2B 2D] [23 40] [23 78-79])"),
            (r#"a ::= [^"\]-[#x00-#x20]"#, "a = ([^22 5C] - [0-20])"),
            ("a ::= [01]\nb ::= c\n  [23]\nd ::= e", "a = [30-31]; b = (c [32-33]); d = e"),
            ("[1] a ::= [01]\n[2] b ::= [vc]", "a = [30-31]; b = [63 76]"),
        ],
    );
}

#[test]
fn what_a_page_adds() {
    check(
        Notation::Ebnf,
        &[
            (
                "[1]\ta\t::=\tb\t[WFC: No < Here]\n\t[ vc: Two\nLines ]\n[2a] b ::= c",
                "a = b; b = c",
            ),
            ("[1]\na\n::=\nb\n[2]\nb\n::=\nc", "a = b; b = c"),
            ("[1] a ::= b [2] b ::= c", "a = b; b = c"),
            ("a ::= b /* c ::= d\n*/ e // f\n# g\nh ::= i;", "a = (b e); h = i"),
            ("a ::= b\nProductions for terminals:\nb ::= c", "a = b; token b = c"),
            (
                "a ::= [http://example.org/x#NT-Char]XML",
                "a = <Char, see http://example.org/x#NT-Char>",
            ),
            ("a ::= b\na ::= (b)", "a = b"),
        ],
    );
}

#[test]
fn mistakes() {
    check(
        Notation::Ebnf,
        &[
            (
                "a ::= [b\nc ::= 'd",
                "1:7 this character class is never closed; 2:7 this string is never closed",
            ),
            ("a ::= [z-a]", "1:8 the range `z-a` runs backwards"),
            ("a ::= []", "1:7 this character class is empty"),
            ("a ::= b /* c", "1:9 this comment is never closed"),
            ("a ::= b [VC: c\nd ::= [e]", "1:9 this note is never closed"),
            ("a ::= /* any letter */", "1:1 this holds nothing"),
            ("a ::= * b", "1:7 this operator needs something before it"),
            ("a ::= b - - c", "1:11 this operator needs something before it"),
            ("a ::= b -", "1:9 this operator needs something after it"),
            ("a ::= b; c", "1:10 expected a new rule, since `;` ended the last one"),
            ("a ::= b\na ::= c", "2:1 `a` is defined twice, and the definitions differ"),
            ("a ::= { b }", "1:7 expected a name, a string, a class or a group, found `{`"),
            (
                "a ::= [ b ]",
                "1:7 this looks like an option, but brackets hold a class of characters",
            ),
        ],
    );
}

#[test]
fn a_span_has_both_parentheses_or_neither() {
    let source = Source::from_text("a.ebnf", "a ::= ((b))+ (c d) - (e)");
    let mut written = Vec::new();
    run(&source).0.unwrap().for_each_expr(&mut |expr| {
        written.push(&source.text()[expr.span.start as usize..expr.span.end as usize]);
    });
    let whole = "((b))+ (c d) - (e)";
    assert_eq!(written, [whole, "((b))+", "b", "(c d) - (e)", "(c d)", "c", "d", "e"]);
}
