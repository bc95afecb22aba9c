"""Set an analysis that the user proposes beside the winner, and say what decided between them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from analyzer._base.errors import AnalyzerError
from analyzer._base.numbers import NAT, NONE
from analyzer._lattice.fates import KEPT, SUPERSEDED
from analyzer._lattice.given import GivenWords
from analyzer._lattice.lattice import Lattice
from analyzer._lexicon.tags import tag_set
from analyzer._parser.rivals import Cuts, Verdict
from analyzer._pipeline import TO_TREE
from analyzer._results.candidates import STATUSES, Candidate, candidates
from analyzer._results.further_readings import MIN_PROBABILITY, Change, Judge
from analyzer._results.further_trees import with_tree
from analyzer._results.proposal import read_proposal
from analyzer._results.readings import Reading
from analyzer._results.rival_search import Rival
from analyzer._results.trees import Tree
from analyzer._results.worker import Worker


class Explanation(NamedTuple):
    reasons: list[str]
    yours: Reading
    winner: Reading


def explain(worker: Worker, typed: str, least: float = MIN_PROBABILITY) -> Explanation:
    text, ends, phrase = read_proposal(typed)
    fates = {(c.start, c.end): c for c in candidates(worker, text) if not c.derived}
    winner = _run_whole(worker, text)
    units, chosen = {0: 0} | worker.pipeline.text.units_by_end(), worker.chosen_cuts()
    for end in (*ends, *(phrase or ())):
        if end not in units:
            raise AnalyzerError(
                f"no boundary can follow {text[:end]}: it would split a run or a symbol"
            )
    offsets = {unit: offset for offset, unit in units.items()}
    own = set(_as_lattice_words(worker, winner, [offsets[cut] for cut in chosen], ends))
    cuts = tuple(sorted(units[end] for end in {*own, *(phrase or ())} - {0}))

    yours, given, reasons = _run_whole(worker, text), worker.pipeline.no_words, list[str]()
    if cuts != chosen:
        judge = Judge(worker, winner)
        judge.search.begin(chosen, cuts)
        rivals = list(filter(None, compared := judge.search.compare(cuts)))
        if len(rivals) < len(compared):
            raise AnalyzerError("a clause is too long to compare, or a user's entry forbids a word")
        change, yours = judge.read(rivals)
        given = change.given(chosen)
        reasons.append(f"The winner is: {' '.join(word.text for word in winner.words)}")
        new = sorted(set(pairwise([0, *cuts])) - set(pairwise([0, *chosen])))
        reasons += _fates(text, [(offsets[start], offsets[end]) for start, end in new], fates)
        reasons += _words_compared(rivals, text, offsets, judge.search.pipeline.lattice)
        reasons.append(_standing(change, yours, least))
    elif ends:
        is_same = ends == [word.end for word in winner.words]
        reasons.append(
            "These are the words that won."
            if is_same
            else "The same analysis won; the standard only cuts it differently."
        )
    if phrase:
        plain, span = yours, (units[phrase[0]], units[phrase[1]])
        yours = _with_phrase(worker, plain, given, cuts, span)
        reasons += _trees_compared(worker, yours, plain, text[slice(*phrase)])
    if not yours.complete:
        reasons.append(_why_partial(yours, text))
    return Explanation(reasons, yours, winner)


def _run_whole(worker: Worker, text: str) -> Reading:
    worker.load_whole(text)
    worker.pipeline.run(TO_TREE)
    return worker.reading(text)


def _as_lattice_words(
    worker: Worker, winner: Reading, chosen: Sequence[int], ends: Sequence[int]
) -> Iterator[int]:
    """The user's words are of the standard's grain. These are their ends in the lattice's."""
    text, nodes = winner._parse.text, list(winner._parse.maximal_words)
    for word in nodes:
        nodes += word.parts
    derived, shown = {(w.start, w.end) for w in nodes}, {word.end for word in winner.words}
    for start, end in pairwise([0, *(ends or chosen)]):
        if (start, end) in derived or not ends:
            yield from (cut for cut in chosen if start < cut < end)
        else:
            word = worker.word(text[start:end])
            is_listed = worker.morphology.lexicon.record(word.text)
            if word.type == "PER" or (word.type and not is_listed):
                yield from (start + part.end for part in word.parts)
        yield from (c for c in chosen if start < c < end and not text[c - 1 : c + 1].isalnum())
        if end in chosen or end not in shown:
            yield end


