use super::*;

#[test]
fn quoted_style() {
    check(
        Notation::Bnf,
        &[
            ("<a  b> ::= <c> \"|\" 'd'\n | \"\"", "a b = (c '|' 'd') | ε"),
            (r#"<a> ::= ["b"] {<c>} ("\" | <d>)+"#, r"a = ('b'{0,1} c{0,} ('\' | d){1,})"),
            (r#"<a> ::= "<" <a>* ">""#, "a = ('<' a{0,} '>')"),
            ("<a> ::= 'b' [0-9a-f] c ε", "a = ('b' [30-39 61-66] c ε)"),
            (
                "; one\n<a> ::= 'b' ; it's two\n/* 3 */ <c> ::= 'd'; <e> ::= # four",
                "a = 'b'; c = 'd'; e = ε",
            ),
        ],
    );
}

#[test]
fn bare_style() {
    check(
        Notation::Bnf,
        &[
            ("<a> -> <b> -> <a>\n<b> → c", "a = (b '->' a); b = 'c'"),
            ("<a> ::= <a> * <b> | ( <a> ) | 0|1", "a = (a '*' b) | ('(' a ')') | '0' | '1'"),
            ("<a> ::= if <b> <= <c>;\n  # <d> || x", "a = ('if' b '<=' c ';' '#' d '||' 'x')"),
            ("# one\n⟨a⟩ ::= - | \"|\" | don't | λ\n<a> ::=", "a = '-' | '|' | 'don't' | ε; a = ε"),
        ],
    );
}

#[test]
fn mistakes() {
    check(
        Notation::Bnf,
        &[
            ("<a> ::= 0 | ... | 9", "1:13 an ellipsis does not say what it leaves out"),
            ("<a> ::= 'b' - <c>", "1:13 expected a `<name>`, a string or an operator, found `-`"),
            ("<a> ::= b\nc ::= d", "2:3 expected a name such as `<name>` before `::=`, found `:`"),
            ("<a> ::= “b”", "1:9 the curly quote `“` does not delimit a string"),
        ],
    );
}
