"""A user's program, written to the manual of release 2b8a2cd. It must run on every later release.

It uses public names only, and asks for shapes and easy results, which no retraining should change.
"""

import io
import json
import os
import pickle
import re
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest

from analyzer import Analyzer, AnalyzerError, Reading, Sentence, Tree, Word
from analyzer.compat import jieba

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # theirs, at import
    import nltk
    import spacy
    from sklearn.feature_extraction.text import CountVectorizer

TEXT, WORDS, TAGS = "我喜欢音乐。", ["我", "喜欢", "音乐", "。"], ["r", "v", "n", "w"]
LINE = "我 喜欢 音乐 。\n"
AMBIGUOUS = "乒乓球拍卖完了。"
GOLD = LINE + "他 是 科学家 。\n"
NAMES = '{"text": "我在北京。", "entities": [[2, 4, "LOC"]]}\n'


@pytest.fixture(scope="module")
def default():
    return Analyzer()


@pytest.fixture
def write(tmp_path):
    def write(name, text, encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return tmp_path / name

    return write


@pytest.fixture
def run(cli, monkeypatch):
    """The output of a command that must succeed."""

    def run(*arguments, stdin=""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        status, output, errors = cli(*arguments)
        assert (status, errors) == (0, "")
        return output

    return run


@pytest.fixture
def module(tmp_path):
    """The output of `python -m`."""

    def module(*arguments, stdin=""):
        done = subprocess.run(
            [sys.executable, "-m", *arguments],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            env=os.environ | {"PYTHONUTF8": "1"},
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return module


def texts(words):
    return [word.text for word in words]


def is_svg(text):
    return ElementTree.fromstring(text).tag == "{http://www.w3.org/2000/svg}svg"


def flags_in(text):
    return set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", text))


# Python


def test_analyzer_takes_its_arguments_by_place_and_by_name(write):
    words = write("words.txt", "蓝鲸快跑 nz\n", "gbk")
    by_name = Analyzer(
        standard="max",
        user_dict=str(words),
        settings={"NounSfx": 1},
        encoding="gbk",
        model=None,
        grammar=None,
        morph_rules=None,
    )
    assert by_name.segment("科学家喜欢蓝鲸快跑") == ["科学", "家", "喜欢", "蓝鲸快跑"]
    by_place = Analyzer("max", [write("a", "蓝鲸快跑\n"), write("b", "青岚算力\n")])
    assert by_place.segment("蓝鲸快跑和青岚算力") == ["蓝鲸快跑", "和", "青岚算力"]


def test_segment_and_words(default):
    assert default.segment(TEXT) == default.segment(text=TEXT, parser=False) == WORDS
    assert texts(default.words(text=TEXT, parser=False)) == WORDS
    words = default.words(TEXT)
    assert all(isinstance(word, Word) for word in words)
    assert [word.pos for word in words] == TAGS
    assert [TEXT[word.start : word.end] for word in words] == WORDS
    assert default.segment("") == default.words(" ") == default.analyze("") == []


def test_the_examples_of_the_manual(default):
    assert default.segment("他从马上下来。") == ["他", "从", "马", "上", "下来", "。"]
    assert default.segment("他马上下来。") == ["他", "马上", "下来", "。"]
    assert default.words("会议十二点三十分开始")[1].value == "12:30"


def test_sentences_and_readings(default):
    first, second = default.analyze(text=f"{TEXT} {AMBIGUOUS}", readings=2)
    assert isinstance(first, Sentence)
    assert (first.text, first.start, first.end) == (TEXT, 0, 6)
    assert (second.text, second.start, second.end) == (AMBIGUOUS, 7, 15)
    best, other = second.readings
    assert isinstance(best, Reading) and best.complete is True
    assert isinstance(best.score, float) and best.score >= other.score
    assert texts(best.words) == default.segment(AMBIGUOUS) != texts(other.words)
    assert len(default.analyze(AMBIGUOUS)[0].readings) == 1


def test_a_reading_is_cut_again(default):
    reading = default.analyze("他是科学家。")[0].readings[0]
    assert "科学家" in texts(reading.cut("max").words)
    assert "家" in texts(reading.cut("min").words)
    cut = reading.cut(standard="max", settings={"NounSfx": 1})
    assert texts(cut.words) == texts(cut.tree.leaves()) == ["他", "是", "科学", "家", "。"]


def test_trees(default):
    def phrases(node):
        if isinstance(node, Tree):
            yield node
            for child in node.children:
                yield from phrases(child)

    tree = default.analyze(TEXT)[0].readings[0].tree
    assert (tree.label, tree.start, tree.end) == ("SENTENCE", 0, 6)
    assert (tree.lemma, tree.word, texts(tree.leaves())) == ("喜欢", None, WORDS)
    assert {"NP", "VP"} <= {node.label for node in phrases(tree)}
    for node in phrases(tree):
        assert isinstance(node.rule, str) and node.children[node.head].lemma == node.lemma
    cut = default.analyze("他是科学家。")[0].readings[0].cut("min").tree
    assert "科学家" in [node.word.text for node in phrases(cut) if node.word]


def test_given_words_are_kept(default):
    (sentence,) = default.analyze("我 喜 欢 音乐", pretokenized=True)
    assert texts(sentence.readings[0].words) == ["我", "喜", "欢", "音乐"]


def test_a_word_and_its_tree(default):
    word = default.word(text="科学家")
    assert (word.text, word.start, word.end, word.pos) == ("科学家", 0, 3, "n")
    assert (word.lemma, word.aspect, word.type, word.value) == ("科学家", None, None, None)
    assert (word.rule, texts(word.parts)) == ("NounSfx", ["科学", "家"])
    assert 0 <= word.cohesion <= 1
    assert texts(word.cut("max")) == ["科学家"]
    assert texts(word.cut(standard="max", settings={"NounSfx": 1})) == ["科学", "家"]
    repeated = default.word("讨论讨论")
    assert repeated.lemma == "讨论" and isinstance(repeated.aspect, str)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("赵元任", "PER", None),
        ("江苏省", "LOC", None),
        ("世界贸易组织", "ORG", None),
        ("四百五十六", "number", "456"),
        ("三十多", "number", ">30"),
        ("数千", "number", "~1000"),
        ("第一", "ordinal", "1"),
        ("三分之一", "fraction", "1/3"),
        ("百分之十五", "percentage", "15%"),
        ("一九九七年三月五日", "date", "1997-03-05"),
        ("三月", "date", "--03"),
        ("九八年", "date", "XX98"),
        ("下午三点", "time", "15:00"),
        ("六块九毛三", "money", "6.93 CNY"),
        ("五十公斤", "measure", "50 kg"),
        ("三比一", "score", "3:1"),
        ("三至五", "range", "3..5"),
        ("010-62345678", "phone", "01062345678"),
    ],
)
def test_types_and_normal_forms(default, text, kind, value):
    word = default.word(text)
    assert (word.type, word.value) == (kind, value)


def test_text_is_given_back_unchanged(default):
    assert default.segment("我喜歡音樂。") == ["我", "喜歡", "音樂", "。"]
    whole = ["👍🏽", "a@example.com", "https://example.com/a", "2.7.1", "C++", "Wi-Fi", "かな"]
    assert default.segment("，".join(whole))[::2] == whole
    assert [word.type for word in default.words("，".join(whole[1:3]))[::2]] == ["email", "url"]
    assert default.segment("音 乐") == ["音", "乐"]


@pytest.mark.parametrize("jobs", [1, 2])
def test_many_texts(default, jobs):
    many = [TEXT, "", "他来了。"]
    assert list(default.segment_all(texts=iter(many), jobs=jobs)) == [*map(default.segment, many)]
    analyses = default.analyze_all(texts=many, readings=2, jobs=jobs)
    assert [texts(sentences) for sentences in analyses] == [[TEXT], [], ["他来了。"]]


def test_threads_share_an_analyzer(default):
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(default.segment, [TEXT] * 8)) == [WORDS] * 8


