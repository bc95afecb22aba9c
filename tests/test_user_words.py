"""User dictionaries."""

import pickle

import pytest
from toys import suite

from analyzer import Analyzer, AnalyzerError
from analyzer._lexicon.user_entries import UserEntry
from analyzer._lexicon.user_files import read_entries

NEWS = suite("news.txt")


def with_words(*entries, standard="default"):
    zh = Analyzer(standard)
    for entry in entries:
        zh.add_word(*entry.split("|"))
    return zh


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("古典音乐会场", "他|来到|古典音乐会场"),
        ("蓝鲸快跑", "我们|都|在|玩|蓝鲸快跑|。"),
        ("Blue Harbor", "我|住|在|Blue Harbor|附近"),
        ("*ST远航", "*ST远航|今天|停牌"),
        ("Go!购物节", "Go!购物节|开始|了"),
        ("一，二，跳", "我们|玩|一，二，跳|。"),
        ("雲端硬碟服務", "我|用|云端硬碟服务"),
        ("和服", "我们|的|产品|和|服务"),
        ("tin", "打开|settings|页面"),
        ("北京", "他|住|在|北京市"),
        ("和服|force", "产品|和服|务"),
        ("我们|apart", "我|们|来|了"),
        ("卡拉OK|apart", "我们|去|唱|卡拉|OK|吧"),
        ("音乐|0", "我|喜欢|音|乐"),
        ("蓝鲸快跑|RightCond1=了", "蓝鲸|快|跑|了"),
    ],
)
def test_an_entry_in_tokens_and_trees(entry, words):
    zh, text = with_words(entry), words.replace("|", "")
    assert zh.segment(text) == zh.segment(text, parser=False) == words.split("|")
    leaves = [word.text for s in zh.analyze(text) for word in s.readings[0].tree.leaves()]
    assert leaves == words.split("|")


@pytest.mark.parametrize("text", ["云计算 5 ORG", "词语,备注,词性\n云计算,新词,ORG"])
def test_any_tag_is_kept(text):
    (entry,) = read_entries(text.split("\n"), "words")
    assert (entry.word, entry.pos) == ("云计算", "ORG")


def test_the_longer_of_two_entries_wins():
    zh = with_words("蓝鲸", "快跑", "蓝鲸快跑", "鲸快")
    assert zh.segment("玩蓝鲸快跑") == ["玩", "蓝鲸快跑"]


def test_no_rule_rebuilds_what_is_kept_apart():
    zh = Analyzer()
    zh.add_word("十二", "apart")
    assert "十二" not in zh.segment("来了十二个人")


def test_a_spaced_line_may_stand_in_a_table():
    _, entry = read_entries(["云杉湾\tns", "Blue Lagoon 3 nz"], "words")
    assert entry[:3] == ("Blue Lagoon", "nz", 3)


def test_tags_and_segs():
    entries = "蓝鲸快跑|game", "蓝鲸快递|nt|Segs=蓝鲸_快递|Type=OrgName", "星河科技家"
    words = with_words(*entries).words("蓝鲸快递赞助蓝鲸快跑")
    assert [(w.text, w.pos) for w in words[::2]] == [("蓝鲸快递", "nt"), ("蓝鲸快跑", "game")]
    assert (words[0].rule, [part.text for part in words[0].parts]) == ("OrgName", ["蓝鲸", "快递"])
    assert with_words(*entries, standard="ud").segment("星河科技家") == ["星河科技家"]
    parts = with_words("Blue Harbor", standard="search").words("在Blue  Harbor")[1:]
    assert [(w.text, w.start) for w in parts] == [("Blue  Harbor", 1), ("Blue", 1), ("Harbor", 7)]


def test_unrelated_entries_change_nothing_and_removal_restores():
    plain, zh = Analyzer(), with_words("蓝鲸快跑", "甲乙丙|apart", "Blue Harbor|force")
    assert list(map(zh.analyze, NEWS)) == list(map(plain.analyze, NEWS))
    before = zh.segment(NEWS[0])
    zh.add_word("投入资金")
    assert "投入资金" in zh.segment(NEWS[0]) and plain.segment(NEWS[0]) == before
    zh.remove_word("投入资金")
    assert zh.segment(NEWS[0]) == before
    with pytest.raises(AnalyzerError, match="not among"):
        zh.remove_word("投入资金")


def test_an_analyzer_pickles_small_with_its_words_and_standard(tmp_path):
    (tmp_path / "words").write_text("蓝鲸快跑\n", encoding="utf-8")
    (tmp_path / "mine").write_text("Base = default\nNounSfx = 1\n")
    data = pickle.dumps(Analyzer(tmp_path / "mine", tmp_path / "words"))
    for path in list(tmp_path.iterdir()):
        path.unlink()
    assert len(data) < 2000
    assert pickle.loads(data).segment("科学家玩蓝鲸快跑") == ["科学", "家", "玩", "蓝鲸快跑"]


ENTRIES = [UserEntry("云计算", "n", 1200), UserEntry("Blue Harbor", "nz"), UserEntry("*ST远航")]


@pytest.mark.parametrize(
    "text",
    [
        "云计算 1200 n\nBlue Harbor nz\n\n*ST远航",
        "# zh-analyzer dictionary 1\n云计算\u30001200  n \nBlue Harbor nz\n*ST远航",
        "云计算\t1200\tn\nBlue Harbor\t\tnz\n*ST远航\t\t",
        '云计算,"1,200",n\n"Blue Harbor",,nz\n*ST远航,,\n,,',
        "我的词表;;\n词语;词性;词频\n云计算;n;1200,0\nBlue Harbor;nz;\n*ST远航;;",
        "云计算 n 1200 # 注释\nBlue Harbor nz\n*ST远航",
        "云计算，1200，n\nBlue Harbor，，nz\n*ST远航",
        "序号,词语,词性,词频\n1,云计算,n,1200\t\n2,Blue Harbor,nz\n3,*ST远航",
        "sep=,\nnote,Word,POS,Freq\nnew,云计算,n,1200.0\n,Blue Harbor,nz\nx,*ST远航",
    ],
)
def test_the_formats_say_the_same(text):
    assert list(read_entries(text.split("\n"), "words")) == ENTRIES


@pytest.mark.parametrize("word", ["machine learning", "air force", "C++", "#话题#", "1,000元店"])
def test_a_bare_word_is_not_taken_for_fields(word):
    assert next(read_entries([word, "甲乙", "丙丁"], "words")) == UserEntry(word)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("云计算 -5 n", "not -5"),
        ("云计算 Segs=云_算", "Segs must spell"),
        ("云计算 Atomc=1", "did you mean Atomic"),
        ("云计算 5 n extra", "not extra"),
        ("云计算 Segs=云_计算 Type=NounPfz", "did you mean NounPfx"),
        ("云 apart", "cannot be kept apart"),
        ("云" * 129, "from 1 to 128"),
        ("\t5\tn", "from 1 to 128"),
    ],
)
def test_a_bad_line_is_numbered_and_nothing_is_added(tmp_path, line, cause):
    (tmp_path / "words").write_text(f"蓝鲸快跑\n\n{line}\n", encoding="utf-8")
    zh = Analyzer()
    with pytest.raises(AnalyzerError, match=f"words:3: .*{cause}"):
        zh.load_user_dict(tmp_path / "words")
    assert "蓝鲸快跑" not in zh.segment("玩蓝鲸快跑")
