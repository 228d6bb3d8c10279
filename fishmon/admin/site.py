from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

_UNUSED = {"autocomplete", "view_on_site", "password_change_done"}


class Site(admin.AdminSite):
    """For those who administer the whole installation. They sign in as everyone else does."""

    site_header = site_title = "Fishmon administration"
    index_title = "Accounts, lists and the audit log"
    final_catch_all_view = False
    enable_nav_sidebar = False

    def has_permission(self, request: Any) -> bool:
        from fishmon.accounts.access import administers_installation

        return administers_installation(request.user)

    def get_urls(self) -> list[Any]:
        return [url for url in super().get_urls() if getattr(url, "name", "") not in _UNUSED]

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """Strangers have been sent to the site's own sign-in page before they get here."""
        if not self.has_permission(request):
            raise PermissionDenied
        return redirect("admin:index")

    def logout(self, request: HttpRequest, extra_context: Any = None) -> Any:
        from fishmon.accounts.views import SignOut

        return SignOut.as_view()(request)

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("accounts:account")
