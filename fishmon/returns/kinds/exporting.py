"""Returns as the rows of their file, a month at a time."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import Any

import numpy as np
import pandas as pd

from fishmon.accounts.access import visible_returns
from fishmon.core.weights import MG_PER_KG
from fishmon.files.kind import Export
from fishmon.returns.kinds.lines import Vocabulary, stored_lines

FIELDS = {
    "code": "vessel__code",
    "version": "current",
    "nil_reason": "current__nil_reason",
    "received_on": "received_on",
    "status": "status",
}


def exported_returns(request: Export) -> Iterator[Sequence[Any]]:
    fishery = request.fishery
    visible = visible_returns(request.actor, fishery)
    if request.month:
        visible = visible.filter(month=request.month)
    if request.year:
        visible = visible.filter(month__year=request.year)
    species = dict(fishery.species.values_list("pk", "name"))
    areas = dict(fishery.areas.values_list("pk", "name"))
    for month in visible.order_by("month").values_list("month", flat=True).distinct():
        found = sorted(visible.filter(month=month).values_list(*FIELDS.values()))
        # Numbering the vessels by registration puts the lines in that order.
        returns = pd.DataFrame(found, columns=list(FIELDS), dtype=object).assign(
            vessel=range(len(found))
        )
        yield from _rows(month, returns, species, areas)


def _rows(
    month: date, returns: pd.DataFrame, species: dict[int, str], areas: dict[int, str]
) -> Iterator[Sequence[Any]]:
    vocabulary = Vocabulary()
    lines = stored_lines(returns, vocabulary, next(iter(species), 0))
    dates = [f"{month:%Y-%m}", *(month + timedelta(days=day) for day in range(31))]

    def of_return(name: str) -> list[Any]:
        return returns[name].to_numpy()[lines["vessel"]].tolist()

    return zip(
        of_return("code"),
        [dates[day] for day in lines["day"].tolist()],
        map(species.get, lines["species"].tolist()),
        np.where(lines["species"], lines["wet_mg"] / MG_PER_KG, np.nan).tolist(),
        vocabulary.words(lines["reason"]),
        map(areas.get, lines["area"].tolist()),
        lines["effort"].tolist(),
        lines["typed_amount"].tolist(),
        vocabulary.words(lines["typed_unit"]),
        of_return("received_on"),
        of_return("status"),
        strict=True,
    )
