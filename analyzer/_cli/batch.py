"""`zh-analyzer batch`: a folder of files, on Dask.

Only this process touches the folders, so the workers need no shared disk. A finished part is
kept under a name made from its input and the settings, which is all that resuming takes.
"""

from __future__ import annotations

import hashlib
import json
import logging
import os
import pickle
import shutil
import signal
import sys
from argparse import Namespace
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from tqdm import tqdm

from analyzer._base.encodings import decode_lines, known_encoding
from analyzer._base.errors import AnalyzerError
from analyzer._base.files import replacing
from analyzer._base.parallel import chunks, numbered
from analyzer._cli.records import is_json_lines, render_part
from analyzer._cli.rendering import Renderer, wanted_by
from analyzer._inspection import Inspector

STATE = ".zh-analyzer"  # inside the output folder
PART = 200_000  # characters


def run(options: Namespace) -> None:
    source, target = Path(options.input), Path(options.output)
    if not source.is_dir():
        raise AnalyzerError(f"{source}: no such folder")
    if source.resolve().is_relative_to(target.resolve()):
        raise AnalyzerError("the output folder must not be the input folder, or hold it")
    paths = [
        path
        for path in sorted(source.rglob("*"))
        if path.is_file() and not path.resolve().is_relative_to(target.resolve())
        if not any(part.startswith(".") for part in path.relative_to(source).parts)
    ]
    if not paths:
        raise AnalyzerError(f"{source}: the folder holds no files")
    if options.encoding:
        known_encoding(options.encoding)
    renderer = Renderer(options.make_analyzer(), options.format, wanted=wanted_by(options))
    total = sum(path.stat().st_size for path in paths)
    with ExitStack() as stack:
        client = _connect(options, stack)
        bar = stack.enter_context(tqdm(total=total, unit="B", unit_scale=True, disable=None))
        batch = _Batch(client, renderer, options, bar)
        for path in paths:
            batch.add(path, path.relative_to(source))
        batch.wait(0)
    if batch.faults:
        raise AnalyzerError(f"{batch.faults} bad records or files; all the rest is in {target}")


