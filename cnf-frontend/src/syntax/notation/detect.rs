//! Which notation a source is in, when nobody has said.
//!
//! An extension settles it. Otherwise each line that starts a rule votes for its kind of head:
//! `name ->`, `name =`, `<name> ::=` or `name ::=`. Three notations share the last, and are told
//! apart by what only one of them can write. The `wirth` notation has either sign, and takes only
//! texts that the notation so chosen refuses.

use std::path::Path;

use crate::diagnostic::Limits;
use crate::options::Options;
use crate::source::SourceId;

use super::arrows::{arrow_at, points};
use super::cursor::Cursor;
use super::{Notation, abnf, antlr, bnf, cfg, ebnf, gbnf, read_as, wirth};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Head {
    Arrow,
    Equals,
    Bracketed,
    Bare,
}

pub fn detect(name: &str, text: &str) -> Option<Notation> {
    let likely = by_extension_or_heads(name, text);
    let is_open = matches!(by_extension(name), None | Some(Notation::Bnf | Notation::Ebnf));
    if is_open && suits_wirth_better(text, likely) { Some(Notation::Wirth) } else { likely }
}

/// Whether `other` has errors in `text`, and the `wirth` notation has fewer.
fn suits_wirth_better(text: &str, other: Option<Notation>) -> bool {
    if matches!(other, Some(Notation::Wirth | Notation::Antlr)) {
        return false;
    }
    let Some(fit) = wirth::fit(text) else { return false };
    let Some(other) = other else { return fit.is_distinct || fit.errors == 0 };
    let mut found = Vec::new();
    read_as(other, text, SourceId(0), &Options::default(), &mut found);
    // The caller may have raised a limit.
    let errors = found.iter().filter(|it| it.is_error() && it.limit.is_none()).count();
    match (other, commonest_head(text)) {
        _ if errors == 0 => false,
        // Neither defines a rule with `=`, so each has only one error, for the whole text.
        (Notation::Ebnf | Notation::Bnf, None | Some(Head::Equals)) if fit.is_distinct => true,
        (Notation::Ebnf | Notation::Bnf, Some(Head::Equals)) => fit.errors == 0,
        _ => fit.is_distinct && fit.errors < errors,
    }
}

fn by_extension_or_heads(name: &str, text: &str) -> Option<Notation> {
    let notation = match by_extension(name) {
        // People give either extension to any notation with `::=`, and to a textbook's rules.
        Some(named @ (Notation::Bnf | Notation::Ebnf)) => match commonest_head(text) {
            Some(Head::Bracketed) => Notation::Bnf,
            Some(Head::Bare) => Notation::Ebnf,
            Some(Head::Arrow) if text.lines().filter_map(head).all(|it| it == Head::Arrow) => {
                Notation::Cfg
            }
            Some(Head::Equals) => textbook_with_equals(text).unwrap_or(named),
            _ => named,
        },
        Some(Notation::Antlr) | None if antlr::is_declared(text) => return Some(Notation::Antlr),
        // With no declaration, such a file may be in another notation after all.
        Some(Notation::Antlr) if !text.lines().any(antlr::is_declared) => {
            by_content(text).unwrap_or(Notation::Antlr)
        }
        Some(named) => return Some(named),
        None => by_content(text)?,
    };
    Some(if notation == Notation::Ebnf && is_gbnf(text) { Notation::Gbnf } else { notation })
}

pub fn by_extension(name: &str) -> Option<Notation> {
    // `grammar.abnf.txt` is what a browser or Notepad makes of `grammar.abnf`.
    let file = Path::new(name).file_name().and_then(|file| file.to_str()).unwrap_or_default();
    let mut extensions = file.split('.').skip(1).collect::<Vec<_>>().into_iter().rev().peekable();
    extensions.next_if(|last| last.eq_ignore_ascii_case("txt"));
    let extension = extensions.next()?;
    if extension.eq_ignore_ascii_case("g4") {
        Some(Notation::Antlr)
    } else {
        Notation::from_name(extension)
    }
}

