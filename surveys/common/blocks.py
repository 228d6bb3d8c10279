"""What a results page is made of. A `Chart` or a filter form is a block too."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from fishmon.core.figures import NO_FIGURE, amount


@dataclass(frozen=True)
class Heading:
    text: Any


@dataclass(frozen=True)
class Note:
    """A paragraph. With a tone (info, warning, bad or empty) it is set in a box."""

    text: Any
    tone: str = ""


@dataclass(frozen=True)
class Link:
    """A table cell that leads somewhere."""

    text: Any
    url: str


@dataclass(frozen=True)
class Stat:
    label: Any
    value: str
    detail: Any = ""


@dataclass(frozen=True)
class Stats:
    items: Sequence[Stat]


@dataclass(frozen=True)
class Table:
    """Cells are text, numbers, None or a Link. Columns whose index is in `text` align left.

    A `folded` table shows only its title until it is opened.
    """

    title: Any
    headings: Sequence[Any]
    rows: Sequence[Sequence[Any]]
    text: Sequence[int] = (0,)
    note: Any = ""
    folded: bool = False

    @property
    def head(self) -> list[tuple[Any, bool]]:
        return [(self.headings[at], at not in self.text) for at in self._shown()]

    @property
    def body(self) -> list[list[tuple[Any, str, bool]]]:
        """Each cell's text, its address if any, and whether it is a number."""
        shown = self._shown()
        return [
            [(cell_text(row[at]), getattr(row[at], "url", ""), at not in self.text) for at in shown]
            for row in self.rows
        ]

    def _shown(self) -> list[int]:
        """A column with nothing in it would only crowd a phone."""
        columns = range(len(self.headings))
        return [at for at in columns if at == 0 or any(row[at] != "" for row in self.rows)]


def cell_text(cell: Any) -> Any:
    if cell is None:
        return NO_FIGURE
    if isinstance(cell, Link):
        return cell.text
    if isinstance(cell, float):
        return amount(cell)
    return f"{cell:,}" if isinstance(cell, int) else cell


def interval(estimate: Any) -> str:
    """An estimate's 95% limits, as "12 to 48"."""
    if estimate is None or estimate.low is None or estimate.high is None:
        return NO_FIGURE
    return _("%(low)s to %(high)s") % {"low": amount(estimate.low), "high": amount(estimate.high)}


def p_value(p: float) -> str:
    return "< 0.001" if p < 0.001 else f"{p:.3f}"


def stat(label: Any, estimate: Any, unit: str) -> Stat:
    limits = interval(estimate)
    detail = _("no interval") if limits == NO_FIGURE else _("95%% interval %s") % limits
    return Stat(label, f"{amount(estimate.value)} {unit}".strip(), detail)
