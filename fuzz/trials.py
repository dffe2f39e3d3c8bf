"""Runs cnfc on hostile grammars and input, under 2 GiB of address space and 20 s of CPU.

Usage: trials.py CNFC CORPUS [PATTERN]. Prints a line for each trial whose name matches PATTERN.
"""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from string import ascii_lowercase
from typing import NamedTuple

MILLION = 1_000_000
COMMANDS = ["match", "match --engine chart", "parse", "parse --count"]


class Trial(NamedTuple):
    name: str
    grammar: str
    command: str
    text: str = ""
    endless: str = ""
    """A command whose output is read instead of `text`."""
    beside: tuple[tuple[str, str], ...] = ()
    """The name and the text of each file that the grammar may open."""


def hostile_grammars() -> Iterator[Trial]:
    chain = "".join(f"r{i} = r{i + 1}\n" for i in range(20_000))
    forks = "".join(f'r{i} = r{i + 1} / "b{i}" r{i}\n' for i in range(20_000))
    for name, grammar, text in [
        ("huge repeat", 's = 4000000000"a"', "aaa"),
        ("nested repeats", 's = 999(999(999(999"a")))', "a" * MILLION),
        ("nested groups", "s = " + "(" * 100_000 + '"a"' + ")" * 100_000, "a"),
        ("unit chain", chain + 'r20000 = "a"', "a"),
        ("unit chain with forks", forks + 'r20000 = "a"', "a"),
        ("exponential DFA", 's = *BIT "1" 40BIT', bits(MILLION) + "1" + "0" * 40),
    ]:
        for command in ["match", "parse --count", "sample -n 1"]:
            yield Trial(name, grammar, command, text)


def bits(length: int) -> str:
    """Bits with no short period."""
    return format(pow(3, length), "b")[:length]


