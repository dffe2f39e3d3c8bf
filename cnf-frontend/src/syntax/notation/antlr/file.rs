//! One `.g4` file as it is written, less its target code.

use crate::grammar::UnitSet;
use crate::source::Span;
use crate::syntax::Name;
use crate::syntax::lexer_grammar::Repeat;

#[derive(Debug)]
pub struct File {
    pub header: Header,
    pub rules: Vec<Rule>,
    /// The modes that it declares, in order.
    pub modes: Vec<Name>,
}

/// All that comes before the first rule.
#[derive(Debug)]
pub struct Header {
    pub kind: GrammarKind,
    pub name: Name,
    pub imports: Vec<Name>,
    /// The grammar that `tokenVocab` names.
    pub vocabulary: Option<Name>,
    pub super_class: Option<Span>,
    pub ignores_case: bool,
    pub tokens: Vec<Name>,
    pub channels: Vec<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GrammarKind {
    Lexer,
    Parser,
    Combined,
}

#[derive(Debug)]
pub struct Rule {
    pub name: Name,
    pub is_fragment: bool,
    /// The mode that it is declared under.
    pub mode: Option<String>,
    /// Its own `caseInsensitive`, which overrides the grammar's.
    pub ignores_case: Option<bool>,
    pub alternatives: Vec<Alternative>,
    pub commands: Vec<Command>,
    pub predicates: Vec<Span>,
}

#[derive(Debug)]
pub struct Alternative {
    pub elements: Vec<Element>,
    pub span: Span,
    /// Its `# Name`.
    pub name: Option<Name>,
    pub is_right_associative: bool,
}

/// What follows `->` in a lexer rule, such as `skip` or `pushMode(Tag)`.
#[derive(Debug)]
pub struct Command {
    pub name: Name,
    pub argument: Option<Name>,
}

#[derive(Debug)]
pub struct Element {
    pub kind: ElementKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ElementKind {
    /// A rule, a token or `EOF`.
    Name(String),
    Literal(Literal),
    /// `[a-z]` or `'a'..'z'`.
    Set(CharacterSet),
    /// `.`
    Any,
    /// `~x` or `~(x | y)`.
    Not(Vec<Element>),
    Group(Vec<Alternative>),
    Repeat(Box<Element>, Repeat),
    /// `label=x` or `label+=x`.
    Labelled(Name, Box<Element>),
    /// An action or a predicate, which matches the empty string.
    Code,
}

#[derive(Debug)]
pub struct Literal {
    /// With its quotes and escapes. To ANTLR, `'A'` and `'\u0041'` are two tokens.
    pub written: String,
    /// Code points, among which may be a lone surrogate.
    pub codes: Vec<u32>,
}

#[derive(Debug, Default)]
pub struct CharacterSet {
    /// As written, because `caseInsensitive` looks only at the ends of each.
    pub ranges: Vec<(u32, u32)>,
    /// What its `\p{…}` hold, on which `caseInsensitive` has no effect.
    pub properties: UnitSet,
}

/// The name of the token that is the end of the input.
pub const END: &str = "EOF";

/// Whether `name` is that of a token or a lexer rule, and not of a parser rule.
pub fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

impl Rule {
    pub fn is_lexical(&self) -> bool {
        is_token_name(&self.name.text)
    }

    /// Every element in it, in the order that they start.
    pub fn elements(&self) -> Vec<&Element> {
        fn last_first(alternatives: &[Alternative]) -> impl Iterator<Item = &Element> {
            alternatives.iter().flat_map(|alternative| &alternative.elements).rev()
        }
        let (mut elements, mut pending) =
            (Vec::new(), Vec::from_iter(last_first(&self.alternatives)));
        while let Some(element) = pending.pop() {
            elements.push(element);
            match &element.kind {
                ElementKind::Not(items) => pending.extend(items.iter().rev()),
                ElementKind::Group(alternatives) => pending.extend(last_first(alternatives)),
                ElementKind::Repeat(item, _) | ElementKind::Labelled(_, item) => pending.push(item),
                _ => {}
            }
        }
        elements
    }
}

impl Alternative {
    /// Its elements, without actions and predicates.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = &Element> {
        self.elements.iter().filter(|element| !matches!(element.kind, ElementKind::Code))
    }
}

impl Literal {
    /// Its characters, with U+FFFD for a lone surrogate.
    pub fn text(&self) -> String {
        let character = |&code: &u32| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        self.codes.iter().map(character).collect()
    }
}
