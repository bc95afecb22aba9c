"""Read user dictionaries: jieba's format, and tables with tabs, commas or semicolons."""

from __future__ import annotations

import csv
import re
from collections.abc import Collection, Iterable, Iterator

from analyzer._base.characters import MAX_USER_WORD
from analyzer._base.errors import AnalyzerError
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.user_entries import ATTRIBUTES, FREQUENCY, MODES, UserEntry, make_entry

FORMAT = 1

_VERSION = re.compile(r"# *zh-analyzer dictionary (\d+)")
_NUMBER = re.compile(r"[-+]?[\d.,]+")
_OWN_TAG = re.compile(r"[a-z][a-z_]*|[A-Z][A-Z_]+")
_HEADINGS = {
    **dict.fromkeys(
        ["word", "words", "term", "词", "词语", "词条", "词汇", "单词", "詞", "詞語"], "word"
    ),
    **dict.fromkeys(["freq", "frequency", "count", "词频", "频率", "詞頻"], "frequency"),
    **dict.fromkeys(["pos", "tag", "class", "词性", "詞性"], "pos"),
    **{name.lower(): name for name in (*ATTRIBUTES, *MODES, "mode")},
}


def read_entries(
    lines: Iterable[str], name: str, rules: Collection[str] = ()
) -> Iterator[UserEntry]:
    rows = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    if rows and (version := _VERSION.match(rows[0][1])) and int(version[1]) != FORMAT:
        raise AnalyzerError(f"{name}: format {version[1]}, but this release reads format {FORMAT}")
    rows = [row for row in rows if not row[1].startswith("# ")]
    if rows and re.fullmatch('"?sep=.("?)', rows[0][1]):
        delimiter = rows.pop(0)[1].strip('"')[-1]
    else:
        delimiter = _delimiter([line for _, line in rows[:1000]], name)

    columns: list[str] = []
    for index, (_, line) in enumerate(rows[:4]):  # a title may stand above the heading
        cells = [cell.strip() for cell in line.replace('"', "").split(delimiter or None)]
        names = [_HEADINGS.get(cell.lower(), "") for cell in cells]
        is_entry = any(cell.isdecimal() or cell in tag_set().aliases for cell in cells)
        is_first = index == 0 and not is_entry and (len(cells) > 1 or line.isascii())
        if "word" in names and (sum(map(bool, names)) > 1 or is_first):
            columns, rows = (names if delimiter else []), rows[index + 1 :]
            break
    gap = re.escape(delimiter or " ")
    is_plain = re.compile(
        rf"([一-鿿]{{1,{MAX_USER_WORD}}})(?:{gap}([1-9][0-9]{{0,9}}))?(?:{gap}([a-z]{{1,3}}))?"
    ).fullmatch
    for number, line in rows:
        if not columns and (plain := is_plain(line)):  # the bulk of a large list
            yield UserEntry(plain[1], plain[3] or "", int(plain[2] or 0))
            continue
        try:
            if not any(fields := _cells(line, delimiter) if delimiter else _fields(line)):
                continue
            yield make_entry(*(_by_heading(fields, columns) if columns else fields), rules=rules)
        except (ValueError, csv.Error) as error:
            raise AnalyzerError(f"{name}:{number}: {error}") from None


def _delimiter(lines: list[str], name: str) -> str:
    """The mark that parts fields in the most lines; or none, for jieba's spaces."""
    is_csv = name.lower().endswith(".csv")
    counts = {}
    for mark in "\t,;，":
        inside = re.compile(rf"(?<!\d){mark}|{mark}(?!\d{{3}}\b)" if mark == "," else mark)
        before_field = re.compile(rf'\D{mark} *(\d+|[a-z]{{1,2}}) *({mark}|$)|^".*"({mark}|$)')
        count = sum(bool(inside.search(line)) for line in lines)
        is_usual = mark != "，" and (is_csv or mark == "\t" or 2 * count > len(lines))
        counts[mark] = count if is_usual or any(map(before_field.search, lines)) else 0
    best = max(counts, key=counts.__getitem__)
    is_quoted = any(line[0] == line[-1] == '"' for line in lines)
    return best if counts[best] else "," if is_csv or is_quoted else ""


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter not in line and line[0] != '"':
        fields = _fields(line)
        if len(fields) > 2 or not line.split()[0].isascii():
            return fields
    if '"' not in line:
        return [cell.strip() for cell in line.split(delimiter)]
    (cells,) = csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True)
    return [cell.strip() for cell in cells]


def _fields(line: str) -> list[str]:
    """The word may hold spaces. After Latin letters, only what is plainly a field ends it."""
    parts = line.partition(" # ")[0].split() or [""]
    for end in range(1, len(parts)):
        if not parts[end - 1][-1].isascii() and _is_field(parts[end]):
            return [" ".join(parts[:end]), *parts[end:]]
    end = len(parts)
    while end > 1 and ("=" in parts[end - 1][1:] or _is_mode(parts, end)):
        end -= 1
    if end > 1 and (parts[end - 1] in tag_set().aliases or _follows_number(parts, end)):
        end -= 1
    if end > 1 and _NUMBER.fullmatch(parts[end - 1]):
        end -= 1
    return [" ".join(parts[:end]), *parts[end:]]


def _is_field(part: str) -> bool:
    if part.isdecimal() or part in tag_set().aliases or part.lower() in MODES or "=" in part[1:]:
        return True
    return bool(_NUMBER.fullmatch(part) or _OWN_TAG.fullmatch(part))


def _is_mode(parts: list[str], end: int) -> bool:
    """Not in a phrase such as `air force`."""
    before = parts[end - 2]
    after_field = end > 2 and (before in tag_set().aliases or "=" in before or before.isdecimal())
    return parts[end - 1] in MODES and after_field


def _follows_number(parts: list[str], end: int) -> bool:
    return end > 2 and parts[end - 2].isdecimal() and bool(_OWN_TAG.fullmatch(parts[end - 1]))


def _by_heading(cells: list[str], columns: list[str]) -> list[str]:
    """Columns under other headings are the user's own."""
    named = {column: cell for column, cell in zip(columns, cells, strict=False) if column and cell}
    fields = [named.pop("word", "")]
    for column, cell in named.items():
        if column in MODES:
            fields += [column] * (cell.lower() not in ("0", "false", "no", "n", "否"))
        elif column == "frequency" and not FREQUENCY.fullmatch(cell):
            raise ValueError(f"the frequency must be a number from 0 up, not {cell}")
        elif column == "mode" and cell.lower() not in MODES:
            raise ValueError(f"the mode must be force or apart, not {cell}")
        else:
            fields.append(f"{column}={cell}" if column in ATTRIBUTES else cell)
    return fields
