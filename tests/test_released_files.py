"""What release 2b8a2cd stored must open, whole, in every later release.

Never regenerate the files in released/: users hold files like them. The shipped model and grammar
will change, so wherever one of them takes part the sentences are easy ones.
"""

import io
import json
import pickle
import shutil
import struct
import subprocess
import warnings
import zipfile
import zlib
from pathlib import Path

import pytest

from analyzer import Analyzer
from analyzer.compat import jieba

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # theirs, at import
    import spacy

COMMIT = "2b8a2cd"
ROOT = Path(__file__).parents[1]
STORED = Path(__file__).parent / "released" / COMMIT
STANDARD, DICTIONARY = STORED / "standard.txt", STORED / "dictionary.txt"
STANDARDS = ["default", "pku", "msr", "ud", "max", "min", "search"]

# The standard and the dictionary, as text, in a pickle and in a spaCy pipeline


def from_text():
    return Analyzer(STANDARD, DICTIONARY)


def from_pickle():
    return pickle.loads((STORED / "analyzer.pickle").read_bytes())


def from_pickle_saved_again():
    return pickle.loads(pickle.dumps(from_pickle()))


ANALYZERS = {make.__name__: make for make in (from_text, from_pickle, from_pickle_saved_again)}


@pytest.fixture(params=ANALYZERS)
def stored(request):
    return ANALYZERS[request.param]()


def load_pipeline(folder):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"\[W095\]")  # saved by another version of spaCy
        return spacy.load(folder)


@pytest.fixture(scope="module")
def pipeline():
    # Its configuration names two files that are not there, so it must hold their contents.
    return load_pipeline(STORED / "spacy-pipeline")


@pytest.fixture(scope="module", params=[*ANALYZERS, "spacy", "spacy_saved_again"])
def tagged(request, tmp_path_factory):
    """A function from a text to its words and their tags, for each way of storing."""
    if request.param in ANALYZERS:
        zh = ANALYZERS[request.param]()
        return lambda text: {word.text: word.pos for word in zh.words(text)}
    nlp = request.getfixturevalue("pipeline")
    if request.param == "spacy_saved_again":
        folder = tmp_path_factory.mktemp("pipeline")
        nlp.to_disk(folder)
        nlp = load_pipeline(folder)
    return lambda text: {token.text: token.tag_ for token in nlp(text)}


def test_each_line_of_the_standard_holds(tagged):
    assert {"1997年", "3月"} <= set(tagged("他在1997年3月来到北京。"))  # Base = pku
    assert "王建国" in tagged("王建国先生来了。")  # FullName = 0
    assert "世界贸易组织" in tagged("中国加入了世界贸易组织。")  # OrgName = 0
    assert {"科学", "家"} <= set(tagged("他是科学家。"))  # NounSfx = 1


def test_each_entry_of_the_dictionary_holds(tagged):
    assert tagged("他在青岚算力工作。")["青岚算力"] == "nz"
    assert tagged("我们在Blue Harbor见面。")["Blue Harbor"] == "nz"
    assert "*ST远航" in tagged("他买了*ST远航的股票。")
    assert tagged("蓝鲸快递来了。")["蓝鲸快递"] == "nt"
    assert "中将" not in tagged("他是一位中将。")
    assert "和服" in tagged("我们提供产品和服务。")  # only `force` breaks 服务


def test_an_entry_keeps_its_parts_and_rule(stored):
    word = stored.words("蓝鲸快递来了。")[0]
    assert (word.text, word.rule, word.type) == ("蓝鲸快递", "OrgName", "ORG")
    assert [part.text for part in word.cut("max", {"OrgName": 1})] == ["蓝鲸", "快递"]


def test_an_entry_keeps_its_frequency():
    # It only breaks ties, and those depend on the model, so no sentence shows it for certain.
    assert jieba.Tokenizer(DICTIONARY).get_FREQ("青岚算力") == 5


def test_stored_entries_can_be_taken_back(stored):
    for word in "青岚算力", "Blue Harbor", "*ST远航", "蓝鲸快递", "中将", "和服":
        stored.remove_word(word)
    text = "青岚算力、Blue Harbor、*ST远航和蓝鲸快递为一位中将提供产品和服务。"
    assert stored.words(text) == Analyzer(STANDARD).words(text)


def test_the_pipeline_sets_every_attribute(pipeline):
    text = "我喜欢音乐。 蓝鲸快递来了。"
    doc = pipeline(text)
    assert doc.text == text
    assert [sentence.text for sentence in doc.sents] == ["我喜欢音乐。", "蓝鲸快递来了。"]
    assert (doc[1].text, doc[1].tag_, doc[1].pos_, doc[1].lemma_) == ("喜欢", "v", "VERB", "喜欢")
    assert [(entity.text, entity.label_) for entity in doc.ents] == [("蓝鲸快递", "ORG")]