def test_results_draw_themselves(default):
    (sentence,) = default.analyze(TEXT)
    reading, lattice = sentence.readings[0], default.lattice(text=TEXT)
    for result in sentence, reading, reading.tree, reading.words[1], lattice:
        assert is_svg(result._repr_svg_())  # the name that Jupyter calls
    assert "喜欢" in str(lattice)


def test_user_words_come_and_go(write):
    zh, text = Analyzer(), "他玩蓝鲸快跑。"
    before = zh.segment(text)
    zh.add_word("蓝鲸快跑", "nz")
    for one in zh, pickle.loads(pickle.dumps(zh)):
        assert ("蓝鲸快跑", "nz") in [(word.text, word.pos) for word in one.words(text)]
    zh.remove_word(word="蓝鲸快跑")
    assert zh.segment(text) == before
    zh.load_user_dict(path=write("words.txt", "蓝鲸快跑\n", "gbk"), encoding="gbk")
    assert "蓝鲸快跑" in zh.segment(text)


@pytest.mark.parametrize(
    "dictionary",
    [
        "# zh-analyzer dictionary 1\n蓝鲸快跑 5 mine\n",
        "蓝鲸快跑\t5\tmine\n",
        "蓝鲸快跑;mine;force\n",
        "word,freq,pos,note\n蓝鲸快跑,5,mine,ignored\n",
        "词语,词频,词性\n蓝鲸快跑,5,mine\n",
        "蓝鲸快跑 mine Segs=蓝鲸_快跑 Type=OrgName\n",
        "蓝鲸快跑 mine LeftCond1=甲 RightCond1=乙 LeftCond2=丙 RightCond2=丁\n",
    ],
)
def test_dictionary_formats(write, dictionary):
    words = Analyzer("max", write("words.txt", dictionary)).words("我喜欢蓝鲸快跑。")
    assert ("蓝鲸快跑", "mine") in [(word.text, word.pos) for word in words]


