"""`Analyzer.lexicon`."""

import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st
from toys import layers, suite

from analyzer import Analyzer, AnalyzerError, Tree
from analyzer._lexicon.user_entries import UserEntry
from analyzer._lexicon.user_layer import UserLayer

NEWS = suite("news.txt")
STANDARDS = ["default", "pku", "msr", "ud", "min", "max", "search"]


@pytest.fixture
def own():
    return Analyzer("pku")


def test_an_entry_has_every_field(zh):
    entry = zh.lexicon.get("科学家")
    assert (entry.tags, entry.source, entry.mode) == (("n",), "built", "candidate")
    assert (entry.segs, entry.type) == (("科学", "家"), "NounSfx")
    assert entry.frequency > 100 and "role" in entry.classes
    assert zh.lexicon.get("我们").atomic and zh.lexicon.get("我们").source == "curated"
    assert "界" in zh.lexicon.get("在世").right_cond1
    assert "MODAL" in zh.lexicon.get("能").classes
    assert zh.lexicon.get("科學家") == entry == pickle.loads(pickle.dumps(entry))
    assert zh.lexicon.get("甲乙丙丁戊己") is zh.lexicon.get("") is None


def test_iteration_and_search_cover_all_three_layers(own):
    size = len(own.lexicon)
    own.lexicon.set("蓝鲸快跑", tags="nz", frequency=7)
    own.lexicon.set("音乐", frequency=5)
    own.lexicon.remove("蓝鲸")
    words = [entry.word for entry in own.lexicon]
    assert len(words) == len(set(words)) == len(own.lexicon) == size
    assert [entry.word for entry in own.lexicon.search("^藍鯨")] == ["蓝鲸快跑"]
    assert {entry.word for entry in own.lexicon.search("快跑|^音乐$", source="user")} == {
        "蓝鲸快跑",
        "音乐",
    }
    found = own.lexicon.search("学$", tag="n", length=3, min_frequency=200, max_frequency=5000)
    assert "语言学" in [entry.word for entry in found]
    assert all(len(e.word) == 3 and "n" in e.tags and 200 <= e.frequency <= 5000 for e in found)
    assert found[0].frequency > found[-1].frequency
    assert [e.word for e in own.lexicon.search("^[狗书]$", word_class="animal")] == ["狗"]
    assert [e.word for e in own.lexicon.search("^(我们|才能)$", atomic=True)] == ["我们"]


def test_a_new_word_shows_at_once_and_only_in_its_analyzer(own, zh):
    before = own.words("我们玩蓝鲸快跑")
    own.lexicon.set("蓝鲸快跑", tags=["nz"], segs=["蓝鲸", "快跑"], type="OrgName")
    entry = own.lexicon.get("蓝鲸快跑")
    assert (entry.source, entry.mode, entry.segs) == ("user", "prefer", ("蓝鲸", "快跑"))
    word = own.words("我们玩蓝鲸快跑")[-1]
    assert (word.text, word.pos, word.rule) == ("蓝鲸快跑", "nz", "OrgName")
    assert zh.words("我们玩蓝鲸快跑") == before and "蓝鲸快跑" not in zh.lexicon


def test_a_changed_word_keeps_its_other_fields_and_still_competes(own):
    listed = own.lexicon.get("马上")
    own.lexicon.set("马上", frequency=9)
    changed = own.lexicon.get("马上")
    assert (changed.frequency, changed.tags, changed.mode) == (9, listed.tags, "candidate")
    assert "马上" not in own.segment("他从马上下来。")
    own.lexicon.set("马上", atomic=True)
    assert "马上" in own.segment("他从马上下来。") and own.lexicon.get("马上").frequency == 9
    own.lexicon.set("马上", left_cond1="他")
    assert "马上" not in own.segment("他马上下来。")
    own.remove_word("马上")
    assert own.lexicon.get("马上") == listed


def test_setting_a_listed_word_s_own_fields_changes_no_analysis(own, zh):
    for word in {word for line in NEWS for word in zh.segment(line)}:
        if entry := own.lexicon.get(word):
            own.lexicon.set(word, frequency=entry.frequency)
    assert own.lexicon.get("资金").source == "user"
    assert list(map(own.analyze, NEWS)) == list(map(zh.analyze, NEWS))


def test_tags_and_modes(own):
    own.lexicon.set("音乐", tags="nz")
    assert own.words("我喜欢音乐")[-1].pos == "nz"
    own.lexicon.set("蓝鲸快跑", tags=["n", "v"])
    assert own.words("我们已经蓝鲸快跑了")[2].pos == "v" != own.words("他的蓝鲸快跑很好")[2].pos
    own.lexicon.set("和服", mode="force")
    assert "和服" in own.segment("产品和服务")


def test_a_class_reaches_the_grammar(own):
    def rules(text):
        nodes = [own.analyze(text)[0].readings[0].tree]
        for node in nodes:
            nodes += [child for child in node.children if isinstance(child, Tree)]
        return {node.rule for node in nodes}

    own.lexicon.set("甲乙", tags="p")
    assert "disposal" not in rules("他甲乙门打开了。")
    own.lexicon.set("甲乙", classes=["BA"])
    assert own.lexicon.get("甲乙").classes == ("BA",)
    assert "disposal" in rules("他甲乙门打开了。")
    own.lexicon.set("青岚兽", classes="animal")
    assert own.lexicon.get("青岚兽").tags == ("n",)


