//! Stand-ins for the items of a grammar that did not compile, so that their uses add no
//! errors to the grammar's own.

use proc_macro2::TokenStream;
use quote::quote;

use crate::report::Report;

/// What stands for the module `ast`.
pub enum Ast {
    Unwanted,
    Module(TokenStream),
    /// A module that holds the error. rustc says nothing of the names that such a module lacks.
    Failed,
}

/// The `reports`, of which one at least is an error, and the stand-ins.
///
/// The last error becomes part of the type of `GRAMMAR`. rustc says nothing more about a type that
/// has failed, so any use of it stays quiet. Without a `rule_enum`, `Rule` is that type too, which
/// serves for all but `use Rule::…`.
pub fn for_compiler(
    mut reports: Vec<Report>,
    rule_enum: Option<TokenStream>,
    ast: Ast,
) -> TokenStream {
    let last = reports.iter().rposition(|report| report.is_error).map(|last| reports.remove(last));
    let (failed, ast) = match ast {
        Ast::Unwanted => (quote!([(); #last]), None),
        Ast::Module(module) => (quote!([(); #last]), Some(module)),
        Ast::Failed => (
            quote!(ast::Unknown),
            Some(quote!(#[doc = "The grammar has an error."] pub mod ast { #last })),
        ),
    };
    let (rule, grammar_type) = match rule_enum {
        Some(rule_enum) => (rule_enum, failed),
        None => {
            (quote!(#[doc = "The grammar has an error."] pub type Rule = #failed;), quote!(Rule))
        }
    };
    let recognize = recognize();
    quote! {
        #(#reports)*
        #rule
        #ast
        /// The grammar has an error.
        pub static GRAMMAR: #grammar_type = [];
        #recognize
    }
}

/// Stand-ins of the right types, so that completion goes on working.
///
/// `GRAMMAR` panics with the `reports`. An editor never evaluates it, and so does not show them. A
/// compiler that we mistook for an editor would, so a wrong grammar can never build.
pub fn for_editor(
    reports: &[Report],
    rule_enum: TokenStream,
    grammar_type: TokenStream,
) -> TokenStream {
    let text = reports.iter().map(|report| &*report.text).collect::<Vec<_>>().join("\n");
    let recognize = recognize();
    quote! {
        #rule_enum
        /// The compiled grammar, which checks, streams and parses input.
        pub static GRAMMAR: #grammar_type = ::core::panic!("{}", #text);
        #recognize
    }
}

fn recognize() -> TokenStream {
    quote! {
        /// Whether the input is a sentence of [`GRAMMAR`].
        pub fn recognize<T>(_: T) -> ::core::primitive::bool {
            false
        }
    }
}
