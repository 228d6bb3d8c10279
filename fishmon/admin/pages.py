"""What the admin shows. Operators, vessels, licences and returns are left out on purpose."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest

from fishmon.accounts.models import Membership, User
from fishmon.admin.actions import set_account_open
from fishmon.api.models import Token
from fishmon.api.tokens import revoke_token
from fishmon.core.errors import Refused
from fishmon.core.models import AuditEntry
from fishmon.registry import models as registry

# Entries about anything else may name a vessel or quote its figures.
OPEN_SUBJECTS = {
    "accounts.membership",
    "accounts.user",
    "api.token",
    "registry.closure",
    "registry.fishery",
    "registry.recipient",
    "returns.agreedtotal",
}
_LOGGED = ("at", "who", "action", "fishery", "subject_type", "subject_id")
WITHHELD = "Not shown, because it may concern a vessel"


class ReadOnly(admin.ModelAdmin):
    """Only the columns listed are shown, and only the filters listed can be used."""

    change_form_template = "admin/record.html"
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_change_permission = has_delete_permission = has_add_permission

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return self.fields or self.list_display

    def get_urls(self) -> list[Any]:
        return [url for url in super().get_urls() if str(url.name).endswith(("list", "_change"))]

    def lookup_allowed(self, lookup: str, value: Any, request: Any = None) -> bool:
        # Django lets an address filter on any column, which would read hidden ones by guesswork.
        ends = ("", "__exact", "__id__exact", "__isnull", "__gte", "__lt")
        return lookup in {f"{name}{end}" for name in self.list_filter for end in ends}


@admin.register(AuditEntry)
class AuditLog(ReadOnly):
    list_display = _LOGGED
    fields = (*_LOGGED, "why", "what")
    list_filter = ["at", "fishery"]
    list_select_related = ["actor", "fishery"]
    search_fields = ["action", "actor__username", "=subject_id"]
    ordering = ["-id"]

    def who(self, entry: AuditEntry) -> str:
        return entry.actor_name

    def why(self, entry: AuditEntry) -> str:
        return entry.reason if entry.subject_type in OPEN_SUBJECTS else WITHHELD

    def what(self, entry: AuditEntry) -> str:
        return str(entry.details) if entry.subject_type in OPEN_SUBJECTS else WITHHELD


@admin.register(User)
class Accounts(ReadOnly):
    list_display = ["username", "first_name", "is_active", "is_superuser", "last_login"]
    list_filter = ["is_active", "is_superuser"]
    search_fields = ["username", "first_name", "phone"]
    ordering = ["username"]
    actions = ["close", "reopen"]

    def _set(self, request: Any, users: QuerySet[User], is_open: bool) -> None:
        for user in users:
            try:
                set_account_open(actor=request.user, user=user, is_open=is_open)
            except Refused as refusal:
                messages.error(request, str(refusal))

    @admin.action(description="Close the selected accounts")
    def close(self, request: HttpRequest, users: QuerySet[User]) -> None:
        self._set(request, users, False)

    @admin.action(description="Reopen the selected accounts")
    def reopen(self, request: HttpRequest, users: QuerySet[User]) -> None:
        self._set(request, users, True)


@admin.register(Token)
class Tokens(ReadOnly):
    list_display = ["id", "user", "ending", "read_only", "created_at", "last_used_on", "revoked_at"]
    search_fields = ["user__username", "=ending"]
    actions = ["revoke"]

    @admin.action(description="Revoke the selected tokens")
    def revoke(self, request: Any, tokens: QuerySet[Token]) -> None:
        for token in tokens:
            revoke_token(actor=request.user, token=token)


_LISTS = {
    Membership: ["user", "fishery", "role", "authority"],
    registry.Fishery: ["name", "slug", "timezone", "simulated", "first_bulletin"],
    registry.Authority: ["name", "fishery", "code", "effort_share", "vessel_limit"],
    registry.Area: ["name", "fishery", "authority", "basin"],
    registry.Gear: ["name", "fishery", "code", "effort_unit", "power"],
    registry.Species: ["name", "fishery", "asfis", "other_names"],
}
for _model, _columns in _LISTS.items():
    _filters = ["fishery"] if "fishery" in _columns else []
    admin.site.register(_model, ReadOnly, list_display=_columns, list_filter=_filters)
