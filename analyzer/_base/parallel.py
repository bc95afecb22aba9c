"""Run a stream of texts through an executor: in order, and in bounded memory."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

CHUNK = 20_000  # characters in a task


def chunks(texts: Iterable[str], size: int = CHUNK) -> Iterator[list[str]]:
    """If the source fails, what it gave until then still comes first."""
    chunk, length = list[str](), 0
    try:
        for text in texts:
            chunk.append(text)
            length += len(text) + 10
            if length >= size:
                yield chunk
                chunk, length = [], 0
    except Exception:
        yield chunk
        raise
    if chunk:
        yield chunk


def numbered(parts: Iterable[list[str]]) -> Iterator[tuple[int, list[str]]]:
    """Each with the number of its first line."""
    first = 1
    for lines in parts:
        yield first, lines
        first += len(lines)


def in_order(
    executor: Executor, work: Callable[[Item], Result], items: Iterable[Item], window: int
) -> Iterator[Result]:
    running: deque[Future[Result]] = deque()
    source, failure = iter(items), None
    try:
        while True:
            try:
                item = next(source)
            except StopIteration:
                break
            except Exception as error:
                failure = error
                break
            running.append(executor.submit(work, item))
            if len(running) >= window:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        for future in running:
            future.cancel()
    if failure:
        raise failure


def on_threads(work: Callable[[str], Result], texts: Iterable[str], jobs: int) -> Iterator[Result]:
    with ThreadPoolExecutor(jobs) as pool:
        for results in in_order(pool, lambda chunk: [*map(work, chunk)], chunks(texts), 2 * jobs):
            yield from results
