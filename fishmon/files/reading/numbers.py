"""Numbers as people type them."""

import math
import re
import unicodedata
from typing import Any

from fishmon.files.problems import quoted

AMOUNT = re.compile(r"([+-]?[.,]?\d[\d.,' ]*?(?:[eE][+-]?\d+)?)\s*([^\W\d].*)?")
PLAIN = re.compile(r"-?\d{1,15}(\.\d{1,2}|\.\d{4,})?", re.ASCII)


def _spelling(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"\d*|[1-9]\d{{0,2}}(?:[{group}' ]\d{{3}})+"
    return re.compile(rf"([+-]?(?:{whole}))(?:[{mark}](\d*))?([eE][+-]?\d+)?")


SPELLINGS = {"point": _spelling(".", ","), "comma": _spelling(",", ".")}


def number_readings(cell: Any) -> tuple[dict[str, float], str]:
    """The cell's value under each decimal mark that can read it, and the text that follows.

    The key is "" where the mark makes no difference.
    """
    if isinstance(cell, int | float):
        return {"": float(cell)}, ""
    if not isinstance(cell, str):
        raise ValueError(f"{quoted(cell)} is a date or time, but a number is needed.")
    if PLAIN.fullmatch(cell):
        return {"point" if "." in cell else "": float(cell)}, ""
    text = unicodedata.normalize("NFKC", cell).strip().replace("−", "-").replace("’", "'")
    readings = {}
    if amount := AMOUNT.fullmatch(text):
        for mark, spelling in SPELLINGS.items():
            if parts := spelling.fullmatch(amount[1]):
                whole = re.sub(r"[.,' ]", "", parts[1])
                readings[mark] = float(f"{whole}.{parts[2] or 0}{parts[3] or ''}")
    if not amount or not readings or not all(map(math.isfinite, readings.values())):
        raise ValueError(f"{quoted(cell)} is not a number.")
    if len(readings) == 2 and readings["point"] == readings["comma"]:
        readings = {"": readings["point"]}
    return readings, amount[2] or ""
