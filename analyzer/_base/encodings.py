"""Tell a file's encoding, and stream its lines. Nothing is guessed where it is unclear."""

from __future__ import annotations

import codecs
import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cache
from math import log

from analyzer._base.errors import AnalyzerError
from analyzer._base.files import BUILT
from analyzer._base.hashing import mix, value_of
from analyzer._base.tables import Tables, read_tables

DAMAGE = "\udcff"  # no decoder gives it
STATISTICS = BUILT / "encodings.bin"  # of Chinese text, from the lexicon
STATISTICS_FORMAT = 1
CHUNK = 1 << 16
CLEAR = 5  # nats by which the likeliest encoding must lead
PLAUSIBLE = -6.5  # nats for each byte; Chinese gets about -3.5, and noise below -8

_MARKS = (  # UTF-32's first, since one of them starts like UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    ("\ufeff".encode("gb18030"), "gb18030"),
)
_UNMARKED = ("utf-8", "gb18030", "cp950", "big5hkscs", "utf-16-le", "utf-16-be")
_NAMES = {"cp950": "Big5", "big5hkscs": "Big5", "gb18030": "GBK/GB18030"}
_SUPERSETS = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950"}
_NOT_PLAIN = re.compile(rb"[^\t-\r -~]")
_LINE_END = re.compile("\r\n?|\n")
_CONTROL = re.compile("[\0-\x08\x0e-\x1a]")


def known_encoding(name: str) -> str:
    try:
        "".encode(name), b"a".decode(name, "ignore")
    except (LookupError, ValueError):
        raise AnalyzerError(f"unknown encoding {name}") from None
    return _SUPERSETS.get(codecs.lookup(name).name, codecs.lookup(name).name)


def decode_lines(
    read: Callable[[int], bytes], name: str, encoding: str | None = None, lenient: bool = False
) -> Iterator[str]:
    """`read` may return less than it is asked for, so that a pipe's lines come as they are sent.

    If `lenient`, bad bytes become DAMAGE and reading goes on.
    """
    pieces: list[str] = []
    number, after_return = 1, False
    try:
        for text in _decode(read, encoding and known_encoding(encoding), lenient):
            if after_return:
                text = text.removeprefix("\n")
            after_return = text.endswith("\r")
            *lines, rest = _LINE_END.split(text)
            for line in lines:
                yield "".join([*pieces, line]) if pieces else line
                pieces, number = [], number + 1
            if rest:
                pieces.append(rest)
    except _Undecodable as error:
        raise AnalyzerError(f"{name}:{number}: {error}") from None
    if pieces:
        yield "".join(pieces)


class _Undecodable(Exception):
    pass


def _decode(read: Callable[[int], bytes], encoding: str | None, lenient: bool) -> Iterator[str]:
    data, offset = read(CHUNK), 0
    while 0 < len(data) < 4 and not data.endswith(b"\n") and (more := read(CHUNK)):
        data += more
    given = bool(encoding)
    for mark, marked in _MARKS:
        if data.startswith(mark):
            encoding, offset = marked, len(mark)
            data = data[offset:] or read(CHUNK)
            break
    while not encoding:
        # Plain ASCII reads the same in all but UTF-16, whose zero bytes are not plain.
        if not (odd := _NOT_PLAIN.search(data)):
            if not data:
                return
            yield data.decode()
            data, offset = read(CHUNK), offset + len(data)
            continue
        if not is_surely_utf8(data):
            while len(data) - odd.start() < CHUNK and (more := read(CHUNK)):
                data += more
        try:
            encoding = _detect(data, offset == 0)
        except _Undecodable as error:
            if lenient and _is_mostly_utf8(data):
                encoding = "utf-8"
                continue
            plain = data[: _NOT_PLAIN.search(data).start()]  # type: ignore[union-attr]
            yield plain.decode()
            raise _Undecodable(f"{error} (from byte {offset + len(plain)})") from None

    if lenient:
        codecs.register_error(__name__, lambda error: (DAMAGE, error.end))
    decoder = codecs.getincrementaldecoder(encoding)(__name__ if lenient else "strict")
    while True:
        waiting = decoder.getstate()[0]
        try:
            text = decoder.decode(data, final=not data)
        except UnicodeDecodeError as error:
            yield error.object[: error.start].decode(encoding, "ignore")
            title, place = (
                _NAMES.get(encoding, encoding.upper()),
                offset - len(waiting) + error.start,
            )
            raise _Undecodable(f"not valid {title} at byte {place}") from None
        except UnicodeError as error:
            raise _Undecodable(str(error)) from None
        if lenient and not given:
            text = text.replace("\0", DAMAGE)
        if not given and "\0" in text:
            yield text[: text.index("\0")]
            place = offset - len(waiting) + len(text[: text.index("\0")].encode(encoding))
            raise _Undecodable(f"a zero at byte {place}: the file is binary or damaged")
        if text:
            yield text
        if not data:
            return
        data, offset = read(CHUNK), offset + len(data)


