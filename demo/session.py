"""What the REPL does with each line, apart from the terminal."""

from __future__ import annotations

import re
import shutil
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from textwrap import fill

from analyzer import Analyzer, AnalyzerError, Reading, Sentence
from analyzer._inspection import (
    MIN_PROBABILITY,
    Inspector,
    Standard,
    broken_at,
    built_in_names,
    drawing,
    heading,
    replacing,
    sentences_svg,
    side_by_side,
    suggestion,
    table,
    word_tree,
)

from .help import help_page

READINGS = 4
CLOSE_TREES = 3  # the most that are shown unasked,
CLOSE = 0.3  # and the probability that each needs against the best
BARE_COMMANDS = {"help": ":help", "?": ":help", "quit": ":quit", "exit": ":quit"}


class Session:
    def __init__(self, make_analyzer: Callable[[], Analyzer], watched: Iterable[Path] = ()) -> None:
        self._make_analyzer, self._watched = make_analyzer, list(watched)
        self._inspector = Inspector(make_analyzer())
        self._stamps = self._file_stamps()
        self._last = ""
        self._most_readings, self._most_trees, self._least = READINGS, 0, MIN_PROBABILITY
        self.finished = False
        self.commands: dict[str, tuple[str, str, Callable[[str], str]]] = {
            ":tree": ("[TEXT]", "the tree; the same as typing the text", self._tree),
            ":rules": ("[TEXT]", "the tree with the name of each rule", self._rules),
            ":roles": ("[TEXT]", "the tree with the function of each phrase", self._roles),
            ":brackets": ("[TEXT]", "each reading on one line", self._brackets),
            ":lattice": ("[TEXT]", "every candidate word and what became of it", self._lattice),
            ":why": (
                "ANALYSIS",
                "why 他 从 马/上 下来, or 咬死了[猎人的狗], won or lost",
                self._why,
            ),
            ":readings": (
                "N [P]",
                "show up to N readings, of probability P or more",
                self._readings,
            ),
            ":trees": ("N", "show the N best trees; with 0, only close ones", self._trees),
            ":save": ("FILE.svg", "draw the last text's trees in this file", self._save),
            ":word": ("WORD", "a word's own tree, rule by rule", self._word),
            ":fold": ("[RULE...]", "close the word trees, or these rules' nodes", self._fold),
            ":unfold": ("[RULE...]", "open the word trees, or these rules' nodes", self._unfold),
            ":set": ("RULE=VALUE...", "change parameters; alone, list them", self._set),
            ":standard": ("NAME|FILE", "cut to this standard", self._choose_standard),
            ":entry": ("WORD", "what the lexicon says of a word", self._entry),
            ":reload": ("", "read the grammar, rules and word lists again", self._reload),
            ":help": ("[NAME]", "this page, or what one name or kind means", self._help),
            ":quit": ("", "leave; so does Ctrl-D", self._quit),
        }

    @property
    def _analyzer(self) -> Analyzer:
        return self._inspector.analyzer

    def respond(self, line: str) -> str:
        line = line.strip()
        if not line:
            return ""
        name, argument = ":tree", line
        first, _, rest = line.partition(" ")
        if (
            first.lower() in BARE_COMMANDS
            and (not rest or first.lower() == "help")
            and rest.isascii()
        ):
            name, argument = BARE_COMMANDS[first.lower()], rest
        elif line[0] in ":：":
            name, _, argument = f":{line[1:]}".replace("\u3000", " ").partition(" ")
        try:
            action = self._command(name)
            edited = self._file_stamps() != self._stamps and action != self._reload
            notice = self._reload("") + "\n" if edited else ""
            return notice + action(argument.strip())
        except AnalyzerError as error:
            return f"error: {error}"

    def _command(self, name: str) -> Callable[[str], str]:
        matches = [known for known in self.commands if known.startswith(name)]
        matches = [
            known for known in matches if not known.startswith(tuple(set(matches) - {known}))
        ]
        if not matches:
            raise AnalyzerError(f"no command {name}{suggestion(name, self.commands)}; try :help")
        if len(matches) > 1:
            raise AnalyzerError(f"{name} could be {' or '.join(matches)}")
        return self.commands[matches[0]][2]

    def _file_stamps(self) -> dict[Path, int]:
        paths = [*self._inspector.source_files(), *self._watched]
        return {path: path.stat().st_mtime_ns for path in paths if path.exists()}

    def _text(self, argument: str) -> str:
        self._last = argument or self._last
        if not self._last:
            raise AnalyzerError("type a sentence first")
        return self._last

    def _sentences(self, argument: str) -> list[Sentence]:
        text, trees = self._text(argument), self._most_trees or CLOSE_TREES
        sentences = self._analyzer.analyze(
            text, self._most_readings, trees=trees, min_probability=self._least
        )
        return sentences if self._most_trees else list(map(self._only_close_trees, sentences))

    def _only_close_trees(self, sentence: Sentence) -> Sentence:
        """Each kept reading has its share among those kept."""
        firsts: dict[tuple[int, ...], Reading] = {}
        kept = []
        for reading in sentence.readings:
            first = firsts.setdefault(tuple(word.end for word in reading.words), reading)
            if reading.probability >= CLOSE * (reading.probability + first.probability):
                kept.append(reading)
        total = sum(reading.probability for reading in kept)
        for reading in kept:
            reading.probability /= total
        return replace(sentence, readings=tuple(kept))

    def _tree(self, argument: str, rules: bool = False, functions: bool = False) -> str:
        blocks, columns = [], shutil.get_terminal_size().columns
        for sentence in self._sentences(argument):
            for reading in sentence.readings:
                verdict = "complete" if reading.complete else "partial"
                words = " ".join(w for word in reading.words for w in self._inspector.shown(word))
                lines = [f"{words}    ({verdict}, score {reading.score})"]
                if len(sentence.readings) > 1:
                    lines = [heading(reading, sentence.readings)]
                lines += [] if reading.complete else [broken_at(reading)]
                blocks.append("\n".join([*lines, drawing(reading.tree, rules, functions, columns)]))
        return "\n\n".join(blocks)

    def _readings(self, argument: str) -> str:
        fields = re.fullmatch(r"([1-9]\d{0,3})(?:\s+(0?\.\d+|[01]))?", argument)
        if not fields:
            raise AnalyzerError("give a number from 1, and perhaps a probability: :readings 4 0.05")
        self._most_readings, self._least = int(fields[1]), float(fields[2] or self._least)
        return self._again()

    def _trees(self, argument: str) -> str:
        if not re.fullmatch(r"\d{1,4}", argument):
            raise AnalyzerError("give a number, as in :trees 4")
        self._most_trees = int(argument)
        return self._again()

    def _again(self) -> str:
        return self._tree("") if self._last else "Done."

    def _save(self, name: str) -> str:
        if not name.lower().endswith(".svg"):
            raise AnalyzerError("name a picture, as in :save tree.svg")
        picture = sentences_svg(self._sentences(""))
        try:
            with replacing(Path(name).expanduser()) as file:
                file.write(picture.encode())
        except OSError as error:
            raise AnalyzerError(f"{name}: {error.strerror}") from None
        return f"Wrote {name}"

    def _rules(self, argument: str) -> str:
        return self._tree(argument, rules=True)

    def _roles(self, argument: str) -> str:
        return self._tree(argument, functions=True)

    def _brackets(self, argument: str) -> str:
        return "\n".join(
            str(r) for sentence in self._sentences(argument) for r in sentence.readings
        )

    def _lattice(self, argument: str) -> str:
        return repr(self._analyzer.lattice(self._text(argument)))

    def _why(self, typed: str) -> str:
        reasons, yours, winner = self._inspector.explain(typed, self._least)
        columns = shutil.get_terminal_size().columns
        trees = [
            f"{title} (score {reading.score})\n{drawing(reading.tree, columns=columns)}"
            for title, reading in (("Yours", yours), ("The winner", winner))
        ]
        shown = trees[1] if yours.tree == winner.tree else side_by_side(trees[0], trees[1], columns)
        return "\n".join([*reasons, "", shown])

    def _word(self, text: str) -> str:
        if not text:
            raise AnalyzerError("name a word, as in :word 科学家")
        words, rows = [self._analyzer.word(text)], [("", "tag", "rule", "cohesion", "lemma", "")]
        for word in words:
            words += word.parts
            if word.rule or word is words[0]:
                facts = " ".join(filter(None, (word.type, word.value, word.aspect)))
                cohesion = f"{word.cohesion:.2f}"
                rows.append((word.text, word.pos, word.rule or "", cohesion, word.lemma, facts))
        return f"{word_tree(words[0])}\n{table(rows)}"

    def _fold(self, rules: str) -> str:
        if not rules:
            return self._choose_standard("max")
        return self._set(" ".join(f"{rule}=0" for rule in rules.split()))

    def _unfold(self, rules: str) -> str:
        if not rules:
            return self._choose_standard("min")
        return self._set(" ".join(f"{rule}=1" for rule in rules.split()))

    def _set(self, settings: str) -> str:
        standard, names = self._inspector.standard, self._inspector.rule_names()
        if not settings:
            values = [f"{name}={standard.threshold(name):g}" for name in sorted(names)]
            switches = {"Length": standard.length, "Lemma": standard.lemma}
            return fill(" ".join([*values, *(f"{k}={v:d}" for k, v in switches.items())]), 100)
        for setting in re.sub(r"\s*=\s*", "=", settings).split():
            name, _, value = setting.partition("=")
            try:
                standard = standard.changed(name, value or "nothing", names)
            except ValueError as error:
                raise AnalyzerError(str(error)) from None
        return self._cut_to(standard)

    def _choose_standard(self, source: str) -> str:
        if not source:
            raise AnalyzerError(f"name a file or one of {', '.join(built_in_names())}")
        return self._cut_to(self._inspector.load_standard(source))

    def _cut_to(self, standard: Standard) -> str:
        self._inspector.standard = standard
        return self._again()

    def _entry(self, word: str) -> str:
        if not word:
            raise AnalyzerError("name a word, as in :entry 才能")
        entry = self._analyzer.lexicon.get(word)
        if not entry:
            return f"{word} is not listed"
        is_counted = entry.mode == "candidate"
        rows = {
            "tags": " ".join(entry.tags),
            "frequency": f"{entry.frequency / 100:g} in a million words" * is_counted,
            "Atomic": str(int(entry.atomic)),
            "Type": entry.type or "",
            "Segs": "_".join(entry.segs),
            "LeftCond1": entry.left_cond1,
            "RightCond1": entry.right_cond1,
            "LeftCond2": entry.left_cond2,
            "RightCond2": entry.right_cond2,
            "classes": " ".join(entry.classes),
            "source": entry.source if is_counted else f"{entry.source} ({entry.mode})",
        }
        return table([row for row in rows.items() if row[1]])

    def _reload(self, _: str) -> str:
        self._stamps = self._file_stamps()
        try:
            fresh = Inspector(self._make_analyzer())
        except AnalyzerError as error:
            return f"error: {error}\nThe grammar and word lists stay as they were."
        fresh.standard, self._inspector = self._inspector.standard, fresh
        return "Reloaded the grammar and word lists."

    def _help(self, topic: str) -> str:
        return help_page(topic, self.commands, self._inspector.glossary())

    def _quit(self, _: str) -> str:
        self.finished = True
        return ""
