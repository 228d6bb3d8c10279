"""Matching typed names to known ones. A near miss is suggested, never taken."""

import difflib
import re
import unicodedata
from collections.abc import Iterable

from fishmon.files.problems import quoted

# Each suggestion searches every known name, so a file of nothing but unknown names gets few.
SUGGESTIONS = 50


def fold(text: str) -> str:
    """The text without differences of case, spacing or Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def words(text: str) -> list[str]:
    """The words of a header, without accents or punctuation. CamelCase is split."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)
    bare = unicodedata.normalize("NFKD", spaced).casefold()
    return re.findall(r"[^\W_]+", "".join(c for c in bare if not unicodedata.combining(c)))


class Names:
    """The known names of one sort of thing, each leading to its id."""

    def __init__(self, noun: str, names: Iterable[tuple[str, int]], advice: str = "") -> None:
        self.noun = noun
        self.advice = advice
        self._exact: dict[str, set[int]] = {}
        self._folded: dict[str, set[int]] = {}
        self._suggestions = 0
        for name, id_ in names:
            if name:
                self._exact.setdefault(name, set()).add(id_)
                self._folded.setdefault(fold(name), set()).add(id_)

    def has(self, text: str) -> bool:
        return text in self._exact

    def find(self, text: str) -> int:
        """The id that the text names. Raises ValueError with a suggestion if there is none."""
        ids = self._exact.get(text) or self._folded.get(fold(text), set())
        if len(ids) == 1:
            return next(iter(ids))
        if ids:
            raise ValueError(f"{quoted(text)} names more than one {self.noun}.")
        raise ValueError(f"{quoted(text)} is not a known {self.noun}. {self._hint(text)}".strip())

    def _hint(self, text: str) -> str:
        self._suggestions += 1
        if self._suggestions > SUGGESTIONS:
            return self.advice
        if near := nearest(text, self._exact):
            return f"Did you mean {quoted(near)}?"
        if 0 < len(self._exact) <= 12:
            return f"Known: {', '.join(self._exact)}. {self.advice}"
        return self.advice


def nearest(text: str, known: Iterable[str]) -> str:
    """The known name that is most like the text, or "" if none is close."""
    by_letters = {"".join(words(name)): name for name in known}
    close = difflib.get_close_matches("".join(words(text)), by_letters, n=1, cutoff=0.7)
    return by_letters[close[0]] if close else ""
