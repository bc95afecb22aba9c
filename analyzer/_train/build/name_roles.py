"""How typical each character is of each place in a name, beside its share of ordinary text."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from analyzer._base.files import HOME
from analyzer._lattice.templates import FIRST_ROLE, FOREIGN_ROLE, LAST_ROLE, SOLE_ROLE, SURNAME_ROLE
from analyzer._morphology.categories import Categories
from analyzer._train.build.new_words import foreign_names
from analyzer._train.lattice_trainer import Paragraph

ROLE_CODES = 0xA001  # the common ideographs lie below the last, which stands for all the rest
RATIO_BANDS = (0.02, 0.08, 0.3, 1, 3, 10, 40)
SURNAME_BANDS = (0.001, 0.005, 0.02, 0.06, 0.2, 0.5, 0.8)  # the share of a character's uses


def name_roles(corpus: Sequence[Paragraph], titles: Sequence[str]) -> array[int]:
    uses = Counter(character for line in corpus for word, _ in line for character in word)
    surnames = Counter(
        a
        for line in corpus
        for (a, tag), (b, other) in pairwise(line)
        if tag == other == "nr" and len(a) == 1 and len(b) < 3
    )
    common = {surname for surname, times in surnames.items() if times > 0.2 * uses[surname] > 4}
    given = [title[1:] for title in titles if 1 < len(title) < 4 and title[0] in common]
    places = {
        SOLE_ROLE: Counter(name for name in given if len(name) == 1),
        FIRST_ROLE: Counter(name[0] for name in given if len(name) == 2),
        LAST_ROLE: Counter(name[1] for name in given if len(name) == 2),
        FOREIGN_ROLE: Counter("".join(foreign_names(titles))),
    }
    roles, size = array("H", [0]) * ROLE_CODES, uses.total()
    for shift, counts in places.items():
        scale = size / counts.total()
        for character, times in counts.items():
            if ord(character) < ROLE_CODES - 1 and not character.isascii():
                ratio = times * scale / (uses[character] + 10)
                roles[ord(character)] |= bisect_right(RATIO_BANDS, ratio) << shift
    listed = Categories(HOME / "morph_rules" / "categories.txt").members
    for surname in {
        word for word, own in listed.items() if "Surname" in own and len(word) == 1
    } | surnames.keys():
        if ord(surname) < ROLE_CODES - 1:
            share = (surnames[surname] + 1) / (uses[surname] + 10)
            roles[ord(surname)] |= bisect_right(SURNAME_BANDS, share) << SURNAME_ROLE
    return roles
