"""The server's side of the installable app. docs/offline.md says how a page or form opts in."""

import hashlib
from collections.abc import Callable
from functools import cache, wraps
from pathlib import Path
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.response import HttpResponseBase
from django.middleware.csrf import get_token
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.views.decorators.cache import cache_control, never_cache

from fishmon.accounts.decorators import View
from fishmon.accounts.middleware import owner_token

ASSETS = [
    "fishmon/site.css",
    "fishmon/controls.css",
    "fishmon/site.js",
    "fishmon/icon.svg",
    "filing/filing.css",
    "filing/month.js",
    "filing/outbox.js",
    "filing/outbox-panel.js",
    "filing/offline-form.js",
    "filing/worker.js",
]


def works_offline(*, start: bool = False) -> Callable[[View], View]:
    """Let the app keep this page for its reader. A `start` page opens the app with no signal.

    The browser's own cache keeps nothing, so going back after a sign-out shows nothing.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def marked(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            response = view(request, *args, **kwargs)
            add_never_cache_headers(response)
            if request.method == "GET" and response.status_code == 200:
                response["X-Fishmon-Owner"] = owner_token(request)
                if start:
                    response["X-Fishmon-Start"] = "1"
            return response

        return marked

    return decorate


@login_not_required
@never_cache
def session(request: HttpRequest) -> HttpResponse:
    """Who is signed in now, and a fresh CSRF token: a kept page's may be from an old sign-in."""
    return JsonResponse({"owner": owner_token(request), "csrf": get_token(request)})


@cache
def _assets_version() -> str:
    contents = (Path(str(finders.find(name))).read_bytes() for name in ASSETS)
    return hashlib.sha256(b"".join(contents)).hexdigest()[:12]


@login_not_required
@cache_control(no_cache=True)
def service_worker(request: HttpRequest) -> HttpResponse:
    """Served from the root, since a worker controls only the paths beneath its own."""
    context = {"version": _assets_version(), "assets": [static(name) for name in ASSETS]}
    script = render_to_string("filing/service-worker.js", context)
    return HttpResponse(script, content_type="text/javascript")


@login_not_required
def manifest(request: HttpRequest) -> HttpResponse:
    icons = [
        {"src": static(f"filing/icon-{size}.png"), "sizes": f"{size}x{size}", "type": "image/png"}
        for size in (192, 512)
    ]
    described = {
        "name": "Fishmon",
        "start_url": reverse("core:home"),
        "scope": "/",
        "display": "standalone",
        "theme_color": "#0c3c55",
        "background_color": "#f3f6f8",
        "icons": icons,
    }
    return JsonResponse(described, content_type="application/manifest+json")


@login_not_required
def no_signal(request: HttpRequest) -> HttpResponse:
    """Shown in place of any page that the phone has not kept. It says nothing of any user."""
    return HttpResponse(render_to_string("filing/no_signal.html"))
