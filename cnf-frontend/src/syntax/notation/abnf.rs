//! ABNF: RFC 5234 and RFC 7405, with the `#` lists of RFC 9110 and the `|`, `:=` and `<">` of
//! older RFCs.
//!
//! ```text
//! version = %s"v" 1*DIGIT [ "." 1*3DIGIT ]   ; a comment
//! ```
//!
//! The standard tells a new rule from a continued one by indentation, which copying rarely keeps.
//! We go by `name =` at the start of a line, which no rule's body can hold.

use crate::diagnostic::{Diagnostic, Limits};
use crate::grammar::UnitSet;
use crate::options::Options;
use crate::source::{SourceId, Span};
use crate::syntax::prose::cites_core_rules;
use crate::syntax::{Definition, Document, Expr, ExprKind, Name};

use super::cursor::{Cursor, Result};
use super::rules;
use super::token::{Blank, Count, Dialect, Head, Lexer, Prefix, Redefinition, Token};
use super::typography::{NO_BREAK_SPACE, describe, single_spaced};

/// The rules of RFC 5234's appendix B.1.
const CORE_RULES: &str = "
    ALPHA  = %x41-5A / %x61-7A
    BIT    = %x30-31
    CHAR   = %x01-7F
    CR     = %x0D
    CRLF   = CR LF
    CTL    = %x00-1F / %x7F
    DIGIT  = %x30-39
    DQUOTE = %x22
    HEXDIG = DIGIT / %x41-46 / %x61-66
    HTAB   = %x09
    LF     = %x0A
    LWSP   = *(WSP / CRLF WSP)
    OCTET  = %x00-FF
    SP     = %x20
    VCHAR  = %x21-7E
    WSP    = SP / HTAB
";

/// How older RFCs write a double quote.
const QUOTE: &str = "<\">";

pub fn read(
    text: &str,
    source: SourceId,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Document {
    let lexer = &mut Abnf { empty_list_items: options.empty_list_items, ..Abnf::default() };
    let mut document = rules::read(lexer, text, source, &options.limits, diagnostics);
    let prelude = core_rules(source);
    document.definitions.retain(|rule| !cites_core_rule(rule, &prelude));
    Document { prelude, ..document }
}

/// The core rules are in no file, so their spans are empty, at the top of the file that uses them.
fn core_rules(source: SourceId) -> Vec<Definition> {
    let lexer = &mut Abnf::default();
    let mut rules = rules::read(lexer, CORE_RULES, source, &Limits::default(), &mut Vec::new());
    let top = Span::new(source, 0..0);
    rules.for_each_expr(&mut |expr| expr.span = top);
    for rule in &mut rules.definitions {
        rule.name.span = top;
    }
    rules.definitions
}

/// Whether `name` is that of a core rule, in the standard's capitals.
pub fn is_core_rule(name: &str) -> bool {
    CORE_RULES.lines().any(|rule| rule.split_whitespace().next() == Some(name))
}

/// Whether `rule` is like `DIGIT = <see RFC 5234>`.
fn cites_core_rule(rule: &Definition, core: &[Definition]) -> bool {
    rule.only_prose().is_some_and(cites_core_rules)
        && core.iter().any(|core| core.name.text.eq_ignore_ascii_case(&rule.name.text))
}

#[derive(Default)]
struct Abnf {
    empty_list_items: bool,
    /// The indentation of the rule being read.
    margin: Option<usize>,
    /// Whether the rule could end after the last token, open brackets aside.
    after_element: bool,
    /// Whether a comment has ended some line of this rule.
    after_comment: bool,
}

impl Lexer for Abnf {
    fn dialect(&self) -> Dialect {
        Dialect {
            example: "name = \"text\"",
            ignores_case: true,
            blank: Blank::Nowhere,
            redefinition: Redefinition::IsRefused,
        }
    }

    fn comment(&mut self, cursor: &mut Cursor<'_>) -> Result<bool> {
        let mut ahead = *cursor;
        // RFC 2616 defines `<">` by a rule in prose. We supply its meaning, and skip that line.
        let explains_quote = ahead.eat(QUOTE) && {
            ahead.skip_spaces();
            ahead.at("=")
        };
        let found = cursor.at(";") || explains_quote;
        if found {
            self.after_comment = cursor.indentation().is_none();
            cursor.take_line();
        }
        Ok(found)
    }

    fn head(&mut self, cursor: &mut Cursor<'_>) -> Option<Head> {
        let indentation = cursor.indentation()?;
        let (head, on_one_line) = head(cursor)?;
        // Some RFCs start a continuation line with `=/`. A name that ends the line above it is then
        // the last element of the rule, and not the head of a new one.
        if head.extends && !on_one_line && self.margin.is_some_and(|margin| indentation > margin) {
            return None;
        }
        (self.margin, self.after_element, self.after_comment) = (Some(indentation), false, false);
        Some(head)
    }

    fn token(&mut self, cursor: &mut Cursor<'_>) -> Result<Token> {
        self.refuse_paragraph(*cursor)?;
        let token = element(cursor).map_err(|mut error| {
            if self.after_comment {
                let help = "if this line continues the comment above, start it with `;`";
                error.help.get_or_insert_with(|| help.into());
            }
            error
        })?;
        self.after_element = matches!(token, Token::Atom(_) | Token::Close(_));
        Ok(match token {
            Token::Prefix(Prefix::List(count)) if self.empty_list_items => {
                Token::Prefix(Prefix::SparseList(count))
            }
            token => token,
        })
    }
}

impl Abnf {
    /// A word at the margin, after an empty line, is running text or a rule that lacks its `=`.
    fn refuse_paragraph(&self, mut cursor: Cursor<'_>) -> Result<()> {
        let start = cursor;
        let starts_paragraph = self.after_element
            && cursor.gap().matches('\n').count() > 1
            && cursor.indentation() <= self.margin;
        let Some(word) = name(&mut cursor).filter(|_| starts_paragraph) else { return Ok(()) };
        let error = cursor.error_since(start, format!("expected `=` after `{word}`"));
        Err(error.help("indent a line that continues a rule, and start a comment with `;`").into())
    }
}

fn name<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    cursor.peek().filter(|&first| first.is_ascii_alphabetic() || first == '_')?;
    Some(cursor.take_while(|next| next.is_ascii_alphanumeric() || next == '-' || next == '_'))
}