def test_an_entry_may_be_only_a_candidate():
    zh = Analyzer()
    zh.add_word("蓝鲸快跑", "nz", "Atomic=0")
    assert re.search(r"蓝鲸快跑 +nz", str(zh.lattice("我喜欢蓝鲸快跑。")))


@pytest.mark.parametrize("argument", ["standard", "user_dict", "model", "grammar", "morph_rules"])
def test_a_missing_file_is_an_analyzer_error(cli, tmp_path, argument):
    with pytest.raises(AnalyzerError, match="absent"):
        Analyzer(**{argument: tmp_path / "absent"})
    flag = "--" + argument.replace("_", "-")
    status, output, errors = cli("segment", flag, tmp_path / "absent", "--text", TEXT)
    assert (status, output) == (1, "") and "absent" in errors


# Other tools


def test_jieba_cuts():
    assert jieba.lcut("我 喜欢音乐") == ["我", " ", "喜欢", "音乐"]
    assert list(jieba.cut(sentence=TEXT, cut_all=False, HMM=True, use_paddle=True)) == WORDS
    assert jieba.lcut(TEXT, HMM=False) == jieba.lcut(TEXT.encode()) == WORDS
    assert {"科学", "科学家"} <= set(jieba.lcut("他是科学家", cut_all=True))
    found = list(jieba.cut_for_search(sentence="他是科学家", HMM=True))
    assert found == jieba.lcut_for_search("他是科学家") == ["他", "是", "科学", "科学家"]
    assert list(jieba.tokenize("我喜欢")) == [("我", 0, 1), ("喜欢", 1, 3)]
    assert ("科学", 0, 2) in jieba.tokenize(unicode_sentence="科学家", mode="search", HMM=True)


