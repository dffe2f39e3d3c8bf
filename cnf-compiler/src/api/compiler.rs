//! The way in, for build scripts and for programs that load a grammar at run time.

use cnf_frontend::diagnostic::{Error, Level, Limit, Lint};
use cnf_frontend::grammar::Input;
use cnf_frontend::options::{Engine, RuleOption, Setting};
use cnf_frontend::syntax::Source;

use crate::pipeline::{Compiled, Job};

/// Compiles a grammar. Its options are those of the `grammar!` macro, and each overrides what a
/// `.cfg` source says of it.
///
/// ```
/// use cnf_compiler::{Compiler, Source};
///
/// let source = Source::from_text("version.abnf", r#"version = 1*DIGIT *("." 1*DIGIT)"#);
/// let compiled = Compiler::new().source(source).compile()?;
/// assert!(compiled.grammar().recognize("1.95.0"));
/// assert!(!compiled.grammar().recognize("1..0"));
/// # Ok::<(), cnf_compiler::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Compiler(Job);

impl Compiler {
    /// A compiler with no sources yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the rules of `source`. Each source may use the rules of the others.
    pub fn source(mut self, source: Source) -> Self {
        self.0.sources.push(source);
        self
    }

    /// Starts from this rule, and not from the first source's first rule or the one that it names.
    ///
    /// It replaces the rules of earlier calls. To add one, use [`also_start`](Self::also_start).
    pub fn start(mut self, rule: impl Into<String>) -> Self {
        self.0.options.start = None;
        self.0.options.other_starts.clear();
        self.0.options.set(Setting::Start(RuleOption { name: rule.into(), span: None }));
        self
    }

    /// Adds a start rule after the first, for [`starting_at`](cnf_runtime::Grammar::starting_at).
    pub fn also_start(mut self, rule: impl Into<String>) -> Self {
        self.0.options.other_starts.push(RuleOption { name: rule.into(), span: None });
        self
    }

    /// Sets what the terminals are. The default is [`Input::Text`].
    pub fn input(mut self, input: Input) -> Self {
        self.0.options.set(Setting::Input(input));
        self
    }

    /// Lets this rule repeat between symbols and at both ends, but not inside a `#[token]` rule.
    pub fn skip(mut self, rule: impl Into<String>) -> Self {
        self.0.options.set(Setting::Skip(RuleOption { name: rule.into(), span: None }));
        self
    }

    /// Sets whether the input is first cut into tokens, by the longest match.
    pub fn lexer(mut self, use_lexer: bool) -> Self {
        self.0.options.set(Setting::Lexer(use_lexer));
        self
    }

    /// Sets whether literals ignore case, outside `#[token]` rules and the rule to skip.
    pub fn ignore_case(mut self, ignore: bool) -> Self {
        self.0.options.set(Setting::IgnoreCase(ignore));
        self
    }

    /// Excepts these literals from [`ignore_case`](Self::ignore_case). Calls add up.
    pub fn keep_case(mut self, literals: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.options.set(Setting::KeepCase(literals.into_iter().map(Into::into).collect()));
        self
    }

    /// Sets whether to leave the empty string out of the language.
    pub fn exclude_empty(mut self, exclude: bool) -> Self {
        self.0.options.set(Setting::ExcludeEmpty(exclude));
        self
    }

    /// Sets whether ABNF's `#` lists take empty items, as in `a, ,b,`.
    ///
    /// RFC 9110 requires that of a recipient, in section 5.6.1.2, and forbids it to a sender. Empty
    /// items do not count towards a list's bounds, so `1#item` still rejects `,`.
    pub fn empty_list_items(mut self, allow: bool) -> Self {
        self.0.options.empty_list_items = allow;
        self
    }

    /// Sets whether [`to_rust`](Compiled::to_rust) also gives the module `ast`, with a typed view for
    /// each rule.
    pub fn ast(mut self, generate: bool) -> Self {
        self.0.options.ast = generate;
        self
    }

    /// Sets which recognizer to build. The default is [`Engine::Auto`].
    pub fn engine(mut self, engine: Engine) -> Self {
        self.0.options.engine = engine;
        self
    }

    /// Sets the level of a lint, for all rules that do not set their own.
    pub fn lint(mut self, lint: Lint, level: Level) -> Self {
        self.0.options.levels.push((lint, level));
        self
    }

    /// Raises or lowers a limit.
    pub fn limit(mut self, limit: Limit, value: u64) -> Self {
        self.0.options.limits.set(limit, value);
        self
    }

    /// Reads, checks and compiles the grammar.
    ///
    /// # Errors
    ///
    /// If a source is malformed, a denied lint finds its mistake, or the grammar exceeds a limit.
    pub fn compile(&self) -> Result<Compiled, Error> {
        let companions = self.0.companions();
        if companions.is_empty() {
            return self.0.compile();
        }
        companions.into_iter().fold(self.clone(), Self::source).0.compile()
    }
}
