//! EBNF with `{ }` for a repeat and `[ ]` for an option, in its three common styles:
//!
//! ```text
//! digit list = digit, { ",", digit };       ISO 14977
//! List = digit { "," digit } .              Wirth's, and Go's
//! list ::= digit { "," digit }              many language manuals
//! ```
//!
//! Whether `digit list` is one name or two depends on the rest of the file. So the text is read
//! twice, and the first reading only finds its [`Style`].

mod comments;
mod lexer;
mod names;
mod terminals;

use rustc_hash::FxHashSet;

use self::lexer::Wirth;
use super::rules;
use crate::diagnostic::{Diagnostic, Limits};
use crate::source::SourceId;
use crate::syntax::{Definition, Document, ExprKind};

/// What a whole file shows about how its parts are meant.
#[derive(Default)]
struct Style {
    /// The names that it defines.
    names: FxHashSet<String>,
    /// Whether a comma parts the items of a sequence, or a rule's name has several words.
    is_iso: bool,
    /// Whether a rule ends with `;` or `.`.
    has_terminators: bool,
    has_full_stops: bool,
    /// Whether `"\"` is a string, which shows that strings have no escapes.
    has_lone_backslash: bool,
    /// Whether `"\""` is a string, which shows that strings have escapes.
    has_escaped_quote: bool,
    /// Whether it has a sign that our other notations lack, or mean otherwise.
    is_distinct: bool,
}

impl Style {
    fn is_like_go(&self) -> bool {
        self.has_full_stops && !self.is_iso
    }

    fn has_escapes(&self) -> bool {
        self.has_escaped_quote || self.is_like_go() && !self.has_lone_backslash
    }
}

pub fn read(
    text: &str,
    source: SourceId,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Document {
    read_with_style(text, source, limits, diagnostics).0
}

/// How well a text of unknown notation fits this one.
pub struct Fit {
    pub errors: usize,
    /// Whether it has braces, commas, options or another sign of this notation.
    pub is_distinct: bool,
}

/// `None` if no rule starts anywhere in `text`.
pub fn fit(text: &str) -> Option<Fit> {
    let mut found = Vec::new();
    let (_, style) = read_with_style(text, SourceId(0), &Limits::default(), &mut found);
    (!style.names.is_empty()).then_some(Fit { errors: found.len(), is_distinct: style.is_distinct })
}

fn read_with_style(
    text: &str,
    source: SourceId,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Document, Style) {
    // With the most lenient style, the first reading gets as far as it can.
    let has_escaped_quote = text.contains(r#""\"""#);
    let lenient = Style { has_terminators: true, has_escaped_quote, ..Style::default() };
    let mut lexer = Wirth::new(&lenient);
    rules::read(&mut lexer, text, source, limits, &mut Vec::new());
    let style = Style { has_escaped_quote, ..lexer.seen };
    let mut document = rules::read(&mut Wirth::new(&style), text, source, limits, diagnostics);
    if style.is_like_go() {
        mark_lexical_rules(&mut document.definitions);
    }
    (document, style)
}

/// In Go's grammar a name in lowercase is a token, and uses only others like it. A file is taken to
/// follow that convention if it has both kinds of name and never breaks it.
fn mark_lexical_rules(definitions: &mut [Definition]) {
    let is_lexical = |name: &str| !name.starts_with(char::is_uppercase);
    let keeps_to_it = |rule: &Definition| {
        let mut exprs = rule.exprs().into_iter();
        exprs.all(|it| !matches!(&it.kind, ExprKind::Name(used) if !is_lexical(used)))
    };
    let (lexical, others): (Vec<_>, Vec<_>) =
        definitions.iter_mut().partition(|rule| is_lexical(&rule.name.text));
    if !others.is_empty() && lexical.iter().all(|rule| keeps_to_it(rule)) {
        lexical.into_iter().for_each(|rule| rule.is_token = true);
    }
}