def test_jieba_tags():
    pairs = jieba.posseg.lcut("我喜欢音乐")
    assert [(pair.word, pair.flag) for pair in pairs] == [("我", "r"), ("喜欢", "v"), ("音乐", "n")]
    again = jieba.posseg.cut(sentence="我喜欢音乐", HMM=True, use_paddle=False)
    assert [tuple(pair) for pair in again] == [(pair.word, pair.flag) for pair in pairs]


def test_jieba_user_words(write):
    # On tokenizers of its own, since the module's is shared with other tests.
    for name in "load_userdict", "add_word", "del_word", "suggest_freq", "set_dictionary":
        assert callable(getattr(jieba, name))
    own = jieba.Tokenizer(dictionary=write("words.txt", "蓝鲸快跑 5 nz\n"))
    assert own.lcut("我喜欢蓝鲸快跑") == ["我", "喜欢", "蓝鲸快跑"]
    own.add_word(word="青岚算力", freq=5, tag="nz")
    assert own.lcut("青岚算力") == ["青岚算力"]
    own.del_word(word="青岚算力")
    assert own.lcut("青岚算力") != ["青岚算力"]
    own.load_userdict(f=str(write("more.txt", "红杉慢递\n")))
    own.load_userdict(io.StringIO("白鹭云图\n"))
    assert own.lcut("红杉慢递和白鹭云图") == ["红杉慢递", "和", "白鹭云图"]
    assert own.suggest_freq(segment=("中", "将"), tune=True) == 0
    assert own.lcut("中将") == ["中", "将"]
    assert own.suggest_freq("音乐") > 0
    own.set_dictionary(dictionary_path=write("other.txt", "紫竹快线\n"))
    assert own.lcut("我喜欢紫竹快线") == ["我", "喜欢", "紫竹快线"]


def test_spacy():
    config = {"@tokenizers": "zh_analyzer.Tokenizer.v1", "standard": "default", "user_dict": None}
    doc = spacy.blank("zh", config={"nlp": {"tokenizer": config}})(TEXT + "他在北京。")
    assert [(token.text, token.tag_) for token in doc[:4]] == list(zip(WORDS, TAGS, strict=True))
    assert (doc[1].pos_, doc[1].lemma_) == ("VERB", "喜欢")
    assert [(entity.text, entity.label_) for entity in doc.ents] == [("北京", "LOC")]
    assert texts(doc.sents) == [TEXT, "他在北京。"]


def test_scikit_learn_and_nltk(default):
    vectorizer = CountVectorizer(tokenizer=default.segment, token_pattern=None).fit([TEXT])
    assert pickle.loads(pickle.dumps(vectorizer)).transform([TEXT]).sum() == len(WORDS)
    tree = nltk.Tree.fromstring(str(default.analyze(TEXT)[0].readings[0]))
    assert tree.pos() == list(zip(WORDS, TAGS, strict=True))


# Commands

RESOURCES = "--user-dict --model --grammar --morph-rules"
ANALYSIS = f"--standard --set {RESOURCES}"
INPUT = f"--text -o --output {ANALYSIS}"
FLAGS = {
    "segment": f"{INPUT} --jobs --pos --lemma --no-parser --boundaries",
    "parse": f"{INPUT} --jobs --format --readings --pretokenized",
    "lattice": f"{INPUT} --jobs --format",
    "word": f"{INPUT} --rules",
    "repl": ANALYSIS,
    "cut": "--standard --set -o --output",
    "eval": f"{ANALYSIS} --no-parser --lattice --readings --parses --errors",
    "fit": f"{RESOURCES} -o --output",
    "train": f"{RESOURCES} -o --output --treebank --sources --hold-out",
    "batch": f"{ANALYSIS} --readings --format --field --scheduler --jobs",
    "compile": "--grammar --morph-rules",
    "productivity": "--prefix --suffix --detached",
}