/// Whether GBNF reads a text that the W3C's EBNF refuses for an escape, a `.` or a `#comment`.
///
/// Several servers for language models call GBNF "EBNF", so that is how its files are named.
fn is_gbnf(text: &str) -> bool {
    let has_root = text.lines().any(|line| line.trim_start().starts_with(gbnf::START));
    // `#x20` would be a comment there, and Wirth's `.` after a rule would be any character.
    if !has_root && !text.contains('\\') || text.contains("#x") || text.trim_end().ends_with(" .") {
        return false;
    }
    let (limits, mut found) = (Limits::default(), Vec::new());
    ebnf::read(text, SourceId(0), &limits, &mut found);
    let Some(span) = found.first().and_then(|error| error.span) else { return false };
    let (before, rest) = text.split_at(span.start as usize);
    let line = text[before.rfind('\n').map_or(0, |at| at + 1)..].lines().next().unwrap_or_default();
    (line.contains('\\') || has_root && rest.starts_with(['.', '#'])) && reads_as_gbnf(text)
}

fn by_content(text: &str) -> Option<Notation> {
    let likely = by_heads(text);
    // To BNF and GBNF, our options and attributes are comments.
    let is_foreign = || match likely {
        Some(Notation::Gbnf) => reads_as_gbnf(text),
        other => other == Some(Notation::Bnf),
    };
    if text.lines().any(is_only_ours) && !is_foreign() { Some(Notation::Cfg) } else { likely }
}

/// Whether `line` is an option, a label, a rule with a pattern, or an attribute with no rule.
fn is_only_ours(line: &str) -> bool {
    let line = line.trim();
    cfg::starts_option(line)
        || line.starts_with("#[label = \"")
        || line.contains("::=") && cfg::has_pattern(line)
        || line.starts_with("#[") && line.ends_with(';') && head(line).is_none()
}

fn reads_as_gbnf(text: &str) -> bool {
    let mut found = Vec::new();
    gbnf::read(text, SourceId(0), &Limits::default(), &mut found);
    found.is_empty()
}

fn by_heads(text: &str) -> Option<Notation> {
    match commonest_head(text)? {
        Head::Arrow => Some(Notation::Cfg),
        Head::Equals => {
            let other = if is_iso_ebnf(text) { Notation::Wirth } else { Notation::Abnf };
            textbook_with_equals(text).or(Some(other))
        }
        Head::Bracketed => Some(Notation::Bnf),
        Head::Bare => Some(among_bare_heads(text)),
    }
}

/// The notation of `S = aSb | c` or `<s> := a <s> | c`, which have no terminal as ABNF writes one.
fn textbook_with_equals(text: &str) -> Option<Notation> {
    let rules = || text.lines().filter(|line| head(line).is_some()).map(str::trim_start);
    let names_core_rule = || text.split(|it: char| !it.is_alphabetic()).any(abnf::is_core_rule);
    if text.contains(['"', '\'', '%']) || !text.contains(['|', 'ε', 'λ']) || names_core_rule() {
        return None;
    }
    let is_one_capital = |rule: &str| {
        rule.strip_prefix(char::is_uppercase)
            .is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
    };
    if rules().all(|rule| rule.starts_with('<')) {
        Some(Notation::Bnf)
    } else {
        (rules().any(is_one_capital) || text.contains('ε')).then_some(Notation::Cfg)
    }
}

/// Whether rules with `=` are like `list = item, { ",", item };`.
fn is_iso_ebnf(text: &str) -> bool {
    let (mut rules, mut terminators) = (0, 0);
    for line in text.lines() {
        rules += usize::from(head(line).is_some());
        // In ABNF, `;` starts a comment, and `/` and `%` are everywhere.
        let signs = unquoted(line);
        let (code, comment) = signs.split_at(signs.find(';').unwrap_or(signs.len()));
        if code.contains("(*") && code.trim_end().ends_with("*)") {
            return true;
        } else if code.contains(['/', '%']) {
            return false;
        }
        let ends_rule = comment.trim_end() == ";" || comment.contains("(*");
        terminators += usize::from(ends_rule || code.trim_end().ends_with('.'));
    }
    let has_repeats = code_lines(text).any(|code| code.contains('*'));
    terminators >= rules && (!has_repeats || has_iso_signs(text))
}

/// Whether the text has a sign that ISO EBNF has and ABNF lacks.
fn has_iso_signs(text: &str) -> bool {
    code_lines(text).any(|code| {
        code.contains([',', '{', '\'', '?'])
            || code.contains("*)")
            || code.trim_end().ends_with('.')
    })
}

