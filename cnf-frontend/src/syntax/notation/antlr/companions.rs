//! Opens the files that a grammar names in `import` and `tokenVocab`.
//!
//! A grammar can only ask for `Name.g4` in its own folder, and only if it was itself read from a file.

use std::io;
use std::path::Path;

use super::file::{GrammarKind, Header};
use super::header::header;
use super::scanner::Scanner;
use crate::source::SourceId;
use crate::syntax::notation::Notation;
use crate::syntax::{Name, Source};

/// The files that `sources` need, directly or not, and do not include. Reading reports any that
/// cannot be opened.
pub fn companions(sources: &[Source]) -> Vec<Source> {
    let header_of = |source: &Source| {
        source.notation().filter(|&it| it == Notation::Antlr)?;
        header(&mut Scanner::new(source.text(), SourceId(0)).ok()?).ok()
    };
    let mut headers: Vec<_> = sources.iter().map(header_of).collect();
    let (mut opened, mut index) = (Vec::<Source>::new(), 0);
    while index < headers.len() {
        let names: Vec<_> = headers[index].iter().flat_map(needs).cloned().collect();
        for name in names {
            let mut known = sources.iter().chain(&opened).zip(&headers);
            if !known.any(|(source, header)| is_named(source, header.as_ref(), &name.text)) {
                let user = sources.get(index).unwrap_or_else(|| &opened[index - sources.len()]);
                if let Some(Ok(source)) = open(user, &name.text) {
                    headers.push(header_of(&source));
                    opened.push(source);
                }
            }
        }
        index += 1;
    }
    opened
}

/// The grammars that one with this `header` may need. A lexer takes only numbers from `tokenVocab`.
fn needs(header: &Header) -> impl Iterator<Item = &Name> {
    let vocabulary = header.vocabulary.iter().filter(|_| header.kind != GrammarKind::Lexer);
    header.imports.iter().chain(vocabulary)
}

/// Whether `source`, which has this `header`, is the grammar called `name`.
pub fn is_named(source: &Source, header: Option<&Header>, name: &str) -> bool {
    header.is_some_and(|header| header.name.text == name)
        || Path::new(source.name()).file_name().is_some_and(|file| *file == *file_name(name))
}

pub fn file_name(grammar: &str) -> String {
    format!("{grammar}.g4")
}

/// The grammar called `name` that lies beside `user`, or `None` if `user` may not open files.
pub fn open(user: &Source, name: &str) -> Option<io::Result<Source>> {
    // The value of `tokenVocab` may be any string.
    if !name.chars().all(unicode_ident::is_xid_continue) {
        let message = "a grammar's name holds only letters, digits and `_`";
        return Some(Err(io::Error::new(io::ErrorKind::InvalidInput, message)));
    }
    Some(user.open_beside(&file_name(name))?.map(|it| it.with_notation(Notation::Antlr)))
}