def test_the_command_line_reads_the_standard_and_the_dictionary(cli):
    options = "--standard", STANDARD, "--user-dict", DICTIONARY
    result = cli("segment", *options, "--text", "科学家喜欢青岚算力。")
    assert result == (0, "科学 家 喜欢 青岚算力 。\n", "")


# The boundaries file. No model takes part, so the cuts are exact.


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["default"], "赵元任 语言学 基金会 今年 资助 了 三 位 物理学家 。"),
        (["pku"], "赵 元任 语言学 基金会 今年 资助 了 三 位 物理学家 。"),
        (["max"], "赵元任语言学基金会 今年 资助 了 三位 物理学家 。"),
        (["min"], "赵 元 任 语言 学 基金 会 今年 资助 了 三 位 物理 学 家 。"),
        ([STANDARD], "赵元任语言学基金会 今年 资助 了 三 位 物理 学 家 。"),
        # The file's own numbers for the rules count, and so do its cohesions: 0.78 and 0.79.
        (["max", "--set", "OrgName=1"], "赵元任 语言学 基金会 今年 资助 了 三位 物理学家 。"),
        (["max", "--set", "NounSfx=0.785"], "赵元任语言学基金会 今年 资助 了 三位 物理学 家 。"),
        (
            ["search"],
            "赵元任语言学基金会 赵元任 赵 元任 元 任 语言学基金会 语言学 语言 学 基金会 基金 会 "
            "今年 资助 了 三位 三 位 物理学家 物理学 物理 学 家 。",
        ),
    ],
)
def test_the_boundaries_are_cut(cli, options, words):
    assert cli("cut", STORED / "boundaries.txt", "--standard", *options) == (0, words + "\n", "")


@pytest.mark.parametrize("standard", ["msr", "ud"])
def test_the_boundaries_are_cut_to_standards_that_may_be_fitted_anew(cli, standard):
    status, words, errors = cli("cut", STORED / "boundaries.txt", "--standard", standard)
    assert (status, errors) == (0, "")
    assert "".join(words.split()) == "赵元任语言学基金会今年资助了三位物理学家。"


# The release's model, grammar and word-formation rules, which are too big to keep a copy of

PARTS = {"model": "lexicon/built/model.bin", "grammar": "grammar", "morph_rules": "morph_rules"}
ALL = tuple(PARTS)
CHOICES = [*((name,) for name in PARTS), ALL]
EASY = "我喜欢音乐。"


def git(*arguments):
    return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, text=True)


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    """The path of each part, by the name of its argument."""
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        pytest.skip(f"there is no git history to take the files of {COMMIT} from")
    is_shallow = git("rev-parse", "--is-shallow-repository").stdout.strip() == "true"
    if is_shallow and git("cat-file", "-e", COMMIT).returncode:
        pytest.skip(f"this shallow clone lacks {COMMIT}; run `git fetch --unshallow`")
    folder = tmp_path_factory.mktemp(COMMIT)
    archive = folder / "release.zip"
    done = git("archive", "--format=zip", "-0", "-o", archive, COMMIT, *PARTS.values())
    assert done.returncode == 0, done.stderr
    with zipfile.ZipFile(archive) as files:
        files.extractall(folder)
    archive.unlink()
    return {name: folder / path for name, path in PARTS.items()}


def flags(parts):
    return [f"--{name.replace('_', '-')}={path}" for name, path in parts.items()]


def output(cli, *arguments):
    status, text, errors = cli(*arguments)
    assert (status, errors) == (0, "")
    return text


@pytest.fixture(params=CHOICES, ids="+".join)
def parts(request, release):
    return {name: release[name] for name in request.param}


def test_old_parts_segment_and_tag(cli, parts):
    segment = "segment", *flags(parts), "--text", EASY
    assert output(cli, *segment) == output(cli, *segment, "--no-parser") == "我 喜欢 音乐 。\n"
    assert output(cli, *segment, "--pos") == "我/r 喜欢/v 音乐/n 。/w\n"


def test_old_parts_parse(cli, parts):
    parse = "parse", *flags(parts), "--text", EASY, "--readings", 2, "--format"
    assert output(cli, *parse, "brackets").startswith("(SENTENCE ")  # and so not the fallback
    rows = [line.split("\t") for line in output(cli, *parse, "conllu").splitlines()]
    assert [(row[1], row[3], row[6], row[7]) for row in rows if len(row) == 10][:3] == [
        ("我", "PRON", "2", "nsubj"),
        ("喜欢", "VERB", "0", "root"),
        ("音乐", "NOUN", "2", "obj"),
    ]


