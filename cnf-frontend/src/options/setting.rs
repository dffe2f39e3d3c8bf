//! The options that shape a grammar's language, which a source may set as well as the caller.
//!
//! The caller has the last word. Where it says nothing, the sources must agree.

use super::{Options, RuleOption};
use crate::diagnostic::{Diagnostic, Level, Lint};
use crate::grammar::Input;
use crate::source::Span;

/// One option with its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Setting {
    /// These add up, and the first is the default.
    Start(RuleOption),
    Skip(RuleOption),
    Input(Input),
    Lexer(bool),
    IgnoreCase(bool),
    /// These add up.
    KeepCase(Vec<String>),
    ExcludeEmpty(bool),
    Level(Lint, Level),
}

impl Setting {
    /// The name of the option, or of the lint whose level it is.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Start(_) => "start",
            Self::Skip(_) => "skip",
            Self::Input(_) => "input",
            Self::Lexer(_) => "lexer",
            Self::IgnoreCase(_) => "ignore_case",
            Self::KeepCase(_) => "keep_case",
            Self::ExcludeEmpty(_) => "exclude_empty",
            Self::Level(lint, _) => lint.name(),
        }
    }

    fn contradicts(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Skip(one), Self::Skip(other)) => one.bare_name() != other.bare_name(),
            (Self::Start(_) | Self::KeepCase(_), _) => false,
            _ => self.name() == other.name() && self != other,
        }
    }
}

impl Options {
    /// Sets an option for the caller, whatever the sources say of it.
    pub fn set(&mut self, setting: Setting) {
        self.given.push(setting.name());
        self.apply(setting);
    }

    /// These options, and those that only the sources set. Each of `sources` lists one's settings.
    pub fn with_sources(
        &self,
        sources: &[&[(Setting, Span)]],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut options = Self { is_final: true, ..self.clone() };
        if self.is_final {
            return options;
        }
        // For each option, the last word of the first source that sets it.
        let mut firsts: Vec<&(Setting, Span)> = Vec::new();
        for source in sources {
            let earlier = firsts.len();
            for entry @ (setting, span) in source.iter().filter(|it| !self.is_given(&it.0)) {
                match firsts.iter().position(|first| first.0.name() == setting.name()) {
                    None => firsts.push(entry),
                    Some(own) if own >= earlier => firsts[own] = entry,
                    Some(other) if setting.contradicts(&firsts[other].0) => {
                        diagnostics.push(self.contradiction(setting, *span, firsts[other].1));
                    }
                    Some(_) => {}
                }
                options.apply(setting.clone());
            }
        }
        options
    }

    fn is_given(&self, setting: &Setting) -> bool {
        match setting {
            Setting::Level(lint, _) => self.chosen_level(*lint, &[]).is_some(),
            _ => self.given.contains(&setting.name()),
        }
    }

    fn apply(&mut self, setting: Setting) {
        match setting {
            Setting::Start(rule) if self.start.is_some() => self.other_starts.push(rule),
            Setting::Start(rule) => self.start = Some(rule),
            Setting::Skip(rule) => self.skip = Some(rule),
            Setting::Input(input) => self.input = input,
            Setting::Lexer(is_on) => self.lexer = is_on,
            Setting::IgnoreCase(is_on) => self.ignore_case = is_on,
            Setting::KeepCase(literals) => self.keep_case.extend(literals),
            Setting::ExcludeEmpty(is_on) => self.exclude_empty = is_on,
            Setting::Level(lint, level) => self.levels.push((lint, level)),
        }
    }

    fn contradiction(&self, setting: &Setting, span: Span, first: Span) -> Diagnostic {
        Diagnostic::error(span, format!("two sources disagree on `{}`", setting.name()))
            .related(first, "the other sets it here")
            .help(format!("remove one of them, or overrule both with {}", self.caller.an_option()))
    }
}
