//! Where a rule or a comment starts and ends.

use rustc_hash::FxHashSet;

use super::subject::{Kind, Rule, Subject, Symbol, span_of};
use super::text::first_line;
use crate::grammar::means_empty;
use crate::source::Span;
use crate::syntax::notation::arrows::ARROWS;
use crate::syntax::notation::typography::is_space;

/// `S -> 0#0`, `S -> a | #S` and `S -> x # x | x S x`, but not `S -> a  # the base case`.
pub fn comment_hides_symbols(subject: &Subject) -> Option<Span> {
    // Rust has taken the macro's comments out, and there a `#` is a terminal.
    subject.source?;
    let mut vocabulary = None;
    subject.symbols().find_map(|symbol| {
        let after = subject.text.after(symbol.span);
        let rest = after.trim_start_matches(is_space);
        let mark =
            ["#", "//"].into_iter().find(|it| rest.starts_with(it) && !rest.starts_with("#["))?;
        let comment = first_line(&rest[mark.len()..]);
        let is_doubtful = if symbol.kind == Kind::Blank {
            // `#S` and `#0` are like symbols, and `#empty` is like a comment.
            let mut letters = comment.chars();
            letters.next().is_some_and(char::is_alphanumeric)
                && !letters.next().is_some_and(char::is_lowercase)
        } else {
            rest.len() == after.len()
                && !matches!(symbol.kind, Kind::Quoted(_))
                && !subject.text.at(symbol.span).ends_with(['"', '\''])
        };
        (is_doubtful || vocabulary.get_or_insert_with(|| Vocabulary::new(subject)).spells(comment))
            .then(|| subject.text.span_of(symbol.span.source, rest, mark.len()))
    })
}

/// What a comment would be made of, if it were more of the rule.
struct Vocabulary<'a> {
    names: &'a FxHashSet<&'a str>,
    /// The rules that nothing uses, the first aside.
    unused: FxHashSet<&'a str>,
    terminals: FxHashSet<&'a str>,
    letters: FxHashSet<char>,
    quotes_words: bool,
}

impl<'a> Vocabulary<'a> {
    fn new(subject: &Subject<'a>) -> Self {
        let terminals: FxHashSet<&str> = subject.symbols().filter_map(|it| it.bare()).collect();
        let mut unused: FxHashSet<&str> = subject.rules.iter().map(|it| it.name).collect();
        unused.remove(subject.rules[0].name);
        for symbol in subject.symbols() {
            if let Kind::Name(name) = symbol.kind {
                unused.remove(name);
            }
        }
        let letters = terminals.iter().flat_map(|it| it.chars()).collect();
        let quotes_words =
            subject.quotes_words() || subject.rules.iter().all(|it| subject.has_operators(it));
        Self { names: subject.names, unused, terminals, letters, quotes_words }
    }

    fn spells(&self, comment: &str) -> bool {
        let words = || comment.split([' ', '\t', '|', ';']).filter(|it| !it.is_empty());
        let is_name = |letter: char| self.names.contains(&*letter.encode_utf8(&mut [0; 4]));
        let has_digits = ('0'..='9').any(|digit| self.letters.contains(&digit));
        let is_symbol = |word: &str| match word.parse::<char>() {
            _ if self.names.contains(word)
                || self.terminals.contains(word)
                || means_empty(word) =>
            {
                true
            }
            // A lone digit may number the rule.
            Ok(letter) => has_digits || !letter.is_ascii_digit(),
            Err(_) => {
                word.contains(is_name)
                    && word.chars().all(|it| is_name(it) || it == '#' || self.letters.contains(&it))
            }
        };
        let loses_a_rule = words().count() <= 3 && words().any(|it| self.unused.contains(it));
        !self.quotes_words && (words().all(is_symbol) || loses_a_rule)
    }
}

