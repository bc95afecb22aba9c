"""A value is right or absent. Known amounts are spelt in many ways, and must come back."""

import random
from datetime import date, timedelta

import pytest
from toys import suite

from analyzer import Analyzer

ZH = Analyzer()
DIGITS = "零一二三四五六七八九"
SAMPLES = 150


def spelt(number):
    """As it is read out, below a hundred million."""
    for unit, name in ((10_000, "万"), (1000, "千"), (100, "百"), (10, "十")):
        if number >= unit:
            times, rest = divmod(number, unit)
            head = "两" if times == 2 and unit > 100 else spelt(times)
            tail = "" if not rest else "零" * (rest * 10 < unit) + "一" * (10 <= rest < 20)
            return ("" if number < 20 else head) + name + tail + (spelt(rest) if rest else "")
    return DIGITS[number]


def whole_numbers(draw):
    number = draw(2, 9999) * 10 ** draw(0, 3)
    return "一共有{}人", [spelt(number)] if number > 10 else [], str(number)


def clipped_numbers(draw):
    times, next_digit = draw(1, 9), draw(1, 9)
    unit, name = [(100, "百"), (1000, "千"), (10_000, "万")][draw(0, 2)]
    spellings = [f"{times}{name}{next_digit}", f"{DIGITS[times]}{name}{DIGITS[next_digit]}"]
    return "他说要价{}，我没买", spellings, str(times * unit + next_digit * unit // 10)


def prices(draw):
    yuan, jiao = draw(3, 39), draw(1, 9)
    spellings = [f"{spelt(yuan)}块{DIGITS[jiao]}", f"{yuan}块{jiao}", f"{yuan}元{jiao}角"]
    frame = ["橘子{}一斤", "这个卖{}", "{}一瓶有点贵"][draw(0, 2)]
    return frame, [*spellings, f"{yuan}.{jiao}元"], f"{yuan}.{jiao} CNY"


def times_of_day(draw):
    hour, minute = draw(3, 11), draw(1, 59)
    spoken = f"{spelt(hour)}点{'零' * (minute < 10)}{spelt(minute)}"
    spellings = [spoken, f"{spoken}分", f"{hour}点{minute:02}", f"{hour}点{minute}分"]
    frame = ["我们{}碰头", "航班{}落地"][draw(0, 1)]
    return frame, [*spellings, f"{hour}:{minute:02}"], f"{hour:02}:{minute:02}"


def dates(draw):
    day = date(1990, 1, 1) + timedelta(draw(0, 15_000))
    fields = day.year, day.month, day.day
    spellings = [mark.join(map(str, fields)) for mark in "/-."] + [f"{day:%Y/%m/%d}"]
    return "合同{}生效", [*spellings, "{}年{}月{}号".format(*fields)], day.isoformat()


def phones(draw):
    area, number = f"0{draw(10, 999)}", str(draw(20_000_000, 89_999_999))
    spellings = [f"({area}){number}", f"（{area}）{number[:4]}-{number[4:]}", f"{area}-{number}"]
    return "请致电{}咨询", spellings, area + number


@pytest.mark.parametrize(
    "kind", [whole_numbers, clipped_numbers, prices, times_of_day, dates, phones]
)
def test_a_spelling_gives_back_its_value(kind):
    draw, tried, absent = random.Random(0).randint, 0, 0
    for frame, spellings, value in (kind(draw) for _ in range(SAMPLES)):
        for spelling in spellings:
            start = frame.index("{")
            words = ZH.words(frame.format(spelling))
            inside = [w for w in words if w.value and w.end > start > w.start - len(spelling)]
            assert [(w.text, w.value) for w in inside] in ([(spelling, value)], []), frame
            tried, absent = tried + 1, absent + (not inside)
    assert absent <= tried // 50


@pytest.mark.parametrize("line", suite("values.tsv"))
def test_a_reported_value(line):
    text, word, field, value = line.split("\t")
    assert [getattr(own, field) for own in ZH.words(text) if own.text == word] == [value]


@pytest.mark.parametrize(
    "text", ["提三点意见", "我只说两点感想", "游客三三两两地走着", "总共1万25", "2023/2/30到货"]
)
def test_no_value_is_made_up(text):
    assert [word.value for word in ZH.words(text) if word.type and word.type != "number"] == []
    assert all(len(word.value) == 1 for word in ZH.words(text) if word.value)


@pytest.mark.parametrize(
    ("text", "values"),
    [("每周二上课", ["-W-2"]), ("星期天不上班", ["-W-7"]), ("他身高1米75", ["1.75 m"])],
)
def test_weekdays_and_heights(text, values):
    assert [word.value for word in ZH.words(text) if word.value] == values


def test_twice_a_week_is_no_weekday():
    assert "date" not in [word.type for word in ZH.words("这种药每周二次")]
