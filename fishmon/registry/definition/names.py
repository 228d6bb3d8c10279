import difflib
import unicodedata
from collections.abc import Iterator
from typing import Generic, TypeVar

from fishmon.core.schema import KeyPath, KeyProblem

T = TypeVar("T")


def fold(name: str) -> str:
    """A name without the differences that people do not mean: case, spacing and Unicode form."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def suggestion(name: str, choices: list[str]) -> str:
    close = difflib.get_close_matches(name, choices, n=1)
    return f"; did you mean {close[0]!r}?" if close else ""


class Names(Generic[T]):
    """Things of one kind, looked up by name. An unknown name gets a suggestion, never a guess."""

    def __init__(self, noun: str, things: dict[str, T]) -> None:
        self.noun = noun
        self.names = [name for name in things if name]
        self.things = {fold(name): things[name] for name in self.names}

    def get(self, name: str | None) -> T | None:
        return self.things.get(fold(name or ""))

    def check(self, name: str, path: KeyPath) -> Iterator[KeyProblem]:
        if fold(name) not in self.things:
            yield path, f"there is no {self.noun} {name!r}{suggestion(name, self.names)}"
