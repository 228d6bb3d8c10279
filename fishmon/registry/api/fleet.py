from functools import reduce
from operator import or_
from typing import Any

from django.db.models import Prefetch, QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from fishmon.accounts.access import (
    Permission,
    can,
    require,
    visible_licences,
    visible_operators,
    visible_vessels,
)
from fishmon.api.names import Names
from fishmon.api.viewsets import FisheryViewSet
from fishmon.registry.actions import licences
from fishmon.registry.actions.changes import stamp
from fishmon.registry.actions.licence_rules import Terms
from fishmon.registry.actions.operators import remove_operator, save_operator
from fishmon.registry.api import serializers as forms
from fishmon.registry.licences import in_force
from fishmon.registry.models import Fishery, Licence, Operator, Vessel

LICENCES = Licence.objects.select_related("vessel__fishery", "operator", "area__authority", "gear")


class VesselKeepersViewSet(FisheryViewSet):
    """For fishers and officers, who each get only their own part."""

    def may_read(self, fishery: Fishery) -> bool:
        roles = (Permission.FILE_RETURNS, Permission.MANAGE_VESSELS)
        return any(can(self.actor, permission, fishery) for permission in roles)


class OperatorFilters(filters.FilterSet):
    search = filters.CharFilter("name", "icontains", label="Part of the name.")


class OperatorViewSet(VesselKeepersViewSet):
    """Those who hold licences."""

    queryset = Operator.objects.select_related("fishery").order_by("pk")
    serializer_class = forms.OperatorSerializer
    filterset_class = OperatorFilters

    def visible(self, fishery: Fishery) -> QuerySet[Operator]:
        return visible_operators(self.actor, fishery)

    @extend_schema(request=forms.OperatorDetails)
    def create(self, request: Request) -> Response:
        values = self.read(forms.OperatorDetails)
        values["fishery"] = self.fishery_named(values.get("fishery"))
        return self.answer(save_operator(actor=self.actor, **values), 201)

    @extend_schema(request=forms.OperatorDetails)
    def partial_update(self, request: Request, pk: str) -> Response:
        old = self.get_object()
        values = self.read(forms.OperatorDetails, self.get_serializer(old).data)
        values |= {"fishery": old.fishery, "operator": old, "seen": stamp(old)}
        return self.answer(save_operator(actor=self.actor, **values))

    def destroy(self, request: Request, pk: str) -> Response:
        """Remove an operator that has no licence and no account."""
        remove_operator(actor=self.actor, operator=self.get_object())
        return Response(status=204)


class VesselFilters(filters.FilterSet):
    code = filters.CharFilter("code", "iexact")
    search = filters.CharFilter("code", "icontains", label="Part of the registration.")


class VesselViewSet(VesselKeepersViewSet):
    """Vessels, each with those of its licences that the caller may see. A licence adds one."""

    queryset = Vessel.objects.select_related("fishery").order_by("pk")
    serializer_class = forms.VesselSerializer
    filterset_class = VesselFilters

    def visible(self, fishery: Fishery) -> QuerySet[Vessel]:
        return visible_vessels(self.actor, fishery)

    def filter_queryset(self, queryset: Any) -> Any:
        own = reduce(or_, (visible_licences(self.actor, one) for one in self.fisheries()))
        shown = Prefetch("licences", LICENCES.all() & own, to_attr="shown_licences")
        return super().filter_queryset(queryset).prefetch_related(shown)

    @extend_schema(request=forms.Registration)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Correct the registration."""
        vessel = self.get_object()
        values = self.read(forms.Registration, {"code": vessel.code})
        vessel.code = licences.rename_vessel(actor=self.actor, vessel=vessel, **values).code
        return Response(self.get_serializer(vessel).data)


class LicenceFilters(filters.FilterSet):
    vessel = filters.CharFilter("vessel__code", "iexact")
    operator = filters.CharFilter("operator__name", "iexact")
    area = filters.CharFilter("area__name", "iexact")
    gear = filters.CharFilter("gear__code", "iexact")
    on = filters.DateFilter(
        method=lambda found, _name, day: in_force(found, day, day), label="In force on this day."
    )


class LicenceViewSet(VesselKeepersViewSet):
    """Who ran each vessel, where and with what gear, between two dates."""

    queryset = LICENCES.order_by("pk")
    serializer_class = forms.LicenceSerializer
    filterset_class = LicenceFilters

    def visible(self, fishery: Fishery) -> QuerySet[Licence]:
        return visible_licences(self.actor, fishery)

    def _with_terms(self, fishery: Fishery, values: dict[str, Any]) -> dict[str, Any]:
        # Before any name is looked up, so that a fisher cannot try out operators' names.
        require(self.actor, Permission.MANAGE_VESSELS, fishery)
        names = Names(fishery)
        area, gear = (names.find(kind, values.pop(kind)) for kind in ("area", "gear"))
        terms = Terms(names.operator(values.pop("operator")), area, gear)
        return values | {"actor": self.actor, "terms": terms}

    @extend_schema(request=forms.NewLicence)
    def create(self, request: Request) -> Response:
        values = self.read(forms.NewLicence)
        fishery = values["fishery"] = self.fishery_named(values.get("fishery"))
        values["code"] = values.pop("vessel")
        return self.answer(licences.license_vessel(**self._with_terms(fishery, values)), 201)

    @extend_schema(request=forms.LicenceTerms)
    def partial_update(self, request: Request, pk: str) -> Response:
        """End or extend a licence, or correct it from its first day."""
        old = self.get_object()
        values = self.read(forms.LicenceTerms, self.get_serializer(old).data)
        values = self._with_terms(old.vessel.fishery, values)
        return self.answer(licences.correct_licence(licence=old, seen=stamp(old), **values))

    @extend_schema(request=forms.NewTerms, responses={201: forms.LicenceSerializer})
    @action(detail=True, methods=["post"])
    def change(self, request: Request, pk: str) -> Response:
        """Sell, move or refit from `valid_from`. This licence ends the day before."""
        old = self.get_object()
        same = {name: self.get_serializer(old).data[name] for name in Terms._fields}
        values = self._with_terms(old.vessel.fishery, self.read(forms.NewTerms, same))
        return self.answer(licences.change_licence(licence=old, seen=stamp(old), **values), 201)

    @extend_schema(parameters=[OpenApiParameter("reason", str)])
    def destroy(self, request: Request, pk: str) -> Response:
        """Remove a licence entered by mistake. A vessel goes with its only licence."""
        reason = forms.NewTerms().fields["reason"].run_validation(request.GET.get("reason", ""))
        licences.remove_licence(actor=self.actor, licence=self.get_object(), reason=reason)
        return Response(status=204)
