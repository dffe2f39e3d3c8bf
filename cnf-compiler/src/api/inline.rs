//! A grammar whose rules come, in part, as the macro's tokens.

use cnf_frontend::diagnostic::{Diagnostic, Error};
use cnf_frontend::syntax::Document;
use cnf_frontend::syntax::doubts::Transcript;
use cnf_frontend::syntax::notation::cfg::{self, Token};

use crate::pipeline::{Compiled, Inline, Job};

/// A [`Job`], and inline rules that are yet to be read.
#[derive(Debug, Default)]
pub struct InlineJob {
    /// The options, and the sources that they name.
    pub job: Job,
    pub rules: Vec<Token<'static>>,
    /// The text at each place in the rules, with the space before it.
    pub spellings: Vec<String>,
}

impl InlineJob {
    pub fn compile(&self) -> Result<Compiled, Error> {
        self.job_with(self.read()?).compile()
    }

    /// What can be said of the inline rules when an option is wrong or a file is missing.
    pub fn syntax_errors(&self) -> Vec<Diagnostic> {
        self.read().err().map_or(Vec::new(), |error| error.diagnostics().to_vec())
    }

    fn read(&self) -> Result<Document, Error> {
        let mut found = Vec::new();
        cfg::parse(self.rules.clone(), &self.job.options.limits, &mut found)
            .ok_or(Error::new(found))
    }

    /// The job, with the inline rules read as `document`.
    pub(super) fn job_with(&self, document: Document) -> Job {
        let mut job = self.job.clone();
        if !self.rules.is_empty() {
            let (transcript, spellings) = (Transcript::new(&self.rules), self.spellings.clone());
            // Inline rules build on the files, so the first of them is the default start.
            job.inline = Some(Inline { document, position: 0, transcript, spellings });
        }
        job
    }
}
