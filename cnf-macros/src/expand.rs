//! From the tokens of a `grammar!` to its items.

use cnf_compiler::__private::{self as compiler, RUNTIME, SourceId};
use cnf_compiler::{Diagnostic, Severity};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;

use crate::options::Options;
use crate::patterns::Patterns;
use crate::places::Places;
use crate::report::{Report, failure};
use crate::sources::Origin;
use crate::trees::flatten;
use crate::{rules, sources};

/// Expands `input`, in code that reaches `cnf-runtime` by the path `runtime`.
pub fn expand(input: TokenStream, runtime: &TokenStream) -> TokenStream {
    let (mut places, mut reports) = (Places::default(), Vec::new());
    let (options, rules) = Options::read(&flatten(input), &mut places, &mut reports);
    let Options { mut invocation, origins, notation, token_type, .. } = options;
    let mut patterns = token_type.map(Patterns::new);
    invocation.job.sources = sources::load(&origins, notation, &mut reports);
    invocation.rules = rules::tokens(rules, patterns.as_mut(), &mut places, &mut reports);
    invocation.job.options.token_kinds = patterns.as_ref().map(Patterns::descriptions);
    invocation.job.options.token_type = patterns.as_ref().map(Patterns::type_path);
    let greek = invocation.spells_epsilon().then(greek_identifier);

    // Without all its options and tokens, this is not the grammar that was meant.
    let (code, diagnostics) = match reports.is_empty() {
        true => invocation.expand(),
        false => (None, invocation.syntax_errors()),
    };
    reports.extend(diagnostics.into_iter().map(|found| report(found, &places, &origins)));
    let Some(code) = code else {
        let failure = failure(reports);
        return quote!(#failure #greek);
    };

    // proc-macro2 would lex the tables once more, and unoptimized.
    let code: proc_macro::TokenStream = code.parse().expect("the compiler writes Rust");
    let items = with_runtime(code.into(), runtime);
    let classifier = patterns.map(|patterns| patterns.classifier(runtime));
    let dependencies = origins.iter().map(Origin::dependency);
    quote!(#items #classifier #(#dependencies)* #(#reports)* #greek)
}

fn report(diagnostic: Diagnostic, places: &Places, origins: &[Origin]) -> Report {
    let is_error = diagnostic.severity() == Severity::Error;
    let describe = |span| format!("line {}", places.get(span).0.first.unwrap().line());
    let (span, text) = compiler::render(diagnostic, &describe);
    let place = match span {
        Some(span) if span.source == SourceId::TOKENS => places.get(span),
        Some(span) => origins[span.source.index()].span().into(),
        None => Span::call_site().into(),
    };
    Report { is_error, place, text }
}

/// Puts `runtime` wherever `code` has its placeholder.
fn with_runtime(code: TokenStream, runtime: &TokenStream) -> TokenStream {
    let mut replaced = TokenStream::new();
    for tree in code {
        match tree {
            TokenTree::Ident(name) if name == RUNTIME => replaced.extend(runtime.clone()),
            TokenTree::Group(group) => {
                let inside = with_runtime(group.stream(), runtime);
                replaced.extend([TokenTree::from(Group::new(group.delimiter(), inside))]);
            }
            other => replaced.extend([other]),
        }
    }
    replaced
}

/// A crate whose only Greek letter is `ε` gets the lint `mixed_script_confusables`, which no item
/// can allow. A letter that looks like no other shows that Greek is meant.
fn greek_identifier() -> TokenStream {
    "const _: () = { let _λ = (); };".parse().expect("this is Rust")
}
