"""The labels that the name model gives to words: 北京 begins an ORG, and 大学 ends it."""

NAME_TYPES = ("", "PER", "LOC", "ORG")  # by number; 0 is no name
NAME_TAGS = ("", "nr", "ns", "nt")
PERSON = 1
TYPES = 4

OUTSIDE = 0
# Each type then has four labels, in this order.
BEGINS = 0
CONTINUES = 1
ENDS = 2
IS_WHOLE = 3
NAME_LABELS = 13
ANY_LABEL = (1 << NAME_LABELS) - 1
WHOLE_LABELS = 1 << 4 | 1 << 8 | 1 << 12
LATER_LABELS = WHOLE_LABELS >> 1 | WHOLE_LABELS >> 2  # to end or continue a name


def name_label(kind: int, is_first: bool, is_last: bool) -> int:
    if not kind:
        return OUTSIDE
    if is_first:
        return 4 * kind - 3 + (IS_WHOLE if is_last else BEGINS)
    return 4 * kind - 3 + (ENDS if is_last else CONTINUES)


def open_before(label: int) -> int:
    """The type of the name that is unfinished before a word with this label, or 0."""
    return (label + 3) >> 2 if LATER_LABELS >> label & 1 else 0


def open_after(label: int) -> int:
    return (label + 3) >> 2 if label and (label - 1) & 3 <= CONTINUES else 0