/// `/* … */` or `(* … *)`, and a mark such as `--` or `//` before running text.
pub fn foreign_comment(subject: &Subject) -> Option<Span> {
    subject.bare_alternatives().find_map(|row| {
        let is_rule =
            |it: &Symbol| matches!(it.kind, Kind::Name(name) if subject.names.contains(name));
        let last_rule = row.iter().rposition(is_rule);
        row.iter().enumerate().find_map(|(index, symbol)| {
            symbol.bare().filter(|it| it.starts_with(['/', '(', '#', ';', '-', '%']))?;
            let (before, rest) =
                (subject.text.before(symbol.span), subject.text.onward(symbol.span));
            let line = first_line(rest).trim_end();
            let is_set_off = before.ends_with("  ") || before.ends_with('\t');
            let trails = index > 0 && !subject.text.touches(symbol.span);
            let is_comment = ["//", "/*", "#", ";", "--", "%"].into_iter().any(|mark| {
                line.strip_prefix(mark).is_some_and(|words| match mark {
                    "//" | "/*" => !before.ends_with(':') && is_prose(words, 1),
                    _ if is_set_off => trails && is_prose(words, 1),
                    _ => trails && last_rule < Some(index) && is_prose(words, 2),
                })
            });
            let length = block_comment(line).or(is_comment.then_some(line.len()))?;
            Some(subject.text.span_of(symbol.span.source, rest, length))
        })
    })
}

/// The length of the comment in brackets that starts `line`. `/* <text> */` describes one.
fn block_comment(line: &str) -> Option<usize> {
    [("/*", "*/"), ("(*", "*)")].into_iter().find_map(|(open, close)| {
        let (inside, _) = line.strip_prefix(open)?.split_once(close)?;
        let holds_words = inside.trim_start().starts_with(char::is_alphanumeric);
        holds_words.then_some(open.len() + inside.len() + close.len())
    })
}

/// Whether `text` starts with `count` words of running text, and not with keywords or letters.
fn is_prose(text: &str, count: usize) -> bool {
    const KEYWORDS: [&str; 8] = ["end", "else", "fi", "od", "do", "done", "then", "until"];
    let is_word = |word: &&str| word.starts_with(char::is_alphabetic);
    let words: Vec<&str> = text.split_whitespace().take_while(is_word).collect();
    words.len() >= count && !KEYWORDS.contains(&words[0]) && words.iter().any(|it| it.len() > 2)
}

/// `Stmt -> halt ;` among rules that end with no `;`.
pub fn semicolon_as_terminal(subject: &Subject) -> Option<Span> {
    let (mut ended, mut unended) = (Vec::new(), Vec::new());
    for (index, rule) in subject.rules.iter().enumerate().filter(|_| subject.has_bare) {
        let last = rule.last_symbol()?;
        let after = subject.text.after(last.span);
        let rest = after.trim_start();
        let Some(beyond) = rest.strip_prefix(';') else {
            unended.push(index);
            continue;
        };
        // Between two rules on one line, and after a comma, a `;` has a purpose of its own.
        let beyond = beyond.trim_start_matches(is_space);
        let ends_line = beyond.is_empty() || beyond.starts_with(['\n', '#', '/']);
        if ends_line && last.bare() != Some(",") && !subject.has_operators(rule) {
            ended.push((subject.text.span_of(last.span.source, rest, 1), rest.len() < after.len()));
        }
    }
    let &first_unended = unended.first()?;
    // Many who end their rules with `;` leave it off the last, or forget one.
    let only_last_lacks = first_unended + 1 == subject.rules.len();
    let is_rare = ended.len() <= unended.len();
    // In the macro, a `;` with no space before it is only a habit from Rust, however rare it is.
    let is_unusual = is_rare && subject.source.is_some();
    let is_doubtful =
        |is_spaced| if only_last_lacks { is_spaced && is_rare } else { is_spaced || is_unusual };
    let &(span, _) = ended.iter().find(|&&(_, is_spaced)| is_doubtful(is_spaced))?;
    (!subject.quotes_words() && subject.symbols().all(|it| it.kind != Kind::Quoted(";")))
        .then_some(span)
}

