//! Signs that are terminals here and operators elsewhere, or the other way round.

use rustc_hash::FxHashMap;

use super::subject::{Kind, Rule, Subject, Symbol, span_of};
use crate::source::Span;
use crate::syntax::notation::typography::{is_blank, is_space};
use crate::syntax::{Expr, ExprKind};

const OPENERS: [char; 3] = ['(', '[', '{'];
const CLOSERS: [char; 3] = [')', ']', '}'];

/// `S -> a S / b`. A division needs another alternative to end its recursion, which tells it apart.
pub fn other_bar(subject: &Subject) -> Option<Span> {
    let is_slash = |text: &str| {
        text.contains('/') && !["</", "/>", "//", "/*"].iter().any(|it| text.contains(it))
    };
    let slash =
        |row: &[Symbol]| row.iter().find(|it| it.bare().is_some_and(is_slash)).map(|it| it.span);
    let other = |row: &[Symbol]| {
        let is_bar = |it: &&Symbol| matches!(it.bare(), Some("\\" | "or" | "∪" | "∨"));
        row.iter().skip(1).find(is_bar).map(|it| it.span)
    };
    subject.bare_alternatives().find_map(|row| slash(row).or(other(row)))?;

    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for rule in &subject.rules {
        *counts.entry(rule.name).or_default() += rule.alternatives.len();
    }
    let has_no_choice = counts.values().all(|&count| count == 1)
        && subject.documents.len() == 1
        && subject.symbols().all(|it| it.kind != Kind::Other);
    let in_row = |rule: &Rule, row: &[Symbol]| {
        let is_only = counts[rule.name] == 1;
        // Nobody writes ε beside other symbols, and no rule can recur in its only alternative.
        if row.iter().any(|it| it.kind == Kind::Empty) || is_only && rule.recurs_in(row) {
            return slash(row).or(other(row));
        }
        let span = slash(row)?;
        let written = subject.text.at(span_of(row));
        let is_unit = |part: &str| part.trim().chars().count() == 1;
        let lists_units =
            row.iter().all(|it| it.bare().is_some()) && written.split('/').all(is_unit);
        let parts_symbols = !written.starts_with('/') && !written.ends_with('/');
        // Symbols that are run together, as in `aS/b`, are no operands of a division.
        let runs_together = row.windows(2).any(|pair| {
            let is_name = |it: &Symbol| matches!(it.kind, Kind::Name(_));
            let is_letter =
                |it: &Symbol| it.bare().is_some_and(|text| text.starts_with(char::is_alphanumeric));
            subject.text.touches(pair[1].span)
                && pair.iter().any(is_name)
                && pair.iter().any(is_letter)
        });
        let is_doubtful =
            parts_symbols && (has_no_choice || runs_together || subject.text.starts_line(span));
        (is_doubtful || is_only && lists_units).then_some(span)
    };
    subject.rules.iter().find_map(|rule| rule.alternatives.iter().find_map(|row| in_row(rule, row)))
}

/// `S -> S (+ | -) x`, but not `Bracket -> ( | )` or `S -> ( S | ) S`.
pub fn choice_in_brackets(subject: &Subject) -> Option<Span> {
    subject.rules.iter().filter(|_| subject.has_bare).find_map(|rule| {
        let mut left_open = None;
        for row in &rule.alternatives {
            let mut open = Vec::new();
            for (index, symbol) in row.iter().enumerate() {
                let text = symbol.bare().unwrap_or_default();
                for (offset, sign) in text.char_indices() {
                    if OPENERS.contains(&sign) {
                        let is_last = index + 1 == row.len() && offset + 1 == text.len();
                        open.push(Some(symbol.span).filter(|_| !is_last));
                    } else if CLOSERS.contains(&sign) && open.pop().is_none() {
                        let is_first = index == 0 && offset == 0;
                        if !is_first && left_open.is_some() {
                            return left_open;
                        }
                    }
                }
            }
            left_open = left_open.or(open.pop().flatten());
        }
        None
    })
}

