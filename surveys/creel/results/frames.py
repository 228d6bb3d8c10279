"""What each frame count implies for a year."""

from collections.abc import Iterator
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from fishmon.core.charts import Chart, Series
from fishmon.registry.models import Fishery
from surveys.common.blocks import Note, Table
from surveys.creel.fieldwork import counted
from surveys.creel.models import FrameCount
from surveys.estimators.frames import frame_effort


def results(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    frames = list(counted(FrameCount, fishery).select_related("area", "gear"))
    if not frames:
        yield Note(_("No frame counts yet."), "empty")
        return
    latest = {f"{frame.gear.name}, {frame.area.name}": frame for frame in frames}
    numbers = {
        _("Canoes"): [frame.canoes for frame in latest.values()],
        _("Fishers"): [frame.fishers for frame in latest.values()],
    }
    series = [Series(label, list(latest), n, "bars") for label, n in numbers.items() if any(n)]
    if series:
        unit = ", ".join(one.label for one in series)
        yield Chart(_("Latest frame counts"), "", unit, series, horizontal=True)
    yield Table(
        _("Effort in 52 weeks"),
        [_("Date"), _("Area"), _("Gear"), _("Canoes"), _("Fishers"), _("Effort"), _("Unit")],
        [
            [
                *(str(frame.date), frame.area.name, frame.gear.name, frame.canoes, frame.fishers),
                float(frame_effort(*frame.habits)) if frame.habits else _("Not known"),
                frame.gear.effort_unit,
            ]
            for frame in reversed(frames)
        ],
        text=(0, 1, 2, 6),
        note=_(
            "Number counted × days a week × effort a day × 52. A census has no sampling interval. "
            "For twelve months, it gives the effort of any month that has no activity counts."
        ),
    )
