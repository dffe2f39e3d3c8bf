//! Warnings for rules that have one reading, which is probably not their author's.
//!
//! `S -> a S / b` is a sound rule with a `/` in it, and whoever typed it meant `|`. The readers
//! give it the one meaning that it has, and say nothing. Once every source is read, each entry of
//! [`table::DOUBTS`] looks for one such slip, in the rules and in the text around them.
//!
//! Each such search is a function that returns the first place of its slip, and its comment shows
//! a rule that has the slip. A **row** is the symbols of one alternative.
//!
//! A doubt must stay quiet on right grammars, such as `E -> E / T | T`, since no option silences it.

mod characters;
mod empty;
mod layout;
mod names;
mod signs;
mod subject;
mod table;
mod text;

pub use empty::resembles_empty;
pub use text::Transcript;

use rustc_hash::{FxHashMap, FxHashSet};

use self::subject::Subject;
use self::text::Text;
use crate::diagnostic::{Diagnostic, Lint, Severity};
use crate::options::Options;
use crate::source::Span;
use crate::syntax::{Document, Source};

/// Reports the first place of each doubt in each document. Bare words must be settled already.
///
/// `inline` is the text of the document that the macro has read from its own tokens.
pub fn review(
    documents: &[Document],
    sources: &[Source],
    inline: Option<&Transcript>,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let errors = diagnostics.iter().filter(|it| it.is_error());
    let errors: Vec<Span> = errors.filter_map(|it| it.span).collect();
    // Beside an error, a doubt is only worth raising if it shows what the error is a part of.
    let surrounds_error = |span: Span| {
        errors.iter().any(|it| {
            it.source == span.source && *it != span && span.start <= it.start && it.end <= span.end
        })
    };
    let definitions = documents.iter().flat_map(|it| it.definitions.iter().chain(&it.prelude));
    let names: FxHashSet<&str> = definitions.map(|it| &*it.name.text).collect();
    for (index, document) in documents.iter().enumerate() {
        let Some(first) = document.definitions.first() else { continue };
        let source = sources.get(first.name.span.source.index());
        let Some(text) = source.map(Text::of_source).or(inline.map(Text::of_transcript)) else {
            continue;
        };
        let subject = Subject::new(documents, index, &names, source, text, options);
        for doubt in table::DOUBTS.iter().filter(|it| it.notations.contains(&subject.notation)) {
            let place = (doubt.find)(&subject);
            if let Some(span) = place.filter(|&it| errors.is_empty() || surrounds_error(it)) {
                let fill = |template: &str| template.replace("{}", &abridge(text.at(span)));
                let warning = Diagnostic::warning(span, fill(doubt.message));
                diagnostics.push(warning.help(fill(doubt.help)));
            }
        }
    }
}

/// Where a doubt is about a name with no rule, makes it the explanation of that error.
pub fn explain_undefined(diagnostics: &mut Vec<Diagnostic>) {
    let undefined: FxHashMap<Option<Span>, usize> = (diagnostics.iter().enumerate())
        .filter(|(_, it)| it.lint == Some(Lint::UndefinedSymbol))
        .map(|(index, it)| (it.span, index))
        .collect();
    let explains = |it: &Diagnostic| {
        it.severity == Severity::Warning && it.lint.is_none() && undefined.contains_key(&it.span)
    };
    let doubts: Vec<Diagnostic> = diagnostics.iter().filter(|it| explains(it)).cloned().collect();
    for Diagnostic { span, message, help, .. } in doubts {
        let note = format!("{message}; {}", help.unwrap_or_default());
        diagnostics[undefined[&span]].notes.insert(0, note);
    }
    diagnostics.retain(|it| !explains(it));
}

/// The start of `text`, on one line.
fn abridge(text: &str) -> String {
    const LONGEST: usize = 40;
    let line = text.split_whitespace().take(LONGEST).collect::<Vec<_>>().join(" ");
    if line.chars().count() > LONGEST { format!("{line:.LONGEST$}…") } else { line }
}
