"""A report, ready for its template."""

import re
from typing import Any

from assessments.analyse.description import Method
from assessments.analyse.output import interval, number
from assessments.analyse.report import Report

_READING_FLAGS = {
    "--map": "“Other headers”, as",
    "--unit": "“Units”, as",
    "--decimal": "“Decimal mark”:",
    "--date-order": "“Dates”:",
    "--species": "“Stock”",
    "--sheet": "“Sheet”",
}


def for_the_page(message: str, method: Method) -> str:
    """Messages name the command's flags. The page has fields in their place."""
    names = _READING_FLAGS | {option.flag: f"“{option.label}”" for option in method.options}
    message = re.sub(
        r" \(--[a-z0-9-]+\)|, or give one value for every row \(--set \S+\)", "", message
    )
    return re.sub(r"--[a-z][a-z0-9-]*", lambda flag: names.get(flag[0], flag[0]), message)


def shown(report: Report, method: Method) -> dict[str, Any]:
    found = [figure for figure in report.figures if figure.value is not None]
    return {
        "figures": [(each.label, number(each.value), interval(each), each.unit) for each in found],
        "has_intervals": any(map(interval, found)),
        "missing": [
            (each.label, for_the_page(each.reason, method))
            for each in report.figures
            if each.value is None
        ],
        "tables": [
            {
                "title": table.title,
                "columns": [name.replace("_", " ") for name in table.columns],
                "rows": [[number(cell) for cell in row] for row in table.rows],
            }
            for table in report.tables
        ],
        "charts": report.charts,
        "warnings": [for_the_page(warning, method) for warning in report.warnings],
        "notes": report.notes,
    }
