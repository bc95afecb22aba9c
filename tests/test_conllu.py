"""Dependencies in CoNLL-U, on the shipped model."""

import conllu
import pytest
from toys import suite

from analyzer import Analyzer, AnalyzerError


@pytest.mark.parametrize("standard", ["pku", "min", "max", "search"])
def test_conllu_is_valid_and_each_sentence_is_one_tree(cli, standard):
    text = "\n".join([*suite("news.txt"), "我们已经。", "的 吗 了"])
    output = cli("parse", "--format", "conllu", "--standard", standard, "--text", text)[1]
    sentences = conllu.parse(output)
    assert len({sentence.metadata["sent_id"] for sentence in sentences}) == len(sentences) > 10
    for sentence in sentences:
        spelled = "".join(word["form"] + ("" if word["misc"] else " ") for word in sentence)
        assert spelled.strip() == sentence.metadata["text"]
        assert [word["deprel"] for word in sentence if word["head"] == 0] == ["root"]
        nodes = [sentence.to_tree()]
        for node in nodes:
            nodes += node.children
        assert len(nodes) == len(sentence)


def test_given_words_are_kept_and_get_ud_relations(cli):
    text = "他 在 北京 买 了 三 本 书 。 好"
    (sentence,) = conllu.parse(cli("parse", "--pretokenized", "--format=conllu", "--text", text)[1])
    assert [word["form"] for word in sentence] == text.split()
    output = cli("parse", "--pretokenized", "--format=conllu", "--text", text[:-2])[1]
    assert [(w["upos"], w["head"], w["deprel"]) for w in conllu.parse(output)[0]] == [
        ("PRON", 4, "nsubj"),
        ("ADP", 3, "case"),
        ("PROPN", 4, "obl"),
        ("VERB", 0, "root"),
        ("AUX", 4, "aux"),
        ("NUM", 8, "nummod"),
        ("NOUN", 6, "clf"),
        ("NOUN", 4, "obj"),
        ("PUNCT", 4, "punct"),
    ]


def test_too_many_given_words_are_refused():
    with pytest.raises(AnalyzerError, match="at most 512"):
        Analyzer().analyze("好 " * 600, pretokenized=True)