/// Takes `name =`, and says whether the two are on one line.
fn head(cursor: &mut Cursor<'_>) -> Option<(Head, bool)> {
    let start = *cursor;
    let bracketed = cursor.eat("<");
    let text = name(cursor)?;
    if bracketed && !cursor.eat(">") {
        return None;
    }
    let span = cursor.span_since(start);
    cursor.skip_blanks();
    while cursor.at(";") {
        cursor.take_line();
        cursor.skip_blanks();
    }
    let extends = cursor.eat("=/");
    if !(extends || cursor.eat("=") || cursor.eat(":=")) {
        return None;
    }
    let head = Head { extends, ..Head::new(Name { text: text.into(), span }) };
    Some((head, !cursor.since(start).contains('\n')))
}

fn element(cursor: &mut Cursor<'_>) -> Result<Token> {
    if let Some(name) = name(cursor) {
        return Ok(Token::Atom(ExprKind::Name(name.into())));
    }
    if cursor.eat("/") || cursor.at("=/") && cursor.indentation().is_some() && cursor.eat("=/") {
        return Ok(Token::Or);
    }
    if cursor.eat(QUOTE) {
        return Ok(Token::literal("\"", false));
    }
    let help = match cursor.peek() {
        Some('"') => return string(cursor, true),
        Some('%') => return value(cursor),
        Some('<') => return prose(cursor),
        Some('0'..='9' | '*' | '#') => return repeat(cursor),
        Some('=') => Some("a rule starts on a line of its own, with a name of one word"),
        Some('\'') => Some("ABNF's strings take double quotes: `%s\"text\"` keeps its case"),
        Some('+' | '?') => Some("ABNF writes `1*item` for one or more, and `[item]` for an option"),
        Some(',' | '{') => {
            Some("quote it to match it; if the file is ISO EBNF, read it as `wirth`")
        }
        _ => None,
    };
    Token::sign(cursor, "|()[]").ok_or_else(|| {
        let error = cursor.expected("a name, a string, a value or a group");
        Box::new(Diagnostic { help: help.map(Into::into).or(error.help), ..error })
    })
}

fn repeat(cursor: &mut Cursor<'_>) -> Result<Token> {
    let start = *cursor;
    let min = cursor.number(10);
    let is_list = cursor.eat("#");
    let max = if is_list || cursor.eat("*") { cursor.number(10) } else { min };
    let count = Count::new(min.unwrap_or(0), max, start, *cursor)?;
    Ok(Token::Prefix(if is_list { Prefix::List(count) } else { Prefix::Repeat(count) }))
}

