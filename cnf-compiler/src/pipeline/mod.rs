//! The whole pipeline, from sources to tables.

mod compiled;
mod stack;

use cnf_frontend::diagnostic::{Diagnostic, Error, Limit, Lint, conclude, has_error};
use cnf_frontend::grammar::Grammar;
use cnf_frontend::options::{Engine, Options};
use cnf_frontend::source::{SourceId, Span};
use cnf_frontend::syntax::doubts::{self, Transcript};
use cnf_frontend::syntax::notation::{self, Notation, antlr};
use cnf_frontend::syntax::resolve::{self, Rules};
use cnf_frontend::syntax::{Document, Source};
use cnf_frontend::{lower, normal, precedence};

pub use self::compiled::Compiled;
use self::compiled::Start;
use crate::ast::{self, Ast};
use crate::backend::{self, Basis, Engines};
use crate::{lexer, lints};

/// A grammar to compile. [`Compiler`](crate::Compiler) is its public face.
#[derive(Clone, Debug, Default)]
pub struct Job {
    /// The [`SourceId`] of each is its index.
    pub sources: Vec<Source>,
    pub inline: Option<Inline>,
    /// The caller's. The sources may add to them.
    pub options: Options,
}

/// The rules that the macro has read from its own tokens.
#[derive(Clone, Debug)]
pub struct Inline {
    pub document: Document,
    /// How many of the sources come before it.
    pub position: usize,
    pub transcript: Option<Transcript>,
    /// The text of each of the macro's tokens, with the space before it.
    pub spellings: Vec<String>,
}

impl Job {
    /// The files that the sources name and may open. They must join the sources before compiling.
    pub fn companions(&self) -> Vec<Source> {
        antlr::companions(&self.sources)
    }

    pub fn compile(&self) -> Result<Compiled, Error> {
        let (compiled, warnings) = self.run(&|found| self.build(found))?;
        Ok(Compiled { warnings, ..compiled })
    }

    /// Stops at the plain grammar, which comes with its warnings.
    pub fn lower(&self) -> Result<(Grammar, Vec<Diagnostic>), Error> {
        self.run(&|found| {
            let (documents, options) = self.read(found)?;
            let rules = resolve::resolve(&documents, &options, found)?;
            Self::plain_grammars(rules, &documents, &options, found)?.1.into_iter().next()
        })
    }

    /// The options, with those that the sources set. If they cannot be read, compiling says why.
    pub fn final_options(&self) -> Options {
        let read = self.run(&|found| self.documents(found).filter(|_| !has_error(found)));
        read.map_or_else(|_| self.options.clone(), |((_, options), _)| options)
    }

    pub(crate) fn run<T: Send>(
        &self,
        stages: &(dyn Fn(&mut Vec<Diagnostic>) -> Option<T> + Sync),
    ) -> Result<(T, Vec<Diagnostic>), Error> {
        // A level of nesting takes at least one byte of a source.
        let longest = self.sources.iter().map(|source| source.text().len() as u64).max();
        let levels = self.options.limits.get(Limit::Nesting);
        let levels = longest.filter(|_| self.inline.is_none()).map_or(levels, |it| it.min(levels));
        let (mut outcome, mut found) = (None, Vec::new());
        let room = stack::with_room_for(levels, &mut || outcome = stages(&mut found));
        or_report(room, &mut found);
        let texts: Vec<_> = self.sources.iter().map(Source::decoded).collect();
        conclude(&mut found, &texts, &|limit| self.options.caller.raise(limit));
        match outcome {
            Some(outcome) if !has_error(&found) => Ok((outcome, found)),
            _ => Err(Error::new(found)),
        }
    }

    fn build(&self, found: &mut Vec<Diagnostic>) -> Option<Compiled> {
        let (documents, options) = &self.read(found)?;
        let mut rules = resolve::resolve(documents, options, found)?;
        let ast = self.ast(&mut rules, options, found);
        let (mut rules, grammars) = Self::plain_grammars(rules, documents, options, found)?;
        let (mut built, mut size) = (Vec::new(), 0);
        for (start, grammar) in Vec::from_iter(rules.starts()).into_iter().zip(&grammars) {
            rules.start = start;
            let start = Self::recognizer(&rules, grammar, options, found)?;
            size += start.tables.limited_size();
            or_report(backend::check_size(size, &options.limits), found)?;
            built.push(start);
        }
        let (grammar, Start { automaton, tables }) =
            (grammars.into_iter().next()?, built.remove(0));
        Some(Compiled {
            grammar,
            automaton,
            tables,
            ast,
            other_starts: built,
            warnings: Vec::new(),
        })
    }

    /// The engines for `grammar`, which is the plain grammar from the start of `rules`.
    fn recognizer(
        rules: &Rules,
        grammar: &Grammar,
        options: &Options,
        found: &mut Vec<Diagnostic>,
    ) -> Option<Start> {
        let Options { exclude_empty, engine, ref limits, .. } = *options;
        let normalized = or_report(normal::normalize(grammar, exclude_empty, limits), found)?;
        let useful = normal::prune(grammar.clone());
        let basis = &Basis::new(grammar, &useful);
        let wants_linear = lints::is_enabled(Lint::Nonlinear, rules, options);
        let engines = (engine == Engine::Auto)
            .then(|| Engines::new(basis, &normalized, limits, wants_linear));
        add_new(lints::nonlinear::check(rules, grammar, engines.as_ref(), options), found);
        let tables = backend::build(Some(rules), basis, &normalized, engines.as_ref(), limits);
        let tables = or_report(tables, found)?;
        add_new(lints::ambiguity::check(rules, grammar, &tables, options), found);
        let automaton = engines.and_then(|it| it.recognizing_automaton().cloned());
        Some(Start { automaton, tables })
    }

