"""What the REPL does with each line, apart from the terminal."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from textwrap import fill

from analyzer import Analyzer, AnalyzerError
from analyzer._inspection import (
    Inspector,
    Standard,
    broken_at,
    built_in_names,
    drawing,
    marked_words,
    suggestion,
    table,
    word_tree,
)

READINGS = 4


class Session:
    def __init__(self, make_analyzer: Callable[[], Analyzer], watched: Iterable[Path] = ()) -> None:
        self._make_analyzer, self._watched = make_analyzer, list(watched)
        self._inspector = Inspector(make_analyzer())
        self._stamps = self._file_stamps()
        self._last = ""
        self.finished = False
        self.commands: dict[str, tuple[str, str, Callable[[str], str]]] = {
            ":tree": ("[TEXT]", "the tree; the same as typing the text", self._tree),
            ":rules": ("[TEXT]", "the tree with the name of each rule", self._rules),
            ":roles": ("[TEXT]", "the tree with the function of each phrase", self._roles),
            ":brackets": ("[TEXT]", "the tree on one line", self._brackets),
            ":lattice": ("[TEXT]", "every candidate word and what became of it", self._lattice),
            ":why": ("WORD WORD...", "why these words lost, or have no parse", self._why),
            ":word": ("WORD", "a word's own tree, rule by rule", self._word),
            ":fold": ("[RULE...]", "close the word trees, or these rules' nodes", self._fold),
            ":unfold": ("[RULE...]", "open the word trees, or these rules' nodes", self._unfold),
            ":set": ("RULE=VALUE...", "change parameters; alone, list them", self._set),
            ":standard": ("NAME|FILE", "cut to this standard", self._choose_standard),
            ":entry": ("WORD", "what the lexicon says of a word", self._entry),
            ":reload": ("", "read the grammar, rules and word lists again", self._reload),
            ":help": ("", "this list", self._help),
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
        if line[0] in ":：":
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

    def _tree(self, argument: str, rules: bool = False, functions: bool = False) -> str:
        blocks = []
        for sentence in self._analyzer.analyze(self._text(argument), READINGS):
            for reading in sentence.readings:
                verdict = "complete" if reading.complete else "partial"
                words = " ".join(w for word in reading.words for w in self._inspector.shown(word))
                if len(sentence.readings) > 1:
                    words = marked_words(reading, sentence.readings)
                heading = f"{words}    ({verdict}, score {reading.score})"
                if not reading.complete:
                    heading += f"\n{broken_at(reading)}"
                blocks.append(f"{heading}\n{drawing(reading.tree, rules, functions)}")
        return "\n\n".join(blocks)

    def _rules(self, argument: str) -> str:
        return self._tree(argument, rules=True)

    def _roles(self, argument: str) -> str:
        return self._tree(argument, functions=True)

    def _brackets(self, argument: str) -> str:
        sentences = self._analyzer.analyze(self._text(argument))
        return "\n".join(str(sentence.readings[0]) for sentence in sentences)

    def _lattice(self, argument: str) -> str:
        return repr(self._analyzer.lattice(self._text(argument)))

    def _why(self, words: str) -> str:
        if not words:
            raise AnalyzerError("give a sentence with spaces between its words")
        reasons, reading = self._inspector.explain(words.split())
        return "\n".join([*reasons, drawing(reading.tree)])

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
        return self._tree("") if self._last else "Done."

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

    def _help(self, _: str) -> str:
        rows = [(f"{name} {usage}", about) for name, (usage, about, _) in self.commands.items()]
        return (
            f"Type Chinese text to see its tree, or a command:\n\n{table(rows)}\n\n"
            "Without TEXT, a command takes the last text. A command's first letters will do.\n"
            "Edited grammars, rules and word lists are reloaded before the next line."
        )

    def _quit(self, _: str) -> str:
        self.finished = True
        return ""