@pytest.mark.parametrize("command", FLAGS)
def test_every_command_still_has_its_flags(run, command):
    assert command in run("--help")
    assert {"--encoding", *FLAGS[command].split()} <= flags_in(run(command, "--help"))


@pytest.mark.parametrize("name", ["words", "tagged", "brackets", "json", "conllu"])
def test_batch_still_has_its_formats(run, name):
    # An unknown format is refused before --help is reached.
    assert "--format" in run("batch", "in", "out", "--format", name, "--help")


def test_version(run):
    assert re.match(r"zh-analyzer \d+\.\d+", run("--version"))


def test_segment_reads_text_files_and_standard_input(run, write, tmp_path):
    path = write("text.txt", f"{TEXT}\n\n")
    assert run("segment", "--text", TEXT) == run("segment", stdin=TEXT) == LINE
    assert run("segment", path, path) == f"{LINE}\n" * 2
    assert run("segment", path, "-o", tmp_path / "out") == ""
    assert (tmp_path / "out").read_text(encoding="utf-8") == f"{LINE}\n"


def test_the_module_is_the_same_program_also_on_two_processes(module):
    assert module("analyzer", "segment", "--jobs", "2", stdin=f"{TEXT}\n" * 3) == LINE * 3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gbk", "gb18030", "big5"])
def test_encodings(run, write, encoding):
    words = "我們 喜歡 音樂 。\n" if encoding == "big5" else "我们 喜欢 音乐 。\n"
    path = write("text.txt", words.replace(" ", "") * 5, encoding)
    assert run("segment", path) == words * 5
    # A byte-order mark overrides the option, and GBK stands for GB18030 too.
    assert run("segment", path, "--encoding", "big5" if encoding == "big5" else "gbk") == words * 5


def test_segment_s_options(run, write):
    assert run("segment", "--no-parser", "--text", TEXT) == LINE
    assert run("segment", "--pos", "--text", TEXT) == "我/r 喜欢/v 音乐/n 。/w\n"
    assert run("segment", "--lemma", "--text", "我们讨论讨论") == "我们 讨论\n"
    both = "--user-dict", write("a", "蓝鲸快跑\n"), "--user-dict", write("b", "青岚算力\n")
    assert run("segment", *both, "--text", "蓝鲸快跑和青岚算力") == "蓝鲸快跑 和 青岚算力\n"


@pytest.mark.parametrize("standard", ["default", "pku", "msr", "ud", "max", "min", "search"])
def test_every_standard_is_there(run, standard):
    assert "音乐" in run("segment", "--standard", standard, "--text", TEXT).split()


@pytest.mark.parametrize(
    ("settings", "text", "words"),
    [
        ("NounSfx=0", "科学家", "科学家"),
        ("NounSfx=1", "科学家", "科学 家"),
        ("Other=1 Compound=0", "科学家", "科学 家"),
        ("NounSfx=1 Nested=1", "科学家", "科学家 科学 家"),
        ("Length=1", "走进来", "走 进来"),
        ("Lemma=1", "跳起舞来", "跳舞 起来"),
        ("OrgName=1", "赵元任语言学基金会", "赵元任 语言学 基金会"),
    ],
)
def test_parameters(run, settings, text, words):
    options = [f"--set={setting}" for setting in settings.split()]
    assert run("segment", "--standard", "max", *options, "--text", text) == words + "\n"


def test_standards_are_written_and_fitted(run, write, tmp_path):
    own = write("own", "Format = 1\nBase = pku  # a comment\nFullName OrgName = 0\nNounSfx = 1\n")
    assert run("segment", "--standard", own, "--text", "他是科学家") == "他 是 科学 家\n"
    assert run("fit", write("gold", "他 是 科学 家 。\n" * 5), "-o", tmp_path / "fitted") == ""
    fitted = run("segment", "--standard", tmp_path / "fitted", "--text", "他是科学家")
    assert fitted == "他 是 科学 家\n"


