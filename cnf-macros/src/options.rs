//! The options of `grammar!`, such as `#![start = "URI"]`.

use cnf_compiler::__private::{Caller, Job, Setting};
use cnf_compiler::{Engine, Input, Level, Limit, Notation};
use proc_macro2::{Delimiter, Group, Ident, TokenTree};

use crate::examples::Example;
use crate::places::Places;
use crate::report::Report;
use crate::sources::Origin;
use crate::trees::{flatten, is_sign};
use crate::value::{Value, choose};

/// Each option: its name, what follows that in a typical use, and whether it may repeat.
const OPTIONS: [(&str, &str, bool); 20] = [
    ("start", " = \"Name\"", true),
    ("file", " = \"path\"", true),
    ("text", " = r#\"…\"#", true),
    ("notation", " = \"abnf\"", false),
    ("input", " = \"bytes\"", false),
    ("tokens", " = Token", false),
    ("skip", " = \"Blank\"", false),
    ("lexer", "", false),
    ("ignore_case", "", false),
    ("keep_case", "(\"a\", \"true\")", true),
    ("ast", "", false),
    ("exclude_empty", "", false),
    ("empty_list_items", "", false),
    ("accepts", "(\"…\", \"…\")", true),
    ("rejects", "(\"…\", \"…\")", true),
    ("allow", "(unreachable_symbol)", true),
    ("warn", "(cycle)", true),
    ("deny", "(ambiguity)", true),
    ("engine", " = \"chart\"", false),
    ("limit", "(nesting = 500)", true),
];

/// The macro runs unoptimized, and these keep it to about ten seconds.
const LOWER_LIMITS: [(Limit, u64); 3] =
    [(Limit::ExpandedSize, 250_000), (Limit::NormalSize, 500_000), (Limit::TableSize, 32 << 20)];

/// What the options say.
#[derive(Default)]
pub struct Options {
    pub job: Job,
    pub examples: Vec<Example>,
    pub origins: Vec<Origin>,
    pub notation: Option<Notation>,
    pub token_type: Option<Vec<TokenTree>>,
    /// The name of each option so far.
    given: Vec<Ident>,
}

impl Options {
    /// Reads the options in `trees`, and gives back the rest.
    pub fn read(
        mut trees: &[TokenTree],
        places: &mut Places,
        reports: &mut Vec<Report>,
    ) -> (Self, Vec<TokenTree>) {
        let (mut options, mut rules) = (Self::default(), Vec::new());
        options.job.options.caller = Caller::Macro;
        for (limit, value) in LOWER_LIMITS {
            options.job.options.limits.set(limit, value);
        }
        loop {
            trees = match trees {
                [hash, bang, TokenTree::Group(body), rest @ ..]
                    if is_sign(hash, '#')
                        && is_sign(bang, '!')
                        && body.delimiter() == Delimiter::Bracket =>
                {
                    reports.extend(options.set(body, places).err());
                    rest
                }
                [tree, rest @ ..] => {
                    rules.push(tree.clone());
                    rest
                }
                [] => break,
            };
        }
        reports.extend(options.conflicts());
        (options, rules)
    }

    fn set(&mut self, body: &Group, places: &mut Places) -> Result<(), Report> {
        let trees = flatten(body.stream());
        let [TokenTree::Ident(name), value @ ..] = &trees[..] else {
            let report = Report::error(body.span(), "expected an option");
            return Err(report.help("write one as `#![start = \"Name\"]`"));
        };
        let (known, usage, repeats) =
            choose("option", &name.to_string(), name.span(), &OPTIONS, |option| option.0)?;
        if !repeats && self.find(known).is_some() {
            let report = Report::error(name.span(), format!("`{known}` is set twice"));
            return Err(report.help("remove one of them"));
        }
        self.given.push(name.clone());
        let value = Value { trees: value, name: name.span(), usage: format!("#![{known}{usage}]") };
        self.apply(known, &value, places)
    }

    fn apply(&mut self, name: &str, value: &Value, places: &mut Places) -> Result<(), Report> {
        let options = &mut self.job.options;
        match name {
            "start" => options.set(Setting::Start(value.rule(places)?)),
            "skip" => options.set(Setting::Skip(value.rule(places)?)),
            "file" => self.origins.push(Origin::File(value.string()?)),
            "text" => self.origins.push(Origin::Text(value.string()?)),
            "notation" => {
                self.notation = Some(value.one_of(name, Notation::ALL, Notation::name)?)
            }
            "input" => options.set(Setting::Input(value.one_of(name, Input::ALL, Input::name)?)),
            "engine" => options.engine = value.one_of(name, Engine::ALL, Engine::name)?,
            "tokens" => self.token_type = Some(value.rust_type()?),
            "lexer" if value.trees.is_empty() => options.set(Setting::Lexer(true)),
            "ignore_case" if value.trees.is_empty() => options.set(Setting::IgnoreCase(true)),
            "ast" if value.trees.is_empty() => options.ast = true,
            "keep_case" => options.set(Setting::KeepCase(value.strings()?)),
            "exclude_empty" if value.trees.is_empty() => options.set(Setting::ExcludeEmpty(true)),
            "empty_list_items" if value.trees.is_empty() => options.empty_list_items = true,
            "accepts" | "rejects" => {
                for (input, place) in value.inputs()? {
                    self.examples.push(Example {
                        input,
                        is_sentence: name == "accepts",
                        place: place.into(),
                    });
                }
            }
            "allow" => options.levels.extend(value.lints(Level::Allow)?),
            "warn" => options.levels.extend(value.lints(Level::Warn)?),
            "deny" => options.levels.extend(value.lints(Level::Deny)?),
            "limit" => {
                for (limit, amount) in value.limits()? {
                    options.limits.set(limit, amount);
                }
            }
            _ => return Err(value.expected("no value", value.trees)),
        }
        Ok(())
    }

    /// The options that make no sense beside, or without, another.
    fn conflicts(&self) -> Vec<Report> {
        let has_tokens = self.find("tokens").is_some();
        let has_source = self.find("file").or(self.find("text")).is_some();
        let examples = "test `recognize` on your lexer's tokens instead";
        [
            ("input", has_tokens, "cannot be used with `tokens`", "remove one of them"),
            ("lexer", has_tokens, "cannot be used with `tokens`", "remove one of them"),
            ("accepts", has_tokens, "cannot be used with `tokens`", examples),
            ("rejects", has_tokens, "cannot be used with `tokens`", examples),
            (
                "notation",
                !has_source,
                "has no `text` or `file` to apply to",
                "put the rules in `#![text = r#\"…\"#]`",
            ),
        ]
        .into_iter()
        .filter_map(|(name, is_wrong, fault, help)| {
            let given = self.find(name).filter(|_| is_wrong)?;
            Some(Report::error(given.span(), format!("`{name}` {fault}")).help(help))
        })
        .collect()
    }

    fn find(&self, name: &str) -> Option<&Ident> {
        self.given.iter().find(|given| *given == name)
    }
}
