"""The one description of a method, from which its command and its web page are generated."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, get_args

import numpy as np

from assessments.analyse.data import Data
from assessments.analyse.errors import BadInput
from assessments.analyse.options import Option
from assessments.analyse.report import Report
from assessments.methods.errors import NotEstimable
from fishmon.files.columns import Column, Wide

Group = Literal[
    "Growth and age",
    "Condition and breeding",
    "Mortality and selectivity",
    "Yield and reference points",
    "Production and potential yield",
]
GROUPS: tuple[Group, ...] = get_args(Group)
Options = Mapping[str, Any]


@dataclass(frozen=True, kw_only=True)
class Method:
    """A method's inputs and how to run it.

    `run` gets the columns by name and every option by name (None if it was left out and has no
    default). It raises NotEstimable or BadInput rather than return a meaningless figure.
    """

    name: str
    title: str
    group: Group
    summary: str
    assumes: str
    reference: str
    run: Callable[[Data, Options], Report]
    columns: tuple[Column, ...] = ()
    options: tuple[Option, ...] = ()
    wide: Wide | None = None
    file_optional: bool = False

    @property
    def needs_file(self) -> bool:
        return bool(self.columns) and not self.file_optional

    def analyse(self, data: Data | None, typed: Mapping[str, str]) -> Report:
        """Run on a table, with options as they were typed."""
        if unknown := set(typed) - {option.name for option in self.options}:
            raise BadInput(f"{self.name} has no option {', '.join(sorted(unknown))}.")
        options = {option.name: option.parse(typed.get(option.name, "")) for option in self.options}
        if data is None and self.needs_file:
            wanted = ", ".join(column.name for column in self.columns if column.required)
            raise BadInput(f"{self.name} needs a file with these columns: {wanted}.")
        data = data or Data()
        try:
            # A figure that overflows is replaced by a reason in the report, so numpy need not warn.
            with np.errstate(all="ignore"):
                report = self.run(data, options)
        except (OverflowError, ZeroDivisionError, np.linalg.LinAlgError) as error:
            raise NotEstimable(
                "The values are too large, too small or too alike to compute with."
            ) from error
        return report.with_notes(data.notes)
