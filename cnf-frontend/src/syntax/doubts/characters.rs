//! Strings, classes and numbers that match other characters than they seem to.

use super::subject::{Kind, Rule, Subject};
use crate::analysis::graph::reachable;
use crate::grammar::Input;
use crate::source::Span;
use crate::syntax::name_graph::NameGraph;
use crate::syntax::notation::typography::is_blank;
use crate::syntax::notation::{Notation, gbnf};
use crate::syntax::{Expr, ExprKind};

/// Each class, with the text between its brackets.
fn classes<'a>(subject: &Subject<'a>) -> impl Iterator<Item = (Span, &'a str)> {
    subject.exprs().filter_map(|(_, expr)| {
        let inside = subject.text.at(expr.span).strip_prefix('[')?.strip_suffix(']')?;
        matches!(expr.kind, ExprKind::Set(_) | ExprKind::NotSet(_)).then_some((expr.span, inside))
    })
}

/// `[\t\n]` and `[\p{L}]`, but not a list of what may follow a backslash, such as `[\nrt]`.
pub fn escape_in_class(subject: &Subject) -> Option<Span> {
    let is_escape = |after: &str| match after.as_bytes() {
        [b'x' | b'u' | b'U', next, ..] => next.is_ascii_hexdigit() || *next == b'{',
        [b'p' | b'P', next, ..] => next.is_ascii_uppercase() || *next == b'{',
        [b't' | b'n' | b'r', b'b' | b'f' | b'n' | b'r' | b't', ..] => false,
        [letter, ..] => b"tnrdswDSW.-".contains(letter),
        [] => false,
    };
    let holds_escape = |inside: &str| {
        // Nobody lists a backslash in two places, and `\\` lists the one that it would escape.
        let inside = inside.replace(r"\\", "");
        inside.matches('\\').count() > 1 || inside.split('\\').skip(1).any(is_escape)
    };
    classes(subject).find(|(_, inside)| holds_escape(inside)).map(|(span, _)| span)
}