def test_boundaries_are_cut_later(run):
    marked = run("segment", "--boundaries", "--text", "科学家 <")
    heading, line = marked.splitlines()
    assert heading.startswith("#zh-analyzer boundaries ")
    assert re.search(r"学<1\d{5}>家 <<$", line)
    assert run("cut", "--standard", "max", stdin=marked) == "科学家 <\n"
    assert run("cut", "--standard", "max", "--set", "NounSfx=1", stdin=marked) == "科学 家 <\n"


def test_parse_draws(run):
    tree = run("parse", "--text", TEXT)
    assert tree == run("parse", "--format", "tree", "--text", TEXT)
    assert {"SENTENCE", *WORDS} <= set(tree.split())
    assert is_svg(run("parse", "--format", "svg", "--text", TEXT))


def test_parse_to_brackets(run):
    def leaves(*options):
        lines = run("parse", "--format", "brackets", *options).splitlines()
        return [nltk.Tree.fromstring(line).leaves() for line in lines]

    assert leaves("--text", TEXT) == [WORDS]
    assert leaves("--text", "(音乐)") == [["-LRB-", "音乐", "-RRB-"]]
    assert leaves("--pretokenized", "--text", "我 喜 欢 音乐") == [["我", "喜", "欢", "音乐"]]
    assert len(leaves("--readings", 2, "--text", AMBIGUOUS)) == 2


def test_parse_to_json(run):
    record, empty = map(json.loads, run("parse", "--format=json", stdin=f"{TEXT}\n\n").splitlines())
    assert (record["text"], empty["sentences"]) == (TEXT, [])
    (sentence,) = record["sentences"]
    assert (sentence["start"], sentence["end"]) == (0, 6)
    (reading,) = sentence["readings"]
    assert reading["complete"] is True and isinstance(reading["score"], float)
    assert {"label", "rule", "head", "children"} <= reading["tree"].keys()
    fields = "text", "start", "end", "pos", "lemma", "type", "value"
    assert [reading["words"][1][name] for name in fields] == ["喜欢", 1, 3, "v", "喜欢", None, None]


def test_parse_to_conllu(run):
    lines = run("parse", "--format", "conllu", "--text", TEXT).splitlines()
    assert {"# sent_id = 1-1", f"# text = {TEXT}"} <= set(lines) and lines[-1] == ""
    rows = [line.split("\t") for line in lines if line[:1].isdigit()]
    assert [len(row) for row in rows] == [10] * 4
    assert rows[1][:5] + rows[1][6:8] == ["2", "喜欢", "喜欢", "VERB", "v", "0", "root"]
    both = run("parse", "--format", "conllu", "--readings", 2, "--text", AMBIGUOUS)
    assert re.findall(r"# sent_id = (.*)", both) == ["1-1", "1-1-2"]


def test_lattice_and_word(run):
    table = run("lattice", "--text", TEXT)
    assert table == run("lattice", "--format", "table", "--text", TEXT)
    assert re.search(r"喜欢 .*\d\.\d.* chosen", table)
    assert is_svg(run("lattice", "--format", "svg", "--text", TEXT))
    assert run("word", "--text", "科学家") == "[科学 家]\n"
    assert run("word", "--rules", "--text", "科学家") == "[NounSfx 科学 家]\n"


