"""Setting up from files: a whole fishery file, or the map."""

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from assessments.setup.actions import change_fishery
from assessments.setup.forms import UploadForm
from assessments.setup.views import for_administrators, setup_url
from fishmon.accounts.decorators import SignedInRequest, installation_view
from fishmon.registry.definition import geojson
from fishmon.registry.definition.importing import import_fishery
from fishmon.registry.models import Fishery
from fishmon.registry.pages.support import form_page, posted


def _upload_page(
    request: SignedInRequest, name: str, use: Callable[[Path], Fishery], **context: Any
) -> HttpResponse:
    def save(file: Any) -> str:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, name)
            path.write_bytes(
                file.read(geojson.MOST_BYTES + 1)
            )  # the readers refuse anything longer
            return setup_url(use(path))

    return form_page(request, UploadForm(posted(request), request.FILES or None), save, **context)


@installation_view
def fishery_file(request: SignedInRequest) -> HttpResponse:
    def use(path: Path) -> Fishery:
        return import_fishery(actor=request.user, path=path, find_geojson=lambda path: None).fishery

    return _upload_page(
        request,
        "fishery.toml",
        use,
        title=_("Load a fishery file"),
        lead=_("It adds the fishery, or updates the one with the same slug. Load its map after."),
        back=reverse("core:home"),
    )


@for_administrators
def map_file(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    def use(path: Path) -> Fishery:
        return change_fishery(
            actor=request.user, fishery=fishery, geojson=geojson.read_geojson(path)
        )

    return _upload_page(
        request,
        "map.geojson",
        use,
        title=_("Load the map"),
        lead=_("A GeoJSON file of up to 5 MB. Each shape whose “name” is an area's is that area."),
        back=setup_url(fishery),
    )
