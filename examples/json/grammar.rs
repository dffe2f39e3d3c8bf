//! JSON, with white space after each token, so that an input has one tree.

cnf_grammar::grammar! {
    #![accepts(r#"{"a": [1, -2.5e3, "\u00e9"], "b": null}"#)]
    #![rejects("[1,]", "01", "'a'", "")]

    Json     ::= Space Value;
    Value    ::= (Object | Array | String | Number | "true" | "false" | "null") Space;

    Object   ::= "{" Space (Member ("," Space Member)*)? "}";
    Member   ::= String Space ":" Space Value;
    Array    ::= "[" Space (Value ("," Space Value)*)? "]";

    String   ::= '"' (Plain | '\\' Escape)* '"';
    Plain    ::= _ - ('\0'..='\x1F' | '"' | '\\');
    Escape   ::= '"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't' | 'u' Hex{4};
    Hex      ::= Digit | 'a'..='f' | 'A'..='F';

    Number   ::= "-"? ("0" | '1'..='9' Digit*) Fraction? Exponent?;
    Fraction ::= "." Digit+;
    Exponent ::= "e"i ("+" | "-")? Digit+;
    Digit    ::= '0'..='9';

    Space    ::= (' ' | '\t' | '\n' | '\r')*;
}
