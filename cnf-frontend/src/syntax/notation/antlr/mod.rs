//! ANTLR 4's grammars: `list : '[' (item (',' item)*)? ']' ;` and `WS : [ \t]+ -> skip ;`.
//!
//! One grammar may be spread over several files, so they are read together:
//!
//! 1. [`companions()`] opens the files that `import` and `tokenVocab` name.
//! 2. [`parser`] reads each into a [`File`].
//! 3. [`link`] merges them into one list of parser rules and one of lexer rules.
//! 4. [`vocabulary`] numbers the kinds of token, and finds the one that each literal stands for.
//! 5. [`lexer_rules`] makes a [`LexerGrammar`], and [`parser_rules`] the
//!    definitions that read its tokens.
//!
//! Where ANTLR's manual is silent, this follows what version 4.13 does.

mod characters;
mod companions;
mod file;
mod header;
mod lexer_rules;
mod link;
mod operators;
mod parser;
mod parser_rules;
mod properties;
mod scanner;
mod vocabulary;

pub use self::companions::companions;
use self::file::File;
use self::scanner::Scanner;
use self::vocabulary::Vocabulary;
use super::{Notation, admit, typography};
use crate::diagnostic::{Diagnostic, Level, Lint, has_error};
use crate::options::Options;
use crate::source::SourceId;
use crate::syntax::lexer_grammar::{LexerGrammar, given_kinds};
use crate::syntax::{Document, Source};

/// ANTLR has no start rule, so its grammars have several, or one that takes an empty file. It does
/// not look for rules that match nothing, and a name says which rules are tokens.
const USUAL_LEVELS: &[(Lint, Level)] = &[
    (Lint::UnreachableSymbol, Level::Allow),
    (Lint::EmptyString, Level::Allow),
    (Lint::SplitToken, Level::Allow),
    (Lint::UnproductiveSymbol, Level::Warn),
    (Lint::ShadowedToken, Level::Warn),
];

/// Whether `text` opens with a declaration such as `grammar Name;`.
pub(super) fn is_declared(text: &str) -> bool {
    Scanner::new(text, SourceId(0)).and_then(|mut it| header::declaration(&mut it)).is_ok()
}

/// Reads all the `sources` of one grammar. Gives `None` once it has reported an error.
pub fn read(
    sources: &[(SourceId, &Source)],
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Document> {
    let mut files: Vec<(&Source, File)> = Vec::new();
    for &(id, source) in sources {
        let (text, limits) = (source.decoded(), &options.limits);
        let file = admit(text, Some(Notation::Antlr), id, limits)
            .and_then(|_| parser::parse(text, id, limits, diagnostics));
        match file {
            Ok(file) => files.push((source, file)),
            Err(mut error) => {
                typography::blame_encoding(text, &mut error);
                diagnostics.push(*error);
            }
        }
    }
    if files.len() < sources.len() {
        return None;
    }
    let grammar = link::link(&files, options).map_err(|error| diagnostics.push(*error)).ok()?;
    let mut found = Vec::new();
    let mut vocabulary = Vocabulary::new(&grammar, &mut found);
    let (rules, modes) = lexer_rules::read(&grammar, &mut vocabulary, &mut found);
    let definitions =
        parser_rules::read(&grammar, &mut vocabulary, given_kinds(&rules), options, &mut found);
    let lexer = LexerGrammar { rules, modes, end: vocabulary.end, kinds: vocabulary.kinds };
    let is_sound = !has_error(&found);
    diagnostics.append(&mut found);
    is_sound.then(|| Document {
        definitions,
        notation: Some(Notation::Antlr),
        lexer: Some(lexer),
        target_code: grammar.target_code(),
        usual_levels: USUAL_LEVELS,
        ..Document::default()
    })
}
