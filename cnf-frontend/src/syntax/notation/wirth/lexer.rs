//! The tokens of all three styles.

use super::names::{head, name};
use super::{Style, comments, terminals};
use crate::diagnostic::Diagnostic;
use crate::syntax::ExprKind;
use crate::syntax::notation::cursor::{Cursor, Result};
use crate::syntax::notation::token::{
    Blank, Bracket, Count, Dialect, Head, Infix, Lexer, Prefix, Redefinition, Token,
};

/// ISO 14977's spellings for keyboards that lack the usual brackets.
const DIGRAPHS: [(&str, bool, Bracket); 4] = [
    ("(/", true, Bracket::Option),
    ("/)", false, Bracket::Option),
    ("(:", true, Bracket::Repeat),
    (":)", false, Bracket::Repeat),
];

/// What the last token was.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    /// The end of a rule, or nothing yet.
    Rule,
    /// A sign that starts an alternative.
    Opening,
    /// Any other sign that waits for an operand.
    Operator,
    Operand,
    Braces,
}

pub struct Wirth<'s> {
    style: &'s Style,
    /// The style of what has been read so far.
    pub(super) seen: Style,
    after: After,
    /// The last operand, if it was a string of one character.
    last_character: Option<char>,
}

impl Lexer for Wirth<'_> {
    fn dialect(&self) -> Dialect {
        let Style { is_iso, has_terminators, .. } = *self.style;
        Dialect {
            example: "name = \"text\" ;",
            ignores_case: false,
            blank: if has_terminators { Blank::Anywhere } else { Blank::BesideAnAlternative },
            redefinition: if is_iso { Redefinition::Adds } else { Redefinition::IsRefused },
        }
    }

    /// A comment that stands where a symbol should is left for [`Self::token`].
    fn comment(&mut self, cursor: &mut Cursor<'_>) -> Result<bool> {
        let start = *cursor;
        self.seen.is_distinct |= cursor.at("(*");
        let is_comment = comments::skip(cursor)?;
        if is_comment && self.awaits_operand() && self.lacks_operand(*cursor) {
            *cursor = start;
            return Ok(false);
        }
        Ok(is_comment)
    }

    fn head(&mut self, cursor: &mut Cursor<'_>) -> Option<Head> {
        let name = head(cursor, self.after == After::Rule)?;
        self.seen.is_iso |= name.text.contains(' ');
        self.seen.names.insert(name.text.clone());
        (self.after, self.last_character) = (After::Opening, None);
        Some(Head::new(name))
    }

    fn token(&mut self, cursor: &mut Cursor<'_>) -> Result<Token> {
        if self.after == After::Rule {
            return Err(cursor.expected("a new rule after the end of the last one").into());
        }
        let before = self.last_character.take();
        let token = match self.operand(cursor, before)? {
            Some(operand) => operand,
            None => self.sign(cursor)?,
        };
        self.after = match token {
            Token::End => After::Rule,
            Token::Or | Token::Open(_) => After::Opening,
            Token::Comma | Token::Prefix(_) | Token::Infix(_) => After::Operator,
            Token::Close(Bracket::Repeat) => After::Braces,
            _ => After::Operand,
        };
        match token {
            Token::Or => self.last_character = before,
            Token::Open(Bracket::Option | Bracket::Repeat) | Token::Comma | Token::Prefix(_) => {
                self.seen.is_distinct = true;
            }
            _ => {}
        }
        Ok(token)
    }
}

impl<'s> Wirth<'s> {
    pub(super) fn new(style: &'s Style) -> Self {
        Self { style, seen: Style::default(), after: After::Rule, last_character: None }
    }

    fn awaits_operand(&self) -> bool {
        matches!(self.after, After::Opening | After::Operator)
    }

    /// Whether no operand comes next, comments aside.
    fn lacks_operand(&self, mut cursor: Cursor<'_>) -> bool {
        cursor.skip_blanks();
        _ = comments::skip(&mut cursor);
        cursor.skip_blanks();
        cursor.peek().is_none_or(|next| "|/!,;.)]}:-".contains(next))
            || head(&mut cursor, false).is_some()
    }

    /// `before` is the character that the alternative before this one ends with.
    fn operand(&mut self, cursor: &mut Cursor<'_>, before: Option<char>) -> Result<Option<Token>> {
        let start = *cursor;
        Ok(Some(if comments::skip(cursor)? {
            Token::Atom(comments::meaning(cursor.since(start)))
        } else if terminals::starts(cursor) {
            self.terminal(cursor, before)?
        } else if terminals::is_class(*cursor, self.style) {
            Token::class(cursor, |cursor| Ok(cursor.bump().map_or(0, u32::from)))?
        } else if let Some(name) = name(cursor, self.style) {
            Token::name(&name)
        } else if self.is_special_sequence(*cursor) {
            self.seen.is_distinct = true;
            prose(cursor, "?", "special sequence")?
        } else if cursor.at("<") {
            prose(cursor, ">", "description")?
        } else {
            return Ok(None);
        }))
    }

