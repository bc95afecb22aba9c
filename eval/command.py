"""`zh-analyzer eval`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable, Iterable
from functools import partial

from tqdm import tqdm

from analyzer import Analyzer, AnalyzerError
from analyzer._inspection import Inspector, read_gold, table

from .pruning import pruning_report
from .readings import further_readings_report, is_structure, readings_report, structures_report
from .scoring import Score, is_marked, marks_hold, percent, unmark
from .structures import names_report, score_names, word_trees_report
from .syntax import dependency_report, is_conllu, parses_report, tag_report


def run(options: Namespace) -> None:
    lines = read_gold(options.gold, options.encoding)
    marked = any(map(is_marked, lines)) and all(len(line.split()) == 1 for line in lines)
    names = lines[0].startswith('{"')
    trees = all("\t[" in line for line in lines)
    readings = all(is_marked(case) for line in lines for case in line.split("\t"))
    readings = (readings and "\t" in lines[0]) or (marked and options.readings > 1)
    tagged = not marked and all("/" in field[1:] for line in lines for field in line.split())
    if (options.lattice or options.parses) and (marked or names or trees or readings or tagged):
        raise AnalyzerError(f"{options.gold}: --lattice and --parses need segmented text")
    if options.oracle and not is_conllu(lines):
        raise AnalyzerError(f"{options.gold}: --oracle needs CoNLL-U")
    analyzer, parser = options.make_analyzer(), not options.no_parser
    complain: Callable[[str], object] = tqdm.write if options.errors else len
    analyze = partial(analyzer.analyze, min_probability=options.min_probability)
    with tqdm(lines, unit="line", delay=1, leave=False, disable=None) as progress:
        if is_conllu(lines):
            report = dependency_report(analyzer, progress, options.oracle, complain)
        elif all(map(is_structure, lines)):
            with_trees = partial(analyze, readings=options.readings, trees=max(options.trees, 2))
            report = structures_report(with_trees, progress, complain)
        elif readings:
            with_readings = partial(analyze, readings=max(options.readings, 2))
            report = readings_report(with_readings, progress, complain)
        elif tagged:
            report = tag_report(analyzer, progress, parser)
        elif options.parses:
            report = parses_report(analyzer, progress)
        elif marked:
            report = _score_cases(partial(analyzer.segment, parser=parser), progress, complain)
        elif names:
            find = partial(Inspector(analyzer).maximal_words, parser=parser)
            report = names_report(score_names(find, progress, complain))
        elif trees:
            report = word_trees_report(analyzer, progress, complain)
        elif options.lattice:
            report = pruning_report(analyzer, map(str.split, progress))
        elif options.readings > 1:
            with_readings = partial(analyze, readings=options.readings)
            report = further_readings_report(with_readings, progress, complain)
        else:
            report = _score_words(analyzer, progress, options)
    print(report)


def _score_cases(
    segment: Callable[[str], list[str]], cases: Iterable[str], complain: Callable[[str], object]
) -> str:
    right = total = 0
    for case in cases:
        words = segment(unmark(case))
        total += 1
        if marks_hold(case, words):
            right += 1
        else:
            complain(f"{case}\t{' '.join(words)}")
    return f"{right} of {total} cases hold ({percent(right, total):.1f}%)"


def _score_words(analyzer: Analyzer, lines: Iterable[str], options: Namespace) -> str:
    score = Score()
    for gold in map(str.split, lines):
        words = analyzer.segment("".join(gold), parser=not options.no_parser)
        if "".join(words) != "".join(gold):
            raise AnalyzerError("a standard with Lemma or Nested cannot be scored")
        score.add(gold, words, Inspector(analyzer).frequency)
        if options.errors and words != gold:
            tqdm.write(f"gold   {' '.join(gold)}\nfound  {' '.join(words)}\n")
    rows = [
        ("precision", f"{percent(score.right, score.found):.2f}"),
        ("recall", f"{percent(score.right, score.gold):.2f}"),
        ("F", f"{score.f:.2f}"),
        ("OOV rate", f"{percent(score.unlisted, score.gold):.2f}"),
        ("OOV recall", f"{percent(score.unlisted_right, score.unlisted):.2f}"),
        ("exact sentences", f"{percent(score.exact_sentences, score.sentences):.2f}"),
        ("crossing errors", str(score.crossing)),
    ]
    return table(rows, right_aligned=[1])
