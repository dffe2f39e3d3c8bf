//! From the tokens of a `grammar!` to its items.

use cnf_compiler::__private::{self as compiler, InlineJob, SourceId, Token, TokenKind};
use cnf_compiler::{Diagnostic, Input, Lint, Severity};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use crate::code::TARGET;
use crate::examples::Example;
use crate::options::Options;
use crate::patterns::Patterns;
use crate::places::Places;
use crate::report::Report;
use crate::sources::Origin;
use crate::stand_in::Ast;
use crate::trees::{keep_doc_comments, take_doc_comments};
use crate::{code, host, rules, sources, stand_in};

/// Expands `input`, in code that reaches `cnf-runtime` by the path `runtime`.
pub fn expand(input: TokenStream, runtime: &TokenStream) -> TokenStream {
    let (mut places, mut reports) = (Places::default(), Vec::new());
    let (options, rules) = Options::read(&keep_doc_comments(input), &mut places, &mut reports);
    let (rules, docs) = take_doc_comments(rules);
    let Options { job, examples, mut origins, notation, token_type, .. } = options;
    let mut invocation = InlineJob { job, ..InlineJob::default() };
    let mut patterns = token_type.map(Patterns::new);
    invocation.job.sources = sources::load(&origins, notation, &mut reports);
    sources::add_companions(&mut invocation.job, &mut origins);
    let has_all_sources = reports.is_empty();
    invocation.rules =
        rules::tokens(rules.clone(), docs, patterns.as_mut(), &mut places, &mut reports);
    invocation.spellings = std::mem::take(&mut places.spellings);
    let parse = |text: &str| code::parse(text, runtime, &places);
    invocation.job.options.token_kinds = patterns.as_ref().map(Patterns::descriptions);
    invocation.job.options.token_type = patterns.as_ref().map(Patterns::type_path);
    let greek = invocation.rules.iter().any(spells_epsilon).then(greek_identifier);
    let classifier = patterns.map(|patterns| patterns.classifier(runtime));

    // Without all its options and tokens, this is not the grammar that was meant.
    let is_read = reports.is_empty();
    let Outcome { code, diagnostics, wrong_examples } = match is_read {
        true => compile(&invocation, &examples),
        false => Outcome { diagnostics: invocation.syntax_errors(), ..Outcome::default() },
    };
    // An editor shows no error that may be its own fault.
    let is_doubtful = code.is_none() && is_read && may_be_the_editors_fault(&rules, &diagnostics);
    reports.extend(diagnostics.iter().map(|found| report(found, &places, &origins)));
    reports.extend(wrong_examples);
    if let Some(code) = code {
        let (items, dependencies) = (parse(&code), origins.iter().map(Origin::dependency));
        return quote!(#items #classifier #(#dependencies)* #(#reports)* #greek);
    }

    let wants_ast = invocation.job.options.ast;
    let ast = || Some(parse(&invocation.ast_outline(&TARGET)?));
    // A view that lacks its methods would add errors, where a failed type adds none.
    let whole_ast = || match wants_ast {
        true if is_read && invocation.syntax_errors().is_empty() => {
            ast().map_or(Ast::Failed, Ast::Module)
        }
        true => Ast::Failed,
        false => Ast::Unwanted,
    };
    let items = match has_all_sources.then(|| invocation.outline(&TARGET)).flatten() {
        Some(outline) if host::is_editor() && (is_doubtful || outline.is_complete) => {
            let (rule_enum, grammar) = (parse(&outline.code), grammar_type(&invocation, runtime));
            let items = stand_in::for_editor(&reports, rule_enum, grammar);
            let shown = if is_doubtful { &[][..] } else { &reports };
            let ast = wants_ast.then(ast).flatten();
            quote!(#(#shown)* #items #ast #classifier)
        }
        Some(outline) if outline.is_complete => {
            stand_in::for_compiler(reports, Some(parse(&outline.code)), whole_ast())
        }
        _ => stand_in::for_compiler(reports, None, whole_ast()),
    };
    quote!(#items #greek)
}

#[derive(Default)]
struct Outcome {
    /// The generated items, unless there is an error.
    code: Option<String>,
    diagnostics: Vec<Diagnostic>,
    wrong_examples: Vec<Report>,
}

fn compile(invocation: &InlineJob, examples: &[Example]) -> Outcome {
    let compiled = match invocation.compile() {
        Ok(compiled) => compiled,
        Err(error) => {
            return Outcome { diagnostics: error.diagnostics().to_vec(), ..Outcome::default() };
        }
    };
    let wrong_examples: Vec<_> = examples.iter().filter_map(|it| it.mistake(&compiled)).collect();
    let code = wrong_examples.is_empty().then(|| compiler::items(&compiled, &TARGET));
    // rustc could show a note only as a warning, so the notes are in the items' documentation.
    let warnings = compiled.warnings().iter().filter(|it| it.severity() != Severity::Note);
    Outcome { code, diagnostics: warnings.cloned().collect(), wrong_examples }
}

/// Whether rustc might find no error in these inline `rules`: see [`host::is_editor`].
///
/// A lost string can cause nearly any error, but leaves every rule its name. So an undefined name
/// is a true error, as long as the spaces around hyphens are known.
fn may_be_the_editors_fault(rules: &[TokenTree], diagnostics: &[Diagnostic]) -> bool {
    let knows_spaces = |pair: &[TokenTree]| host::touches(pair[0].span(), pair[1].span()).is_some();
    let is_undefined = |found: &Diagnostic| {
        found.severity() == Severity::Error && found.lint() == Some(Lint::UndefinedSymbol)
    };
    host::is_editor()
        && !rules.is_empty()
        && !(diagnostics.iter().any(is_undefined) && rules.windows(2).all(knows_spaces))
}

/// The type that `GRAMMAR` would have.
fn grammar_type(invocation: &InlineJob, runtime: &TokenStream) -> TokenStream {
    let options = invocation.job.final_options();
    let kind = match options.input {
        _ if options.token_type.is_some() => quote!(Tokens),
        Input::Words => quote!(Words),
        _ => quote!(Text),
    };
    quote!(#runtime::Grammar<'static, #runtime::#kind, Rule>)
}

/// Stable Rust takes one place for each message, so the others are given by their lines.
fn report(diagnostic: &Diagnostic, places: &Places, origins: &[Origin]) -> Report {
    let is_error = diagnostic.severity() == Severity::Error;
    let compiler::Parts { span, related, .. } = compiler::parts(diagnostic);
    let inline = related.iter().filter(|(span, _)| span.source == SourceId::TOKENS);
    let notes = inline.filter_map(|(span, label)| {
        Some(format!("{label} (line {})", host::line(places.get(*span).0.first)?))
    });
    let lint = diagnostic.lint().map(|lint| format!(" [{}]", lint.name())).unwrap_or_default();
    let details = compiler::details(diagnostic, notes.collect());
    let text = format!("{}{lint}{details}", diagnostic.message());
    let place = match span {
        Some(span) if span.source == SourceId::TOKENS => places.get(span),
        Some(span) => origins[span.source.index()].span().into(),
        None => Span::call_site().into(),
    };
    Report { is_error, place, text }
}

/// Whether `token` has `ε` outside quotes.
fn spells_epsilon(token: &Token) -> bool {
    match &token.kind {
        TokenKind::Word(word) => word.contains(['ε', 'ϵ']),
        TokenKind::Fragment(inside) => inside.iter().any(spells_epsilon),
        _ => false,
    }
}

/// A crate whose only Greek letter is `ε` gets the lint `mixed_script_confusables`, which no item
/// can allow. The lint is silent once the crate also has a Greek letter that resembles no Latin one.
fn greek_identifier() -> TokenStream {
    "const _: () = { fn _λ() {} };".parse().expect("this is Rust")
}