/// `"\n"`, unless the grammar describes a language that has such escapes.
pub fn escape_in_string(subject: &Subject) -> Option<Span> {
    fn literal(expr: &Expr) -> &str {
        if let ExprKind::Literal { text, .. } = &expr.kind { text } else { "" }
    }
    let has_root = subject.names.contains(gbnf::START);
    let is_escape = |after: &str| match after.as_bytes() {
        [b'x', high, low, ..] | [b'u' | b'U', high, low, _, _, ..] => {
            high.is_ascii_hexdigit() && low.is_ascii_hexdigit()
        }
        // `\times` and `\newline` are TeX's.
        [b'n' | b'r' | b't', rest @ ..] => {
            has_root || !rest.first().is_some_and(u8::is_ascii_lowercase)
        }
        _ => false,
    };
    let holds_escape =
        |text: &str| text == r"\\" && has_root || text.split('\\').skip(1).any(is_escape);
    let lists_escapes = |rule: &Rule| {
        let exprs = rule.definition.exprs();
        let lists = |texts: &[&str]| exprs.iter().any(|it| texts.contains(&literal(it)));
        !has_root
            && (rule.name.to_lowercase().contains("esc")
                || lists(&[r"\", r"\\", r#"\""#, r"\'", r"\b"]))
    };
    subject.rules.iter().find_map(|rule| {
        let string = rule.definition.exprs().into_iter().find(|it| holds_escape(literal(it)))?;
        (!lists_escapes(rule)).then_some(string.span)
    })
}

/// NLTK's `'\' 'x'`, where the string runs on to the quote that was to open the next.
pub fn lone_backslash(subject: &Subject) -> Option<Span> {
    subject.source?;
    let runs_on = |span| {
        let (written, after) = (subject.text.at(span), subject.text.after(span));
        let rest = written.strip_prefix(r"'\'").or(written.strip_prefix(r#""\""#));
        rest.is_some_and(|it| it.starts_with(|next| is_blank(next) || next == '|'))
            && after.starts_with(|next| !is_blank(next) && !"|;)*+?i".contains(next))
    };
    let strings = subject
        .symbols()
        .filter(|it| matches!(it.kind, Kind::Quoted(text) if text.starts_with(['"', '\''])));
    strings.map(|it| it.span).find(|&span| runs_on(span))
}

/// `[sign]` and `["as" name]`, by which a manual's EBNF means an option.
pub fn option_as_class(subject: &Subject) -> Option<Span> {
    let is_in_name = |it: char| it.is_alphanumeric() || it == '_' || it == '-';
    let is_name = |word: &str| subject.names.contains(word) || repeats_a_letter(word);
    let is_option = |inside: &str| {
        let has_spaces = inside.contains(' ');
        // `[e]` beside a rule `e` may be either, but `[e+]` lists two characters.
        let may_be_letter = has_spaces || inside.len() == 1 && subject.notation == Notation::Ebnf;
        let words = || inside.split(|it| !is_in_name(it)).filter(|it| !it.is_empty());
        let names_a_rule = (has_spaces || inside.contains(['"', '\'']))
            && words().any(|word| word.len() > 1 && is_name(word));
        let is_all_names = words().next().is_some()
            && words().all(|word| is_name(word) && (word.len() > 1 || may_be_letter))
            && inside.chars().all(|it| is_in_name(it) || " |()*+?,<>".contains(it));
        // The W3C's reader refuses `["as"]`, but GBNF reads it.
        let is_string = inside.len() > 2 && inside.starts_with('"') && inside.ends_with('"');
        names_a_rule || is_all_names || is_string || is_choice(inside)
    };
    let is_plain = |inside: &str| !inside.starts_with('^') && !inside.contains(['\\', '#']);
    classes(subject).find(|(_, it)| is_plain(it) && is_option(it)).map(|(span, _)| span)
}

/// Nobody lists a letter twice in a class, so such a word is a name.
fn repeats_a_letter(word: &str) -> bool {
    word.len() > 3
        && word.bytes().all(|it| it.is_ascii_alphabetic() || it == b'_')
        && word.char_indices().any(|(at, letter)| word[..at].contains(letter))
}

/// `[+|-]` and `[a|b]`, but not a list of operators such as `[&|^]`.
fn is_choice(members: &str) -> bool {
    let is_one = |part: &str| {
        part.trim().parse().is_ok_and(|it: char| it.is_alphanumeric() || "+-".contains(it))
    };
    members.contains('|') && members.split('|').all(is_one)
}

/// UTF-8 spelled byte by byte, or ABNF's `%x80-FF`, in a rule that the start reaches.
pub fn octets(subject: &Subject) -> Option<Span> {
    if subject.options.input != Input::Text {
        return None;
    }
    let ranges = |expr: &Expr| match &expr.kind {
        ExprKind::Set(set) => set.ranges().to_vec(),
        _ => Vec::new(),
    };
    // A grammar that goes on beyond 255 counts code points.
    let counts_octets = subject.notation == Notation::Abnf
        && subject.exprs().all(|(_, it)| ranges(it).iter().all(|&(_, high)| high <= 0xFF));
    let spells_octets = |expr: &Expr| match &expr.kind {
        ExprKind::Set(set) => match *set.ranges() {
            // The bytes that continue a character of UTF-8.
            [(0x80, 0xBF)] => true,
            [(..=0x80, 0xFF)] => counts_octets,
            _ => false,
        },
        ExprKind::Name(name) => counts_octets && name == "OCTET",
        // A byte that starts a character of UTF-8, and one that continues it.
        ExprKind::Sequence(items) => items.windows(2).any(|pair| {
            matches!(
                (&ranges(&pair[0])[..], &ranges(&pair[1])[..]),
                ([(0xC2.., ..=0xF4)], [(0x80.., ..=0xBF)])
            )
        }),
        _ => false,
    };
    subject.exprs().find(|(_, it)| spells_octets(it))?;
    // Prose such as `<host, see [RFC3986]>` starts with the name that it stands for.
    let graph = NameGraph::new(subject.documents, true, &|kind| match kind {
        ExprKind::Prose(text) => text.split([',', ' ']).take(1).map(str::to_owned).collect(),
        _ => Vec::new(),
    });
    let reached = reachable(&graph.uses, graph.start(subject.documents, subject.options));
    let is_reached = |rule: &Rule| graph.node(rule.name).is_some_and(|it| reached[it as usize]);
    subject.exprs().find(|(rule, it)| spells_octets(it) && is_reached(rule)).map(|(_, it)| it.span)
}

/// `"[a-z]+"` or `r"\d+"`, with no `re` after it.
pub fn pattern_as_literal(subject: &Subject) -> Option<Span> {
    let is_pattern = |text: &str| {
        let has_range = ["a-z", "A-Z", "0-9"].iter().any(|range| text.contains(range));
        let has_repeated_class = text.contains("]+") || text.contains("]*");
        has_range && has_repeated_class || [r"\d+", r"\w+", r"\s+"].contains(&text)
    };
    let (_, literal) = subject.exprs().find(
        |(_, expr)| matches!(&expr.kind, ExprKind::Literal { text, .. } if is_pattern(text)),
    )?;
    super::names::half_of_a_pattern(subject).is_none().then_some(literal.span)
}