def is_surely_utf8(data: bytes) -> bool:
    """Two-byte characters prove little: 学习 in GBK is also two Cyrillic and Greek letters."""
    try:
        text = codecs.getincrementaldecoder("utf-8")().decode(data)
    except UnicodeDecodeError:
        return False
    wide = sum(character >= "\u0800" for character in text[:4096])
    return "\0" not in text and (wide >= 4 or (wide > 0 and not re.search("[\x80-\u07ff]", text)))


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode(errors="replace")
    return text.count("\ufffd") + len(_CONTROL.findall(text)) < len(text) / 8


def _detect(data: bytes, at_start: bool) -> str:
    if is_surely_utf8(data) or (data.isascii() and b"\0" not in data):
        return "utf-8"
    readings: dict[str, tuple[float, str]] = {}  # by text, since many read ASCII alike
    for encoding in _UNMARKED if at_start else _UNMARKED[:-2]:
        decoder = codecs.getincrementaldecoder(encoding)("replace")
        text = decoder.decode(data, final=len(data) < CHUNK)
        family = "Big5" if _NAMES.get(encoding) == "Big5" else encoding
        score = _likelihood(text, encoding == "utf-8" and "\ufffd" not in text)
        if family not in readings or score > readings[family][0]:
            readings[family] = score, encoding
    (score, best), (rival_score, rival), *_ = sorted(readings.values(), reverse=True)
    width = 2 if best.startswith("utf-16") else 1
    odd = len(data) if width == 2 else len(_NOT_PLAIN.findall(data))
    plain = 0 if width == 2 else _PLAIN * (len(data) - odd)
    if score - plain < PLAUSIBLE * odd - 8:
        if _CONTROL.search(data.decode("latin-1")):
            raise _Undecodable("not text: the file is binary or damaged")
        raise _Undecodable("not UTF-8, UTF-16, GBK or Big5; name the encoding with --encoding")
    if score - rival_score < CLEAR:
        one, other = (_NAMES.get(encoding, encoding.upper()) for encoding in (best, rival))
        raise _Undecodable(f"could be {one} or {other}; name the encoding with --encoding")
    return best


def _is_alphabetic(character: str) -> bool:
    return character.isalpha() and character < "\u2e80"


_PLAIN = -2.5  # the log probability of an ASCII character


def _likelihood(text: str, is_valid_utf8: bool) -> float:
    """Valid UTF-8 is seldom an accident, so any script may pass in it."""
    total, pairs, words = 0.0, 0, 0
    for previous, character, following in zip(" " + text, text, text[1:] + " ", strict=False):
        if character == "\ufffd" or _CONTROL.match(character):
            total -= 30
        elif character.isascii():
            total += _PLAIN
        elif is_valid_utf8:
            beside_ascii = any(c.isascii() and c.isalnum() for c in (previous, following))
            is_usual = character < "\u0180" or character.encode("gb2312", "ignore")
            total -= 2 if beside_ascii and character < "\u0180" else 7 if is_usual else 12
        elif _is_alphabetic(character) and any(map(_is_alphabetic, (previous, following))):
            total -= 8  # GBK has them too; as likely as a common character, so neither wins
        else:
            total += log((_frequency(character) + 0.3) / 1e8)
            if previous.isalpha() and character.isalpha() and not previous.isascii():
                pairs += 1
                words += _is_word(previous, character)
    # Korean read as GBK is all common characters, but they make no words.
    return total + 3 * words - 8 * pairs * (pairs >= 8 and words < pairs / 12)


@cache
def _statistics() -> Tables:
    return read_tables(STATISTICS, "encodings", STATISTICS_FORMAT)


def _frequency(character: str) -> int:
    """In 100 million words of Chinese."""
    return value_of(_statistics()["characters"], mix(0, ord(character)))


def _is_word(first: str, second: str) -> bool:
    folds, pairs = _statistics()["folds"], _statistics()["pairs"]
    pair = folds[min(ord(first), 0xFFFF)] << 16 | folds[min(ord(second), 0xFFFF)]
    return pair in pairs[bisect_left(pairs, pair) :][:1]
