//! Errors and warnings, as code that makes stable rustc show them.

use proc_macro_error3::{Level, diagnostic};
use proc_macro2::TokenStream;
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
        let Self { is_error, place: Place(range), text } = self;
        if *is_error {
            return diagnostic!(*range, Level::Error, text).to_tokens(tokens);
        }
        // A macro cannot warn on stable Rust, but a use of something deprecated can.
        let call = quote_spanned!(range.first=> grammar_warning());
        tokens.extend(quote! {
            const _: () = {
                #[deprecated(note = #text)]
                const fn grammar_warning() {}
                #call;
            };
        });
    }
}