fn string(cursor: &mut Cursor<'_>, ignores_case: bool) -> Result<Token> {
    let start = *cursor;
    // A string is ASCII, so a no-break space in one can only have been a space.
    let text = cursor.quoted()?.replace(NO_BREAK_SPACE, " ");
    if let Some(other) = text.chars().find(|next| !next.is_ascii()) {
        let message = format!("an ABNF string holds only ASCII, not {}", describe(other));
        let help =
            format!("write the plain character, or `%x{:X}` outside the quotes", other as u32);
        return Err(cursor.error_since(start, message).help(help).into());
    }
    Ok(Token::literal(text, ignores_case))
}

/// Takes `%x41`, `%x41-5A`, `%d13.10`, `%s"text"` or `%i"text"`.
fn value(cursor: &mut Cursor<'_>) -> Result<Token> {
    let start = *cursor;
    cursor.bump();
    let at_letter = *cursor;
    let radix = match cursor.bump().map(|letter| letter.to_ascii_lowercase()) {
        Some('b') => 2,
        Some('d') => 10,
        Some('x') => 16,
        Some(letter @ ('s' | 'i')) if cursor.at("\"") => return string(cursor, letter == 'i'),
        Some('s' | 'i') => return Err(cursor.expected("a string in double quotes").into()),
        _ => {
            *cursor = at_letter;
            return Err(cursor.expected("`b`, `d`, `x`, `s` or `i` after `%`").into());
        }
    };
    let low = cursor.code(radix)?;
    let kind = if cursor.eat("-") {
        let high = cursor.code(radix)?;
        ExprKind::Set(UnitSet::new([cursor.range_since(start, low, high)?]))
    } else if cursor.at(".") {
        let unit = |code, span| Expr { kind: ExprKind::Set(UnitSet::single(code)), span };
        let mut units = vec![unit(low, cursor.span_since(start))];
        while cursor.eat(".") {
            let digits = *cursor;
            units.push(unit(cursor.code(radix)?, cursor.span_since(digits)));
        }
        ExprKind::Sequence(units)
    } else {
        ExprKind::Set(UnitSet::single(low))
    };
    // Otherwise `%d1F` would be `%d1` and a rule named `F`.
    if cursor.peek().is_some_and(|next| next.is_ascii_alphanumeric()) {
        return Err(cursor.expected(&format!("a digit in base {radix}")).into());
    }
    Ok(Token::Atom(kind))
}

/// Takes `<words>`. In older RFCs they run over several lines, and may mention `<">` or `">"`.
///
/// RFC 5234 ends prose at the first `>`, and so do we, unless that would leave a later one stray.
fn prose(cursor: &mut Cursor<'_>) -> Result<Token> {
    let start = *cursor;
    cursor.bump();
    let mut closes_later = false;
    while !cursor.eat(">") {
        if cursor.rest().is_empty() || cursor.at("\n") && starts_rule(*cursor) {
            return Err(cursor.unclosed(start, "`<`"));
        }
        if cursor.at("\n") {
            cursor.skip_blanks();
            continue;
        }
        let mut ahead = *cursor;
        let mentions_closer = ahead.eat(QUOTE) || ahead.eat("\">\"");
        if mentions_closer && (closes_later || has_spare_closer(ahead)) {
            (*cursor, closes_later) = (ahead, true);
        } else {
            cursor.bump();
        }
    }
    let written = cursor.since(start);
    Ok(Token::Atom(ExprKind::Prose(single_spaced(&written[1..written.len() - 1]))))
}

/// Whether the rest of the rule has a `>` that closes nothing, outside its strings and comments.
fn has_spare_closer(mut cursor: Cursor<'_>) -> bool {
    loop {
        let mut ahead = cursor;
        match cursor.peek() {
            Some('>') => return true,
            Some('<') if cursor.eat(QUOTE) => {}
            None | Some('<') => return false,
            Some('\n') if starts_rule(cursor) => return false,
            Some('\n') => cursor.skip_blanks(),
            // Old prose may hold a `;`, and then it ends on that line.
            Some(';') => {
                let comment = cursor.take_line().trim_end();
                if comment.ends_with('>') && !comment.contains('<') {
                    return true;
                }
            }
            Some('"') if ahead.quoted().is_ok() => cursor = ahead,
            Some(_) => {
                cursor.bump();
            }
        }
    }
}

fn starts_rule(mut cursor: Cursor<'_>) -> bool {
    cursor.skip_blanks();
    head(&mut cursor).is_some()
}