/// `List -> Item { , Item }` and `If -> if E then S [ else S ]`, but not `Block -> { List }`.
pub fn option_or_repeat(subject: &Subject) -> Option<Span> {
    let is_sign = |it: &Symbol| it.bare().is_some_and(|text| !text.contains(char::is_alphanumeric));
    subject.bare_alternatives().find_map(|row| {
        row.windows(4).find_map(|symbols| {
            let [before, open, first, second] = symbols else { return None };
            let repeats = is_sign(first)
                && matches!(before.kind, Kind::Name(_))
                && before.kind == second.kind;
            let is_doubtful = repeats || first.bare() == Some("else");
            (matches!(open.bare()?, "[" | "{") && is_doubtful).then_some(open.span)
        })
    })
}

/// The `*` of `a* b`, but not of `E * E` or `E*E`.
pub fn postfix_operator(subject: &Subject) -> Option<Span> {
    let is_postfix = |symbol: &&Symbol| {
        let Some(operand) = symbol.bare().and_then(|it| it.strip_suffix(['*', '+', '?'])) else {
            return false;
        };
        let operand = if operand.is_empty() { subject.text.before(symbol.span) } else { operand };
        let follows_symbol =
            operand.ends_with(|it: char| it.is_alphanumeric() || ")]>⟩'′_.".contains(it));
        let next = subject.text.after(symbol.span).chars().next();
        follows_symbol
            && !operand.ends_with("->")
            && next.is_none_or(|it| is_blank(it) || "|);".contains(it))
    };
    subject.bare_alternatives().flatten().find(is_postfix).map(|it| it.span)
}

/// In BNF, `[ ]` and `{ }` are as often operators as terminals, wherever they stand.
pub fn any_operator(subject: &Subject) -> Option<Span> {
    let opens = |it: &&Symbol| it.bare().is_some_and(|text| text.starts_with(['[', '{']));
    let bracket = subject.bare_alternatives().flatten().find(opens).map(|it| it.span);
    bracket.into_iter().chain(postfix_operator(subject)).min()
}

/// `E ::= E + T`, which is one or more `E` and then `T`.
pub fn infix_repeat(subject: &Subject) -> Option<Span> {
    fn name(expr: &Expr) -> Option<&str> {
        if let ExprKind::Name(name) = &expr.kind { Some(name) } else { None }
    }
    subject.rules.iter().find_map(|rule| {
        rule.definition.alternatives.iter().find_map(|alternative| {
            let [left, right] = alternative.items() else { return None };
            let ExprKind::Repeat { item, max: None, .. } = &left.kind else { return None };
            let is_spaced = subject.text.after(item.span).starts_with(is_space)
                && !subject.text.touches(right.span);
            let recurs = [name(item)?, name(right)?].contains(&rule.name);
            (is_spaced && recurs).then_some(left.span)
        })
    })
}

/// `a-z`, `[0-9]`, `0..9` and `0 | ... | 9`.
pub fn range(subject: &Subject) -> Option<Span> {
    subject.rules.iter().filter(|_| subject.has_bare).find_map(|rule| {
        rule.alternatives.iter().enumerate().find_map(|(index, row)| {
            row.iter().find(|it| {
                it.bare().is_some_and(|text| text.contains(is_range_sign) || text == "to")
            })?;
            let spelled = spell(subject, row);
            // `0 | 1 | 2... | 9` and `0 | 1 | ...9` leave out as much as `0 | ... | 9`.
            let elides = ["...", "…", "⋯"].iter().any(|dots| spelled.contains(dots))
                && spelled
                    .trim_matches(['.', '…', '⋯'])
                    .chars()
                    .all(|it| it.is_ascii_alphanumeric())
                && spelled.chars().filter(char::is_ascii_alphanumeric).count() <= 1;
            (index > 0 && (elides || spelled == "..") || holds_range(&spelled))
                .then(|| span_of(row))
        })
    })
}