def cubic_grammars(corpus: Path) -> Iterator[Trial]:
    half = bits(MILLION).translate(str.maketrans("01", "ab"))
    palindromes = "S -> a S a | b S b | a | b | ε"
    for name, grammar, text in [
        ("cubic pairs", "S -> S S | a", "a" * 2 * MILLION),
        ("cubic sums", "E -> E + E | a", "a+" * MILLION + "a"),
        ("cubic mix, all a", "S -> S S S | S a S b | a | b S a", "a" * (2 * MILLION + 1)),
        ("cubic mix", "S -> S S S | S a S b | a | b S a", "aaa" + "aaabbaaa" * (MILLION // 4)),
        ("cubic palindrome, all a", palindromes, "a" * 2 * MILLION),
        ("cubic palindrome, mixed", palindromes, half + half[::-1]),
        ("cubic forest", "S -> A S | b | ε; A -> S | A | b", "b" * 520),
        ("cubic CDDL", standard(corpus, "cddl"), "a = [" + "a" * 2 * MILLION + "]"),
        ("cubic RFC 5322", standard(corpus, "email"), " (a) " * 400_000 + "a@b"),
    ]:
        start = " --start addr-spec" if "5322" in name else ""
        for command in COMMANDS:
            yield Trial(name, grammar, command + start, text)


def standard(corpus: Path, name: str) -> str:
    return (corpus / name / "grammar.abnf").read_text()


def large_json(corpus: Path) -> Iterator[Trial]:
    json = standard(corpus, "json")
    more = ["match --lines", "parse --all", "parse --format json", "parse --format dot"]
    for name, text in [
        ("JSON brackets", "[" * MILLION + "]" * MILLION),
        ("JSON spaces inside", "[" + " " * MILLION + "]"),
        ("JSON spaces before", " " * MILLION + "1"),
    ]:
        for command in [*COMMANDS, *more, "parse --engine chart"]:
            yield Trial(name, json, command, text)
    for path in sorted((corpus / "json" / "bench").glob("*.json")):
        for copies in [1, 10]:
            text = "[" + ",".join([path.read_text()] * copies) + "]"
            for command in COMMANDS:
                yield Trial(f"scale {path.stem} x{copies}", json, command, text)


def without_end(corpus: Path) -> Iterator[Trial]:
    json = standard(corpus, "json")
    for name, grammar in [("JSON", json), ("anbn", "S -> a S b | ε")]:
        for length in [MILLION, 20 * MILLION, 2**64 - 1]:
            yield Trial(f"sample {name}", grammar, f"sample -n 1 --length {length}")
    for command in ["match --input words", "match --lines", "parse"]:
        yield Trial("endless word", "S -> a S | a", command, endless=r"tr '\0' a </dev/zero")
    for command in ["match", "match --engine chart"]:
        yield Trial("endless brackets", json, command, endless=r"tr '\0' [ </dev/zero")
    yield Trial("endless blanks", "S -> a S | a", "parse --input words", endless="yes ''")


def lexers() -> Iterator[Trial]:
    lexer = "#![lexer]\n"
    nested = 'S ::= C; #[token] C ::= "(" (C | "a")* ")";'
    string = """S ::= T; #[token] T ::= r"'[^']*'"re;"""
    modes = "grammar M; s: (O | C)*; O: '(' -> pushMode(DEFAULT_MODE); C: ')' -> popMode;"
    brackets = "(" * MILLION + "a" + ")" * MILLION
    # Each token is small, but the lexer has to know which letters it has seen.
    letters = " | ".join(f'r"[a-z]*{letter}[a-z]*{letter.upper()}"re' for letter in ascii_lowercase)
    exponential = "grammar E; s: T; T: [ab]* 'a' " + "[ab] " * 40 + ";"
    comments = "grammar C; s: (C | X)*; C: '/*' (C | .)*? '*/'; X: .;"
    late = 'S ::= (T | "(" | ")")+; #[token] T ::= C "!"; C ::= "(" C? ")";'
    for name, grammar, text in [
        ("huge pattern", r'S ::= r"\w{1000}{1000}"re;', "a"),
        ("huge token", lexer + r'S ::= r"\w{1000}{1000}"re;', "a"),
        ("exponential token", lexer + 'S ::= r"[ab]*a[ab]{40}"re;', "a"),
        ("exponential ANTLR token", exponential, "ab" * MILLION + "a" * 41),
        ("exponential DFA of small tokens", f"{lexer}S ::= {letters};", "aA"),
        ("token of 100 MB", lexer + string, "'" + "a" * 100 * MILLION + "'"),
        ("brackets as tokens", lexer + 'S ::= "(" S ")" | "a" | "a" "b" | "a" "c";', brackets),
        ("brackets in one token", lexer + nested, brackets),
        (
            "unclosed brackets",
            lexer + 'S ::= (C | "(")+; #[token] C ::= "(" C? ")";',
            "(" * MILLION,
        ),
        ("token that fails after it closes", lexer + late, "(" * MILLION + ")" * MILLION),
        ("deep ANTLR comments", comments, "/* " * MILLION + "*/ " * MILLION),
        ("unclosed ANTLR comments", comments, "/* " * MILLION),
        ("modes", modes, "(" * MILLION + ")" * MILLION),
    ]:
        for command in ["match", "parse --count"]:
            yield Trial(f"lexer: {name}", grammar, command, text)
    for name, grammar in [
        ("modes", modes),
        ("token", lexer + 'S ::= r"[(]+"re;'),
        ("nested token", lexer + nested),
        ("nested ANTLR token", "grammar N; s: C; C: '(' C? ')';"),
    ]:
        yield Trial(f"lexer: endless {name}", grammar, "match", endless=r"tr '\0' '(' </dev/zero")


def imports() -> Iterator[Trial]:
    def grammar(index: int, imported: list[int]) -> str:
        heading = "".join(f"import G{other}; " for other in imported)
        return f"grammar G{index}; {heading}r{index}: 'a';"

    for count in [2, 200, 2_000]:
        circle = [[(index + 1) % count] for index in range(count)]
        # The paths through these are exponentially many.
        diamonds = [list(range(index + 1, min(index + 3, count))) for index in range(count)]
        for name, graph in [("circle", circle), ("diamonds", diamonds)]:
            files = tuple((f"G{at}.g4", grammar(at, imported)) for at, imported in enumerate(graph))
            yield Trial(f"imports: {name} of {count}", files[0][1], "match", "a", beside=files)


def lr_parsers() -> Iterator[Trial]:
    # The parser has to know which letters it has seen, so its states are exponentially many.
    count = 24
    subsets = "S ::= " + " | ".join(f"A{i}" for i in range(count)) + ";\n"
    for i in range(count):
        others = "".join(f'"a{j}" A{i} | ' for j in range(count) if j != i)
        subsets += f'A{i} ::= {others} "b{i}";\n'
    for name, grammar, text in [
        ("exponential tables", subsets, "a1 a2 b3"),
        ("palindromes", "S -> a S a | b S b | a | b", "a " * (MILLION + 1)),
        ("cubic mix", "S -> S S S | S a S b | a | b S a | c S", "a " * (MILLION + 1)),
        ("list of lists", 'S ::= L*; L ::= ("a" | "(" S ")")+;', "a ( a ) " * (MILLION // 4)),
        ("dangling else", "S -> i S | i S e S | x", "i " * 100_000 + "x" + " e x" * 50_000),
        ("two stacks", "S -> A c | B d; A -> a A b | a; B -> a a B | a", "a " * MILLION + "a d"),
    ]:
        for command in ["match", "parse --count", "parse"]:
            yield Trial(f"LR: {name}", grammar, f"{command} --input words", text)


def growth(corpus: Path) -> Iterator[Trial]:
    """Each engine on no input, which shows the cost of compiling, and then on 2 MB and on 20 MB."""

    def read(path: str) -> str:
        return (corpus / path).read_text()

    lua = "do local t = {1, 'two', f(x)} -- note\n if t[1] > 0 then g(t.n + 2.5) end end\n"
    java = """/** Remembers the readings of one sensor, from the oldest to the newest. */
        class History {
            /** The oldest reading, or a default if there is none. */
            double oldest(double[] readings) { return readings.length > 0 ? readings[0] : -1.5; }
        }
    """
    java_lexer = (("Java8Lexer.g4", read("antlr/java8/Java8Lexer.g4")),)
    tokens = '#![lexer]\nS ::= (r"[a-z]+"re | r"[0-9]+"re | "=")*;'
    nested = '#![lexer]\nS ::= C*; #[token] C ::= "(" (C | "a")* ")";'
    modes = "grammar M; s: (O | C)*; O: '(' -> pushMode(DEFAULT_MODE); C: ')' -> popMode;"
    lua_text, words = read("languages/lua-text/grammar.cfg"), "--input words"
    java_text = read("antlr/java8/Java8Parser.g4")
    # Only the last word tells which of two stacks was right.
    forks = "S -> S T | ε; T -> A c | B d; A -> a A b | x; B -> a B b | a a B b | x"
    for name, grammar, options, piece in [
        ("lexer", tokens, "", "width = 1024 "),
        ("nested tokens", nested, "", "(" * 1_000 + "a" + ")" * 1_000),
        ("modes", modes, "", "(" * 1_000 + ")" * 1_000),
        ("Java text", java_text, "--start compilationUnit", java),
        ("Lua text", lua_text, "--lexer --skip Blank", lua),
        ("Java words", read("languages/java8/grammar.cfg"), words, None),
        ("graph of stacks", forks, words, "a " * 10 + "x " + "b " * 10 + "d "),
        ("threads on Lua", lua_text, "--skip Blank", lua),
    ]:
        piece = piece or read("languages/java8/input.words")
        copies = 2 * MILLION // len(piece)
        yield Trial(f"growth: {name} x0", grammar, f"match {options}", beside=java_lexer)
        for verb, times in product(["match", "parse"], [1, 10]):
            text = piece * copies * times
            label = f"growth: {name} x{times}"
            yield Trial(label, grammar, f"{verb} {options}", text, beside=java_lexer)


def run(cnfc: Path, trial: Trial) -> str:
    """The exit code, the cost, and the start of what was printed."""
    verb, _, options = trial.command.partition(" ")
    feed = f"{trial.endless} |" if trial.endless else "<input"
    script = f"""ulimit -v {2 << 20} -t 20
        {feed} env time -qo cost -f '%U %S %M' "$0" {verb} grammar {options} 2>errors |
            head -c 2G | {{ dd bs=1 count=40 of=output status=none; wc -c >rest; }}
        exit "${{PIPESTATUS[-3]}}"
    """
    with tempfile.TemporaryDirectory() as name:
        place = Path(name)
        for file, text in [("grammar", trial.grammar), ("input", trial.text), *trial.beside]:
            (place / file).write_text(text)
        code = subprocess.run(["bash", "-c", script, cnfc], cwd=place, check=False).returncode
        cost, errors, output, rest = (
            (place / file).read_text(errors="replace")
            for file in ["cost", "errors", "output", "rest"]
        )
    user, system, kibibytes = cost.split()
    said = " ".join((errors or output).split())[:100]
    seconds, printed = float(user) + float(system), int(rest) // MILLION
    return f"exit {code}, {seconds:.2f} s, {int(kibibytes) >> 10} MiB, {printed} MB out: {said}"


def main() -> None:
    cnfc, corpus = Path(sys.argv[1]).resolve(), Path(sys.argv[2])
    pattern = sys.argv[3] if len(sys.argv) > 3 else ""
    groups = [hostile_grammars(), cubic_grammars(corpus), large_json(corpus), without_end(corpus)]
    groups += [lexers(), imports(), lr_parsers(), growth(corpus)]
    for trial in (trial for group in groups for trial in group):
        name = f"{trial.name} | {trial.command}"
        if re.search(pattern, name):
            print(name, "|", run(cnfc, trial), flush=True)


if __name__ == "__main__":
    main()
