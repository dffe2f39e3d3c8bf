//! Reads what comes before a file's first rule, and the options that may also come later.

use super::characters;
use super::file::{GrammarKind, Header};
use super::scanner::Scanner;
use crate::diagnostic::Diagnostic;
use crate::syntax::Name;
use crate::syntax::notation::cursor::Result;

pub fn header(scanner: &mut Scanner<'_>) -> Result<Header> {
    let (kind, name) = declaration(scanner)?;
    let (imports, tokens, channels) = Default::default();
    let (vocabulary, super_class, ignores_case) = (None, None, false);
    let mut header =
        Header { kind, name, imports, vocabulary, super_class, ignores_case, tokens, channels };
    loop {
        if scanner.eat_section("options")? {
            for (option, value) in options(scanner)? {
                match &*option.text {
                    "tokenVocab" => header.vocabulary = Some(value),
                    "superClass" => header.super_class = Some(option.span.to(value.span)),
                    "caseInsensitive" => header.ignores_case = truth(&value)?,
                    // The rest concern only the code that ANTLR generates.
                    _ => {}
                }
            }
        } else if scanner.eat_section("tokens")? {
            header.tokens.extend(names(scanner)?);
        } else if scanner.eat_section("channels")? {
            header.channels.extend(names(scanner)?);
        } else if scanner.eat_keyword("import")? {
            header.imports.extend(imports_of(scanner)?);
        } else if !skip_named_action(scanner)? {
            return Ok(header);
        }
    }
}

/// Takes `grammar Name;`, with `lexer` or `parser` before it or not.
pub fn declaration(scanner: &mut Scanner<'_>) -> Result<(GrammarKind, Name)> {
    let kind = if scanner.eat_keyword("lexer")? {
        GrammarKind::Lexer
    } else if scanner.eat_keyword("parser")? {
        GrammarKind::Parser
    } else {
        GrammarKind::Combined
    };
    if !scanner.eat_keyword("grammar")? {
        let help = "an ANTLR 4 file starts with a line such as `grammar Name;`";
        return Err(scanner.expected("`grammar`").help(help).into());
    }
    let name = scanner.name("the grammar's name")?;
    scanner.expect(";")?;
    Ok((kind, name))
}

/// Takes each `name = value;` up to the closing brace.
pub fn options(scanner: &mut Scanner<'_>) -> Result<Vec<(Name, Name)>> {
    let mut options = Vec::new();
    while !scanner.eat("}")? {
        let option = scanner.name("an option or `}`")?;
        scanner.expect("=")?;
        options.push((option, value(scanner)?));
        scanner.expect(";")?;
    }
    Ok(options)
}

/// Takes `<name = value, name>`, if that comes next, and gives the options that have a value.
pub fn element_options(scanner: &mut Scanner<'_>) -> Result<Vec<(Name, Name)>> {
    let mut options = Vec::new();
    if scanner.eat("<")? {
        while !scanner.eat(">")? {
            let option = scanner.dotted_name("an option or `>`")?;
            if scanner.eat("=")? {
                options.push((option, value(scanner)?));
            }
            scanner.eat(",")?;
        }
    }
    Ok(options)
}

fn value(scanner: &mut Scanner<'_>) -> Result<Name> {
    let start = scanner.cursor;
    let text = if scanner.at("'") {
        let literal = characters::literal(&mut scanner.cursor, false)?;
        scanner.finish_symbol()?;
        literal.text()
    } else if scanner.at("{") {
        scanner.skip_action()?;
        "{…}".into()
    } else {
        scanner.dotted_name("a value")?.text
    };
    Ok(Name { text, span: scanner.span_since(start) })
}

pub fn truth(value: &Name) -> Result<bool> {
    let message = || format!("expected `true` or `false`, found `{}`", value.text);
    value.text.parse().map_err(|_| Diagnostic::error(value.span, message()).into())
}

/// Takes `A, B }`.
fn names(scanner: &mut Scanner<'_>) -> Result<Vec<Name>> {
    let mut names = Vec::new();
    while !scanner.eat("}")? {
        names.push(scanner.name("a name or `}`")?);
        if !scanner.eat(",")? && !scanner.at("}") {
            return Err(scanner.expected("`,` or `}`"));
        }
    }
    Ok(names)
}

/// Takes `A, alias = B;`.
fn imports_of(scanner: &mut Scanner<'_>) -> Result<Vec<Name>> {
    let mut imports = Vec::new();
    loop {
        let name = scanner.name("a grammar's name")?;
        imports.push(if scanner.eat("=")? { scanner.name("a grammar's name")? } else { name });
        if !scanner.eat(",")? {
            return scanner.expect(";").map(|()| imports);
        }
    }
}

/// Passes over `@name { … }` or `@scope::name { … }`, if that comes next.
pub fn skip_named_action(scanner: &mut Scanner<'_>) -> Result<bool> {
    if !scanner.eat("@")? {
        return Ok(false);
    }
    scanner.name("the action's name")?;
    if scanner.eat("::")? {
        scanner.name("the action's name")?;
    }
    scanner.skip_action().map(|()| true)
}