/// A `.` that ends nearly every rule, as in Wirth's notation and Prolog, or a `;` that does in BNF.
pub fn terminator(subject: &Subject) -> Option<Span> {
    let ends_with = |row: &[Symbol], mark| {
        let text = row.last().and_then(Symbol::bare).unwrap_or_default();
        text.ends_with(mark) && !text.ends_with("..")
    };
    ['.', ';'].into_iter().filter(|_| subject.has_bare).find_map(|mark| {
        let ended: Vec<&Rule> =
            subject.rules.iter().filter(|it| ends_with(it.last_alternative(), mark)).collect();
        // A lone `S -> a .` or `Mark -> ! | .` shows no habit.
        let is_habit = ended.len() > 1
            || ended
                .iter()
                .any(|it| it.last_alternative().len() > 1 && !ends_with(&it.alternatives[0], mark));
        let last = ended.first()?.last_symbol()?.span;
        let before = subject.text.before(last).len() + subject.text.at(last).len() - 1;
        let lacking = subject.rules.len() - ended.len();
        let last_lacks = !ends_with(subject.rules.last()?.last_alternative(), mark);
        let is_nearly_all = lacking * 5 <= subject.rules.len()
            || mark == '.' && lacking == 1 && last_lacks && ended.len() > 2;
        (is_habit && is_nearly_all).then(|| subject.text.span_from(last.source, before, 1))
    })
}

/// The last symbol of `rule`, unless a `;` ends the rule after it.
fn open_end<'a>(subject: &Subject, rule: &Rule<'a>) -> Option<Symbol<'a>> {
    rule.last_symbol().filter(|it| !subject.text.after(it.span).trim_start().starts_with(';'))
}

/// `S -> aSb, S -> ab`.
pub fn comma_between_rules(subject: &Subject) -> Option<Span> {
    subject.neighbours().find_map(|(rule, next)| {
        rule.last_symbol()?
            .bare()
            .filter(|it| it.ends_with(',') && rule.last_alternative().len() > 1)?;
        let comma = open_end(subject, rule)?.span;
        (subject.text.touches(comma) || !subject.text.starts_line(next)).then_some(comma)
    })
}

/// `T -> int | T -> T`.
pub fn arrow_as_terminal(subject: &Subject) -> Option<Span> {
    subject.neighbours().find_map(|(rule, next)| {
        rule.last_symbol().filter(|it| matches!(it.kind, Kind::Blank | Kind::Bare("(")))?;
        open_end(subject, rule)?;
        (!subject.text.starts_line(next)).then_some(next)
    })
}

/// A line such as `T => b` below `S -> a`, which was meant as a rule.
pub fn other_arrow(subject: &Subject) -> Option<Span> {
    subject.bare_alternatives().find_map(|row| {
        row.windows(3).find_map(|symbols| {
            let [_, name, arrow] = symbols else { return None };
            let is_head = matches!(name.kind, Kind::Name(_)) && subject.text.starts_line(name.span);
            (is_head && ARROWS.contains(&arrow.bare()?)).then(|| span_of(&symbols[1..]))
        })
    })
}

/// The last `=` of `<s> ::== a`, but not of `<op>::==|<`.
pub fn longer_arrow(subject: &Subject) -> Option<Span> {
    subject.rules.iter().find_map(|rule| {
        let [first, second, ..] = rule.alternatives.first()?[..] else { return None };
        let is_part = matches!(first.bare(), Some("=" | ">")) && subject.text.touches(first.span);
        (is_part && !subject.text.touches(second.span)).then_some(first.span)
    })
}

/// The `/` of `/NP -> who`, or the `2.` of `2. T -> b`.
pub fn before_name(subject: &Subject) -> Option<Span> {
    subject.neighbours().filter(|&(_, next)| !subject.text.starts_line(next)).find_map(
        |(rule, _)| {
            open_end(subject, rule)?;
            let row = rule.last_alternative();
            let stray = row
                .iter()
                .rposition(|it| it.kind != Kind::Blank && subject.text.starts_line(it.span))?;
            Some(span_of(&row[stray..]))
        },
    )
}
