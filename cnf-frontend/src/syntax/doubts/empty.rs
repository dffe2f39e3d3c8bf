//! The empty string where it was meant and is not read, and where it is read and was not meant.

use rustc_hash::{FxHashMap, FxHashSet};

use super::subject::{Kind, Subject, Symbol, span_of};
use super::text::ends_line;
use crate::source::Span;
use crate::syntax::notation::typography::is_blank;
use crate::syntax::{Expr, ExprKind};

/// Whether `word` stands for the empty string somewhere, or looks like a letter that does.
pub fn resembles_empty(word: &str) -> bool {
    let is_markup = |sign| "\\$%&;<>{}".contains(sign);
    let word = word.trim_matches(is_markup).to_lowercase();
    matches!(&*word, "ε" | "ϵ" | "λ" | "є" | "ɛ" | "ԑ" | "∈" | "∊" | "𝜀" | "𝜖")
        || matches!(&*word, "eps" | "epsilon" | "varepsilon" | "lambda" | "emptystring")
}

/// `S -> a S b | lambda`, `aεb`, `\epsilon`, and `S -> a S b | $`.
pub fn other_spelling(subject: &Subject) -> Option<Span> {
    subject
        .bare_alternatives()
        .find_map(|row| unmistakable(subject, row))
        .or_else(|| stand_in(subject))
}

/// Beside other symbols, `∈` and `lambda` are themselves, and so is the `ε` of a Greek word.
fn unmistakable(subject: &Subject, row: &[Symbol]) -> Option<Span> {
    const LETTERS: [char; 5] = ['ε', 'ϵ', 'ɛ', '𝜀', '𝜖'];
    let written = subject.text.at(span_of(row));
    let is_marked_up =
        |word| row.len() > 1 && written.strip_prefix(['%', '<', '(', '\\']) == Some(word);
    if resembles_empty(written)
        || written == r"\e"
        || ["empty", "empty>", "empty)"].into_iter().any(is_marked_up)
    {
        return Some(span_of(row));
    }
    row.iter().enumerate().find_map(|(index, symbol)| {
        let text = symbol.bare()?;
        if text.contains(LETTERS) && text.chars().all(|it| it.is_ascii() || LETTERS.contains(&it)) {
            return Some(symbol.span);
        }
        let command = span_of(row.get(index..index + 2).filter(|_| text == "\\")?);
        let written = subject.text.at(command);
        (written.is_ascii() && resembles_empty(written)).then_some(command)
    })
}

/// What the alternatives of one name are like, over all its definitions.
#[derive(Default)]
struct Shape {
    alternatives: usize,
    is_recursive: bool,
    has_sequence: bool,
    /// How many alternatives are a lone word, letter or sign that is in no sequence of the document.
    words: usize,
    letters: usize,
    signs: usize,
}

