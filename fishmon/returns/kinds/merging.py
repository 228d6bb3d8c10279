"""A file replaces a stored return, except for what the file has no way to state."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from fishmon.files.lookups import names_of
from fishmon.returns.kinds.lines import (
    NO_REASON_GIVEN,
    Vocabulary,
    as_lines,
    in_order,
    night_keys,
    starts,
)

if TYPE_CHECKING:
    from fishmon.files.intake import Intake


def merged(
    intake: "Intake", lines: pd.DataFrame, old: pd.DataFrame, vocabulary: Vocabulary
) -> pd.DataFrame:
    old_keys = night_keys(old)
    nights = old[starts(old_keys)].set_index(old_keys[starts(old_keys)])
    was = nights.reindex(night_keys(lines)).set_index(lines.index)
    no_reason = (lines["reason"] == vocabulary.number(NO_REASON_GIVEN)) & (was["reason"] > 0)
    lines = lines.assign(reason=lines["reason"].mask(no_reason, was["reason"]))
    for name in ("area", "effort"):
        if not intake.reader.has(name):
            lines[name] = lines[name].mask((lines["species"] != 0) & was[name].notna(), was[name])
    source = intake.reader.layout.sources.get("species")
    if not source or not source.constant:
        return as_lines(lines)
    species = names_of(intake.fishery, "species").find(source.constant)
    return _beside(lines, old[old["species"] != species])


def _beside(lines: pd.DataFrame, others: pd.DataFrame) -> pd.DataFrame:
    """One species' lines with the other species' catches, and the nights still not fished."""
    both = in_order(as_lines(pd.concat([lines, others])))
    keys, fished = night_keys(both), both["species"] != 0
    is_nil_no_longer = (both["day"] == 0) & both["vessel"].isin(both["vessel"][fished])
    stayed_in = starts(keys) & ~np.isin(keys, keys[fished]) & ~is_nil_no_longer
    for name in ("area", "effort"):
        in_file = both[name].where((both["row"] > 0) & fished).groupby(keys).transform("first")
        both[name] = in_file.fillna(both[name]).where(fished, both[name])
    return as_lines(both[fished | stayed_in]).reset_index(drop=True)
