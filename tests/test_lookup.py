"""Augmented maximum matching. The numbered lattices are those of Wu and Jiang (1998)."""

from hypothesis import given
from hypothesis import strategies as st
from toys import edges, look_up

from analyzer._lattice.fates import DROPPED, KEPT, POSTPONED
from analyzer._lexicon.tags import tag_set


def kept(sentence, words):
    return edges(sentence, look_up(sentence, words)[1], KEPT)


def test_lattice_5_keeps_only_the_parts_of_words_that_are_not_atomic():
    sentence = "什么时候我才能克服这个困难"
    words = """什么:r:atomic 时候:atomic 时 候:v 我:r 才能 才:n,d 能:v 克服:v:atomic 克 服:v
        这个:r:atomic 这:r 个 困难:a,n:atomic 困:v,a 难:a"""
    _, lattice = look_up(sentence, words)
    assert " ".join(edges(sentence, lattice, KEPT)) == "什么 时候 我 才能 才 能 克服 这个 困难"
    assert tag_set().unmask(lattice.tags[lattice.find(5, 6)]) == ["n", "d"]
    assert tag_set().unmask(lattice.tags[lattice.find(11, 13)]) == ["n", "a"]


def test_lattice_7_keeps_what_overlapping_atomic_words_leave_over():
    words = "这:r 块 肉 的确:d:atomic 的:u 确:a 确切:a:atomic 切:v 得:v,u 好:a,d"
    assert " ".join(kept("这块肉的确切得好", words)) == "这 块 肉 的确 的 确切 切 得 好"


def test_lattice_9_removes_one_overlapping_word_and_postpones_another():
    sentence = "中国以新的姿态出现在世界的东方"
    words = """中国:atomic 中 国 以:p 新:a,d 的:u 姿态:atomic 态 出现:v 出:v 现在:LeftCond2=出 现:d
        在:p 在世:v:RightCond1=界 世 世界:atomic 界 东方:atomic 东 方"""
    _, lattice = look_up(sentence, words)
    assert (
        " ".join(edges(sentence, lattice, KEPT)) == "中国 以 新 的 姿态 出现 出 现 在 世界 的 东方"
    )
    assert edges(sentence, lattice, POSTPONED) == ["现在"]
    assert "在世" in edges(sentence, lattice, DROPPED)


def test_each_condition_looks_at_its_own_side():
    words = "甲 乙 丙 丁 甲乙:LeftCond1=丙:RightCond2=丁"
    for sentence, status in [
        ("丙甲乙", DROPPED),
        ("甲乙丙", KEPT),
        ("甲乙丁", POSTPONED),
        ("丁甲乙", KEPT),
        ("丙甲乙丁", DROPPED),
    ]:
        assert "甲乙" in edges(sentence, look_up(sentence, words)[1], status), sentence


def test_a_chain_of_atomic_words_keeps_the_single_character_between_two_winners():
    words = "结合:atomic 合成:atomic 成分:atomic 分子:atomic 结 合 成 分 子"
    assert kept("结合成分子", words) == ["结合", "结", "合成", "成分", "成", "分子", "子"]


def test_a_postponed_atomic_word_prunes_nothing():
    assert kept("甲乙丙", "甲 乙 丙 乙丙:atomic:LeftCond2=甲") == ["甲", "乙", "丙"]


def test_no_word_spans_a_space_or_part_of_a_run():
    text, lattice = look_up("甲 乙ab", "甲乙 乙a")
    assert text.size == lattice.edges == 3


@st.composite
def entries(draw):
    word = draw(st.text("甲乙丙", min_size=1, max_size=4))
    marks = ["atomic"] + [
        f"{side}Cond{n}={draw(st.sampled_from('甲乙丙'))}"
        for side in ("Left", "Right")
        for n in (1, 2)
    ]
    return ":".join([word, *(mark for mark in marks if draw(st.booleans()))])


@given(st.text("甲乙丙丁", min_size=1, max_size=12), st.lists(entries(), max_size=12))
def test_the_kept_words_always_hold_a_path(sentence, words):
    _, lattice = look_up(sentence, " ".join(words))
    reached = {0}
    for edge in sorted(range(lattice.edges), key=lambda e: lattice.start[e]):
        if lattice.status[edge] == KEPT and lattice.start[edge] in reached:
            reached.add(lattice.end[edge])
    assert len(sentence) in reached
