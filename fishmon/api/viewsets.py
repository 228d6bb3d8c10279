"""The base of every collection. An app lists its own as `VIEWSETS` in its `api` module."""

from functools import reduce
from operator import or_
from typing import Any, cast

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.exceptions import PermissionDenied, ValidationError
from rest_framework.viewsets import ReadOnlyModelViewSet

from fishmon.accounts.access import Permission, can, visible_fisheries
from fishmon.accounts.models import User
from fishmon.registry.models import Fishery

FISHERY = OpenApiParameter("fishery", str, description="Only the fishery with this slug.")


@extend_schema_view(list=extend_schema(parameters=[FISHERY]))
class FisheryViewSet(ReadOnlyModelViewSet):
    """Lists and shows records of those fisheries in which the caller has `permission`.

    Set `queryset` to all the records, ordered. Override `visible` where a role sees only some.
    To write, add a method that calls a business action with `self.actor`.
    """

    queryset: QuerySet[Any]
    permission = Permission.VIEW_TOTALS
    fishery_field = "fishery"
    lookup_value_regex = "[0-9]{1,18}"

    @property
    def actor(self) -> User:
        return cast(User, self.request.user)

    def visible(self, fishery: Fishery) -> QuerySet[Any]:
        return self.queryset.model.objects.filter(**{self.fishery_field: fishery})

    def fisheries(self) -> list[Fishery]:
        fisheries = list(visible_fisheries(self.actor))
        if slug := self.request.query_params.get("fishery"):
            fisheries = [one for one in fisheries if one.slug == slug]
            if not fisheries:
                raise ValidationError({"fishery": ["You have no role in a fishery of that slug."]})
        permitted = [one for one in fisheries if self.may_read(one)]
        if not permitted:
            raise PermissionDenied("Your role does not allow that.")
        return permitted

    def may_read(self, fishery: Fishery) -> bool:
        return can(self.actor, self.permission, fishery)

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return self.queryset.none()
        visible = reduce(or_, (self.visible(fishery) for fishery in self.fisheries()))
        return self.queryset.all() & visible
