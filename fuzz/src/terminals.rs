//! The terminals of generated grammars. They overlap often enough for rules to compete.

/// How a grammar writes it, and some texts that it matches.
pub type Terminal = (&'static str, &'static [&'static [u8]]);

pub const CHARS: &[Terminal] = &[
    ("'a'", &[b"a"]),
    ("'b'", &[b"b"]),
    ("'('", &[b"("]),
    ("')'", &[b")"]),
    ("' '", &[b" "]),
    (r"'\n'", &[b"\n"]),
    (r#""ab""#, &[b"ab"]),
    (r#""ak"i"#, &[b"aK", b"Ak"]),
    ("'a'..='z'", &[b"a", b"k", b"z"]),
    ("'0'..='9'", &[b"0", b"9"]),
    (r"'\0'..='\x7F'", &[b"\0", b"a", b"(", b"\x7F"]),
    ("_", &[b"a", b")", "é".as_bytes(), "😀".as_bytes()]),
    ("(_ - 'a')", &[b"b", b"\n", "€".as_bytes()]),
    (r"(_ - ('\0'..='\x1F' | '(' | ')'))", &[b"a", b" ", b"x", "é".as_bytes()]),
    (r#"r"<.*?>"re"#, &[b"<>", b"<(a <>"]),
    ("'é'", &["é".as_bytes()]),
    ("'€'", &["€".as_bytes()]),
    ("'😀'", &["😀".as_bytes()]),
    ("'b'..='ߐ'", &[b"b", "é".as_bytes(), "ߐ".as_bytes()]),
    (r"'\u{800}'..='\u{10FFFF}'", &["\u{800}".as_bytes(), "\u{10FFFF}".as_bytes()]),
    (r"'\u{D7FF}'..='\u{E000}'", &["\u{D7FF}".as_bytes(), "\u{E000}".as_bytes()]),
];

pub const BYTES: &[Terminal] = &[
    ("'a'", &[b"a"]),
    ("'b'", &[b"b"]),
    ("'('", &[b"("]),
    ("')'", &[b")"]),
    ("' '", &[b" "]),
    (r"'\n'", &[b"\n"]),
    (r#""ab""#, &[b"ab"]),
    ("'a'..='z'", &[b"a", b"k", b"z"]),
    ("_", &[b"a", b")", b"\x80"]),
    ("(_ - 'a')", &[b"b", b"\n", b"\xFF"]),
    (r"b'\0'", &[b"\0"]),
    (r"b'\xFF'", &[b"\xFF"]),
    (r"b'\x7F'..=b'\xC3'", &[b"\x7F", b"\x80", b"\xC3"]),
    (r"b'\x80'..=b'\xFF'", &[b"\x80", b"\xFF"]),
];

/// The last few are only for a lexer, and use [`TOKEN_RULES`].
pub const TOKENS: &[Terminal] = &[
    ("'a'", &[b"a"]),
    ("'b'", &[b"b"]),
    ("'c'", &[b"c"]),
    ("'('", &[b"("]),
    ("')'", &[b")"]),
    ("'+'", &[b"+"]),
    ("','", &[b","]),
    (r#""é€""#, &["é€".as_bytes()]),
    (r#""If"i"#, &[b"if", b"IF"]),
    ("_", &[b"a", b")"]),
    ("(_ - 'a')", &[b"b", b"("]),
    ("Name", &[b"aa", b"iffy", b"ff", "é".as_bytes()]),
    ("Int", &[b"0", b"12"]),
    ("Hex", &[b"12", b"ff", b"1f"]),
    ("Block", &[b"{}", b"{a{ }(}"]),
];

pub const WORDS: &[Terminal] = TOKENS.split_at(TOKENS.len() - 4).0;

/// `Hex` ties with `Name` and with `Int`, and `Block` nests. `Any` makes tokens of the texts of `_`.
pub const TOKEN_RULES: &str = r#"
Any ::= 'a' | 'b' | '(' | ')';
#[token] Name ::= r"[a-zé]+"re;
#[token] Int ::= r"[0-9]+"re;
#[token] Hex ::= r"[0-9a-f]+"re;
#[token] Block ::= '{' (Block | r"[^{}]"re)* '}';
"#;

/// The operators of rules with precedence.
pub const OPERATORS: &[Terminal] =
    &[("'+'", &[b"+"]), ("'*'", &[b"*"]), ("'-'", &[b"-"]), ("'!'", &[b"!"]), ("'<'", &[b"<"])];