def _connect(options: Namespace, stack: ExitStack) -> Any:
    try:
        from distributed import Client, LocalCluster
    except ImportError:
        raise AnalyzerError('batch needs Dask: pip install "zh-analyzer[batch]"') from None
    address = options.scheduler
    if not address:
        with _interrupts_deferred():
            cluster = LocalCluster(
                n_workers=options.jobs or os.cpu_count(),
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address=None,
                silence_logs=logging.ERROR,
            )
            address = stack.enter_context(cluster)
    try:
        client = stack.enter_context(Client(address, set_as_default=False))
    except (OSError, ValueError) as error:
        raise AnalyzerError(f"cannot reach the scheduler at {options.scheduler}: {error}") from None
    if not client.nthreads():
        print(f"zh-analyzer: waiting for a worker to join {options.scheduler}", file=sys.stderr)
    return client


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Processes started meanwhile ignore Ctrl-C for good, and so leave it to us."""
    mask = getattr(signal, "pthread_sigmask", lambda *_: None)  # Windows has none
    mask(getattr(signal, "SIG_BLOCK", 0), {signal.SIGINT})
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        mask(getattr(signal, "SIG_UNBLOCK", 0), {signal.SIGINT})


def _digest(*things: object) -> str:
    return hashlib.sha256(ascii(things).encode()).hexdigest()[:32]


class _File:
    def __init__(self, path: Path, output: Path, state: Path, stamp: str) -> None:
        self.path, self.output, self.state, self.stamp = path, output, state, stamp
        self.parts: list[Path] = []

    @property
    def receipt(self) -> Path:
        return self.state.with_suffix(".done")


class _Batch:
    def __init__(self, client: Any, renderer: Renderer, options: Namespace, bar: Any) -> None:
        self._client, self._options, self._bar = client, options, bar
        # As a task, so that the cluster can make it again if its worker dies.
        self._renderer = client.submit(pickle.loads, pickle.dumps(renderer))
        analyzer = renderer.analyzer
        state = analyzer.__getstate__()
        runtime = Inspector(analyzer).runtime
        resources = runtime.model.tables, runtime.grammar.tables, runtime.pre_grammar.tables
        content = hashlib.sha256()
        for tables in resources:
            for name in sorted(tables.keys() - {"notes", "sources"}):
                content.update(memoryview(tables[name]))  # type: ignore[arg-type]
        choices = options.format, wanted_by(options), options.field, options.encoding
        self._settings = _digest(*state, choices, content.hexdigest())
        self._queue: deque[tuple[Any, Path] | _File] = deque()  # parts, then the file they make
        self.faults = 0

    def add(self, path: Path, name: Path) -> None:
        target, status = Path(self._options.output), path.stat()
        stamp = _digest(self._settings, status.st_size, status.st_mtime_ns)
        file = _File(path, target / name, target / STATE / _digest(name.parts), stamp)
        if file.receipt.exists() and file.output.exists():
            done, faults = json.loads(file.receipt.read_bytes())
            if done == stamp:
                self._report(path, faults)
                self._bar.update(status.st_size)
                return
        file.state.mkdir(parents=True, exist_ok=True)
        try:
            for first, lines in numbered(chunks(self._lines(path), PART)):
                self._submit(file, first, lines)
        except _Unreadable as error:
            tqdm.write(str(error), sys.stderr)
            self.faults += 1
        else:
            self._queue.append(file)

    def _lines(self, path: Path) -> Iterator[str]:
        try:
            with path.open("rb") as file:

                def read(size: int) -> bytes:
                    data = file.read(size)
                    self._bar.update(len(data))
                    return data

                yield from decode_lines(read, str(path), self._options.encoding, lenient=True)
        except OSError as error:
            raise _Unreadable(f"{path}: {error.strerror}") from None
        except AnalyzerError as error:
            raise _Unreadable(str(error)) from None

    def _submit(self, file: _File, first: int, lines: list[str]) -> None:
        part = file.state / _digest(self._settings, first, lines)
        file.parts.append(part)
        if not part.exists():
            field = self._options.field if is_json_lines(file.path) else None
            # As one string, which Dask will not search for the names of its tasks.
            arguments = self._renderer, first, json.dumps(lines), field
            self._queue.append((self._client.submit(render_part, *arguments, pure=False), part))
            self.wait(4 * max(1, sum(self._client.nthreads().values())))

    def wait(self, leave: int) -> None:
        """Store results in order, until only so many are outstanding."""
        while self._queue and (len(self._queue) > leave or self._is_ready(self._queue[0])):
            task = self._queue.popleft()
            if isinstance(task, _File):
                self._finish(task)
                continue
            try:
                result = task[0].result()
            except Exception as error:
                message = f"the cluster failed ({type(error).__name__}: {error})"
                raise AnalyzerError(f"{message}; run the command again to resume") from None
            with replacing(task[1]) as part:
                part.write(json.dumps(result).encode())

    def _is_ready(self, task: tuple[Any, Path] | _File) -> bool:
        return isinstance(task, _File) or task[0].done()

    def _finish(self, file: _File) -> None:
        faults = []
        file.output.parent.mkdir(parents=True, exist_ok=True)
        file.receipt.unlink(missing_ok=True)
        with replacing(file.output) as output:
            for part in file.parts:
                text, own = json.loads(part.read_bytes())
                output.write(text.encode(errors="backslashreplace"))
                faults += own
        with replacing(file.receipt) as receipt:
            receipt.write(json.dumps([file.stamp, faults]).encode())
        shutil.rmtree(file.state)
        self._report(file.path, faults)

    def _report(self, path: Path, faults: list[tuple[int, str]]) -> None:
        for number, cause in faults:
            tqdm.write(f"{path}:{number}: {cause}", sys.stderr)
        self.faults += len(faults)


class _Unreadable(Exception):
    pass
