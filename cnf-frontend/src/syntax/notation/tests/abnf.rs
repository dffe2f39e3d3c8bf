use super::*;

#[test]
fn elements() {
    check(
        Notation::Abnf,
        &[
            (r#"a = b "c" / (d / e) [f]"#, "a = (b 'c'i) | ((d | e) f{0,1})"),
            (r#"a = %s"Up" %I"go" "" "\" ";""#, r"a = ('Up' 'go'i ε '\'i ';'i)"),
            ("a = %x41 %X4a-5A %d13.10 %b101", "a = ([41] [4A-5A] ([D] [A]) [5])"),
            ("a = *b 2c 3*d *4e 5*6f", "a = (b{0,} c{2,2} d{3,} e{0,4} f{5,6})"),
            ("a = 1*2(b c) *[d]", "a = ((b c){1,2} d{0,1}{0,})"),
            ("a = <some words> / 0<b>", "a = <some words> | ε"),
            ("a = 99999999999999999999999*b", "a = b{18446744073709551615,}"),
            ("a = b\na =/ c\nA =/ d", "a = b; a += c; A += d"),
        ],
    );
}

#[test]
fn older_rfcs() {
    check(
        Notation::Abnf,
        &[
            ("a := b | c_d", "a = b | c_d"),
            ("<a> = <\"> b\n<\"> = <a quote>", "a = ('\"' b)"),
            ("a = <all but <\">\n   and \">\">\nb = c", "a = <all but <\"> and \">\">; b = c"),
            ("a = b\n    c\n  =/ d\na\n  =/ e", "a = (b c) | d; a += e"),
        ],
    );
}

#[test]
fn lists_have_commas_between_their_items() {
    let next = "([9 20]{0,} ',' [9 20]{0,}) b";
    check(
        Notation::Abnf,
        &[
            ("a = 1#b", &format!("a = (b ({next}){{0,}})")),
            ("a = #b", &format!("a = (b ({next}){{0,}}){{0,1}}")),
            ("a = 2#4b", &format!("a = (b ({next}){{1,3}})")),
            ("a = #0b", "a = b{0,0}"),
        ],
    );
}

#[test]
fn layout() {
    let paged = "   a = b\n\nAuthor     Informational     [Page 3]\n\x0C\n\
                 RFC 9999     A Title = \"So\"     May 2001\n\n       / c\n   d = e";
    check(
        Notation::Abnf,
        &[
            ("     a = b ; c = d\n  / e\n\tf = g", "a = b | e; f = g"),
            ("a = b\nc\n\n/ d", "a = (b c) | d"),
            ("a ; why\n  = b", "a = b"),
            (paged, "a = b | c; d = e"),
            ("<CODE BEGINS> file \"a.abnf\"\na = b\n<CODE ENDS>", "a = b"),
            ("```abnf\na = b\n```", "a = b"),
        ],
    );
}

#[test]
fn rules_printed_twice() {
    check(
        Notation::Abnf,
        &[
            ("a = b \"x\"\nA = (B) \"X\" ; again", "a = (b 'x'i)"),
            ("a = <see below>\na = b\na = <see above>", "a = b"),
            ("a = b\na = c", "2:1 `a` is defined twice, and the definitions differ"),
            ("a = 1*b\na = *b", "2:1 `a` is defined twice, and the definitions differ"),
            ("a = DIGIT\nDIGIT = <see RFC 5234>\nCHAR = <any>", "a = DIGIT; CHAR = <any>"),
        ],
    );
}

#[test]
fn all_sixteen_core_rules_are_supplied() {
    let (document, _) = run(&Source::from_text("a.abnf", "a = b"));
    let prelude = document.unwrap().prelude;
    assert_eq!(prelude.len(), 16);
    assert_eq!(show_rule(&prelude[11]), "LWSP = (WSP | (CRLF WSP)){0,}");
    assert!(prelude.iter().all(|rule| rule.alternatives.iter().all(|expr| expr.span.end == 0)));
}

#[test]
fn mistakes() {
    check(
        Notation::Abnf,
        &[
            (
                "a = \"b\nc = (d\ne = f",
                "1:5 this string is never closed; 2:5 this bracket is never closed",
            ),
            ("a = (b]", "1:7 this bracket does not match the open one"),
            ("a = b)", "1:6 this bracket closes nothing"),
            ("a = b /\nc = d", "1:7 an alternative is empty"),
            ("a =\nc = d", "1:1 this holds nothing"),
            ("a = b 2", "1:7 this operator needs something after it"),
            ("a = 2 *b", "1:7 a repeat cannot follow another without parentheses"),
            ("a = 3*2b", "1:5 the minimum of `3*2` exceeds its maximum"),
            ("a = %x39-30", "1:5 the range `%x39-30` runs backwards"),
            ("a = %x30-%x39", "1:10 expected a hexadecimal digit, found `%`"),
            ("a = %d1F", "1:8 expected a digit in base 10, found `F`"),
            ("a = %x100000000", "1:7 this value is too large for a character"),
            ("a = %u41", "1:6 expected `b`, `d`, `x`, `s` or `i` after `%`, found `u`"),
            ("a = \"é\"", "1:5 an ABNF string holds only ASCII, not `é` (U+00E9)"),
            ("a = <b\nc = <d>", "1:5 this `<` is never closed"),
            ("a = b c = d", "1:9 expected a name, a string, a value or a group, found `=`"),
            ("a = b\n\nSome words\n\nc = d", "3:1 expected `=` after `Some`"),
            (
                "\x1B[1ma = b",
                r#"1:1 expected a rule such as `name = "text"`, found `\u{1b}` (U+001B)"#,
            ),
            ("A title\nand more\na = b", "1:1 expected a rule such as `name = \"text\"`"),
        ],
    );
}
