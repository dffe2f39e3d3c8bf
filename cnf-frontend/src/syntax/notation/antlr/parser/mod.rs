//! Reads the rules of one file, by recursive descent.

mod elements;

use rustc_hash::FxHashMap;

use super::file::{Alternative, Command, END, File, GrammarKind, Rule, is_token_name};
use super::header::{element_options, header, options, skip_named_action, truth};
use super::scanner::Scanner;
use crate::diagnostic::{Diagnostic, Limits};
use crate::source::{SourceId, SourceText, Span};
use crate::syntax::Name;
use crate::syntax::notation::cursor::Result;

/// Gives the first mistake, or else the file, with any warning in `found`.
pub fn parse(
    source: &SourceText,
    id: SourceId,
    limits: &Limits,
    found: &mut Vec<Diagnostic>,
) -> Result<File> {
    let mut scanner = Scanner::new(source.text(), id)?;
    let header = header(&mut scanner)?;
    let mut parser = Parser {
        scanner,
        source,
        limits,
        depth: 0,
        is_lexical: false,
        predicates: Vec::new(),
        no_break_space: None,
    };
    let (mut rules, mut modes, mut defined) =
        (Vec::new(), Vec::<Name>::new(), FxHashMap::default());
    while !parser.scanner.cursor.rest().is_empty() {
        if parser.scanner.eat_keyword("mode")? {
            modes.push(parser.scanner.name("the mode's name")?);
            parser.scanner.expect(";")?;
            continue;
        }
        let rule = parser.rule(modes.last().map(|mode| mode.text.clone()))?;
        check_place(&rule, header.kind)?;
        let Name { text, span } = &rule.name;
        if let Some(first) = defined.insert(text.clone(), *span) {
            let error = Diagnostic::error(*span, format!("`{text}` is defined twice"));
            return Err(error.related(first, "first defined here").into());
        }
        rules.push(rule);
    }
    found.extend(parser.no_break_space);
    Ok(File { header, rules, modes })
}

fn check_place(rule: &Rule, kind: GrammarKind) -> Result<()> {
    let misplaced = match (kind, rule.is_lexical()) {
        (GrammarKind::Lexer, false) => "a `lexer grammar` cannot hold the parser rule",
        (GrammarKind::Parser, true) => "a `parser grammar` cannot hold the lexer rule",
        (_, false) if rule.is_fragment => "`fragment` cannot go on the parser rule",
        (_, false) if rule.mode.is_some() => "a mode cannot hold the parser rule",
        _ if rule.name.text == END => {
            let message = "`EOF` is the end of the input, and cannot be defined";
            return Err(Diagnostic::error(rule.name.span, message).into());
        }
        _ => return Ok(()),
    };
    let error = Diagnostic::error(rule.name.span, format!("{misplaced} `{}`", rule.name.text));
    Err(error.note("the name of a lexer rule starts with a capital, and no other does").into())
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    source: &'a SourceText,
    limits: &'a Limits,
    depth: u64,
    /// Whether this is a lexer rule, in which `[` opens a set and not arguments.
    is_lexical: bool,
    /// Those of the rule so far.
    predicates: Vec<Span>,
    /// The warning for the first terminal in which a no-break space was read as a plain one.
    no_break_space: Option<Diagnostic>,
}

