//! What terminals mean beside an ANTLR grammar, whose lexer decides what the tokens are.

use rustc_hash::FxHashMap;

use super::TermKind;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Input, UnitSet};
use crate::options::Options;
use crate::syntax::lexer_grammar::{LexerGrammar, given_kinds};
use crate::syntax::{Expr, ExprKind};

pub struct Kinds {
    names: Vec<String>,
    /// The kinds that each literal stands for.
    literals: FxHashMap<String, Vec<(u32, u32)>>,
    /// The kinds that an input can hold.
    given: UnitSet,
}

impl Kinds {
    /// Refuses the `options` that would cut the input in another way.
    pub fn new(lexer: &LexerGrammar, options: &Options) -> Result<Self, Box<Diagnostic>> {
        let is_text = options.input == Input::Text && options.token_kinds.is_none();
        let refused = [
            (!is_text, "an ANTLR grammar reads only text", "leave out the kind of input"),
            (
                options.skip.is_some(),
                "an ANTLR grammar takes no `skip` option",
                "end a lexer rule with `-> skip`",
            ),
            (
                options.ignore_case,
                "an ANTLR grammar takes no `ignore_case` option",
                "give the lexer `options { caseInsensitive = true; }`",
            ),
        ];
        if let Some((_, message, help)) = refused.into_iter().find(|it| it.0) {
            return Err(Diagnostic::error(None, message).help(help).into());
        }
        let mut literals = FxHashMap::<_, Vec<_>>::default();
        for (number, kind) in (0..).zip(&lexer.kinds) {
            if let Some(text) = &kind.literal {
                literals.entry(text.clone()).or_default().push((number, number));
            }
        }
        let names = lexer.kinds.iter().map(|kind| kind.name.text.clone()).collect();
        Ok(Self { names, literals, given: given_kinds(&lexer.rules) })
    }

    pub fn names(&self) -> &Vec<String> {
        &self.names
    }

    /// The meaning of `expr`, which is a literal or a set, in any document.
    pub fn terminal(&self, expr: &Expr) -> Result<TermKind, Box<Diagnostic>> {
        let set = match &expr.kind {
            ExprKind::Tokens(kinds) => Some(kinds.clone()),
            ExprKind::NotSet(left_out) if left_out.is_empty() => Some(self.given.clone()),
            ExprKind::Literal { text, .. } if text.is_empty() => {
                return Ok(TermKind::Literal(Vec::new()));
            }
            ExprKind::Literal { text, ignores_case: false } => {
                self.literals.get(text).cloned().map(UnitSet::new)
            }
            _ => None,
        };
        let mistake = || {
            Diagnostic::error(expr.span, "this is no token of the ANTLR grammar")
                .help("write a literal that its lexer has, or the name of one of its tokens")
        };
        Ok(TermKind::Literal(vec![set.ok_or_else(mistake)?]))
    }
}