@pytest.mark.parametrize(
    ("gold", "options", "patterns"),
    [
        (LINE, [], [r"precision +100", r"recall +100", r"F +100", r"crossing errors +0"]),
        (LINE, ["--no-parser"], ["OOV recall", r"exact sentences +100"]),
        ("我 喜 欢 音乐\n", ["--errors"], ["我 喜 欢 音乐", "我 喜欢 音乐"]),
        (LINE, ["--lattice"], ["found by lookup", "removed by Atomic", "in the lattice"]),
        (LINE, ["--parses"], [r"complete parses +1 of 1"]),
        ("我/r 喜欢/v 音乐/n\n", [], [r"words and tags right +3 of 3"]),
        ("我/喜+欢音乐\n我喜/欢音乐\n", [], ["1 of 2 cases hold"]),
        ("我/喜+欢音乐\t我喜欢/音+乐\n", ["--readings", 2], [r"reading found +1 of 1"]),
        (NAMES, [], [r"LOC +100"]),
        ("科学家\t[科学 家]\n", [], ["1 of 1"]),
        (
            "1\t他\t他\tPRON\tr\t_\t2\tnsubj\t_\t_\n2\t来\t来\tVERB\tv\t_\t0\troot\t_\t_\n\n",
            [],
            [r"unlabelled attachment +2 of 2", "UPOS"],
        ),
    ],
)
def test_eval_tells_each_kind_of_gold_file(run, write, gold, options, patterns):
    report = run("eval", write("gold", gold), *options)
    assert [pattern for pattern in patterns if not re.search(pattern, report)] == []


def test_productivity(run, write):
    corpus = write("corpus", "科学家 和 副主席 的 朋友 们\n")
    table = run("productivity", corpus, "--suffix", "家", "--prefix", "副", "--detached", "们")
    heading, *rows = map(str.split, table.splitlines())
    assert {"p", "Ptde"} <= set(heading)
    assert {row[0] for row in rows} == {"-家", "副-", "-们"}


def test_the_ablation(module, write):
    table = module("analyzer.eval.ablation", write("gold", GOLD), write("names.jsonl", NAMES))
    added = "character model, derived words, factoids, persons, places, organisations, parser"
    for stage in "maximum matching", "lexicon only", *(f"+ {name}" for name in added.split(", ")):
        assert re.search(rf"^{re.escape(stage)} +\d+\.\d", table, re.MULTILINE)


def test_the_slow_modules_still_have_their_arguments(module):
    assert {"--plot", "--quick"} <= flags_in(module("analyzer.eval.benchmark", "--help"))
    usage = module("analyzer.lexicon.ambiguous", "--help")
    assert "combinations" in usage and "overlaps" in usage and "--sources" in flags_in(usage)


# The REPL


@pytest.mark.parametrize(
    ("lines", "pattern"),
    [
        ([TEXT], "SENTENCE"),
        ([AMBIGUOUS], "⟦.+⟧"),
        ([f":tree {TEXT}"], "SENTENCE"),
        ([":why 我 喜 欢 音乐"], "我 喜欢 音乐"),
        ([TEXT, ":lattice"], "喜欢 .* chosen"),
        ([TEXT, ":rules"], r"SENTENCE:\w+"),
        ([TEXT, ":brackets"], r"\(SENTENCE .*\(v 喜欢\)"),
        (["他是科学家", ":unfold", ":fold"], "他 是 科学家"),
        (["他是科学家", ":fold", ":unfold"], "科 ?学 家"),
        (["他是科学家", ":fold", ":unfold NounSfx"], "他 是 科学 家"),
        (["他是科学家", ":set NounSfx=1"], "他 是 科学 家"),
        (["他是科学家", ":set NounSfx=1", ":fold NounSfx"], "他 是 科学家"),
        (["他是科学家", ":standard min"], "科 ?学 家"),
        ([":word 科学家"], r"(?s)\[科学 家\].*NounSfx +0\.\d"),
        ([":entry 音乐"], "(?s)tags +n.*frequency.*Atomic"),
        ([":reload"], "Reloaded"),
        ([":help"], ":why"),
    ],
)
def test_the_repl_answers(run, lines, pattern):
    earlier, whole = (run("repl", stdin="\n".join(some)) for some in (lines[:-1], lines))
    assert "error" not in whole
    assert re.search(pattern, whole.removeprefix(earlier))  # in the answer to the last line


def test_the_repl_reads_a_pipe_until_told_to_quit(module):
    output = module("analyzer", "repl", stdin=f":brackets {TEXT}\n:quit\n他来了。\n")
    assert nltk.Tree.fromstring(output).leaves() == WORDS
