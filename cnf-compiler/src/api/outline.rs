//! The `Rule` and the `ast` of a grammar that does not compile.
//!
//! With it, code such as `use Rule::*` adds no error of its own to the grammar's.

use cnf_frontend::id::Interner;
use cnf_frontend::syntax::Document;
use cnf_frontend::syntax::notation::{self, cfg};
use cnf_frontend::syntax::resolve::{self, RuleKind};

use super::inline::InlineJob;
use crate::emit::{self, Target};

/// `enum Rule`, with no grammar behind it.
#[derive(Debug)]
pub struct Outline {
    /// Its Rust source.
    pub code: String,
    /// False if an inline rule is too malformed to have a name.
    pub is_complete: bool,
}

impl InlineJob {
    /// The outline, unless a source cannot be read or there are no rules.
    pub fn outline(&self, target: &Target) -> Option<Outline> {
        let (inline, is_complete) = cfg::heads(self.rules.clone());
        let read = |_: &mut _| Some(rule_names(&self.job.read(&mut Vec::new())?.0));
        let (others, _) = self.job.run(&read).ok()?;
        let names = Interner::from_iter(inline.iter().chain(&others).map(String::as_str));
        let names = names.into_members();
        let code = (!names.is_empty()).then(|| emit::rule_enum::write(&names, target))?;
        Some(Outline { code, is_complete })
    }

    /// The source of the module `ast`, as far as the rules can be read. A rule that is malformed or
    /// missing gets a view with no methods.
    pub fn ast_outline(&self, target: &Target) -> Option<String> {
        let job = self.job_with(cfg::salvage(self.rules.clone(), &self.job.options.limits));
        let design = |_: &mut _| {
            let found = &mut Vec::new();
            let (mut documents, mut options) = job.documents(found)?;
            notation::settle(&mut documents, &options, found);
            // Either of these may be the mistake, and no view depends on the rule to skip.
            options.skip = None;
            let mut rules = resolve::resolve(&documents, &options, found).or_else(|| {
                options.start = None;
                resolve::resolve(&documents, &options, found)
            })?;
            for rule in rules.rules.iter_mut().filter(|rule| rule.kind == RuleKind::Undefined) {
                rule.kind = RuleKind::Written;
            }
            job.ast(&mut rules, &options, found)
        };
        let (ast, _) = job.run(&design).ok()?;
        let names: Vec<_> = ast.views.iter().map(|view| &*view.name.text).collect();
        Some(emit::ast::write(&ast, &names, target))
    }
}

fn rule_names(documents: &[Document]) -> Vec<String> {
    let definitions = documents.iter().flat_map(|document| &document.definitions);
    definitions.filter(|it| !it.extends).map(|it| it.name.text.clone()).collect()
}
