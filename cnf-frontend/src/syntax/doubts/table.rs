//! Every doubt: where it applies, how it is found, and what it says.

use super::subject::Subject;
use super::{characters, empty, layout, names, signs};
use crate::source::Span;
use crate::syntax::notation::Notation::{self, Abnf, Bnf, Cfg, Ebnf, Gbnf, Wirth};

/// In `message` and `help`, `{}` stands for the text at the place that `find` gives.
pub struct Doubt {
    pub notations: &'static [Notation],
    pub find: fn(&Subject) -> Option<Span>,
    pub message: &'static str,
    pub help: &'static str,
}

const fn doubt(
    notations: &'static [Notation],
    find: fn(&Subject) -> Option<Span>,
    message: &'static str,
    help: &'static str,
) -> Doubt {
    Doubt { notations, find, message, help }
}

#[rustfmt::skip]
pub const DOUBTS: &[Doubt] = &[
    doubt(&[Cfg, Bnf], empty::other_spelling, "`{}` is read as a terminal, and not as ε",
        "for the empty string, write `ε` or `\"\"` by itself; for a terminal, quote it and the others"),
    doubt(&[Cfg], empty::lambda_among_symbols, "`λ` is the empty string, and adds nothing here",
        "for the letter, write `\"λ\"`"),
    doubt(&[Cfg, Bnf, Ebnf, Gbnf, Wirth], empty::before_leading_bar, "a leading `|` gives this rule an empty alternative",
        "remove the `|`, or write `\"\"` before it if the empty string is meant"),

    doubt(&[Cfg, Bnf], signs::other_bar, "`{}` is read as a terminal, and not as a choice",
        "only `|` parts alternatives, and `/` does not; for a terminal, quote it and the others"),
    doubt(&[Cfg, Bnf], signs::choice_in_brackets, "the bracket `{}` is a terminal, so the `|` after it divides the whole rule",
        "give the choice a rule of its own, or write the rule with `::=` and quote every terminal"),
    doubt(&[Cfg], signs::option_or_repeat, "the bracket `{}` is a terminal in a `->` rule, not an option or a repeat",
        "write the rule with `::=`, quote its terminals, and use `( … )?` or `( … )*`"),
    doubt(&[Cfg], signs::postfix_operator, "`{}` is a terminal in a `->` rule, not an operator",
        "for the operator, write the rule with `::=` and quote its terminals; for the terminal, write `\"{}\"` or put a space before it"),
    doubt(&[Bnf], signs::any_operator, "`{}` is read as a terminal, since the file's terminals are bare",
        "quote every terminal, and bare brackets, `?`, `*` and `+` become operators"),
    doubt(&[Cfg, Ebnf, Gbnf, Wirth], signs::infix_repeat, "`{}` is read as a repeat, and not as a sign between two operands",
        "for the terminal, put the sign in quotes; for the repeat, write no space before it"),
    doubt(&[Cfg], signs::range, "`{}` is not a range in a `->` rule",
        "list every alternative, or write the rule with `::=` and a range such as `'0'..='9'`; for terminals, use quotes"),
    doubt(&[Bnf], signs::range, "`{}` is read as it is spelled, and not as a range",
        "list every alternative, or write a class of nothing but ranges, such as `[a-z0-9]`"),
    doubt(&[Cfg, Bnf], signs::weight, "`{}` is read as terminals, and not as a weight",
        "remove the weights; they are only skipped as NLTK writes them, in `[ ]` and with quoted terminals"),

    doubt(&[Cfg], layout::comment_hides_symbols, "`{}` starts a comment, so the rest of the line is not read",
        "write `\"{}\"` for the terminal; set a comment off with spaces, or give it a line of its own"),
    doubt(&[Cfg], layout::foreign_comment, "`{}` is not a comment in the `cfg` notation",
        "start a comment with `//` or `#`; for terminals, use quotes"),
    doubt(&[Bnf], layout::foreign_comment, "`{}` is read as terminals, and not as a comment",
        "where terminals are bare, a comment starts at the left margin, with `;`, `#` or `//`"),
    doubt(&[Cfg], layout::semicolon_as_terminal, "this `;` ends the rule, and is not a terminal",
        "for the terminal, write `\";\"`; otherwise end every rule with `;`, or none"),
    doubt(&[Cfg, Bnf], layout::terminator, "the `{}` at the end of each rule is read as a terminal",
        "a rule needs no full stop or other mark to end it; for a terminal, quote it and the others"),
    doubt(&[Cfg], layout::comma_between_rules, "this `,` is a terminal, and does not part two rules",
        "write `;` in its place, or after it if it is a terminal"),
    doubt(&[Cfg], layout::arrow_as_terminal, "`{}` starts a new rule, so the one before it stops short",
        "if the arrow is a terminal, put it in quotes; if not, write `;` before this"),
    doubt(&[Cfg, Bnf], layout::other_arrow, "`{}` does not start a rule here, so this line continues the rule above",
        "write every rule with the same arrow; for a terminal, quote it"),
    doubt(&[Cfg, Bnf], layout::longer_arrow, "this `{}` is read as a terminal, and not as a part of the arrow",
        "remove it; for the terminal, put a space before it"),
    doubt(&[Cfg, Bnf], layout::before_name, "`{}` is read as the end of the rule above",
        "a rule starts at its name, which starts with a letter or a digit; remove what comes before it, or rename the rule"),

    doubt(&[Cfg], names::terminal_among_lowercase_names, "a bare word is only a terminal if every rule's name starts with a capital",
        "capitalize the names of the rules, or quote the terminals"),
    doubt(&[Cfg, Ebnf], names::terminal_after_ebnf_arrow, "after `::=`, a bare word is always a name",
        "quote the terminals, or write the rules with `->` in the `cfg` notation"),
    doubt(&[Cfg, Ebnf], names::brackets_after_ebnf_arrow, "after `::=`, bare brackets only group, so this grammar has no terminal",
        "quote the brackets, or write the rules with `->` in the `cfg` notation"),
    doubt(&[Cfg], names::label_after_textbook_arrow, "`{}:` is not a label in a `->` rule",
        "write the rule with `::=`, and quote its terminals"),
    doubt(&[Gbnf], names::no_root, "there is no rule `root`, where GBNF starts, so this grammar starts at `{}`",
        "name the start rule `root`"),

    doubt(&[Cfg], characters::pattern_as_literal, "`{}` matches these very characters, and is not a pattern",
        "write a pattern as `r\"…\"re`, after `::=`; for the characters, split the literal in two"),
    doubt(&[Cfg], names::half_of_a_pattern, "a pattern has both `r` before its quotes and `re` after them",
        "write it as `r\"…\"re`"),

    doubt(&[Ebnf], characters::escape_in_class, "the W3C's EBNF has no escapes, so `{}` lists a backslash and what follows it",
        "write a character by its number: `#x9` is a tab, `#xA` a line feed and `#x5C` a backslash; or read the file as `gbnf`, which has escapes, though no `\\p` properties"),
    doubt(&[Ebnf], characters::escape_in_string, "the W3C's EBNF has no escapes, so `{}` matches a backslash",
        "write a character by its number: `#x9` is a tab, `#xA` a line feed and `#x5C` a backslash; or read the file as `gbnf`, which has escapes"),
    doubt(&[Wirth], characters::escape_in_string, "this style of EBNF has no escapes, so `{}` matches a backslash",
        "write a character by its number: `#x9` is a tab, `#xA` a line feed and `#x5C` a backslash"),
    doubt(&[Bnf], characters::escape_in_string, "BNF has no escapes, so `{}` matches a backslash",
        "define a rule for the character in another notation, such as ABNF"),
    doubt(&[Cfg], characters::lone_backslash, "the backslash in `{}` escapes the quote after it",
        "for a backslash, write `'\\\\'`"),
    doubt(&[Ebnf, Gbnf], characters::option_as_class, "`{}` is a class of characters, not an option",
        "write an option as `( … )?`, or read the file as `wirth`, where brackets are options"),
    doubt(&[Abnf, Ebnf, Gbnf], characters::octets, "`{}` seems to stand for bytes, but the input is text, where it stands for code points",
        "to match UTF-8 byte by byte, set the option `input` to `bytes`"),
];
