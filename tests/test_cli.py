import json
import os
import pty
import subprocess
import sys
from termios import tcsetwinsize

import pytest
from wcwidth import wcswidth

from analyzer._base import inputs

COMMAND = [sys.executable, "-m", "analyzer"]


def test_segment_prints_a_line_for_each_line_of_each_file(cli, tmp_path):
    (tmp_path / "a").write_bytes("\ufeff我喜欢音乐。\r\n\r\n他来了".encode())
    (tmp_path / "b").write_bytes("谢谢\n".encode())
    assert cli("segment", tmp_path / "a", tmp_path / "b") == (
        0,
        "我 喜欢 音乐 。\n\n他 来 了\n谢谢\n",
        "",
    )


def test_segment_reads_standard_input_in_any_locale():
    done = subprocess.run(
        [*COMMAND, "segment", "--pos", "--no-parser"],
        input="我喜欢音乐\n".encode(),
        capture_output=True,
        env=os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
    )
    assert (done.stdout.decode(), done.stderr) == ("我/r 喜欢/v 音乐/n\n", b"")


def test_brackets_name_the_brackets_in_the_text(cli):
    _, output, _ = cli("parse", "--format", "brackets", "--text", "他(左)来了。我走。")
    first, second = output.splitlines()
    assert "(w -LRB-)" in first and "(w -RRB-)" in first
    assert second == "(SENTENCE (S (NP (r 我)) (VP (V (v 走)))) (w 。))"


def test_json_has_an_object_for_each_line(cli):
    _, output, _ = cli("parse", "--format", "json", "--text", "他来了。我们已经。\n\n")
    full, blank = map(json.loads, output.splitlines())
    assert blank == {"text": "", "sentences": []}
    first, second = (sentence["readings"][0] for sentence in full["sentences"])
    assert (first["complete"], second["complete"]) == (True, False)
    assert first["tree"]["label"] == "SENTENCE"
    assert first["words"][0] == {
        **{"text": "他", "start": 0, "end": 1, "pos": "r"},
        **{"lemma": "他", "type": None, "value": None},
    }


def test_a_drawn_tree_aligns_wide_and_narrow_words(cli):
    _, output, _ = cli("parse", "--text", "他用Python写了一个小程序。")
    rows = output.splitlines()[1:-1]
    assert len(rows) > 6
    assert len({wcswidth(row.rsplit(" ", 1)[0]) for row in rows}) == 1


def test_the_lattice_gives_reasons(cli):
    _, output, _ = cli("lattice", "--text", "我们出现在世界的东方")
    rows = {row.split()[1]: row for row in output.splitlines()[2:-1]}
    assert "dropped" in rows["在世"] and "RightCond1: 界" in rows["在世"]
    assert "inside the atomic word 我们" in rows["们"]
    assert "chosen" in rows["世界"]


@pytest.mark.parametrize("command", ["segment", "parse", "lattice", "eval"])
def test_a_missing_file_gets_one_line(cli, command):
    assert cli(command, "nowhere.txt") == (
        1,
        "",
        "zh-analyzer: nowhere.txt: No such file or directory\n",
    )


def test_other_bad_input_gets_one_line(cli, tmp_path):
    (tmp_path / "bad").write_bytes("我们都很好\n".encode() + b"\xff\n")
    for arguments, cause in [
        ([tmp_path], "Is a directory"),
        ([tmp_path / "bad"], "UTF-8"),
        (["--text", "好", tmp_path / "bad"], "not both"),
        (["--text", "好", "--standard", "none"], "unknown standard"),
        (["--text", "好", "--grammar", "nowhere"], "no such grammar folder"),
    ]:
        status, _, errors = cli("segment", *arguments)
        assert status == 1 and cause in errors and errors.count("\n") == 1


def test_progress_shows_on_a_terminal_only(tmp_path, monkeypatch, capsys):
    (tmp_path / "text").write_text("好\n" * 3, encoding="utf-8")
    monkeypatch.setattr(inputs, "PROGRESS_DELAY", 0)
    assert list(inputs.read_inputs([str(tmp_path / "text")], None)) == ["好"] * 3
    assert capsys.readouterr().err == ""
    screen, terminal = pty.openpty()
    tcsetwinsize(terminal, (24, 80))
    with os.fdopen(terminal, "w") as stream, os.fdopen(screen, "rb", 0) as shown:
        monkeypatch.setattr(sys, "stderr", stream)
        assert list(inputs.read_inputs([str(tmp_path / "text")], None)) == ["好"] * 3
        assert b"%|" in shown.read(4096)
