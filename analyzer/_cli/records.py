"""What a batch worker does with its part of a file."""

from __future__ import annotations

import json
from pathlib import Path

from analyzer._base.encodings import DAMAGE
from analyzer._cli.rendering import Renderer


def is_json_lines(path: Path) -> bool:
    return path.suffix.lower() in (".jsonl", ".ndjson")


def render_part(
    renderer: Renderer, first: int, lines: str, field: str | None
) -> tuple[str, list[tuple[int, str]]]:
    """The output, and the number and fault of each bad line. `field` is set for JSON Lines.

    A bad line keeps its place in the output: as an empty line, or a record of the error.
    """
    texts, faults = [], []
    for number, line in enumerate(json.loads(lines), first):
        try:
            if DAMAGE in line:
                raise ValueError("the line has bytes that its file's encoding does not allow")
            texts.append(
                _record(renderer, number, line, field) if field else renderer(number, line)
            )
        except ValueError as error:
            faults.append((number, str(error)))
            record = json.dumps({"error": str(error), "line": number}) + "\n"
            texts.append(record if field else renderer(number, ""))
    return "".join(texts), faults


def _record(renderer: Renderer, number: int, line: str, field: str) -> str:
    if not line.strip():
        return "\n"
    try:
        record = json.loads(line)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"not JSON: {getattr(error, 'msg', error)}") from None
    if not isinstance(record, dict) or not isinstance(text := record.get(field), str):
        raise ValueError(f'the record has no string "{field}"')
    result: object
    if renderer.format == "words":
        key, result = "words", renderer.analyzer.segment(text)
    elif renderer.format == "json":
        key, result = "sentences", json.loads(renderer(number, text))["sentences"]
    else:
        key, result = renderer.format, renderer(number, text).rstrip("\n")
    if key in record:
        raise ValueError(f'the record already has a field "{key}"')
    # The record's own text stays, since reading and writing it would round its numbers.
    return f'{line.rstrip()[:-1]}, "{key}": {json.dumps(result, ensure_ascii=False)}}}\n'
