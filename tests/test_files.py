"""Files as people save them."""

import codecs
import io
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzer import AnalyzerError
from analyzer._base.encodings import decode_lines

COMMAND = [sys.executable, "-m", "analyzer"]
TEXT = "他們在北京大學研究語言。\n\n價格是 30 元\n"
LINES = TEXT.splitlines()
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gb18030", "big5"]


def lines_of(data, encoding=None, step=1 << 16):
    stream = io.BytesIO(data)
    return list(decode_lines(lambda size: stream.read(min(size, step)), "file", encoding))


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("step", [1, 5, 1 << 16])
def test_every_encoding_and_line_end_reads_alike(encoding, ending, step):
    assert lines_of(TEXT.replace("\n", ending).encode(encoding), step=step) == LINES


@pytest.mark.parametrize("text", ["学习", "联通", "云计算 5 n", "你好"])
def test_a_few_characters_of_gbk_are_enough(text):
    assert lines_of(text.encode("gbk")) == [text]


@pytest.mark.parametrize("text", ["café", "Привет", "😀", "é 中", "שלום עולם", "20°"])
def test_other_scripts_in_utf8_are_not_taken_for_chinese(text):
    assert lines_of(text.encode()) == [text]


def test_the_encoding_is_told_where_the_ascii_ends():
    assert lines_of(b"plain\n" * 30_000 + "我们喜欢音乐".encode("gbk"))[-1] == "我们喜欢音乐"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (
            TEXT.encode() + b"\xff" + TEXT.encode(),
            f"file:4: not valid UTF-8 at byte {len(TEXT.encode())}",
        ),
        (TEXT.encode()[:-3], "file:3: not valid UTF-8 at byte"),
        (TEXT.encode("gbk") + b"\x81\n", "file:4: not valid GBK"),
        (codecs.BOM_UTF16_LE + b"a\0\0\xd8a\0", "not valid UTF-16-LE at byte 4"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "file:1: not text.*byte 0"),
        (TEXT.encode() + b"\0", "file:4: a zero at byte"),
        ("déjà vu à côté\n".encode("latin-1"), "--encoding"),
        ("안녕하세요 한국어입니다\n".encode("euc-kr"), "--encoding"),
        ("谢谢".encode("gbk"), "could be .* or .*--encoding"),
        (b"\xb0\xc8", "could be .* or .*--encoding"),
    ],
)
def test_what_cannot_be_read_is_located(data, message):
    with pytest.raises(AnalyzerError, match=message):
        lines_of(data)


@pytest.mark.parametrize("text", ["café", "Привет"])
def test_an_alphabet_in_gbk_is_not_taken_for_big5(cli, tmp_path, text):
    (tmp_path / "in").write_bytes(text.encode("gbk"))
    assert "could be GBK/GB18030 or Big5" in cli("segment", tmp_path / "in")[2]


def test_the_option_settles_it():
    assert lines_of(b"\xb0\xc8", "big5") == ["務"]
    assert lines_of(b"d\xe9j\xe0", "latin-1") == ["déjà"]
    with pytest.raises(AnalyzerError, match="unknown encoding rot13"):
        lines_of(b"a", "rot13")


@given(st.binary(max_size=60))
def test_any_bytes_are_read_or_refused(data):
    try:
        lines = lines_of(data)
    except AnalyzerError as error:
        assert str(error).startswith("file:")
    else:
        assert not any("\n" in line or "\0" in line for line in lines)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gbk", "big5"])
def test_dictionaries_standards_and_gold_files_too(cli, tmp_path, encoding):
    files = {
        "words": "大學研究 3 n\r\n語言文化 2 n\r\n",
        "standard": "# 我們自己的標準\r\nBase = pku\r\n",
        "gold": "他們 喜歡 語言文化 。\r\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_bytes(text.encode(encoding))
    options = "--user-dict", tmp_path / "words", "--standard", tmp_path / "standard"
    assert ["F", "100.00"] in map(
        str.split, cli("eval", tmp_path / "gold", *options)[1].split("\n")
    )


def test_an_output_file_appears_whole_or_not_at_all(cli, tmp_path):
    good, bad, output = tmp_path / "good", tmp_path / "bad", tmp_path / "output"
    good.write_text("我喜欢音乐\n", encoding="utf-8")
    bad.write_bytes(TEXT.encode() + b"\xff\n")
    assert cli("segment", good, "-o", output)[:2] == (0, "")
    assert cli("segment", bad, "-o", output)[0] == 1
    assert output.read_text(encoding="utf-8") == "我 喜欢 音乐\n"
    assert sorted(tmp_path.iterdir()) == [bad, good, output]


def test_a_pipe_is_answered_line_by_line_and_may_close():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "segment"], **pipes) as process:
        process.stdin.write("我喜欢音乐\n".encode())
        process.stdin.flush()
        assert process.stdout.readline().decode() == "我 喜欢 音乐\n"
        process.stdout.close()
        process.stdin.write("好\n".encode())
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_the_option_is_not_applied_to_the_built_in_standards(cli, tmp_path):
    (tmp_path / "in").write_bytes("我喜欢音乐".encode("utf-16-le"))
    assert cli("segment", "--encoding", "utf-16-le", tmp_path / "in")[1] == "我 喜欢 音乐\n"
