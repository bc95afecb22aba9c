"""Each reader accepts damaged input, or refuses it with a clear error."""

import random
import shutil
from array import array
from contextlib import suppress

import pytest
from toys import characters

from analyzer import Analyzer, AnalyzerError
from analyzer._base.files import HOME
from analyzer._base.tables import write_tables
from analyzer._lexicon.tags import tag_set
from analyzer._model import FORMAT, SHIPPED
from analyzer._morphology.load import load_pre_grammar
from analyzer._parser.grammar.load import load_grammar

TEXT = "王建国在1997年3月试了试三十个科学家，他说：“蓝鲸快跑！”"
NOISE = [*"\"'()[]{}|?*+=:,;#@$%/\\_-.~ \t\n019aZ甲\ud7ff", "->", "=>", "//", "e.g.", "99999999999"]
GRAMMAR = """sentence: s (COMMA s)* STOP? -> whole  // head=first weight=0.5 e.g. -
stretch: s -> piece  // e.g. -
s: np? VERB np? -> clause  // head=VERB np=nsubj,obj e.g. -
?np: (NOUN | NAME) -> noun  // e.g. -
%extend np: np np -> compound  // head=last e.g. -
"""
DICTIONARIES = ["蓝鲸快跑 3 n force\n科学家 Segs=科_学家 Type=NounSfx\n", 'word,freq\n"试了",1\n']


def mutants(text, count):
    rng = random.Random(0)
    for _ in range(count):
        mutant = text
        for _ in range(rng.randint(1, 2)):
            at = rng.randrange(len(mutant))
            piece = rng.choice(["", rng.choice(NOISE), rng.choice(text.split())])
            mutant = mutant[:at] + piece + mutant[at + rng.choice([0, 1, 1, 6]) :]
        yield mutant


def survives(path, text, count, **options):
    """Some mutants must be accepted and some refused, or the test proves little."""
    refused = 0
    for mutant in mutants(text, count):
        path.write_text(mutant, encoding="utf-8")
        try:
            zh = Analyzer(**options)
        except AnalyzerError as error:
            assert str(path.parent) in str(error) and "\n" not in str(error), mutant
            refused += 1
            continue
        for sentence in zh.analyze(TEXT, 2):
            words = sentence.readings[0].cut("search").words
            assert all(w.lemma is not None and w.value != 0 and w.aspect != 0 for w in words)
        assert "".join(zh.segment(TEXT)) == TEXT or not zh._standard.is_plain
    return 0 < refused < count


@pytest.fixture
def without_kinds(monkeypatch):
    monkeypatch.setattr(
        "analyzer._parser.grammar.classes.read_classes", list
    )  # slow, and not at issue


@pytest.mark.parametrize("name", ["rules.lark", "classes.txt", "relations.txt", "upos.txt"])
def test_grammars(tmp_path, name, without_kinds):
    files = {
        "rules.lark": GRAMMAR,
        "classes.txt": "COMMA : w = ,\nSTOP : w + 。\nVERB : v\nNAME : nr\nNOUN : n w\nREST : "
        + " ".join(tag_set().names)
        + "\nREST : "
        + " ".join(tag_set().names),
        "relations.txt": "punct : COMMA STOP\n%linking punct\n%shared nsubj\n",
        "upos.txt": "NOUN : n\nNOUN ~ v\nAUX < cop\n",
    }
    for other, text in files.items():
        (tmp_path / other).write_text(text, encoding="utf-8")
    assert survives(tmp_path / name, files[name], 120 if "lark" in name else 60, grammar=tmp_path)


@pytest.mark.parametrize("name", ["01-reduplication.rules", "05-numbers.rules", "categories.txt"])
def test_word_formation_rules(tmp_path, name):
    for other in {name, "categories.txt", "05-numbers.rules"}:
        shutil.copy(HOME / "morph_rules" / other, tmp_path)
    text = (tmp_path / name).read_text(encoding="utf-8")
    assert survives(tmp_path / name, text, 50, standard="max", morph_rules=tmp_path)


def test_standards(tmp_path):
    text = "Format = 1\nBase = pku\nFullName NounSfx = 0.7  # why\nLength = 1\n"
    assert survives(tmp_path / "mine", text, 100, standard=tmp_path / "mine")


@pytest.mark.parametrize("text", DICTIONARIES)
def test_dictionaries(tmp_path, text):
    assert survives(tmp_path / "words", text, 150, user_dict=tmp_path / "words")


def test_a_damaged_model_is_refused(tmp_path):
    whole, rng, path = SHIPPED.read_bytes(), random.Random(0), tmp_path / "model"
    for at in [0, 20, 40, 300, len(whole) - 1, *(rng.randrange(len(whole)) for _ in range(4))]:
        for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1 :]):
            with suppress(FileNotFoundError):
                path.unlink()
            path.write_bytes(damaged)
            with pytest.raises(AnalyzerError, match="model"):
                Analyzer(model=path)
    write_tables(path, "model", FORMAT, {"label": array("i", [0])})
    with pytest.raises(AnalyzerError, match="lacks the table"):
        Analyzer(model=path)


def test_the_stored_tables_are_fresh_and_a_stale_or_damaged_one_is_ignored(tmp_path):
    for name, load in (("grammar", load_grammar), ("morph_rules", load_pre_grammar)):
        folder = shutil.copytree(HOME / name, tmp_path / name)
        stored = (folder / "compiled.bin").read_bytes()
        (folder / "compiled.bin").write_bytes(stored[:-9])
        assert list(load(folder, characters()).tables["weight"])
        load(folder, characters(), save=True)
        assert (folder / "compiled.bin").read_bytes() == stored, "run zh-analyzer compile"
