//! Merges the files of a grammar, as `import` and `tokenVocab` say.
//!
//! An import is like a base class: its rules come after the importer's, and the first rule of each
//! name wins. Its options are ignored.

use std::io::ErrorKind;

use rustc_hash::FxHashSet;

use super::companions::{file_name, is_named, open};
use super::file::{File, GrammarKind, Rule};
use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::syntax::notation::cursor::Result;
use crate::syntax::{Name, Source, TargetCode};

pub struct Grammar<'a> {
    pub parser: Merged<'a>,
    /// The same as `parser`, if the grammar is combined.
    pub lexer: Merged<'a>,
}

/// A file and all that it imports.
#[derive(Clone)]
pub struct Merged<'a> {
    /// Depth first, from the file itself.
    pub files: Vec<&'a File>,
    pub rules: Vec<&'a Rule>,
}

impl<'a> Grammar<'a> {
    pub fn parser_rules(&self) -> impl Iterator<Item = &'a Rule> {
        self.parser.rules.iter().copied().filter(|rule| !rule.is_lexical())
    }

    pub fn lexer_rules(&self) -> impl Iterator<Item = &'a Rule> {
        self.lexer.rules.iter().copied().filter(|rule| rule.is_lexical())
    }

    /// Whether a literal of a parser rule defines a token where no lexer rule does.
    pub fn is_combined(&self) -> bool {
        std::ptr::eq(self.parser.files[0], self.lexer.files[0])
    }

    pub fn target_code(&self) -> Vec<TargetCode> {
        let roots = [self.parser.files[0], self.lexer.files[0]];
        let roots = &roots[..if self.is_combined() { 1 } else { 2 }];
        let classes = roots.iter().filter_map(|file| file.header.super_class);
        let predicates =
            self.parser_rules().chain(self.lexer_rules()).flat_map(|it| &it.predicates);
        let predicates = predicates.copied().map(TargetCode::Predicate);
        classes.map(TargetCode::SuperClass).chain(predicates).collect()
    }
}

pub fn link<'a>(files: &'a [(&'a Source, File)], options: &Options) -> Result<Grammar<'a>> {
    let linker = Linker { files, options };
    let root = linker.root();
    let header = &files[root].1.header;
    let parser = linker.merge(root)?;
    if parser.rules.iter().all(|rule| rule.is_lexical()) {
        let message = format!("`{}` has no parser rules", header.name.text);
        let help = "give the parser grammar, whose `tokenVocab` finds the lexer";
        return Err(Diagnostic::error(header.name.span, message).help(help).into());
    }
    let has_lexer_rules = parser.rules.iter().any(|rule| rule.is_lexical());
    let lexer = match (&header.vocabulary, header.kind) {
        (Some(name), _) if !has_lexer_rules => {
            let index = linker.find(name, root)?;
            if files[index].1.header.kind == GrammarKind::Parser || index == root {
                let message = format!("`{}` is not a lexer grammar", name.text);
                return Err(Diagnostic::error(name.span, message).into());
            }
            linker.merge(index)?
        }
        (None, GrammarKind::Parser) if !has_lexer_rules => {
            let is_lexer = |&index: &usize| files[index].1.header.kind == GrammarKind::Lexer;
            let Some(index) = linker.unnamed().find(is_lexer) else {
                let message = format!("`{}` does not say which lexer it reads", header.name.text);
                let help = "add `options { tokenVocab = TheLexer; }`";
                return Err(Diagnostic::error(header.name.span, message).help(help).into());
            };
            linker.merge(index)?
        }
        _ => parser.clone(),
    };
    let grammar = Grammar { parser, lexer };
    linker.refuse_unused(&grammar)?;
    Ok(grammar)
}

struct Linker<'a, 'o> {
    files: &'a [(&'a Source, File)],
    options: &'o Options,
}

impl<'a> Linker<'a, '_> {
    fn position(&self, name: &str) -> Option<usize> {
        self.files.iter().position(|(source, file)| is_named(source, Some(&file.header), name))
    }

    /// The files that no file names.
    fn unnamed(&self) -> impl Iterator<Item = usize> {
        let headers = self.files.iter().map(|(_, file)| &file.header);
        let names = headers.flat_map(|header| header.imports.iter().chain(&header.vocabulary));
        let named: FxHashSet<_> = names.filter_map(|name| self.position(&name.text)).collect();
        (0..self.files.len()).filter(move |index| !named.contains(index))
    }

    /// The file that leads to the others, in whatever order they were given.
    fn root(&self) -> usize {
        let has_parser = |&index: &usize| self.files[index].1.header.kind != GrammarKind::Lexer;
        self.unnamed().find(has_parser).unwrap_or(0)
    }

    /// Refuses a source that the caller gave and that has no part in `grammar`.
    fn refuse_unused(&self, grammar: &Grammar<'_>) -> Result<()> {
        let used = || grammar.parser.files.iter().chain(&grammar.lexer.files);
        let mut unnamed = self.unnamed().map(|index| &self.files[index].1);
        let Some(file) = unnamed.find(|&file| !used().any(|&it| std::ptr::eq(it, file))) else {
            return Ok(());
        };
        let (name, root) = (&file.header.name, &grammar.parser.files[0].header.name.text);
        let message = format!("`{}` is not a part of the grammar `{root}`", name.text);
        Err(Diagnostic::error(name.span, message).help("import it, or compile it by itself").into())
    }

    /// The file that the file at `user` means by `name`.
    fn find(&self, name: &Name, user: usize) -> Result<usize> {
        self.position(&name.text).ok_or_else(|| {
            let (user, file) = (self.files[user].0, file_name(&name.text));
            let error =
                Diagnostic::error(name.span, format!("cannot find the grammar `{}`", name.text));
            let error = match open(user, &name.text) {
                None => error.note("a grammar that was not read from a file opens no files"),
                Some(Err(cause)) if cause.kind() != ErrorKind::NotFound => {
                    error.note(format!("cannot read `{file}`: {cause}"))
                }
                Some(_) => error.note(format!("there is no `{file}` beside `{}`", user.name())),
            };
            error.help(format!("add its file with {}", self.options.caller.file())).into()
        })
    }

    fn merge(&self, root: usize) -> Result<Merged<'a>> {
        let mut order = vec![root];
        // The chain of imports that leads here, each with the number of its own that are done.
        let mut chain = vec![(root, 0)];
        while let Some((user, done)) = chain.pop() {
            let Some(name) = self.files[user].1.header.imports.get(done) else { continue };
            chain.push((user, done + 1));
            let index = self.find(name, user)?;
            if let Some(first) = chain.iter().position(|&(link, _)| link == index) {
                let circle = chain[first..].iter().map(|&(link, _)| link).chain([index]);
                let names: Vec<_> = circle.map(|it| &*self.files[it].1.header.name.text).collect();
                let error = Diagnostic::error(name.span, format!("`{}` imports itself", name.text));
                return Err(error.note(names.join(" -> ")).into());
            } else if !order.contains(&index) {
                order.push(index);
                chain.push((index, 0));
            }
        }
        let files: Vec<_> = order.into_iter().map(|index| &self.files[index].1).collect();
        let mut names = FxHashSet::default();
        let rules = files.iter().flat_map(|file| &file.rules);
        Ok(Merged { rules: rules.filter(|rule| names.insert(&rule.name.text)).collect(), files })
    }
}
