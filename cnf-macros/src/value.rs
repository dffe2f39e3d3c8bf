//! What follows an option's name: `= "text"`, `= Type` or a `(list)`.

use cnf_compiler::__private::{RuleOption, offer};
use cnf_compiler::{Level, Limit, Lint};
use proc_macro2::{Delimiter, Span, TokenTree};
use syn::{Lit, LitStr};

use crate::places::{Place, Places};
use crate::report::Report;
use crate::trees::{flatten, is_sign};

pub struct Value<'a> {
    pub trees: &'a [TokenTree],
    /// The option's name, which takes the blame for a missing value.
    pub name: Span,
    /// A right use of the option.
    pub usage: String,
}

impl Value<'_> {
    pub fn string(&self) -> Result<LitStr, Report> {
        let trees = self.assigned()?;
        match literal(trees) {
            Some(Lit::Str(string)) => Ok(string),
            _ => Err(self.expected("a string literal", trees)),
        }
    }

    pub fn rule(&self, places: &mut Places) -> Result<RuleOption, Report> {
        let name = self.string()?;
        Ok(RuleOption { name: name.value(), span: Some(places.add(name.span())) })
    }

    /// The one of `all` whose `name` the string is.
    pub fn one_of<T: Copy>(
        &self,
        what: &str,
        all: &[T],
        name: fn(T) -> &'static str,
    ) -> Result<T, Report> {
        let string = self.string()?;
        choose(what, &string.value(), string.span(), all, name)
    }

    /// The tokens of a type, which rustc will check where they are used.
    pub fn rust_type(&self) -> Result<Vec<TokenTree>, Report> {
        match self.assigned()? {
            trees @ ([] | [TokenTree::Literal(_), ..]) => Err(self.expected("a type", trees)),
            trees => Ok(trees.to_vec()),
        }
    }

    pub fn strings(&self) -> Result<Vec<String>, Report> {
        let string = |entry: &Vec<TokenTree>| match literal(entry) {
            Some(Lit::Str(text)) => Ok(text.value()),
            Some(Lit::Char(character)) => Ok(character.value().into()),
            _ => Err(self.expected("a string literal", entry)),
        };
        self.list()?.iter().map(string).collect()
    }

    pub fn inputs(&self) -> Result<Vec<(Vec<u8>, Span)>, Report> {
        let input = |entry: &Vec<TokenTree>| match literal(entry) {
            Some(Lit::Str(text)) => Ok((text.value().into_bytes(), text.span())),
            Some(Lit::ByteStr(bytes)) => Ok((bytes.value(), bytes.span())),
            _ => Err(self.expected("a string or a byte string", entry)),
        };
        self.list()?.iter().map(input).collect()
    }

    pub fn lints(&self, level: Level) -> Result<Vec<(Lint, Level)>, Report> {
        let lint = |entry: &Vec<TokenTree>| match &entry[..] {
            [TokenTree::Ident(name)] => {
                Ok((choose("lint", &name.to_string(), name.span(), Lint::ALL, Lint::name)?, level))
            }
            _ => Err(self.expected("a lint's name", entry)),
        };
        self.list()?.iter().map(lint).collect()
    }

    pub fn limits(&self) -> Result<Vec<(Limit, u64)>, Report> {
        let limit = |entry: &Vec<TokenTree>| match &entry[..] {
            [TokenTree::Ident(name), equals, amount @ ..] if is_sign(equals, '=') => {
                let limit =
                    choose("limit", &name.to_string(), name.span(), Limit::ALL, Limit::name)?;
                let number = match literal(amount) {
                    Some(Lit::Int(number)) => number.base10_parse().ok(),
                    _ => None,
                };
                Ok((
                    limit,
                    number.ok_or_else(|| self.expected("a number that fits `u64`", amount))?,
                ))
            }
            _ => Err(self.expected("a limit's name and value", entry)),
        };
        self.list()?.iter().map(limit).collect()
    }

    pub fn expected(&self, what: &str, found: &[TokenTree]) -> Report {
        let place = if found.is_empty() { self.name.into() } else { Place::of(found) };
        Report::error(place, format!("expected {what}")).help(format!("write `{}`", self.usage))
    }

    fn assigned(&self) -> Result<&[TokenTree], Report> {
        match self.trees {
            [equals, rest @ ..] if is_sign(equals, '=') => Ok(rest),
            other => Err(self.expected("`=` and a value", other)),
        }
    }

    fn list(&self) -> Result<Vec<Vec<TokenTree>>, Report> {
        match self.trees {
            [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
                let trees = flatten(list.stream());
                let entries = trees.split(|tree| is_sign(tree, ',')).filter(|it| !it.is_empty());
                Ok(entries.map(<[_]>::to_vec).collect())
            }
            other => Err(self.expected("a list in parentheses", other)),
        }
    }
}

/// The one of `all` whose `name` was `written` at `span`.
pub fn choose<T: Copy>(
    what: &str,
    written: &str,
    span: Span,
    all: &[T],
    name: fn(T) -> &'static str,
) -> Result<T, Report> {
    all.iter().copied().find(|&choice| name(choice) == written).ok_or_else(|| {
        let names: Vec<_> = all.iter().copied().map(name).collect();
        Report::error(span, format!("unknown {what} `{written}`")).help(offer(written, &names))
    })
}

/// The literal that `trees` are, if it has no suffix.
fn literal(trees: &[TokenTree]) -> Option<Lit> {
    let [TokenTree::Literal(literal)] = trees else { return None };
    Some(Lit::new(literal.clone())).filter(|literal| literal.suffix().is_empty())
}