fn is_range_sign(sign: char) -> bool {
    matches!(sign, '-' | '–' | '−' | '.' | '…' | '⋯')
}

/// The terminals of `row` with the spaces between them, and `□` for anything else.
fn spell(subject: &Subject, row: &[Symbol]) -> String {
    let mut spelled = String::new();
    for (index, symbol) in row.iter().enumerate() {
        if index > 0 && symbol.span != row[index - 1].span && !subject.text.touches(symbol.span) {
            spelled.push(' ');
        }
        spelled += match symbol.kind {
            Kind::Bare(text) => text,
            Kind::Quoted(text) if text.chars().all(char::is_alphanumeric) => text,
            // The `A` and `Z` of `A-Z` are names with no rule.
            Kind::Name(name) if !subject.names.contains(name) => name,
            _ => "□",
        };
    }
    spelled
}

fn holds_range(spelled: &str) -> bool {
    let mut plain = spelled.replace(" to ", "-").replace(['–', '−'], "-");
    for dots in ["..=", "...", "..", "⋯"] {
        plain = plain.replace(dots, "…");
    }
    let characters: Vec<char> = plain.chars().filter(|it| !" ,".contains(*it)).collect();
    let is_alphanumeric =
        |index: usize| characters.get(index).is_some_and(|it| it.is_alphanumeric());
    let is_one = |it: &[char]| matches!(*it, [low, '-' | '…', high] if is_range(low, high));
    // Elsewhere a dash may be a minus, as it is in `x = a - c`.
    let is_all_ranges = |it: &[char]| !it.is_empty() && it.chunks(3).all(is_one);
    let core: Vec<char> = characters.iter().copied().filter(|it| !"()*+?_".contains(*it)).collect();
    let mut in_class = false;
    is_all_ranges(&core)
        || characters.windows(3).enumerate().any(|(index, three)| {
            in_class = three[0] == '[' || in_class && three[0] != ']';
            is_one(three) && (in_class || three[1] == '…' && !is_alphanumeric(index + 3))
        })
}

/// Ranges start near the start of an alphabet, which `E..T` and `[n-1]` do not.
fn is_range(low: char, high: char) -> bool {
    matches!((low, high), ('0'..='2', '3'..='9') | ('0', '1') | ('a', 'c'..='z') | ('A', 'C'..='Z'))
        || matches!((low, high), ('b'..='e', 'z') | ('B'..='E', 'Z'))
}

/// `N -> fish [0.4] | birds [0.6]`. Without brackets, every alternative must have one.
pub fn weight(subject: &Subject) -> Option<Span> {
    let find = |row: &[Symbol]| {
        let is_part = |it: &&Symbol| {
            it.bare().is_some_and(|text| {
                text.chars().all(|it| it.is_ascii_digit() || "[]().".contains(it))
            })
        };
        // `[`, `0`, `.`, `4` and `]` are five terminals.
        let most = row.iter().rev().take(5).take_while(is_part).count();
        (1..=most).rev().map(|length| span_of(&row[row.len() - length..])).find_map(|span| {
            let written = subject.text.at(span);
            let inside =
                written.strip_prefix(['[', '(']).and_then(|it| it.strip_suffix([']', ')']));
            let number = inside.unwrap_or(written).trim();
            let is_probability =
                number.contains('.') && number.parse::<f64>().is_ok_and(|it| it <= 1.0);
            let stands_apart = inside.is_some() || !subject.text.touches(span);
            (is_probability && stands_apart && span.start > row[0].span.start)
                .then_some((span, inside.is_some()))
        })
    };
    let (first, _) = subject.bare_alternatives().find_map(find)?;
    let rows = || subject.rules.iter().flat_map(|rule| &rule.alternatives);
    let is_everywhere = rows().count() > 1 && rows().all(|row| find(row).is_some());
    let bracketed =
        subject.bare_alternatives().filter_map(find).find(|&(_, has_brackets)| has_brackets);
    bracketed.map(|(span, _)| span).or(is_everywhere.then_some(first))
}
