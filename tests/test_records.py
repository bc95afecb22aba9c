"""Entries, curated changes, and the file format."""

from array import array

import pytest
from toys import edges, layers, look_up

from analyzer import AnalyzerError
from analyzer._base.tables import read_tables, write_tables
from analyzer._lattice.fates import KEPT
from analyzer._lexicon.profile import IS_ATOMIC
from analyzer._lexicon.records import Bands, Record, compile_records, read_record
from analyzer._lexicon.trie import Trie

WORDS = "甲 乙 甲乙:v:atomic:LeftCond1=丙丁"


def curate(tmp_path, text):
    (tmp_path / "words.txt").write_text(text, encoding="utf-8")
    return tmp_path / "words.txt"


def test_an_entry_survives_compilation():
    entry = Record(
        "𠮷乙丙",
        ["v", "n"],
        7,
        Bands(1, 2, 3, 2),
        IS_ATOMIC,
        {"LeftCond1": "丁", "RightCond2": "乙甲"},
    )
    compiled = Trie(compile_records([entry, Record("𠮷", ["n"])]))
    assert read_record(compiled, "𠮷乙丙") == entry
    assert read_record(compiled, "𠮷乙") is None


def test_the_shipped_lexicon_is_large_and_marked_throughout(zh):
    built = zh._runtime.model.lexicon.built
    assert sum(map(bool, built.tags)) >= 100_000
    assert sum(bool(profile & IS_ATOMIC) for profile in built.profile) >= 1_000
    assert zh._runtime.model.lexicon.record("困难").flags & IS_ATOMIC
    assert not zh._runtime.model.lexicon.record("才能").flags & IS_ATOMIC


def test_a_curated_change_keeps_the_rest_of_the_entry(tmp_path):
    entry = layers(WORDS, curate(tmp_path, "甲乙 : +n LeftCond2=丁  # why")).record("甲乙")
    assert entry.tags == ["v", "n"]
    assert entry.flags & IS_ATOMIC
    assert entry.conditions == {"LeftCond1": "丙", "LeftCond2": "丁"}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("", "甲乙 丙"),
        ("甲乙 : Atomic=0", "甲乙 甲 乙 丙"),
        ("甲乙 : remove", "甲 乙 丙"),
        ("乙丙 : n", "甲乙 甲 乙丙 丙"),
    ],
)
def test_curated_changes_reach_the_lattice(tmp_path, change, words):
    _, lattice = look_up("甲乙丙", WORDS, curate(tmp_path, change))
    assert edges("甲乙丙", lattice, KEPT) == words.split()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("甲 n", "a lone ':'"),
        ("甲 : noun", "unknown tag"),
        ("甲 : Atomc=1", "did you mean Atomic"),
        ("甲 : Atomic=yes", "0 or 1"),
        ("戊 : Atomic=1", "needs a tag"),
        ("戊" * 33 + " : n", "at most 32"),
    ],
)
def test_a_bad_curated_line_is_named(tmp_path, line, cause):
    with pytest.raises(AnalyzerError, match=f"words.txt:2: .*{cause}"):
        layers(WORDS, curate(tmp_path, f"# comment\n{line}"))


def test_tables_are_checked_when_read(tmp_path):
    path = tmp_path / "tables.bin"
    write_tables(path, "lexicon", 2, {"a": array("b", [1, -2]), "b": array("q", [1 << 40])})
    whole = path.read_bytes()
    tables = read_tables(path, "lexicon", 2)
    assert {name: list(values) for name, values in tables.items()} == {"a": [1, -2], "b": [1 << 40]}
    with pytest.raises(AnalyzerError, match="format 2, but this release reads format 1"):
        read_tables(path, "lexicon", 1)
    with pytest.raises(AnalyzerError, match="not a zh-analyzer weights file"):
        read_tables(path, "weights", 1)
    for i in range(len(whole)):
        for damaged in (whole[:i], whole[:i] + bytes([whole[i] ^ 1]) + whole[i + 1 :]):
            (tmp_path / "damaged.bin").write_bytes(damaged)
            with pytest.raises(AnalyzerError):
                read_tables(tmp_path / "damaged.bin", "lexicon", 2)
