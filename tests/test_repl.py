import os
import re
import shutil

import pytest
from analyzer.demo.repl import _typed_lines
from analyzer.demo.session import Session
from prompt_toolkit.application import create_app_session
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput
from toys import phrases, suite

from analyzer import Analyzer, Tree
from analyzer._base.columns import width
from analyzer._base.files import HOME
from analyzer._lexicon.tags import tag_set


@pytest.fixture
def session():
    return Session(lambda: Analyzer("pku"))


def test_text_gets_a_tree_and_commands_reuse_it(session):
    assert "type a sentence first" in session.respond(":lattice")
    assert session.respond("我喜欢音乐。").startswith("我 喜欢 音乐 。    (complete")
    assert "VP:transitive" in session.respond(":rules")
    assert "inside the atomic word" in session.respond("：lat")
    assert session.respond(":brackets 我走").startswith("(SENTENCE (S (NP (r 我))")


def test_word_trees_fold_and_unfold_and_parameters_change_live(session):
    assert session.respond("王建国是科学家").startswith("王 建国 是 科学家 ")
    assert session.respond(":fold").startswith("王建国 是 科学家 ")
    assert session.respond(":unfold NounSfx").startswith("王建国 是 科学 家 ")
    assert session.respond(":set FullName = 1 NounSfx=0").startswith("王 建国 是 科学家 ")
    assert "FullName=1 " in session.respond(":set")
    assert "did you mean FullName" in session.respond(":set Fulname=1")
    assert session.respond(":standard default").startswith("王建国 是")
    assert "进口 出口" in session.respond(":word 进出口")
    assert "科学_家" in session.respond(":entry 科学家")


def test_readings_come_unasked_and_a_loser_is_explained(session):
    assert "组织部⟧ 内" in session.respond("国防部组织部内的人做这一工作。")
    assert "inside the atomic word" in session.respond(":why 我 们 来 了")


def test_entry_help_quit_and_mistakes(session):
    assert "RightCond1" in session.respond(":entry 在世")
    assert "not listed" in session.respond(":entry 甲乙丙丁戊己")
    assert all(name in session.respond(":help") for name in session.commands)
    assert "did you mean :lattice" in session.respond(":latice")
    assert not session.finished
    session.respond(":q")
    assert session.finished


def test_an_edited_grammar_is_reloaded_and_a_broken_one_is_not(tmp_path):
    folder = shutil.copytree(HOME / "grammar", tmp_path / "grammar")
    session = Session(lambda: Analyzer(grammar=folder))
    assert "partial" in session.respond("我们已经。")
    mine = folder / "99-mine.lark"
    mine.write_text("%extend s: np ADVERB -> gapped // head=first e.g. 我也\n", encoding="utf-8")
    response = session.respond(":rules")
    assert response.startswith("Reloaded") and "S:gapped" in response
    mine.write_text("%extend s: oops -> gapped // e.g. -\n")
    os.utime(mine, (1, 1))
    response = session.respond(":rules")
    assert "99-mine.lark:1: oops is not defined" in response and "S:gapped" in response


def test_history_is_kept_between_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    with create_pipe_input() as keys, create_app_session(keys, DummyOutput()):
        keys.send_text("你好\r\x04")
        assert list(_typed_lines([])) == ["你好"]
    assert "+你好" in (tmp_path / "zh-analyzer" / "history").read_text(encoding="utf-8")


def test_entry_knows_the_user_s_words(tmp_path):
    (tmp_path / "words").write_text("蓝鲸快跑 nz\n", encoding="utf-8")
    response = Session(lambda: Analyzer(user_dict=tmp_path / "words")).respond(":entry 蓝鲸快跑")
    assert "nz" in response and "user (prefer)" in response


def test_readings_and_trees_are_counted_marked_and_saved(session, tmp_path):
    assert session.respond("乒乓球拍卖完了。").count("probability") > 1
    assert len(session.respond(":brackets").splitlines()) > 1
    session.respond(":trees 1")
    assert "probability" not in session.respond(":readings 1")
    session.respond(":trees 2")
    assert "(咬 死 了 猎人) 的 狗" in session.respond("咬死了猎人的狗")
    assert session.respond(f":save {tmp_path / 'tree.svg'}").startswith("Wrote")
    assert (tmp_path / "tree.svg").read_text(encoding="utf-8").count("probability") == 2
    assert "No such file" in session.respond(f":save {tmp_path / 'missing' / 'tree.svg'}")
    assert "give a number" in session.respond(":trees many")


def test_why_sets_a_phrase_beside_the_winner(session, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    response = session.respond(":why [咬死了猎人]的狗")
    assert "猎人 depends on 狗" in response and re.search(r"Yours .*The winner", response)


@pytest.mark.parametrize("columns", [30, 50, 80])
def test_trees_fit_the_terminal(session, monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", str(columns))
    for line in suite("news.txt"):
        rows = [row for row in session.respond(line).splitlines() if re.search("[│├└]", row)]
        assert rows and max(map(width, rows)) <= columns


def test_help_explains_every_name_in_a_tree(session):
    runtime = Analyzer()._runtime
    labels = {node.label for line in suite("news.txt") for node in trees_in(line)}
    for name in {*labels, *tag_set().names, *runtime.rule_names(), "score", "subject", "why"}:
        assert not session.respond(f"help {name}").startswith("error"), name
    assert session.respond("help") == session.respond(":help")
    session.respond("quit")
    assert session.finished


def trees_in(line):
    tree = Analyzer("min").analyze(line)[0].readings[0].tree
    return [node for node in phrases(tree) if isinstance(node, Tree)]
