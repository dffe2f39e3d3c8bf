//! Errors and warnings, as code that makes stable rustc show them.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use crate::places::Place;

/// One error or warning.
pub struct Report {
    pub is_error: bool,
    pub place: Place,
    pub text: String,
}

impl Report {
    pub fn error(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self { is_error: true, place: place.into(), text: message.into() }
    }

    pub fn note(mut self, note: impl AsRef<str>) -> Self {
        self.text += &format!("\n  = note: {}", note.as_ref());
        self
    }

    pub fn help(mut self, help: impl AsRef<str>) -> Self {
        self.text += &format!("\n  = help: {}", help.as_ref());
        self
    }
}

impl ToTokens for Report {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { is_error, place, text } = self;
        if *is_error {
            // rustc underlines from the span of the macro's name to that of its braces.
            let mut message = Literal::string(text);
            message.set_span(place.last);
            let braces = quote_spanned!(place.last=> { #message });
            return tokens.extend(quote_spanned!(place.first=> compile_error! #braces));
        }
        // A macro cannot warn on stable Rust, but a use of something deprecated can.
        let call = quote_spanned!(place.first=> grammar_warning());
        tokens.extend(quote! {
            const _: () = {
                #[deprecated(note = #text)]
                const fn grammar_warning() {}
                #call;
            };
        });
    }
}