impl Parser<'_> {
    fn rule(&mut self, mode: Option<String>) -> Result<Rule> {
        let scanner = &mut self.scanner;
        let is_fragment = scanner.eat_keyword("fragment")?;
        let name = scanner.name("a rule")?;
        self.is_lexical = is_token_name(&name.text);
        if !self.is_lexical {
            skip_signature(scanner)?;
        }
        let ignores_case = self.prequel()?;
        self.scanner.expect(":")?;
        let alternatives = self.alternatives()?;
        let commands = match self.scanner.at("->") {
            true => self.commands(alternatives.len())?,
            false => Vec::new(),
        };
        if !self.scanner.eat(";")? {
            let error = self.scanner.expected("`;`");
            let help = "the rule before this one may lack its `;`";
            return Err(if self.scanner.at(":") { error.help(help).into() } else { error });
        }
        while self.scanner.eat_keyword("catch")? || self.scanner.eat_keyword("finally")? {
            self.scanner.skip_arguments()?;
            self.scanner.skip_action()?;
        }
        let predicates = std::mem::take(&mut self.predicates);
        Ok(Rule { name, is_fragment, mode, ignores_case, alternatives, commands, predicates })
    }

    /// Takes the options and actions before a `:`, and gives the value of `caseInsensitive`.
    fn prequel(&mut self) -> Result<Option<bool>> {
        let mut ignores_case = None;
        loop {
            if self.scanner.eat_section("options")? {
                for (option, value) in options(&mut self.scanner)? {
                    if option.text == "caseInsensitive" {
                        ignores_case = Some(truth(&value)?);
                    }
                }
            } else if !skip_named_action(&mut self.scanner)? {
                return Ok(ignores_case);
            }
        }
    }

    fn alternatives(&mut self) -> Result<Vec<Alternative>> {
        let mut alternatives = vec![self.alternative()?];
        while self.scanner.eat("|")? {
            alternatives.push(self.alternative()?);
        }
        Ok(alternatives)
    }

    fn alternative(&mut self) -> Result<Alternative> {
        let start = self.scanner.cursor;
        let mut is_right_associative = false;
        for (option, value) in element_options(&mut self.scanner)? {
            if option.text == "assoc" && value.text != "left" && value.text != "right" {
                let message = format!("expected `left` or `right`, found `{}`", value.text);
                return Err(Diagnostic::error(value.span, message).into());
            }
            is_right_associative |= option.text == "assoc" && value.text == "right";
        }
        let mut elements = Vec::new();
        while self.scanner.cursor.peek().is_some_and(|next| !"|;:)#".contains(next))
            && !self.scanner.at("->")
        {
            elements.push(self.element()?);
        }
        let span = self.scanner.span_since(start);
        let is_named = self.depth == 0 && !self.is_lexical && self.scanner.eat("#")?;
        let name = is_named.then(|| self.scanner.name("the alternative's name")).transpose()?;
        Ok(Alternative { elements, span, name, is_right_associative })
    }

    /// Takes `-> skip, popMode`, which follows this many `alternatives`.
    fn commands(&mut self, alternatives: usize) -> Result<Vec<Command>> {
        let (scanner, mut commands) = (&mut self.scanner, Vec::new());
        let start = scanner.cursor;
        scanner.expect("->")?;
        let arrow = scanner.span_since(start);
        let misplaced = || {
            let error =
                Diagnostic::error(arrow, "a command can only end a rule with one alternative");
            Err(error.help("put the alternatives in brackets, and the command after those").into())
        };
        if !self.is_lexical {
            let error = Diagnostic::error(arrow, "only a lexer rule can have a command");
            return Err(error.note("the rewrite rules of ANTLR 3 are not supported").into());
        } else if self.depth > 0 || alternatives > 1 {
            return misplaced();
        }
        loop {
            let (name, mut argument) = (scanner.name("a command")?, None);
            if scanner.eat("(")? {
                argument = Some(scanner.name("a name or a number")?);
                scanner.expect(")")?;
            }
            commands.push(Command { name, argument });
            if !scanner.eat(",")? {
                return if scanner.at("|") { misplaced() } else { Ok(commands) };
            }
        }
    }
}

/// Passes over a parser rule's `[arguments] returns […] throws A, B locals […]`.
fn skip_signature(scanner: &mut Scanner<'_>) -> Result<()> {
    scanner.skip_arguments()?;
    loop {
        if scanner.eat_keyword("returns")? || scanner.eat_keyword("locals")? {
            scanner.skip_arguments()?;
        } else if scanner.eat_keyword("throws")? || scanner.eat(",")? {
            scanner.dotted_name("an exception's name")?;
        } else {
            return Ok(());
        }
    }
}
