//! Uses a grammar that the build script compiled.
//!
//! ```sh
//! cargo run -p build-script-example -- 'port = 8080' 'port = '
//! ```

mod setting {
    include!(concat!(env!("OUT_DIR"), "/setting.rs"));
}

fn main() {
    for argument in std::env::args().skip(1) {
        match setting::GRAMMAR.check(&argument) {
            Ok(()) => println!("{argument:?} is a setting"),
            Err(error) => println!("{argument:?}: {error}"),
        }
    }
}

#[test]
fn the_included_grammar_recognizes_and_parses() {
    assert!(!setting::recognize("port = "));
    let tree = setting::GRAMMAR.parse("port = 8080").unwrap();
    assert_eq!(tree.root().find(setting::Rule::Value).unwrap().text(), "8080");
}
