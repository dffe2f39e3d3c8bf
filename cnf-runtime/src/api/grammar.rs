//! A compiled grammar, and the questions that it answers.

use core::borrow::Borrow;
use core::fmt;
use core::marker::PhantomData;

use super::kinds::{Text, Tokens, Words};
use crate::format::starts::Starts;
use crate::format::tables::Tables;
use crate::input::tokens::Classify;
use crate::limits::Limits;
use crate::tree::rule::{FromIndex, RuleId};

with_alloc! {
    use crate::cnf::Cnf;
    use crate::recognize::{check_text, recognize_text};
    use crate::recognize::lexed::LexedStream;
    use crate::lex::Token;
    use crate::error::Error;
    use super::matcher::Matcher;
    use crate::recognize::stream::Stream;
}

/// A compiled grammar.
///
/// `K` is the kind of input that it takes: [`Text`], [`Words`] or [`Tokens`]. `R` names its rules
/// in trees: the macro's `Rule`, or [`RuleId`] for a grammar compiled at run time.
///
/// ```
/// cnf_grammar::grammar! { E -> E + E | ( E ) | a; }
///
/// assert!(GRAMMAR.recognize("(a+a)+a"));
/// assert!(GRAMMAR.check("(a+a").is_err());
/// assert_eq!(GRAMMAR.parse("(a)")?.to_string(), r#"(E "(" (E "a") ")")"#);
/// # Ok::<(), cnf_grammar::Error>(())
/// ```
pub struct Grammar<'g, K = Text, R = RuleId> {
    pub(crate) tables: Tables<'g>,
    pub(crate) limits: Limits,
    starts: Starts<'g>,
    marker: PhantomData<fn() -> (K, R)>,
}

/// The grammar with these tables, which are those of one of its `starts`.
pub const fn grammar<'g, K, R>(tables: Tables<'g>, starts: Starts<'g>) -> Grammar<'g, K, R> {
    #[cfg(not(feature = "alloc"))]
    assert!(tables.lexer.is_none(), "the lexer needs the `alloc` feature of `cnf-grammar`");
    #[cfg(not(feature = "alloc"))]
    match tables.deciding() {
        Some(automaton) => assert!(
            automaton.symbol_count == 0,
            "this grammar nests, so its automaton needs a stack, and that needs the `alloc` feature of `cnf-grammar`",
        ),
        None => panic!(
            "this grammar leaves some input to the chart, which needs the `alloc` feature of `cnf-grammar`; `#![deny(nonlinear)]` says which input and why",
        ),
    }
    Grammar { tables, starts, limits: Limits::new(), marker: PhantomData }
}

/// Runs the lexer alone, for tests and benchmarks. Returns whether all of `text` is tokens.
#[cfg(feature = "alloc")]
#[inline]
pub fn for_each_token<R>(
    grammar: &Grammar<'_, Text, R>,
    text: &[u8],
    mut visit: impl FnMut(Token),
) -> bool {
    grammar.tables.lexer.as_ref().is_some_and(|lexer| {
        lexer.for_each_batch(text, |tokens| {
            tokens.iter().copied().for_each(&mut visit);
            true
        })
    })
}

impl<'g, K, R> Grammar<'g, K, R> {
    /// The same grammar under other limits. They hold for everything but `recognize`.
    #[must_use]
    pub const fn with_limits(&self, limits: Limits) -> Self {
        Self { limits, ..*self }
    }

    /// The same grammar from another of its start rules, or `None` if `rule` is not one of them.
    ///
    /// It keeps its limits. Its tables are ready, so this costs next to nothing.
    ///
    /// ```
    /// cnf_grammar::grammar! {
    ///     #![start = "Sum"]
    ///     #![start = "Number"]
    ///     Sum    ::= Number ("+" Number)*;
    ///     Number ::= Digit+;
    ///     Digit  ::= '0'..='9';
    /// }
    ///
    /// let number = GRAMMAR.starting_at(Rule::Number).expect("it is a start rule");
    /// assert!(GRAMMAR.recognize("1+23") && number.recognize("23") && !number.recognize("1+23"));
    /// assert!(GRAMMAR.starting_at(Rule::Digit).is_none());
    /// ```
    #[must_use]
    pub fn starting_at(&self, rule: R) -> Option<Self>
    where
        R: FromIndex + PartialEq,
    {
        let is_wanted = |number| R::from_index(number) == rule;
        let tables = match self.starts {
            Starts::Only(number) => is_wanted(number).then_some(self.tables)?,
            Starts::Several(list) => {
                let mut starts = (0..).map_while(|index| list.start(index));
                starts.find(|&(number, _)| is_wanted(number))?.1
            }
        };
        Some(Self { tables, ..*self })
    }