def _fates(
    text: str, spans: list[tuple[int, int]], fates: dict[tuple[int, int], Candidate]
) -> Iterator[str]:
    for span in spans:
        word, fate = text[slice(*span)], fates.get(span)
        if not fate:
            yield f"{word} is not listed, and the character model did not propose it."
        elif fate.status != KEPT and fate.reason != SUPERSEDED:
            yield f"{word} was {STATUSES[fate.status]}: {fate.explanation}."


def _lead(judge: str, lead: int) -> str:
    return f"{judge} prefers {'the winner' if lead >= 0 else 'yours'} by {abs(lead) / NAT:.1f}"


def _words_compared(
    rivals: Sequence[Rival], text: str, offsets: dict[int, int], lattice: Lattice
) -> Iterator[str]:
    def words(verdict: Verdict, rival: Rival) -> str:
        return " ".join(
            text[offsets[lattice.start[edge]] : offsets[lattice.end[edge]]]
            + f"/{tag_set().names[tag]}"
            for edge, tag in zip(verdict.edges, verdict.tags, strict=True)
            if rival.start < lattice.end[edge] <= rival.end
        )

    for rival in rivals:
        winner, yours = words(rival.chosen, rival), words(rival.own, rival)
        yield f"The winner has {winner} where you have {yours}."
    total = sum(rival.gap for rival in rivals)
    usual = sum(rival.chosen.lattice - rival.own.lattice for rival in rivals)
    yield f"{_lead('The lattice', usual)}, and {_lead('the grammar', total - usual)}."
    if total < 0:
        yield "Yours scores higher in all. The search, which is kept narrow for speed, missed it."
    elif usual > total - usual:
        yield "The lattice decided: the winner's words are more usual here."
    else:
        yield "The grammar decided: the winner's words fit together better."


def _standing(change: Change, yours: Reading, least: float) -> str:
    if not yours.complete:
        return "It is withheld as a reading, since it has no complete parse."
    verdict = "which earns it a reading" if change.probability >= least else "so it is withheld"
    return (
        f"Against the winner its probability is {change.probability:.2g}, "
        f"and a reading needs {least:g}, {verdict}."
    )


def _with_phrase(
    worker: Worker, plain: Reading, given: GivenWords, cuts: Cuts, span: tuple[int, int]
) -> Reading:
    """`plain` is the worker's last run."""
    pipeline, text = worker.pipeline, plain._parse.text
    units = pipeline.text.units_by_end()
    if not set(span) <= {0, *(units[leaf.end] for leaf in plain._parse.leaves)}:
        given, before = GivenWords(cuts, True, span), pipeline.score()  # it cuts a derived word
        pipeline.run(TO_TREE, given)
        score = plain.score + (pipeline.score() - before) / NAT
        plain = worker.reading(text)
        plain.score = score
    return with_tree(
        plain,
        plain._parse.leaves,
        worker.next_trees().best(given, *span),
        pipeline.tree_parser.score,
    )


def _trees_compared(worker: Worker, yours: Reading, plain: Reading, phrase: str) -> Iterator[str]:
    if yours.tree == plain.tree:
        yield f"The best tree over these words already has the phrase {phrase}."
        return
    words = [word.text for word in yours._parse.maximal_words]
    lead = round((plain.score - yours.score) * NAT)
    verb = "trails" if lead >= 0 else "leads"
    yield f"The best tree with the phrase {phrase} {verb} by {abs(lead) / NAT:.1f}."
    if not yours.complete or words != [word.text for word in plain._parse.maximal_words]:
        return
    parser, network = worker.pipeline.tree_parser, 0
    for word, (theirs, own) in enumerate(zip(plain._arcs(), yours._arcs(), strict=True)):
        if theirs[0] != own[0]:
            heads = [
                "nothing" if head == NONE else f"{words[head]} ({name})"
                for head, name in (theirs, own)
            ]
            yield f"{words[word]} depends on {heads[0]} in the winner, and on {heads[1]} in yours."
            if guide := parser.scorer.guide:
                best, other = (
                    guide.arc(head % (len(words) + 1), word) for head, _ in (theirs, own)
                )
                network += best - other
    by_network = _lead("The network, which scores such heads,", network)
    yield f"{by_network}; {_lead('the rest of the score', lead - network)}."


def _why_partial(reading: Reading, text: str) -> str:
    pieces = (
        f"{text[piece.start : piece.end]} ({piece.label if isinstance(piece, Tree) else piece.pos})"
        for piece in reading.tree.children
    )
    return (
        "There is no complete parse, or only a badly strained one. "
        f"No rule makes a fair sentence of these pieces: {' | '.join(pieces)}"
    )
