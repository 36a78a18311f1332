"""The peers from PyPI, each doing one piece of work: libraries.py WORK FILE...

Each imports its library when it is called, so that a run pays for just that one.
"""

import sys
from pathlib import Path
from typing import Any


def rules(path: str) -> list[list[str]]:
    return [line.split() for line in Path(path).read_text().splitlines()]


def formal_grammar(path: str) -> Any:
    from pyformlang.cfg import CFG, Production, Terminal, Variable

    def symbol(name: str) -> Any:
        return Terminal(name[1:]) if name.startswith("'") else Variable(name)

    productions = {Production(Variable(left), [symbol(name) for name in right]) for left, *right in rules(path)}
    return CFG(start_symbol=Variable(rules(path)[0][0]), productions=productions)


def cnf(path: str) -> None:
    """Prints the number of words of length 1 or 2, read straight off the normal form so that it costs little."""
    form = formal_grammar(path).to_normal_form()
    single: dict[Any, set[Any]] = {}
    for rule in form.productions:
        if len(rule.body) == 1:
            single.setdefault(rule.head, set()).add(rule.body[0])
    pairs = [rule.body for rule in form.productions if rule.head == form.start_symbol and len(rule.body) == 2]
    doubles = {(one, two) for left, right in pairs for one in single.get(left, ()) for two in single.get(right, ())}
    print(len(single[form.start_symbol]) + len(doubles))


def words(path: str) -> None:
    print(*sorted("".join(symbol.value for symbol in word) or "ε" for word in formal_grammar(path).get_words(12)))


def lark(path: str, word: str) -> None:
    from lark import Lark

    bodies: dict[str, list[str]] = {}
    for left, *right in rules(path):
        bodies.setdefault(left.lower(), []).append(" ".join(f'"{s[1:]}"' if s[0] == "'" else s.lower() for s in right))
    grammar = "\n".join(f"{left}: {' | '.join(own)}" for left, own in bodies.items())
    Lark(grammar, start=next(iter(bodies)), parser="lalr").parse(Path(word).read_text())
    print("accepted")


def nltk(grammar: str, sentences: str) -> None:
    from nltk import CFG
    from nltk.parse.chart import LeftCornerChartParser

    parser = LeftCornerChartParser(CFG.fromstring(Path(grammar).read_text("latin-1")))
    for line in Path(sentences).read_text().splitlines():
        try:
            print(sum(1 for _ in parser.parse(line.split())), end=" ")
        except ValueError:  # a word that the grammar lacks
            print(0, end=" ")


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
