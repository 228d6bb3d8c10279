from datetime import date
from urllib.parse import unquote
from xml.etree import ElementTree

from fishmon.core.charts import Chart, Reference, Series, drawing, tabulating

NAME = '=HYPERLINK("x") <b style="c">$^$'
MONTHS = [date(2025, month, 1) for month in (1, 2, 3)]
CHART = Chart(
    "Catch",
    "",
    "tonnes",
    [
        Series(NAME, MONTHS, [1.5, None, 3.0], low=[1, None, 2], high=[2, None, 4]),
        Series("b", MONTHS, [1, 1, 1]),
    ],
    [Reference("Target", 2.5)],
)


def test_names_stay_text_and_only_known_values_can_be_pointed_at():
    texts = [node.text for node in ElementTree.fromstring(drawing.to_svg(CHART, hover=True)).iter()]
    assert {NAME, "Target"} <= set(texts)
    assert [text for text in texts if text and text.startswith(f"{NAME}, ")] == [
        f"{NAME}, Jan 2025: 1.5 (1 to 2)",
        f"{NAME}, Mar 2025: 3 (2 to 4)",
    ]


def test_the_download_holds_no_formula():
    lines = unquote(tabulating.to_data_url(tabulating.to_table(CHART))).splitlines()
    assert lines[1].startswith("\"'=HYPERLINK") and lines[1].endswith("Jan 2025,1.5,1,2,")
