"""The functions with which rules spell normal forms. Each raises ValueError on nonsense."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from datetime import date
from decimal import Context, Decimal, localcontext
from itertools import pairwise
from string import ascii_letters

Numerals = Mapping[str, int]  # the values of the digits and units

CALL = re.compile(r"([a-z]+)\(([^()]*)\)")
_FIGURES = re.compile(r"\d[\d,]*(?:[.·]\d+)?|.")
_EXACT = Context(prec=100, Emax=10**9)


def _number(numerals: Numerals, text: str) -> str:
    if text.isascii() and text.isdigit():
        return text
    digits = [numerals.get(character, 10) for character in text]
    if max(digits) < 10 and not (len(text) == 2 and digits[0] + 1 == digits[1] > 1):
        return "".join(map(str, digits))
    for i, (low, high) in enumerate(pairwise(digits)):
        has_unit = len(text) == 2 or max(digits) > 9
        if 0 < low == high - 1 < 9 and has_unit and set(text) <= numerals.keys():
            either = text[: i + 1] + text[i + 2 :], text[:i] + text[i + 1 :]  # 三四百: 300 or 400
            return "..".join(_number(numerals, number) for number in either)
    with localcontext(_EXACT):
        return _plain(_cardinal(numerals, _FIGURES.findall(text)))


def _cardinal(numerals: Numerals, figures: list[str]) -> Decimal:
    """Split at the largest unit: what precedes multiplies it, and what follows is added."""
    unit, at = max(((numerals.get(f, 0), i) for i, f in enumerate(figures)), default=(0, 0))
    point = next((i for i, f in enumerate(figures) if f not in numerals and not f[0].isdigit()), 0)
    if point > at or (point and unit < 10):
        fraction = "".join(str(numerals[figure]) for figure in figures[point + 1 :])
        return _cardinal(numerals, figures[:point]) + Decimal(f"0.{fraction}")
    if unit < 10:
        digits = "".join(str(numerals.get(figure, figure)) for figure in figures).lstrip("0")
        if len(figures) > 1 and len(digits) > 1:
            raise ValueError  # 三四百 is no one number
        return Decimal(digits.replace(",", "").replace("·", ".") or 0)
    before, after = figures[:at], figures[at + 1 :]
    rest = _cardinal(numerals, after)
    if len(after) == 1 and unit >= 100:
        if len(after[0]) == 1 and rest < 10:
            rest *= unit // 10  # 三百五 is 350, and 1万2 is 12000
        elif len(after[0]) == 2 and rest >= 10 and unit > 100:
            raise ValueError  # 1万25 may be 12500 or 10025
    if rest >= unit:
        raise ValueError
    return (_cardinal(numerals, before) if before else 1) * unit + rest


def _plain(number: Decimal) -> str:
    return format(number.normalize(_EXACT), "f")


def _times(_: Numerals, amount: str, unit: str) -> str:
    return amount[0] + _plain(Decimal(amount[1:]) * Decimal(unit))


def _about(_: Numerals, value: str) -> str:
    """Two digits before a unit are an estimate, as in 两三斤, or else no amount at all."""
    if ".." not in value:
        raise ValueError
    return value


def _two_digits(low: int, high: int) -> Callable[[Numerals, str], str]:
    def convert(_: Numerals, value: str) -> str:
        number = int(value.lstrip("-").partition(":")[0])
        if not low <= number <= high:
            raise ValueError
        return f"{number:02}"

    return convert


def _clock(hours: Callable[[int], int]) -> Callable[[Numerals, str], str]:
    return lambda _, time: f"{hours(int(time[:2])):02}{time[2:]}"


def _after(_: Numerals, start: str, time: str) -> str:
    hour = int(time[:2])
    return f"{hour + 12}{time[2:]}" if time < start < f"{hour + 12}{time[2:]}" < "24:01" else time


def _before(_: Numerals, time: str, minutes: str) -> str:
    hour, minute = divmod(int(time[:2]) * 60 - int(minutes), 60)
    return f"{hour % 24:02}:{minute:02}"


def _range(numerals: Numerals, low: str, high: str, last: str) -> str:
    """In 三到五万 the unit belongs to both."""
    scaled = Decimal(low) * numerals.get(last, 1)
    if numerals.get(last, 1) >= 100 and scaled < Decimal(high):
        low = _plain(scaled)
    if Decimal(low) >= Decimal(high):
        raise ValueError
    return f"{low}..{high}"


def _dotted(_: Numerals, text: str) -> str:
    return date(*map(int, text.split("."))).isoformat()


def _date(_: Numerals, year: str, month: str, day: str) -> str:
    """The year may be cut short, as XX98 is."""
    known = int(year) if year.isdigit() else 2000
    return year + date(known, int(month.lstrip("-")), int(day.lstrip("-"))).isoformat()[4:]


def _month_and_day(_: Numerals, text: str) -> str:
    month, day = map(int, re.findall(r"\d+", text))
    return "-" + date(2000, month, day).isoformat()[4:]


def _measure(_: Numerals, text: str, symbols: str) -> str:
    amount = text.rstrip(ascii_letters)
    if text[len(amount) :] not in symbols.split() or not _FIGURES.fullmatch(amount):
        raise ValueError
    return f"{_plain(Decimal(amount.replace(',', '')))} {text[len(amount) :]}"


FUNCTIONS: dict[str, Callable[..., str]] = {
    "number": _number,
    "times": _times,
    "month": _two_digits(1, 12),
    "day": _two_digits(1, 31),
    "hour": _two_digits(0, 24),
    "minute": _two_digits(0, 59),
    "morning": _clock(lambda hour: hour % 12),
    "noon": _clock(lambda hour: hour + 12 * (hour < 6)),
    "afternoon": _clock(lambda hour: hour + 12 * (hour < 12)),
    "night": _clock(lambda hour: (hour + 12 * (5 < hour <= 12)) % 24),
    "after": _after,
    "before": _before,
    "range": _range,
    "dotted": _dotted,
    "date": _date,
    "about": _about,
    "decimals": lambda _, value: value.replace("..", ""),  # 七八 in 一米七八 is no estimate
    "monthday": _month_and_day,
    "measure": _measure,
    "clock": lambda _, text: ":".join(field.zfill(2) for field in re.split("[:∶]", text)),
    "ratio": lambda _, text: text.replace("∶", ":"),
    "digits": lambda _, text: "".join(filter(str.isdigit, text)),
    "lower": lambda _, text: text.lower(),
}


def evaluate(template: str, fill: Callable[[str], str], numerals: Numerals) -> str | None:
    """Fill in the template's references and apply its functions; None if there is no value."""
    pieces, position = [], 0
    try:
        for call in CALL.finditer(template):
            arguments = [fill(argument.strip()) for argument in call[2].split(",")]
            pieces += [fill(template[position : call.start()])]
            pieces += [FUNCTIONS[call[1]](numerals, *arguments)]
            position = call.end()
        return "".join(pieces) + fill(template[position:])
    except (ValueError, KeyError, TypeError, ArithmeticError):
        return None
