"""The systems in the benchmark. Each loader imports only its own, and returns a function."""

from __future__ import annotations

import contextlib
import io
import resource
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

System = Callable[[str], Any]
PEER = "jieba"


def _ours(parser: bool, standard: str = "pku") -> System:
    from analyzer import Analyzer

    return partial(Analyzer(standard).segment, parser=parser)


def _our_trees(readings: int = 1) -> System:
    from analyzer import Analyzer

    analyze = Analyzer("pku").analyze
    return lambda line: [
        str(own) for sentence in analyze(line, readings) for own in sentence.readings
    ]


def _jieba() -> System:
    import jieba

    jieba.setLogLevel(40)
    cut: System = jieba.lcut
    return cut


def _rjieba() -> System:
    import rjieba

    cut: System = rjieba.cut
    return cut


def _wapic() -> System:
    import wapic

    cut: System = wapic.Segmenter().segment
    return cut


def _thulac() -> System:
    import thulac

    with contextlib.redirect_stdout(io.StringIO()):
        segmenter = thulac.thulac(seg_only=True)
    return lambda line: [word for word, _ in segmenter.cut(line)]


def _udchinese() -> System:
    import udchinese

    parser = udchinese.load()
    return lambda line: [token.form for token in parser(line)][1:]  # the first is the root


LOADERS: dict[str, Callable[[], System]] = {
    "segment": partial(_ours, True),
    "segment, default standard": partial(_ours, True, "default"),
    "segment --no-parser": partial(_ours, False),
    "parse": _our_trees,
    "parse --readings 4": partial(_our_trees, 4),
    PEER: _jieba,
    "rjieba": _rjieba,
    "wapic": _wapic,
    "THULAC": _thulac,
    "udchinese": _udchinese,
}
OURS = list(LOADERS)[:5]


def _peak_bytes() -> int:
    """Linux's rusage would count the parent's memory too."""
    status = Path("/proc/self/status")
    if status.exists():
        return 1024 * int(status.read_text().partition("VmHWM:")[2].split()[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


if __name__ == "__main__":  # as a script, so that a peer's process does not import the analyzer
    system = LOADERS[sys.argv[1]]()
    system("新进程的第一个结果。")
    for name in sys.argv[2:]:
        with Path(name).open(encoding="utf-8") as lines:
            for line in lines:
                system(line.rstrip("\n"))
        print(_peak_bytes())
