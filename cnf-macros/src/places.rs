//! Where things are in the user's Rust source. The compiler knows such a place only by its number.

use cnf_compiler::__private::{self as compiler, SourceId};
use proc_macro_error3::SpanRange;
use proc_macro2::{Span, TokenTree};

/// A run of tokens. Stable Rust cannot join two spans, so it keeps both ends.
#[derive(Clone, Copy)]
pub struct Place(pub SpanRange);

impl Place {
    /// The place of `trees`, or of the whole invocation if there are none.
    pub fn of(trees: &[TokenTree]) -> Self {
        let span = |tree: Option<&TokenTree>| tree.map_or_else(Span::call_site, TokenTree::span);
        Self(SpanRange { first: span(trees.first()), last: span(trees.last()) })
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self(SpanRange::single_span(span))
    }
}

/// Every place that the compiler has been told of.
#[derive(Default)]
pub struct Places {
    places: Vec<Place>,
    /// The text at each place in the rules, with the space before it.
    pub spellings: Vec<String>,
}

impl Places {
    pub fn add(&mut self, place: impl Into<Place>) -> compiler::Span {
        self.add_spelled(place.into(), String::new())
    }

    pub fn add_spelled(&mut self, place: Place, spelling: String) -> compiler::Span {
        self.places.push(place);
        self.spellings.push(spelling);
        compiler::Span::new(SourceId::TOKENS, self.places.len() - 1..self.places.len())
    }

    /// The span of the token that has this number.
    pub fn token(&self, number: usize) -> Span {
        self.places[number].0.first
    }

    pub fn get(&self, span: compiler::Span) -> Place {
        let run = self.places.get(span.start as usize..span.end as usize).unwrap_or_default();
        match (run.first(), run.last()) {
            (Some(first), Some(last)) => Place(first.0.join_range(last.0)),
            _ => Span::call_site().into(),
        }
    }
}