def test_old_parts_form_words(parts):
    zh = Analyzer("max", **parts)
    assert [part.text for part in zh.word("科学家").parts] == ["科学", "家"]
    assert zh.word("朋友们").lemma == "朋友"
    assert "12:30" in [word.value for word in zh.words("会议十二点三十分开始。")]
    assert ("王建国", "PER") in [(word.text, word.type) for word in zh.words("王建国先生来了。")]


@pytest.mark.parametrize("standard", STANDARDS)
def test_old_parts_serve_every_standard(parts, standard):
    # A built-in standard may come to name a rule that the old rules lack.
    assert "音乐" in Analyzer(standard, **parts).segment(EASY)


def test_old_parts_serve_the_stored_files_and_can_be_pickled(parts):
    zh = pickle.loads(pickle.dumps(Analyzer(STANDARD, DICTIONARY, **parts)))
    assert zh.segment("科学家喜欢青岚算力。") == ["科学", "家", "喜欢", "青岚算力", "。"]


@pytest.mark.parametrize("standard", STANDARDS)
def test_the_standards_in_the_old_rule_folder_open(release, standard):
    path = release["morph_rules"] / "standards" / f"{standard}.txt"
    assert "音乐" in Analyzer(path).segment(EASY)


@pytest.mark.parametrize(
    "words",
    [
        "他 从 马 上 下来 。",
        "他 马上 下来 。",
        "我们 明天 去 北京 参加 会议 。",
        "老师 把 那 本 书 放 在 桌子 上 。",
        "如果 明天 下雨 ， 比赛 就 取消 。",
        "王建国 在 1997年3月5日 买 了 三 本 书 。",
    ],
)
def test_the_old_parts_together_give_the_old_words(cli, release, words):
    text = words.replace(" ", "")
    assert output(cli, "segment", *flags(release), "--text", text) == words + "\n"
    (sentence,) = Analyzer(**release).analyze(text)
    assert sentence.readings[0].complete


def edited(release, names, name, tmp_path):
    """These parts, one of them as a copy to edit. It still has the old compiled.bin."""
    folder = shutil.copytree(release[name], tmp_path / name)
    assert (folder / "compiled.bin").exists()
    return {other: release[other] for other in names} | {name: folder}


@pytest.mark.parametrize("names", [("grammar",), ALL], ids="+".join)
def test_an_edit_of_the_old_grammar_takes_effect(cli, release, tmp_path, names):
    parts = edited(release, names, "grammar", tmp_path)
    clauses = parts["grammar"] / "13-clauses.lark"
    clauses.write_bytes(clauses.read_bytes().replace(b"-> subject ", b"-> my_subject "))
    parse = "parse", *flags(parts), "--format", "json", "--text", EASY
    before = output(cli, *parse)
    assert '"my_subject"' in before
    output(cli, "compile", "--grammar", parts["grammar"])
    assert output(cli, *parse) == before


@pytest.mark.parametrize("names", [("morph_rules",), ALL], ids="+".join)
def test_an_edit_of_the_old_rules_takes_effect(cli, release, tmp_path, names):
    parts = edited(release, names, "morph_rules", tmp_path)
    with (parts["morph_rules"] / "02-affixes.rules").open("a", encoding="utf-8") as rules:
        rules.write('Fan: "音乐" + "朋友" => Noun{pos=n, weight=9}  e.g. 音乐朋友\n')
    segment = "segment", *flags(parts), "--text", "我喜欢音乐朋友。", "--set"
    assert output(cli, *segment, "Fan=0") == "我 喜欢 音乐朋友 。\n"
    output(cli, "compile", "--morph-rules", parts["morph_rules"])
    assert output(cli, *segment, "Fan=0") == "我 喜欢 音乐朋友 。\n"
    assert output(cli, *segment, "Fan=1") == "我 喜欢 音乐 朋友 。\n"


def with_frequencies_doubled(model):
    """A model of format 1 whose lexicon differs from any shipped one, as a user's does."""
    prefix = struct.Struct("<12s12sIII")  # magic, kind, version, checksum of the rest, index size
    *names, _, index_size = prefix.unpack_from(model)
    rest = bytearray(model[prefix.size :])
    _, start, size = json.loads(rest[:index_size])["frequency"]
    table, start = struct.Struct(f"<{size // 4}i"), index_size + start
    table.pack_into(rest, start, *(2 * count for count in table.unpack_from(rest, start)))
    return prefix.pack(*names, zlib.crc32(rest), index_size) + rest


def test_an_old_model_brings_its_own_lexicon(cli, release, tmp_path, monkeypatch):
    own = tmp_path / "own.model"
    own.write_bytes(with_frequencies_doubled(release["model"].read_bytes()))
    for model, frequency in (release["model"], "101.65"), (own, "203.3"):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(":entry 音乐\n".encode())))
        assert frequency in output(cli, "repl", "--model", model).split()
