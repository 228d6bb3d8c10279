from collections.abc import Iterable, Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.files.columns import Column, Type
from fishmon.files.kind import Export, Kind
from fishmon.returns.kinds.totals import TotalsKind


class FaoKind(Kind):
    name = "fao"
    title = _("Annual catch for FAO")
    description = _("Raised catch in tonnes of live weight, by ASFIS species and ISSCFG gear.")
    filters = ("year", "authority")
    columns = (
        Column("year", Type.INTEGER),
        *(Column(name) for name in ("authority", "asfis", "species", "isscfg", "gear")),
        Column("catch_t", Type.NUMBER, unit="t"),
        Column("note"),
    )

    def export(self, request: Export) -> Iterable[Sequence[Any]]:
        from assessments.indicators.reports.fao import fao_rows

        return fao_rows(request)


class PartnerTotalsKind(Kind):
    name = "partner-totals"
    title = _("Totals for a partner authority")
    description = _("Raised catch and effort by month and area, to import there as agreed totals.")
    export_permission = Permission.REVIEW_RETURNS
    filters = ("year", "month", "authority")
    columns = (*TotalsKind.columns, Column("note"))

    def export(self, request: Export) -> Iterable[Sequence[Any]]:
        from assessments.indicators.reports.partner import partner_rows

        return partner_rows(request)


REPORT_KINDS = [FaoKind(), PartnerTotalsKind()]
