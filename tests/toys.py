"""Small lexicons and grammars, so that unit tests do not depend on trained weights."""

from array import array
from functools import cache
from pathlib import Path

from analyzer._engine import codes
from analyzer._engine.lattice import Lattice
from analyzer._engine.lexicon import Lexicon
from analyzer._engine.lookup import Lookup
from analyzer._engine.parser import Parser
from analyzer._engine.text import Text
from analyzer._grammar.grammar import load_grammar
from analyzer._lexicon.entries import Entry, compile_entries
from analyzer._lexicon.tags import tag_set
from analyzer._model import Beams, load_model

SEAM = 3 * codes.NAT


def suite(name):
    lines = (Path(__file__).parent / "suites" / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


@cache
def characters():
    return load_model().tables


@cache
def no_weights():
    blank = array("b", bytes(codes.SLOTS + 1))
    return {**characters(), "syntax": blank, "slot_keys": [], "relation_keys": []}


def lexicon(words):
    """From `word[:tag,tag][:atomic][:LeftCond2=x]`, split by spaces."""
    entries = []
    for word, *fields in (item.split(":") for item in words.split()):
        tags = [f for f in fields if f != "atomic" and "=" not in f]
        entries.append(
            Entry(
                word,
                tags[0].split(",") if tags else ["n"],
                flags=codes.IS_ATOMIC * ("atomic" in fields),
                conditions=dict(f.split("=") for f in fields if "=" in f),
            )
        )
    return Lexicon(compile_entries(entries))


def look_up(sentence, words, curated=None):
    text, lattice = Text(characters()), Lattice()
    text.load(sentence, 0)
    Lookup(text, lattice, lexicon(words), curated or lexicon("")).run()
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


def parse(grammar, sentence, words, margin=4 * codes.NAT):
    """Parse a lattice given as (start, end, tag, weight[, status])."""
    text, lattice = Text(characters()), Lattice()
    text.load(sentence, 0)
    lattice.clear(text.size)
    for start, end, tag, weight, *status in words:
        edge = lattice.add(start, end, codes.LISTED)
        lattice.mark(edge, status[0] if status else codes.KEPT, codes.LISTED, codes.NONE)
        lattice.weight[edge] = weight
        lattice.add_token(edge, tag_set().numbers[tag], 0)
    lattice.link_best_paths()
    for edge, (start, end, _, weight, *_) in enumerate(words):
        lattice.gap[edge] = lattice.backward[0] - lattice.forward[start] - weight
        lattice.gap[edge] -= lattice.backward[end]
    beams = Beams(hope=2, phrase=1000 * codes.NAT, margin=margin, seam_penalty=SEAM)
    parser = Parser(text, lattice, grammar, no_weights(), beams)
    parser.begin()
    parser.parse()
    return parser, lattice
