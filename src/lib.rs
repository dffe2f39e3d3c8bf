//! Exact, fast recognizers for any context-free grammar, built while compiling.

#![no_std]