/// Finds a terminal that is common in its own right, such as `e` or `$`, where ε would be.
///
/// It must only ever be a whole alternative, and not be one of a list of its like, as it is in
/// `Vowel -> a | e | i` and `Value -> true | false | null`.
fn stand_in(subject: &Subject) -> Option<Span> {
    let in_sequences = subject.bare_alternatives().filter(|row| row.len() > 1).flatten();
    let in_sequences: FxHashSet<&str> = in_sequences.filter_map(Symbol::bare).collect();
    let loner = |row: &[Symbol]| match row {
        [only] => only.bare().filter(|it| !in_sequences.contains(it)).map(str::to_owned),
        _ => None,
    };
    subject.bare_alternatives().find_map(loner)?;

    let mut shapes: FxHashMap<&str, Shape> = FxHashMap::default();
    for rule in &subject.rules {
        let shape = shapes.entry(rule.name).or_default();
        for row in &rule.alternatives {
            shape.alternatives += 1;
            shape.is_recursive |= rule.recurs_in(row);
            shape.has_sequence |= row.len() > 1;
            match loner(row) {
                Some(text) if !text.contains(char::is_alphanumeric) => shape.signs += 1,
                Some(text) if text.chars().count() == 1 => shape.letters += 1,
                Some(_) => shape.words += 1,
                None => {}
            }
        }
    }
    let spells_empty = subject.symbols().any(|it| matches!(it.kind, Kind::Empty | Kind::Blank));
    let has = |terminal| subject.symbols().any(|it| it.kind == Kind::Bare(terminal));
    let counts_past_e = has("f")
        || subject.bare_alternatives().any(|row| matches!(row, [it] if it.bare() == Some("d")));
    let has_lists = has("cons") || has("::");
    let is_stand_in = |text: &str, shape: &Shape| {
        let is_option = shape.alternatives == 2 && shape.letters == 1;
        match &*text.to_lowercase() {
            "empty" | "nothing" => shape.words == 1,
            _ if spells_empty || shape.alternatives == 1 => false,
            "null" | "nil" | "none" => shape.words == 1 && shape.is_recursive && !has_lists,
            "e" => shape.letters <= 2 && !counts_past_e,
            "-" | "!" | "?" | "%" => shape.signs == 1 && shape.letters == 0 && shape.is_recursive,
            "∅" | "⌀" => shape.signs == 1 && shape.letters == 0 || is_option,
            "ø" | "φ" | "ϕ" | "ξ" | "э" => shape.letters == 1,
            "$" | "^" | "_" | "@" | "&" | "~" | "#" | "€" | "£" => {
                shape.signs == 1 && shape.letters <= 1 && (shape.has_sequence || is_option)
            }
            _ => false,
        }
    };
    subject.rules.iter().find_map(|rule| {
        let is_doubtful = |row: &&Vec<Symbol>| {
            loner(row).is_some_and(|text| is_stand_in(&text, &shapes[rule.name]))
        };
        rule.alternatives.iter().find(is_doubtful).map(|row| row[0].span)
    })
}

/// `Term -> λ Var . Term`.
pub fn lambda_among_symbols(subject: &Subject) -> Option<Span> {
    let rules = subject.rules.iter().filter(|rule| !subject.has_operators(rule));
    let sequences = rules.flat_map(|rule| &rule.alternatives).filter(|row| row.len() > 1);
    let mut empties = sequences.flatten().filter(|it| it.kind == Kind::Empty);
    empties.find(|it| subject.text.at(it.span) == "λ").map(|it| it.span)
}

/// A `|` before every alternative, as OCaml and TypeScript allow, or on both sides of a line break.
///
/// `S -> | a S` on one line means what it says, and so does yacc's list with no other way to end.
pub fn before_leading_bar(subject: &Subject) -> Option<Span> {
    subject.rules.iter().find_map(|rule| {
        let mut others = rule.alternatives.iter().filter(|row| row[0].kind != Kind::Blank);
        if others.all(|row| rule.recurs_in(row)) {
            return None;
        }
        leading_bar(subject, &rule.definition.alternatives).or_else(|| {
            rule.symbols().find(|it| it.kind == Kind::Other)?;
            rule.definition.exprs().into_iter().find_map(|expr| match &expr.kind {
                ExprKind::Choice(alternatives) => leading_bar(subject, alternatives),
                _ => None,
            })
        })
    })
}

fn leading_bar(subject: &Subject, alternatives: &[Expr]) -> Option<Span> {
    let is_empty = |expr: &Expr| matches!(expr.kind, ExprKind::Empty);
    // All the text before the `|` that comes before `alternative`.
    let before_bar = |alternative: &Expr| {
        let before = subject.text.before(alternative.span);
        before.trim_end_matches(|it| is_blank(it) || it == '(').strip_suffix('|')
    };
    (1..alternatives.len()).find_map(|index| {
        let (next, later) = alternatives[index..].split_first()?;
        let before =
            before_bar(next).filter(|_| is_empty(&alternatives[index - 1]) && !is_empty(next))?;
        let follows_opener = before.trim_end().ends_with(['=', '>', '→', '⇒', '⟶', ':', '(', '|']);
        let heads_a_column = index == 1
            && !later.is_empty()
            && later.iter().all(|it| before_bar(it).is_some_and(ends_line));
        (follows_opener && (ends_line(before) || heads_a_column))
            .then(|| subject.text.span_from(next.span.source, before.len(), 1))
    })
}
