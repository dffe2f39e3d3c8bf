//! The options in a `.cfg` file, such as `#![skip = "Blank"]`.
//!
//! A file may only shape its language. It cannot name other files or raise a limit, so a grammar
//! from a stranger costs no more than the caller allows.

use super::Parsed;
use super::attribute::{assigned, levels, list};
use super::token::{Token, spells};
use crate::diagnostic::{Diagnostic, offer};
use crate::grammar::Input;
use crate::options::{RuleOption, Setting};
use crate::source::Span;

/// Each option: its name, what follows that in a typical use, and whether it may repeat.
const OPTIONS: [(&str, &str, bool); 10] = [
    ("start", " = \"Name\"", true),
    ("input", " = \"bytes\"", false),
    ("skip", " = \"Blank\"", false),
    ("lexer", "", false),
    ("ignore_case", "", false),
    ("keep_case", "(\"a\", \"true\")", true),
    ("exclude_empty", "", false),
    ("allow", "(unreachable_symbol)", true),
    ("warn", "(cycle)", true),
    ("deny", "(ambiguity)", true),
];

/// The options that only the caller may set.
const CALLERS_OPTIONS: [&str; 10] = [
    "file",
    "text",
    "notation",
    "tokens",
    "empty_list_items",
    "accepts",
    "rejects",
    "engine",
    "limit",
    "ast",
];

/// Whether `line` starts with one of the options.
pub fn starts_option(line: &str) -> bool {
    line.strip_prefix("#![").is_some_and(|rest| OPTIONS.iter().any(|it| rest.starts_with(it.0)))
}

/// Takes the options out of `tokens`. `None` comes with at least one error.
pub fn extract(
    tokens: &mut Vec<Token>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<(Setting, Span)>> {
    let (mut settings, reported) = (Vec::new(), diagnostics.len());
    let (mut read, mut written) = (0, 0);
    while read < tokens.len() {
        if tokens[read].sign() != Some('#') || !spells(&tokens[read..], "#![") {
            tokens.swap(written, read);
            (read, written) = (read + 1, written + 1);
            continue;
        }
        let rest = &tokens[read..];
        let is_end = |token: &Token| matches!(token.sign(), Some(']' | '#'));
        let end = rest[1..].iter().position(is_end).map(|index| index + 1);
        let Some(end) = end.filter(|&end| rest[end].sign() == Some(']')) else {
            let opener = rest[0].span.to(rest[2].span);
            diagnostics.push(Diagnostic::error(opener, "this `#![` is not closed"));
            return None;
        };
        let span = rest[0].span.to(rest[end].span);
        match option(&rest[3..end], span, &settings) {
            Ok(found) => settings.extend(found.into_iter().map(|setting| (setting, span))),
            Err(mistake) => diagnostics.push(*mistake),
        }
        let starts_line = rest[0].starts_line;
        read += end + 1;
        if let Some(next) = tokens.get_mut(read) {
            (next.starts_line, next.touches) = (next.starts_line || starts_line, false);
        }
    }
    tokens.truncate(written);
    (diagnostics.len() == reported).then_some(settings)
}

/// What the tokens `inside` the brackets of one option set.
fn option(inside: &[Token], span: Span, earlier: &[(Setting, Span)]) -> Parsed<Vec<Setting>> {
    let Some(name) = inside.first().and_then(Token::word) else {
        let mistake = Diagnostic::error(span, "expected an option");
        return Err(mistake.help("write one as `#![start = \"Name\"]`").into());
    };
    let Some(&(_, usage, repeats)) = OPTIONS.iter().find(|option| option.0 == name) else {
        return Err(unknown(name, inside[0].span).into());
    };
    let first = || earlier.iter().find(|(setting, _)| setting.name() == name);
    if let Some((_, first)) = (!repeats).then(first).flatten() {
        let mistake = Diagnostic::error(span, format!("`{name}` is set twice"));
        return Err(mistake.related(*first, "first set here").help("remove one of them").into());
    }
    if let Some(levels) = levels(inside, span)? {
        return Ok(levels.into_iter().map(|(lint, level)| Setting::Level(lint, level)).collect());
    }
    let malformed = || {
        Diagnostic::error(span, format!("this is not how `{name}` is set"))
            .help(format!("write `#![{name}{usage}]`"))
    };
    let value = &inside[1..];
    let assigned = || assigned(value).ok_or_else(|| Box::new(malformed()));
    let rule = |(name, span): (&str, Span)| RuleOption { name: name.into(), span: Some(span) };
    Ok(vec![match name {
        "start" => Setting::Start(rule(assigned()?)),
        "skip" => Setting::Skip(rule(assigned()?)),
        "input" => Setting::Input(input(assigned()?)?),
        "keep_case" => {
            let entries = list(value).ok_or_else(malformed)?;
            let literals = entries.into_iter().map(|entry| entry.string().map(str::to_owned));
            Setting::KeepCase(literals.collect::<Option<_>>().ok_or_else(malformed)?)
        }
        "lexer" if value.is_empty() => Setting::Lexer(true),
        "ignore_case" if value.is_empty() => Setting::IgnoreCase(true),
        "exclude_empty" if value.is_empty() => Setting::ExcludeEmpty(true),
        _ => return Err(malformed().into()),
    }])
}

fn unknown(name: &str, span: Span) -> Diagnostic {
    if CALLERS_OPTIONS.contains(&name) {
        return Diagnostic::error(span, format!("a grammar file cannot set `{name}`"))
            .help("give it to the macro, or to `cnfc` if `--help` lists it");
    }
    let names = OPTIONS.map(|option| option.0);
    Diagnostic::error(span, format!("unknown option `{name}`")).help(offer(name, &names))
}

fn input((name, span): (&str, Span)) -> Parsed<Input> {
    Input::ALL.iter().copied().find(|input| input.name() == name).ok_or_else(|| {
        let names: Vec<_> = Input::ALL.iter().map(|input| input.name()).collect();
        Diagnostic::error(span, format!("unknown input `{name}`")).help(offer(name, &names)).into()
    })
}
