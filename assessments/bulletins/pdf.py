"""A bulletin as a PDF."""

import atexit
import threading
from functools import cache
from pathlib import Path
from typing import Any

from django.template.loader import render_to_string
from django.utils import translation

from assessments.bulletins.document import Document
from fishmon.core.errors import Refused
from fishmon.core.fonts import FAMILY, FONT_FILES

STYLESHEET = Path(__file__).with_name("print.css")
NO_PANGO = (
    "PDFs need the Pango library. On Debian or Ubuntu run `sudo apt-get install -y libpango-1.0-0 "
    "libpangoft2-1.0-0 libharfbuzz-subset0`; on Fedora `sudo dnf install -y pango`; on macOS "
    "`brew install pango`."
)
_FACES = {"regular": "", "italic": "font-style: italic", "bold": "font-weight: bold"}
_one_at_a_time = threading.Lock()  # the fonts are loaded once, and Pango is not thread-safe


@cache
def _style() -> tuple[Any, Any]:
    try:
        from weasyprint import CSS
    except OSError as error:
        raise Refused(NO_PANGO) from error
    from weasyprint.text.fonts import FontConfiguration

    faces = "".join(
        f'@font-face {{ font-family: "{FAMILY}"; src: url("{FONT_FILES[name].as_uri()}"); {rule} }}'
        for name, rule in _FACES.items()
    )
    fonts = FontConfiguration()
    atexit.register(_style.cache_clear)  # it deletes its scratch folder, while Python still can
    return CSS(string=faces + STYLESHEET.read_text("utf-8"), font_config=fonts), fonts


def render_pdf(document: Document) -> bytes:
    with translation.override(None):
        html = render_to_string("bulletins/print.html", {"document": document, "printed": True})
    with _one_at_a_time:
        stylesheet, fonts = _style()
        from weasyprint import HTML, URLFetcher

        # The default fetcher would embed any local file that the page named.
        page = HTML(string=html, url_fetcher=URLFetcher(allowed_protocols={"data"}))
        return page.write_pdf(stylesheets=[stylesheet], font_config=fonts)
