"""Small lexicons and grammars, so that unit tests do not depend on trained weights."""

from array import array
from functools import cache
from pathlib import Path

import pytest

from analyzer import Tree
from analyzer._base.hashing import SLOTS
from analyzer._base.numbers import NAT, NONE
from analyzer._lattice.fates import KEPT, LISTED
from analyzer._lattice.lattice import Lattice
from analyzer._lattice.lookup import Lookup
from analyzer._lexicon.curated import SharedLayers
from analyzer._lexicon.profile import IS_ATOMIC
from analyzer._lexicon.records import Record, compile_records
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.trie import Trie
from analyzer._model import load_model
from analyzer._parser.beams import ChartBeams
from analyzer._parser.grammar.load import load_grammar
from analyzer._parser.parser import Parser
from analyzer._text.text import Text

SEAM = 3 * NAT


def suite(name):
    lines = (Path(__file__).parent / "suites" / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def cases(name):
    """A line that starts with ! is known to fail, and must be unmarked once it passes."""
    known = pytest.mark.xfail(strict=True, reason="marked as a known failure")
    return [pytest.param(line[1:], marks=known) if line[0] == "!" else line for line in suite(name)]


def phrases(node):
    """The node and all below it, down to the smallest parts of words."""
    yield node
    for child in node.children if isinstance(node, Tree) else node.parts:
        yield from phrases(child)


@cache
def characters():
    return load_model().tables


@cache
def no_weights():
    blank = array("b", bytes(SLOTS + 1))
    return {**characters(), "syntax": blank, "slot_keys": [], "relation_keys": []}


def lexicon(words):
    """From `word[:tag,tag][:atomic][:LeftCond2=x]`, split by spaces."""
    entries = []
    for word, *fields in (item.split(":") for item in words.split()):
        tags = [f for f in fields if f != "atomic" and "=" not in f]
        entries.append(
            Record(
                word,
                tags[0].split(",") if tags else ["n"],
                flags=IS_ATOMIC * ("atomic" in fields),
                conditions=dict(f.split("=") for f in fields if "=" in f),
            )
        )
    return Trie(compile_records(entries))


def layers(words, *lists):
    return SharedLayers(lexicon(words), lists, characters())


def look_up(sentence, words, *lists):
    text, lattice = Text(characters()), Lattice()
    text.load(sentence, 0)
    Lookup(text, lattice, layers(words, *lists)).run()
    return text, lattice


def edges(sentence, lattice, status):
    """The words of that status, by start and the longest first. Units must be characters."""
    found = [e for e in range(lattice.edges) if lattice.status[e] == status]
    found.sort(key=lambda e: (lattice.start[e], -lattice.end[e]))
    return [sentence[lattice.start[e] : lattice.end[e]] for e in found]


def write_grammar(folder, rules, classes="N : n\nV : v\nA : a\nW : w"):
    """The tags that `classes` leaves out get a class of their own."""
    others = " ".join(tag for tag in tag_set().names if tag not in classes.split())
    folder.mkdir(exist_ok=True)
    (folder / "classes.txt").write_text(f"{classes}\nOTHER : {others}\n", encoding="utf-8")
    (folder / "rules.lark").write_text(rules, encoding="utf-8")
    return load_grammar(folder, characters())


def parse(grammar, sentence, words, margin=4 * NAT):
    """Parse a lattice given as (start, end, tag, weight[, status])."""
    text, lattice = Text(characters()), Lattice()
    text.load(sentence, 0)
    lattice.clear(text.size)
    for start, end, tag, weight, *status in words:
        edge = lattice.add(start, end, LISTED)
        lattice.mark(edge, status[0] if status else KEPT, LISTED, NONE)
        lattice.weight[edge] = weight
        lattice.add_token(edge, tag_set().numbers[tag], 0)
    lattice.link_best_paths()
    for edge, (start, end, _, weight, *_) in enumerate(words):
        lattice.gap[edge] = lattice.backward[0] - lattice.forward[start] - weight
        lattice.gap[edge] -= lattice.backward[end]
    beams = ChartBeams(step_margin=2, phrase=1000 * NAT, partial_margin=margin, seam_penalty=SEAM)
    parser = Parser(text, lattice, grammar, no_weights(), tag_set(), beams)
    parser.begin()
    parser.run()
    return parser, lattice
