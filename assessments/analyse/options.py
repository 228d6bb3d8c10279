"""A method's options, and how typed text becomes their values."""

import math
import re
from dataclasses import dataclass
from typing import Any, Literal

from assessments.analyse.errors import BadInput

_NUMBER = r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?"
_RANGE = re.compile(rf"({_NUMBER})\s*(?:-|–|to|:)\s*({_NUMBER})")
MOST_NUMBERS = 1000


@dataclass(frozen=True)
class Option:
    """An option, named with underscores: `max_age` is `--max-age` on the command line.

    Kinds, and the value that `run` receives:
    number, integer; range: (low, high), typed as 2-6; number_or_range: (low, high), equal for
    one number; numbers: a tuple, typed with commas or spaces between; choice, text: a string;
    flag: a bool.
    """

    name: str
    label: str
    kind: Literal[
        "number", "integer", "range", "number_or_range", "numbers", "choice", "text", "flag"
    ] = "number"
    help: str = ""
    default: Any = None
    required: bool = False
    choices: tuple[str, ...] = ()
    positive: bool = False
    minimum: float | None = None
    maximum: float | None = None

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    def parse(self, typed: str) -> Any:
        text = typed.strip()
        if self.kind == "flag":
            return text.lower() not in ("", "0", "no", "false", "off")
        if not text:
            if self.required:
                raise self._refusal("is needed")
            return self.default
        if self.kind in ("choice", "text"):
            if self.choices and text not in self.choices:
                raise self._refusal(f"must be one of {', '.join(self.choices)}")
            return text
        if self.kind in ("range", "number_or_range"):
            return self._range(text)
        if self.kind == "numbers":
            return self._numbers(text)
        number = self._number(text)
        if self.kind == "integer" and not number.is_integer():
            raise self._refusal("must be a whole number")
        return int(number) if self.kind == "integer" else number

    def _numbers(self, text: str) -> tuple[float, ...]:
        parts = re.split(r"[,;\s]+", text.strip(",; "))
        if len(parts) > MOST_NUMBERS:
            raise self._refusal(f"takes at most {MOST_NUMBERS} numbers")
        return tuple(self._number(part) for part in parts)

    def _range(self, text: str) -> tuple[float, float]:
        if match := _RANGE.fullmatch(text):
            low, high = self._number(match[1]), self._number(match[2])
            if low > high:
                raise self._refusal("must give its lower end first")
            return low, high
        if self.kind == "range":
            raise self._refusal("must be a range, such as 2-6")
        return self._number(text), self._number(text)

    def _number(self, text: str) -> float:
        if not re.fullmatch(_NUMBER, text):
            raise self._refusal(f"must be a number, not {text[:40]!r}")
        if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
            raise self._refusal(f"is ambiguous as {text}: use a decimal point, or no separator")
        number = float(text.replace(",", "."))
        if not math.isfinite(number):
            raise self._refusal("is too large")
        if self.positive and number <= 0:
            raise self._refusal("must be above 0")
        if self.minimum is not None and number < self.minimum:
            raise self._refusal(f"must be at least {self.minimum:g}")
        if self.maximum is not None and number > self.maximum:
            raise self._refusal(f"must be at most {self.maximum:g}")
        return number

    def _refusal(self, cause: str) -> BadInput:
        return BadInput(f"{self.label} ({self.flag}) {cause}.")


SEED = Option("seed", "Random seed", "integer", default=0, minimum=0, maximum=2**32 - 1)


def bootstraps(default: int = 500, most: int = 10_000) -> Option:
    return Option(
        "bootstraps",
        "Bootstrap resamples",
        "integer",
        "0 gives no interval.",
        default=default,
        minimum=0,
        maximum=most,
    )
