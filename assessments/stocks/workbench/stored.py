"""A fishery's stored records, as the columns that a method asks for."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from assessments.analyse.data import gather
from assessments.analyse.description import Method
from assessments.indicators.cycle import latest_run
from assessments.stocks.workbench.inputs import Inputs
from fishmon.core.errors import Refused
from fishmon.core.wording import listed
from surveys.samples import queries
from surveys.samples.models import Margin
from surveys.samples.queries import Selection

_NAMES = {"length_mm": "length", "weight_g": "weight", "gonad_g": "gonad"}
_UNITS = {"length": "mm", "weight": "g", "gonad": "g", "catch": "t"}
Loaded = tuple[pd.DataFrame, list[str]]


def _lengths(selection: Selection, time_unit: str) -> Loaded:
    frame, notes = queries.length_frequencies(selection), []
    if frame["class_mm"].nunique() > 1:
        # Wide classes among narrow ones would stand out as peaks.
        width = frame["class_mm"].max()
        anchor = frame.loc[frame["class_mm"] == width, "length_mm"].min()
        frame["length_mm"] = anchor + width * np.floor((frame["length_mm"] - anchor) / width + 0.5)
        notes.append(f"The samples' classes differ, so all were put in the widest, {width:g} mm.")
    keys = ["date", "length_mm", "gear", "length_type"]
    return frame.groupby(keys, dropna=False, as_index=False)[["count"]].sum(), notes


def _fish(selection: Selection, time_unit: str) -> Loaded:
    frame = queries.single_fish(selection, time_unit)
    # A weight or egg count of zero is a fish too small for the scales, or one not yet ripe.
    measured = {name: frame[name].where(frame[name] > 0) for name in ("weight_g", "eggs")}
    return frame.assign(**measured), []


def _fish_and_lengths(selection: Selection, time_unit: str) -> Loaded:
    (fish, _), (lengths, notes) = _fish(selection, time_unit), _lengths(selection, time_unit)
    if lengths.empty:
        return fish, []
    aged = fish.dropna(subset=["age", "length_mm"]).assign(count=1)
    return pd.concat([aged, lengths]), notes


def _readings(selection: Selection, time_unit: str) -> Loaded:
    frame = queries.age_readings(selection, time_unit).dropna(subset=["age"])
    frame["turn"] = [f"reading_{n + 1}" for n in frame.groupby("fish_id").cumcount()]
    return frame.pivot(index="fish_id", columns="turn", values="age"), []


def _rings(selection: Selection, time_unit: str) -> Loaded:
    frame = queries.age_readings(selection, time_unit)
    frame = frame[frame["ring_radii"].map(len) > 0].drop_duplicates("fish_id").reset_index()
    rings = pd.DataFrame(frame["ring_radii"].tolist()).rename(columns=lambda n: f"ring_{n + 1}")
    return frame.join(rings), ["Where a fish was read more than once, the first reading is used."]


def _margins(selection: Selection, time_unit: str) -> Loaded:
    frame = queries.age_readings(selection, time_unit)
    frame = frame[frame["margin"] != ""]
    agreed = frame.groupby("fish_id")["margin"].transform("nunique") == 1
    disputed = frame.loc[~agreed, "fish_id"].nunique()
    frame = frame[agreed].drop_duplicates("fish_id")
    notes = [f"Left out {disputed} otoliths whose readings disagree."] if disputed else []
    return frame.assign(opaque=frame["margin"] == Margin.OPAQUE), notes


def _stomachs(selection: Selection, time_unit: str) -> Loaded:
    eaten = queries.stomach_contents(selection)[["fish_id", "prey", "prey_count", "prey_g"]]
    fish = queries.single_fish(selection)
    empty = fish.loc[fish["stomach_empty"].astype(bool), ["fish_id"]]
    frame = pd.concat([eaten, empty.assign(prey="", prey_count=0.0, prey_g=0.0)])
    return frame.rename(
        columns={"fish_id": "stomach", "prey_count": "count", "prey_g": "weight"}
    ), []


def _years(selection: Selection, time_unit: str) -> Loaded:
    run = latest_run(selection.fishery)
    results = run and run.stock_results(selection.species.name)
    surplus = results.get("surplus", {}) if results else {}
    if "years" not in surplus:
        reason = surplus.get("reason", "No monthly cycle has covered this stock yet.")
        raise Refused(f"There is no yearly series of catch and effort. {reason}")
    frame = pd.DataFrame(surplus["years"]).rename(columns={"standard": "effort"})
    first = selection.first.year if selection.first else 0
    last = selection.last.year if selection.last else frame["year"].max()
    note = f"Raised catch and standard effort ({surplus['unit']}) from the cycle of {run}."
    return frame[frame["year"].between(first, last)], [note]


LOADERS: dict[str, Callable[[Selection, str], Loaded]] = {
    "lengths": _lengths,
    "fish": _fish,
    "fish-and-lengths": _fish_and_lengths,
    "readings": _readings,
    "rings": _rings,
    "margins": _margins,
    "stomachs": _stomachs,
    "years": _years,
}


def load(method: Method, kind: str, selection: Selection, time_unit: str, source: str) -> Inputs:
    """The selected records of one kind, in millimetres, grams and the stock's unit of time."""
    frame, notes = LOADERS[kind](selection, time_unit)
    if frame.empty:
        raise Refused("No stored records match. Widen the choice, or enter samples under Surveys.")
    frame = frame.rename(columns=_NAMES)
    types = sorted(set(frame.get("length_type", ())) - {""})
    if len(types) > 1 and any(column.name == "length" for column in method.columns):
        raise Refused(f"The samples mix {listed(types)} lengths. Choose one length type.")
    values = {
        column.name: frame[column.name].to_numpy()
        for column in method.columns
        if column.name in frame
    }
    data = gather(values, method.columns, _UNITS | {"age": time_unit}, notes)
    gears = sorted(set(frame["gear"].dropna())) if "gear" in frame else []
    return Inputs(data, source, gears, _main_year(frame))


def _main_year(frame: pd.DataFrame) -> int | None:
    if "date" not in frame or frame["date"].isna().all():
        return None
    fish = frame["count"] if "count" in frame else pd.Series(1, frame.index)
    return int(fish.groupby(frame["date"].dt.year.to_numpy()).sum().idxmax())
