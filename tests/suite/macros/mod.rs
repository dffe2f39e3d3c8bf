//! The `grammar!` macro, as its users call it.

mod ast;
mod ast_corpus;
mod capture;
mod crates;
mod editor;
mod fragments;
mod generated;
mod hygiene;
mod languages;
mod options;
mod published;
mod rules;
mod scratch;
mod tokens;