    fn terminal(&mut self, cursor: &mut Cursor<'_>, before: Option<char>) -> Result<Token> {
        let start = *cursor;
        let text = terminals::string(cursor, self.style)?;
        self.seen.has_lone_backslash |= cursor.since(start) == r#""\""#;
        self.seen.is_distinct |= start.at("`");
        let Some(range) = terminals::range(&text, start, cursor, self.style)? else {
            self.last_character = text.parse().ok();
            return Ok(Token::literal(text, false));
        };
        self.seen.is_distinct = true;
        let stands_alone = self.after == After::Opening && self.lacks_operand(*cursor);
        if range.is_listed && !(stands_alone && !next_is(*cursor, ",") && range.is_evident(before))
        {
            return Err(vague_ellipsis(start, cursor));
        }
        Ok(range.token())
    }

    /// Tells `? words ?` from the `?` that makes the item before it optional.
    fn is_special_sequence(&self, mut cursor: Cursor<'_>) -> bool {
        let stands_apart = !self.style.is_iso && !cursor.gap().is_empty();
        let is_closed = |mut cursor: Cursor<'_>| {
            cursor.take_while(|next| next != '?' && next != '\n');
            cursor.at("?")
        };
        cursor.eat("?") && (self.awaits_operand() || stands_apart && is_closed(cursor))
    }

    fn sign(&mut self, cursor: &mut Cursor<'_>) -> Result<Token> {
        let start = *cursor;
        if let Some(&(_, opens, bracket)) = DIGRAPHS.iter().find(|it| cursor.eat(it.0)) {
            return Ok(if opens { Token::Open(bracket) } else { Token::Close(bracket) });
        }
        if terminals::eat_ellipsis(cursor) {
            return Err(vague_ellipsis(start, cursor));
        }
        if let Some(count) = cursor.number(10) {
            return self.count(count, start, cursor);
        }
        let token = match cursor.bump() {
            Some(',') => {
                self.seen.is_iso = true;
                Token::Comma
            }
            Some(end @ (';' | '.')) => {
                self.seen.has_terminators = true;
                self.seen.has_full_stops |= end == '.';
                self.seen.is_distinct |= end == '.';
                Token::End
            }
            Some('/' | '!') if self.style.has_terminators && self.is_choice(start, *cursor) => {
                Token::Or
            }
            Some('+') if self.after == After::Braces => Token::Rounds(Count::SOME),
            Some('*') if self.after == After::Braces => Token::Rounds(Count::ANY),
            Some('-') if self.after == After::Braces && self.lacks_exception(start, *cursor) => {
                Token::Rounds(Count::SOME)
            }
            Some('-') => Token::Infix(Infix::Minus),
            _ => {
                *cursor = start;
                let wanted = "a name, a string or a bracket";
                Token::sign(cursor, "|()[]{}?*+").ok_or_else(|| start.expected(wanted))?
            }
        };
        Ok(token)
    }

    /// `!x` is more likely a PEG's "not" than ISO's rare spelling of `|`.
    fn is_choice(&self, sign: Cursor<'_>, mut after: Cursor<'_>) -> bool {
        sign.at("/") || !self.awaits_operand() && after.bump().is_some_and(char::is_whitespace)
    }

    /// Whether the `-` between the two cursors takes away only the empty string, as in `{a}-`. In
    /// `{a} - (* keywords *)`, the comment is the exception.
    fn lacks_exception(&self, sign: Cursor<'_>, mut after: Cursor<'_>) -> bool {
        after.skip_blanks();
        let has_comment = matches!(comments::skip(&mut after), Ok(true));
        self.lacks_operand(after) && (!has_comment || sign.gap().is_empty())
    }

    fn count(&self, count: u64, start: Cursor<'_>, cursor: &mut Cursor<'_>) -> Result<Token> {
        let touches = cursor.at("*");
        cursor.skip_blanks();
        if !cursor.eat("*") {
            let error = start.expected("a name, a string or a bracket");
            return Err(error.help("quote a terminal, and write a count as `3 * item`").into());
        }
        if touches && (count <= 1 || !self.style.has_terminators) {
            let error = cursor.error_since(start, "this looks like ABNF's \"at least\"");
            let help = "write `3 * item` for exactly three, or read the file as `abnf`";
            return Err(error.help(help).into());
        }
        Ok(Token::Prefix(Prefix::Repeat(Count { min: count, max: Some(count) })))
    }
}

fn next_is(mut cursor: Cursor<'_>, sign: &str) -> bool {
    cursor.skip_blanks();
    cursor.at(sign)
}

/// Takes words from the sign at the cursor to the next `close`. They keep both signs, so that they
/// never pass for the name of a rule.
fn prose(cursor: &mut Cursor<'_>, close: &str, thing: &str) -> Result<Token> {
    let start = *cursor;
    cursor.bump();
    let length = cursor.rest().find(close).ok_or_else(|| cursor.unclosed(start, thing))?;
    cursor.advance(length + close.len());
    Ok(Token::Atom(ExprKind::Prose(cursor.since(start).into())))
}

fn vague_ellipsis(start: Cursor<'_>, end: &Cursor<'_>) -> Box<Diagnostic> {
    let error = end.error_since(start, "an ellipsis does not say what it leaves out");
    error.help("list every alternative, or write a range as `\"a\" … \"z\"`").into()
}
