import gettext
import re

import pytest
from django.conf import settings
from django.utils import translation

from fishmon.returns.filing.catalogues import (
    catalogue_path,
    read_catalogue,
    source_messages,
    update_catalogue,
)
from tests.support.filing import file_return

TRANSLATED = [code for code, _ in settings.LANGUAGES if code != settings.LANGUAGE_CODE]
MARKS = re.compile(r"%\(\w+\)s|</?\w+>")


@pytest.mark.parametrize("language", TRANSLATED)
def test_everything_a_fisher_reads_is_translated(language):
    catalogue, wanted = read_catalogue(language), [one for one in source_messages() if one.id]
    assert {"Check and send", "Sign in", "Enter 0 or more."} <= {one.id for one in wanted}
    found = {one.id: catalogue.get(one.id, one.context) for one in wanted}
    missing = [text for text, one in found.items() if not one or not one.string or one.fuzzy]
    assert not missing, f"Run `fishmon translations {language}`, and translate these."


@pytest.mark.parametrize("language", TRANSLATED)
def test_the_compiled_catalogue_is_current_and_keeps_every_placeholder(language):
    with catalogue_path(language).with_suffix(".mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    for one in read_catalogue(language):
        if one.id and one.string and not one.pluralizable and not one.context:
            assert compiled.gettext(one.id) == one.string
            assert sorted(MARKS.findall(one.id)) == sorted(MARKS.findall(one.string))


def test_a_new_language_starts_as_a_catalogue_of_the_fishers_text(settings, tmp_path):
    settings.LOCALE_PATHS = [tmp_path]
    update_catalogue("sn")
    assert read_catalogue("sn")["Check and send"].string == ""
    assert (tmp_path / "sn/LC_MESSAGES/django.mo").exists()


@translation.override("en-gb")  # or the last request's language would outlive the test
def test_a_portuguese_receipt_has_decimal_commas_and_says_a_model_translated_it(
    small, cast, client
):
    stored = file_return(small, "N-001", ["1250.5", 120, 130, 110])
    client.force_login(cast.fisher)
    path = f"/fisheries/small/my-returns/receipts/{stored.pk}/"
    page = client.get(path, headers={"Accept-Language": "pt-MZ"}).text
    for words in ("Declaração recebida", "1250,5", "tem 1.250 kg", "por um modelo"):
        assert words in page
