use crate::shell;

#[test]
fn the_shortest_sentences_come_in_order() {
    assert_eq!(shell("S -> a S b | ε").run("sample g.cfg --shortest -n 3").out, "\nab\naabb\n");
    assert_eq!(shell(r#"S -> "\n""#).run("sample g.cfg --shortest --json").out, "\"\\n\"\n");
}

#[test]
fn random_sentences_follow_the_seed_and_are_accepted() {
    let shell = shell("E -> E + E | ( E ) | a");
    let sample = |seed| shell.run(&format!("sample g.cfg -n 20 --length 11 --seed {seed}")).out;
    assert!(sample(1) == sample(1) && sample(1) != sample(2));
    assert!(sample(1).lines().all(|line| line.len() == 11));
    let sentences = sample(1) + &shell.run("sample g.cfg").out;
    assert_eq!(
        shell.pipe(sentences, "match g.cfg --lines").out,
        "<stdin>: 30 of 30 lines accepted\n"
    );
}

#[test]
fn a_length_that_no_sentence_has_is_an_error() {
    let output = shell("S -> a S b | ε").run("sample g.cfg --length 3");
    assert!(output.code == 2 && output.err.contains("no sentence has length 3"), "{output:?}");
}