@pytest.mark.parametrize("standard", STANDARDS)
def test_a_removed_word_is_in_no_output(standard):
    zh = Analyzer(standard)
    words = {word for line in NEWS for word in zh.segment(line) if len(word) > 1 and word.isalpha()}
    removed = set(random.Random(0).sample(sorted(words), 80))
    for word in removed:
        zh.lexicon.remove(word)
        assert zh.lexicon.get(word) is None and word not in zh.lexicon
    for line in NEWS:
        readings = [reading for sentence in zh.analyze(line, 2) for reading in sentence.readings]
        found = [*zh.segment(line), *zh.segment(line, parser=False)]
        assert removed.isdisjoint([*found, *(w.text for r in readings for w in r.words)])
        assert standard == "search" or "".join(zh.segment(line)) == line


def test_a_removed_word_does_not_come_back_inside_a_made_up_one(own):
    for word in ("领导", "爱护", "马克"):
        own.lexicon.remove(word)
    assert own.segment("在他的领导下") == ["在", "他", "的", "领", "导", "下"]
    assert own.segment("他们爱护士兵") == ["他们", "爱", "护", "士兵"]
    assert "马克龙" in own.segment("法国总统马克龙表示")


def test_a_curated_removal_means_the_same(tmp_path, monkeypatch):
    (tmp_path / "words.txt").write_text("音乐 科学 : remove\n", encoding="utf-8")
    monkeypatch.setattr("analyzer._model.curated_files", lambda: [tmp_path / "words.txt"])
    assert Analyzer("search").segment("科学家喜欢音乐") == [
        "科学家",
        "科",
        "学",
        "家",
        "喜欢",
        "音",
        "乐",
    ]
    zh = Analyzer()
    assert "音乐" not in zh.lexicon and "removed from the lexicon" in repr(zh.lattice("音乐"))
    zh.lexicon.set("音乐")
    assert zh.segment("喜欢音乐") == ["喜欢", "音乐"]


def test_changes_are_pickled_and_leave_earlier_results_alone(own):
    own.lexicon.set("蓝鲸快跑", tags="game")
    (word,) = own.words("蓝鲸快跑")
    own.lexicon.set("蓝鲸快跑", tags="nz", classes=[])
    own.lexicon.remove("音乐")
    copy = pickle.loads(pickle.dumps(own))
    assert word.pos == "game"
    assert copy.lexicon.get("蓝鲸快跑") == own.lexicon.get("蓝鲸快跑")
    assert copy.segment("喜欢音乐") == ["喜欢", "音", "乐"]


def test_a_change_adds_a_row_and_rebuilds_nothing():
    user = UserLayer(layers(""), (UserEntry(f"甲{i}") for i in range(5000)))
    before = user.current()
    user.add([UserEntry("乙丙")])
    user.discard("甲7")
    after = user.current()
    assert after.rows is before.rows and len(after.rows.keys) == 5001
    assert after.user_word("乙丙") and not after.user_word("甲7")
    assert before.user_word("甲7") and not before.user_word("乙丙")


@given(
    st.lists(st.tuples(st.text("甲乙丙", min_size=1, max_size=3), st.integers(0, 2)), max_size=40)
)
def test_the_user_s_layer_agrees_with_a_dict(changes):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("analyzer._lexicon.user_rows.SPARE_ROWS", 3)  # so that it must grow
        user, expected = UserLayer(layers("")), {}
        for word, frequency in changes:
            if frequency:
                expected[word] = UserEntry(word, "n", frequency, "", (("LeftCond1", word),))
                user.add([expected[word]])
            else:
                assert user.discard(word) == bool(expected.pop(word, None))
            assert list(user.current().user_entries().items()) == sorted(expected.items())


def test_threads_may_change_and_analyse_at_once(own):
    def work(i):
        word = f"蓝鲸{chr(0x4E00 + i)}快跑"
        own.lexicon.set(word)
        return word in own.segment(f"我们玩{word}")

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, range(200)))


@pytest.mark.parametrize(
    ("word", "fields", "cause"),
    [
        ("", {}, "from 1 to 128"),
        ("甲乙", {"tags": ["n", "noun"]}, "unknown tag noun"),
        ("甲乙", {"tags": []}, "at least one tag"),
        ("甲乙", {"frequency": 0}, "from 1 up"),
        ("甲乙", {"segs": ["甲", "丙"]}, "Segs must spell"),
        ("甲乙", {"segs": ["甲", "乙"], "type": "NounSfz"}, "did you mean NounSfx"),
        ("甲乙", {"classes": "animl"}, "did you mean animal"),
        ("音乐", {"classes": "MODAL"}, "needs the tag v"),
        ("甲乙", {"mode": "always"}, "choose prefer, force, candidate"),
        ("甲 乙", {"mode": "candidate"}, "no space"),
    ],
)
def test_a_bad_field_is_named_and_nothing_changes(zh, word, fields, cause):
    with pytest.raises(AnalyzerError, match=cause):
        zh.lexicon.set(word, **fields)
    assert zh.__getstate__()[2] == []


def test_other_mistakes(own):
    with pytest.raises(AnalyzerError, match="cannot be divided"):
        own.lexicon.remove("的")
    with pytest.raises(AnalyzerError, match="bad pattern"):
        own.lexicon.search("(")
    with pytest.raises(AnalyzerError, match="unknown tag"):
        own.lexicon.search("音乐", tag="noun")
    own.lexicon.set("GPT4")
    own.lexicon.remove("GPT4")
    assert "GPT4" not in own.lexicon
