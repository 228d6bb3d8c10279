"""What a bulletin is made of. The PDF and the web page draw the same blocks."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from fishmon.core.charts import Chart
from fishmon.core.charts.spec import Tone

# Two charts fill the width of a page at their natural size.
CHART_WIDTH = 335
CHART_HEIGHT = 205


@dataclass(frozen=True)
class Heading:
    text: str
    kind: ClassVar = "heading"


@dataclass(frozen=True)
class Paragraph:
    text: str
    small: bool = False
    kind: ClassVar = "paragraph"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]
    small: bool = False
    kind: ClassVar = "bullets"


@dataclass(frozen=True)
class Terms:
    """Pairs of a term and what it means."""

    items: Sequence[tuple[str, str]]
    kind: ClassVar = "terms"


@dataclass(frozen=True)
class Cell:
    """`detail` follows the text in a lighter style. A tone only repeats what the words say."""

    text: str
    detail: str = ""
    tone: Tone = ""
    is_number: bool = False


@dataclass(frozen=True)
class Table:
    """The first column names the row. `numbers` are the columns to align right."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str | Cell]]
    numbers: Sequence[int] = ()
    caption: str = ""
    emphasis: int | None = None  # the row to show in bold
    kind: ClassVar = "table"

    def _cells(self, row: Sequence[str | Cell]) -> list[Cell]:
        cells = [Cell(item) if isinstance(item, str) else item for item in row]
        return [Cell(c.text, c.detail, c.tone, n in self.numbers) for n, c in enumerate(cells)]

    @property
    def head(self) -> list[Cell]:
        return self._cells(self.headings)

    @property
    def body(self) -> list[list[Cell]]:
        return [self._cells(row) for row in self.rows]


@dataclass(frozen=True)
class Charts:
    """Charts side by side, two to a row. The bulletin sets their size."""

    charts: Sequence[Chart]
    height: int = CHART_HEIGHT
    full_width: bool = False  # for one chart alone, which then fills its row in print
    kind: ClassVar = "charts"

    def sized(self, width: int, height: int) -> list[Chart]:
        return [Chart(**vars(chart) | {"width": width, "height": height}) for chart in self.charts]

    @property
    def printed_rows(self) -> list[list[Chart]]:
        charts = self.sized(CHART_WIDTH * (1 + self.full_width), self.height)
        return [charts[start : start + 2] for start in range(0, len(charts), 2)]

    @property
    def on_screen(self) -> list[Chart]:
        return self.sized(Chart.width, Chart.height)


Block = Heading | Paragraph | Bullets | Terms | Table | Charts


@dataclass(frozen=True)
class Section:
    """With no blocks it is left out, and `absent`, a clause, says why in the list of omissions.

    `terms` are explained once, at the end. `sources` are the studies whose methods it uses.
    """

    title: str
    blocks: Sequence[Block] = ()
    absent: str = ""
    terms: dict[str, str] = field(default_factory=dict)
    sources: Sequence[str] = ()