    /// The grammar in Chomsky normal form.
    #[cfg(feature = "alloc")]
    pub fn cnf(&self) -> Cnf<'g> {
        Cnf {
            tables: self.tables.cnf,
            alphabet: self.tables.alphabet,
            definition: self.tables.lexer.map(|lexer| lexer.definition),
        }
    }

    fn recognize_units(&self, units: impl Iterator<Item = u32>) -> bool {
        #[cfg(feature = "alloc")]
        if self.tables.deciding().is_none() {
            let mut stream = Stream::of_items(&self.tables, Limits::none());
            return stream.feed_units(units).and_then(|()| stream.check()).is_ok();
        }
        self.tables.deciding().is_some_and(|automaton| automaton.accepts_units(units))
    }
}

impl<'g, R> Grammar<'g, Text, R> {
    /// Whether `input` is a sentence. The answer is exact, and there is no limit on its cost.
    #[inline]
    pub fn recognize(&self, input: impl AsRef<[u8]>) -> bool {
        #[cfg(feature = "alloc")]
        if self.tables.deciding().is_none() {
            return recognize_text(&self.tables, input.as_ref());
        }
        self.accepts_by_automaton(input.as_ref())
    }

    #[inline]
    fn accepts_by_automaton(&self, input: &[u8]) -> bool {
        self.tables
            .deciding()
            .is_some_and(|automaton| automaton.accepts_text(&self.tables.alphabet, input))
    }

    /// Checks that `input` is a sentence.
    ///
    /// # Errors
    ///
    /// Where it stops being the start of one and what could have come there, or that a limit ran out.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn check(&self, input: impl AsRef<[u8]>) -> Result<(), Error> {
        let input = input.as_ref();
        // Getting ready to explain a rejection costs a short input more than reading it twice.
        if input.len() < 256 && self.accepts_by_automaton(input) {
            return Ok(());
        }
        check_text(&self.tables, self.limits, input)
    }

    /// A matcher for input that arrives in chunks.
    #[cfg(feature = "alloc")]
    pub fn matcher(&self) -> Matcher<'g, Text, R> {
        match self.tables.lexer {
            Some(_) => Matcher::lexed(LexedStream::new(&self.tables, self.limits)),
            None => Matcher::new(Stream::of_text(&self.tables, self.limits)),
        }
    }
}

impl<'g, R> Grammar<'g, Words, R> {
    /// Whether `words` are a sentence. The answer is exact, and there is no limit on its cost.
    pub fn recognize(&self, words: impl IntoIterator<Item: AsRef<str>>) -> bool {
        let alphabet = &self.tables.alphabet;
        self.recognize_units(words.into_iter().map(|word| alphabet.word(word.as_ref().as_bytes())))
    }

    /// Checks that `words` are a sentence.
    ///
    /// # Errors
    ///
    /// Where they stop being the start of one and what could have come there, or that a limit ran out.
    #[cfg(feature = "alloc")]
    pub fn check(&self, words: impl IntoIterator<Item: AsRef<str>>) -> Result<(), Error> {
        let mut matcher = self.matcher();
        matcher.feed(words).and_then(|()| matcher.check())
    }

    /// A matcher for words that arrive a few at a time.
    #[cfg(feature = "alloc")]
    pub fn matcher(&self) -> Matcher<'g, Words, R> {
        Matcher::new(Stream::of_items(&self.tables, self.limits))
    }
}

impl<'g, R> Grammar<'g, Tokens, R> {
    /// Whether `tokens` are a sentence. The answer is exact, and there is no limit on its cost.
    pub fn recognize<T>(&self, tokens: impl IntoIterator<Item: Borrow<T>>) -> bool
    where
        R: Classify<T>,
    {
        self.recognize_units(tokens.into_iter().map(|token| R::classify(token.borrow())))
    }

    /// Checks that `tokens` are a sentence.
    ///
    /// # Errors
    ///
    /// Where they stop being the start of one and what could have come there, or that a limit ran out.
    #[cfg(feature = "alloc")]
    pub fn check<T>(&self, tokens: impl IntoIterator<Item: Borrow<T>>) -> Result<(), Error>
    where
        R: Classify<T>,
    {
        let mut matcher = self.matcher();
        matcher.feed(tokens).and_then(|()| matcher.check())
    }

    /// A matcher for tokens that arrive a few at a time.
    #[cfg(feature = "alloc")]
    pub fn matcher(&self) -> Matcher<'g, Tokens, R> {
        Matcher::new(Stream::of_items(&self.tables, self.limits))
    }
}

impl<K, R> Clone for Grammar<'_, K, R> {
    fn clone(&self) -> Self {
        self.with_limits(self.limits)
    }
}

impl<K, R> fmt::Debug for Grammar<'_, K, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar").field("limits", &self.limits).finish_non_exhaustive()
    }
}
