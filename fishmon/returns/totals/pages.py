from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission, permitted_authorities, require
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.forms import NumberField
from fishmon.core.weights import to_kg
from fishmon.registry.actions.changes import stamp
from fishmon.registry.models import Area, Fishery, Gear
from fishmon.registry.pages.forms import offer, own_areas
from fishmon.registry.pages.support import StampedForm, chosen, form_page, page_of, posted
from fishmon.returns.entries import plain
from fishmon.returns.totals.actions import LARGEST_FIGURE, Sheet, save_totals, sheet_of

for_keepers_of_totals = fishery_view(Permission.ENTER_TOTALS)


def _figure(label: Any, help_text: Any = "") -> NumberField:
    return NumberField(
        label=label, help_text=help_text, required=False, min_value=0, max_value=LARGEST_FIGURE
    )


class TotalsFilter(forms.Form):
    year = forms.RegexField(r"^[0-9]{4}$", label=_("Year"), required=False)
    area = forms.ModelChoiceField(
        Area.objects.none(), label=_("Area"), required=False, empty_label=_("All")
    )


class SheetForm(StampedForm):
    period = forms.CharField(label=_("Year or month"), help_text=_("Such as 1983, or 1983-12."))
    area = forms.ModelChoiceField(Area.objects.none(), label=_("Area"))
    gear = forms.ModelChoiceField(
        Gear.objects.none(), label=_("Gear"), required=False, empty_label=_("All gears together")
    )
    effort = _figure(
        _("Standard effort (optional)"),
        _("For all species together, in the gear's unit, after allowing for fishing power."),
    )
    nominal_effort = _figure(_("Nominal effort (optional)"), _("Leave it blank if it is the same."))

    def __init__(self, request: SignedInRequest, sheet: Sheet | None) -> None:
        super().__init__(posted(request), initial=_as_it_stands(sheet))
        fishery, self.is_new = request.fishery, sheet is None
        offer(self, "area", own_areas(request.user, Permission.ENTER_TOTALS, fishery))
        offer(self, "gear", fishery.gears.all())
        if first := fishery.gears.first():
            hint = _("With all gears together, the unit of effort is the %(unit)s.")
            self.fields["gear"].help_text = hint % {"unit": first.effort_unit}
        self.species = {f"species_{one.pk}": one for one in fishery.species.all()}
        for name, species in self.species.items():
            label = _("%(species)s (tonnes, wet)") % {"species": species.common_name}
            self.fields[name] = _figure(label)
        self.order_fields(["period", "area", "gear", *self.species])
        for name in ("period", "area", "gear"):
            self.fields[name].disabled = not self.is_new

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if self.errors:
            return values
        sheet = Sheet(values["period"], values["area"], values["gear"])
        tonnes = {species: values[name] for name, species in self.species.items()}
        if self.is_new and all(catch is None for catch in tonnes.values()):
            raise forms.ValidationError(_("Enter the catch of at least one species."))
        if self.is_new and sheet.rows().exists():
            raise forms.ValidationError(_("Those totals are already entered. Change them instead."))
        efforts = {name: values[name] for name in ("effort", "nominal_effort")}
        efforts = {name: None if x is None else float(x) for name, x in efforts.items()}
        return {"sheet": sheet, "tonnes": tonnes, "seen": values["seen"], **efforts}


def _as_it_stands(sheet: Sheet | None) -> dict[str, Any]:
    if sheet is None:
        return {"seen": stamp()}
    rows = list(sheet.rows())
    efforts = zip(("effort", "nominal_effort"), sheet.efforts(), strict=True)
    return {
        **vars(sheet),
        **{name: plain(value) for name, value in efforts if value is not None},
        **{f"species_{row.species_id}": plain(to_kg(row.wet_mg) / 1000) for row in rows},
        "seen": stamp(*rows),
    }


@for_keepers_of_totals
def totals(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    filters = TotalsFilter(request.GET)
    offer(filters, "area", fishery.areas.all())
    wanted = chosen(filters)
    found = fishery.agreed_totals.filter(period__startswith=wanted.get("year", ""))
    found = found.filter(area=wanted["area"]) if "area" in wanted else found
    found = found.select_related("area", "gear", "species")
    page = page_of(request, found.order_by("-period", "area", "gear", "species"))
    own = permitted_authorities(request.user, Permission.ENTER_TOTALS, fishery)
    context = {
        "filters": filters,
        "page": page,
        "rows": [(total, to_kg(total.wet_mg) / 1000) for total in page],
        "own": {authority.pk for authority in own},
        "first_gear": fishery.gears.first(),
    }
    return render(request, "review/totals.html", context)


@for_keepers_of_totals
def edit(request: SignedInRequest, fishery: Fishery, pk: int | None = None) -> HttpResponse:
    sheet = None if pk is None else sheet_of(get_object_or_404(fishery.agreed_totals, pk=pk))
    if sheet:
        require(request.user, Permission.ENTER_TOTALS, fishery, sheet.area.authority)
    back = reverse("review:totals", args=[fishery.slug])

    def save(**values: Any) -> str:
        save_totals(actor=request.user, **values)
        return back

    return form_page(
        request,
        SheetForm(request, sheet),
        save,
        title=_("Change agreed totals") if sheet else _("Add agreed totals"),
        lead=_("A blank catch is no figure, and removes any stored one. Enter 0 for no catch."),
        back=back,
    )
