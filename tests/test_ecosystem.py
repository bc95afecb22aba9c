"""Each against the real library."""

import inspect
import io
import pickle
import subprocess
import sys
import warnings

import pytest
from sklearn.feature_extraction.text import CountVectorizer

from analyzer import Analyzer
from analyzer.compat import jieba as ours

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # theirs, at import
    import jieba as real
    import jieba.posseg
    import spacy

TEXT = "我们 喜欢音乐，\r\n 他的Python很  漂亮。"  # both segmenters get these words right
FUNCTIONS = "cut lcut cut_for_search lcut_for_search tokenize load_userdict add_word del_word"


@pytest.fixture(scope="module")
def theirs(tmp_path_factory):
    real.dt.tmp_dir = str(tmp_path_factory.mktemp("jieba"))
    return real


def signature(function):
    return [(p.name, p.default) for p in inspect.signature(function).parameters.values()]


@pytest.mark.parametrize("name", [*FUNCTIONS.split(), "suggest_freq", "Tokenizer"])
def test_jieba_s_arguments(name):
    assert signature(getattr(ours, name)) == signature(getattr(real, name))
    assert signature(ours.posseg.cut) == signature(jieba.posseg.cut)


def test_jieba_s_return_shapes(theirs):
    assert inspect.isgenerator(ours.cut(TEXT))
    for text in (TEXT, TEXT.encode(), "", " "):
        assert ours.lcut(text) == ours.lcut(text, HMM=False) == theirs.lcut(text)
    assert list(ours.tokenize(TEXT)) == list(theirs.tokenize(TEXT))
    text = "我喜欢图书馆"
    assert ours.lcut_for_search(text) == ["我", "喜欢", "图书", "图书馆"]
    assert set(ours.tokenize(text, "search")) <= set(theirs.tokenize(text, "search"))
    assert ours.lcut(text, cut_all=True) == theirs.lcut(text, cut_all=True)
    assert ours.lcut("高\u200b兴 a", cut_all=True) == ["高\u200b", "兴", " ", "a"]
    tagged = [
        list(map(repr, side.posseg.lcut("我 喜欢他的音乐Python。"))) for side in (ours, theirs)
    ]
    assert tagged[0] == tagged[1]
    with pytest.raises(ValueError, match="unicode"):
        list(ours.tokenize(b"bytes"))


def test_jieba_s_dictionary_calls():
    tokenizer, text = ours.Tokenizer(), "我们玩蓝鲸快跑"
    tokenizer.load_userdict(io.BytesIO("蓝鲸快跑 3 game\n".encode()))
    assert tuple(ours.posseg.POSTokenizer(tokenizer).lcut(text)[-1]) == ("蓝鲸快跑", "game")
    assert "蓝鲸快跑" not in ours.lcut(text)
    tokenizer.del_word("蓝鲸快跑")
    assert "蓝鲸快跑" not in tokenizer.lcut(text)
    assert tokenizer.suggest_freq(("我", "们"), True) == 0 < tokenizer.suggest_freq("玩蓝鲸", True)
    assert tokenizer.lcut(text)[:3] == ["我", "们", "玩蓝鲸"]


def test_spacy_finds_the_tokenizer_and_saves_it(tmp_path):
    (tmp_path / "words").write_text("蓝鲸快跑\n", encoding="utf-8")
    options = {"standard": "pku", "user_dict": str(tmp_path / "words")}
    config = {"nlp": {"tokenizer": {"@tokenizers": "zh_analyzer.Tokenizer.v1", **options}}}
    spacy.blank("zh", config=config).to_disk(tmp_path / "pipeline")
    (tmp_path / "words").unlink()
    text = " 王建国 在北京洗了澡。  他玩蓝鲸快跑。\n"
    doc = spacy.load(tmp_path / "pipeline")(text)
    assert doc.text == text and len(list(doc.sents)) == 2
    assert [(entity.text, entity.label_) for entity in doc.ents] == [
        ("王建国", "PER"),
        ("北京", "LOC"),
    ]
    tokens = {token.text: token for token in doc}
    assert (tokens["北京"].tag_, tokens["北京"].pos_, "蓝鲸快跑" in tokens) == ("ns", "PROPN", True)
    assert tokens["洗"].lemma_ in ("洗", "洗澡") and tokens["他"].lemma_ == "他"
    assert len(spacy.load(tmp_path / "pipeline")("")) == 0


def test_scikit_learn_can_pickle_it():
    vectorizer = CountVectorizer(tokenizer=Analyzer().segment, token_pattern=None)
    copy = pickle.loads(pickle.dumps(vectorizer.fit(["我喜欢音乐", "他喜欢足球"])))
    assert list(copy.inverse_transform(copy.transform(["她喜欢足球"]))[0]) == ["喜欢", "足球"]


def test_import_and_first_use_are_quiet_and_light(tmp_path):
    program = """
import sys, threading, analyzer, analyzer.compat.jieba
assert not analyzer._model._load.cache_info().currsize
analyzer.Analyzer().analyze("他来了")
heavy = {"lark", "tqdm", "numpy", "regex", "spacy", "analyzer._train"} & set(sys.modules)
assert not heavy and threading.active_count() == 1, heavy
"""
    done = subprocess.run(
        [sys.executable, "-W", "error", "-c", program], capture_output=True, cwd=tmp_path
    )
    assert (done.stdout, done.stderr, list(tmp_path.iterdir())) == (b"", b"", [])
