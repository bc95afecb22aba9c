"""`zh-analyzer fit` and `zh-analyzer productivity`, which both study a segmented corpus."""

from __future__ import annotations

import sys
from argparse import Namespace
from pathlib import Path

from tqdm import tqdm

from analyzer._base.columns import table
from analyzer._base.files import replacing
from analyzer._base.inputs import read_gold
from analyzer._inspection import Inspector
from analyzer._morphology.productivity import measure
from analyzer._train.fit import fit as fit_standard

FEWEST_TYPES = 5  # for an affix to be listed unasked


def fit(options: Namespace) -> None:
    lines = read_gold(options.gold, options.encoding)
    inspector = Inspector(options.make_analyzer())
    golds = map(str.split, tqdm(lines, unit="line", delay=1, leave=False, disable=None))
    parameters = fit_standard((g, inspector.maximal_words("".join(g))) for g in golds)
    text = f"# Fitted to {len(lines):,} lines of {Path(options.gold).name}.\n{parameters}\n"
    if options.output:
        with replacing(Path(options.output)) as file:
            file.write(text.encode(errors="replace"))
    else:
        sys.stdout.write(text)


def productivity(options: Namespace) -> None:
    words: list[str] = []
    for word in (
        word for line in read_gold(options.gold, options.encoding) for word in line.split()
    ):
        words.append(words.pop() + word if word in options.detached and words else word)
    prefixes, suffixes = options.prefix, [*options.suffix, *options.detached]

    def affixes_of(word: str) -> set[str]:
        if not prefixes and not suffixes:
            return {f"-{word[-1]}"} if len(word) > 2 else set()
        return {f"{affix}-" for affix in prefixes if word[:-1].startswith(affix)} | {
            f"-{affix}" for affix in suffixes if word[1:].endswith(affix)
        }

    found = sorted(measure(words, affixes_of).items(), key=lambda item: (-item[1].deleted, item[0]))
    rows = [
        (affix, str(p.types), str(p.tokens), f"{p.hapax:.3f}", f"{p.deleted:.3f}")
        for affix, p in found
        if prefixes or suffixes or p.types >= FEWEST_TYPES
    ]
    asked = [*(f"{affix}-" for affix in prefixes), *(f"-{affix}" for affix in suffixes)]
    rows += [(affix, "0", "0", "", "") for affix in asked if affix not in dict(found)]
    print(table([("affix", "types", "tokens", "p", "Ptde"), *rows], right_aligned=range(1, 5)))