/// The lines, with their strings emptied and without what ABNF takes for comments.
fn code_lines(text: &str) -> impl Iterator<Item = String> {
    text.lines().map(|line| {
        let mut code = unquoted(line);
        code.truncate(code.find(';').unwrap_or(code.len()));
        code
    })
}

fn commonest_head(text: &str) -> Option<Head> {
    let heads: Vec<Head> = text.lines().filter_map(head).collect();
    let tally = [Head::Equals, Head::Bracketed, Head::Bare, Head::Arrow]
        .map(|kind| (kind, heads.iter().filter(|&&head| head == kind).count()));
    let (winner, count) = tally.into_iter().max_by_key(|&(_, count)| count)?;
    (count > 0).then_some(winner)
}

fn head(line: &str) -> Option<Head> {
    let mut cursor = Cursor::new(line, SourceId(0));
    cursor.skip_spaces();
    // `<name> =` and `<name> :=` are ABNF's too.
    if bnf::head(&mut { cursor }).is_some_and(|(_, arrow)| arrow == "::=" || points(arrow)) {
        return Some(Head::Bracketed);
    }
    if ebnf::production_number(&mut cursor) || cursor.eat("#[token]") {
        cursor.skip_spaces();
    }
    let name = cursor.take_while(|next| next.is_alphanumeric() || "_-'′<>".contains(next));
    cursor.skip_spaces();
    // A table may put the sign on a line of its own.
    if cursor.at("::=") {
        Some(Head::Bare)
    } else if name.contains("->") || !name.is_empty() && arrow_at(cursor.rest()).is_some_and(points)
    {
        (!name.starts_with('-')).then_some(Head::Arrow)
    } else {
        let is_name = name.trim_start_matches('<').starts_with(char::is_alphabetic);
        (is_name && (cursor.at("=") || cursor.at(":="))).then_some(Head::Equals)
    }
}

fn among_bare_heads(text: &str) -> Notation {
    // `unquoted` misreads an escaped quote. Only `cfg` has those together with a `;` after each rule.
    if text.contains(r"\'") && text.lines().all(|it| head(it).is_none() || it.ends_with(';')) {
        return Notation::Cfg;
    }
    let (mut has_root, mut has_class, mut is_ours) = (false, false, false);
    for line in text.lines() {
        let mut cursor = Cursor::new(line, SourceId(0));
        cursor.skip_spaces();
        let is_numbered = ebnf::production_number(&mut cursor) && line.contains("::=");
        let signs = unquoted(line);
        let code = signs.split(['#', '/']).next().unwrap_or_default();
        if is_numbered || signs[code.len()..].starts_with("#x") {
            return Notation::Ebnf;
        }
        // Only `cfg` has primes in its names.
        let name = cursor.rest().split("::=").next().unwrap_or_default().trim_end();
        if line.contains("::=")
            && name.ends_with(['\'', '′'])
            && name.trim_end_matches(['\'', '′']).chars().all(char::is_alphanumeric)
        {
            return Notation::Cfg;
        }
        has_root |= cursor.eat(gbnf::START) && cursor.rest().trim_start().starts_with("::=");
        has_class |= code.contains('[');
        is_ours |= ["..=", "->", "→", "ε", " _ ", "\"i "].iter().any(|mark| code.contains(mark))
            || code.ends_with("\"i")
            || code.trim_end().ends_with(';');
    }
    let has_escapes = [r"\n", r"\t", r"\r", r"\x", r"\u", r"\\"].iter().any(|it| text.contains(it));
    if is_ours && !has_class {
        Notation::Cfg
    } else if has_root || has_escapes && has_class {
        Notation::Gbnf
    } else if has_escapes {
        Notation::Cfg
    } else {
        Notation::Ebnf
    }
}

/// The line with its strings emptied.
fn unquoted(line: &str) -> String {
    let mut open = None;
    let outside = |next: &char| match open {
        Some(quote) if quote == *next => open.take().is_some(),
        Some(_) => false,
        None => {
            open = matches!(next, '"' | '\'').then_some(*next);
            true
        }
    };
    line.chars().filter(outside).collect()
}