    /// The typed trees, if they are asked for.
    pub(crate) fn ast(
        &self,
        rules: &mut Rules,
        options: &Options,
        found: &mut Vec<Diagnostic>,
    ) -> Option<Ast> {
        options.ast.then(|| ast::design(rules, options.lexer, &|span| self.quote(span), found))
    }

    /// What the author wrote at `span`.
    fn quote(&self, span: Span) -> String {
        let range = span.start as usize..span.end as usize;
        if let Some(inline) = self.inline.as_ref().filter(|_| span.source == SourceId::TOKENS) {
            return inline.spellings.get(range).unwrap_or_default().concat().trim_start().into();
        }
        let text = self.sources[span.source.index()].text();
        let mut quoted = text.get(range.clone()).unwrap_or_default().to_owned();
        // The span of a lone symbol in parentheses leaves them out.
        let after = text.get(range.end..).unwrap_or_default().chars();
        let unclosed = quoted.matches('(').count().saturating_sub(quoted.matches(')').count());
        quoted.extend(after.filter(|&it| it != ' ').take_while(|&it| it == ')').take(unclosed));
        quoted
    }

    /// The rules, and a plain grammar for each of their starts.
    fn plain_grammars(
        rules: Rules,
        documents: &[Document],
        options: &Options,
        found: &mut Vec<Diagnostic>,
    ) -> Option<(Rules, Vec<Grammar>)> {
        let limits = &options.limits;
        lints::target_code::check(documents, options, found);
        let mut lowered = lower::lower(&rules, limits, found)?;
        lints::check(&rules, &lowered, options, found);
        doubts::explain_undefined(found);
        if has_error(found) {
            return None;
        }
        // Each of these passes rewrites the rules, which then have to be lowered again.
        let mut rewritten = None;
        if precedence::is_declared(&rules) {
            rewritten = Some(precedence::apply(&rules, options, found)?);
        }
        let ordered = documents.iter().find_map(|document| document.lexer.as_ref());
        if options.lexer && ordered.is_none() {
            let rules = rewritten.as_ref().unwrap_or(&rules);
            rewritten = Some(lexer::tokenize(rules, documents, options, found)?);
        }
        if let Some(rewritten) = &rewritten {
            lowered = lower::lower(rewritten, limits, found)?;
        }
        if has_error(found) {
            return None;
        }
        if let Some(lexer) = ordered {
            let units = lexer::ordered::build(lexer, &lowered.grammar.terminals, options, found);
            let units = or_report(units, found)?;
            let grammar = or_report(lower::remove_end(&lowered.grammar, lexer.end, limits), found)?;
            lowered.grammar = Grammar { units, ..grammar };
        }
        let mut grammars = Vec::new();
        for start in rules.starts() {
            lowered.grammar.start = start;
            grammars.push(match rewritten.as_ref().unwrap_or(&rules).skip {
                Some(skip) => or_report(lower::weave_skip(&lowered, skip, limits), found)?,
                None => lowered.grammar.clone(),
            });
        }
        Some((rules, grammars))
    }

    /// The documents with their bare words settled, and the options that all later stages use.
    pub(crate) fn read(&self, found: &mut Vec<Diagnostic>) -> Option<(Vec<Document>, Options)> {
        let (mut documents, options) = self.documents(found)?;
        notation::settle(&mut documents, &options, found);
        let transcript = self.inline.as_ref().and_then(|inline| inline.transcript.as_ref());
        doubts::review(&documents, &self.sources, transcript, &options, found);
        // Lints would only describe one of the readings that the error refuses to choose between.
        (!has_error(found)).then_some((documents, options))
    }

    /// Reads every source, even after one has failed.
    pub(crate) fn documents(
        &self,
        found: &mut Vec<Diagnostic>,
    ) -> Option<(Vec<Document>, Options)> {
        let (mut documents, mut antlr_files) = (Vec::new(), Vec::new());
        for (index, source) in self.sources.iter().enumerate() {
            let id = SourceId::new(index);
            documents.push(match source.notation() {
                Some(Notation::Antlr) => {
                    antlr_files.push((id, source));
                    Some(Document::default())
                }
                other => notation::read(source.decoded(), other, id, &self.options, found),
            });
        }
        if let Some((first, _)) = antlr_files.first() {
            documents[first.index()] = antlr::read(&antlr_files, &self.options, found);
        }
        let mut documents: Vec<_> = documents.into_iter().collect::<Option<_>>()?;
        if let Some(Inline { document, position, .. }) = &self.inline {
            documents.insert(*position, document.clone());
        }
        let settings: Vec<_> = documents.iter().map(|document| &document.settings[..]).collect();
        let mut options = self.options.with_sources(&settings, found);
        let usual_levels = documents.iter().map(|document| document.usual_levels);
        options.usual_levels = usual_levels.max_by_key(|it| it.len()).unwrap_or_default();
        Some((documents, options))
    }
}

/// A rule that several starts reach is reported once.
fn add_new(mut diagnostics: Vec<Diagnostic>, found: &mut Vec<Diagnostic>) {
    diagnostics.retain(|diagnostic| !found.contains(diagnostic));
    found.append(&mut diagnostics);
}

fn or_report<T>(result: Result<T, Box<Diagnostic>>, found: &mut Vec<Diagnostic>) -> Option<T> {
    result.map_err(|mistake| found.push(*mistake)).ok()
}
