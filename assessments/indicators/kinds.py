from collections.abc import Iterable, Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _

from assessments.delivery.visibility import readable_runs
from assessments.indicators.reports.kinds import REPORT_KINDS
from fishmon.accounts.access import Permission
from fishmon.accounts.actors import System
from fishmon.core.errors import Refused
from fishmon.files.columns import Column, Type
from fishmon.files.kind import Export, Kind

_TEXT = ("period", "authority", "basin", "area", "gear", "species", "indicator")


class Indicators(Kind):
    name = "indicators"
    title = _("Indicators")
    description = _("Every figure of one month's run, or of the latest run.")
    export_permission = Permission.VIEW_TOTALS
    filters = ("month",)
    columns = (
        *(Column(name, Type.TEXT) for name in _TEXT),
        *(Column(name, Type.NUMBER) for name in ("value", "low", "high")),
        Column("unit", Type.TEXT),
    )

    def export(self, request: Export) -> Iterable[Sequence[Any]]:
        from assessments.indicators.table import for_export

        runs = readable_runs(request.actor, request.fishery)
        run = (runs.filter(month=request.month) if request.month else runs).last()
        if run is None:
            when = f" for {request.month:%Y-%m}" if request.month else ""
            raise Refused(f"{request.fishery.slug} has no run{when}. Run the cycle first.")
        table = for_export(
            run.full_table if isinstance(request.actor, System) else run.public_table
        )
        return table.astype(object).where(table.notna(), None).itertuples(index=False, name=None)


KINDS = [Indicators(), *REPORT_KINDS]
