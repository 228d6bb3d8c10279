from collections.abc import Iterator

from django.urls import URLPattern, path

from fishmon.returns.filing.offline import works_offline
from surveys.common import views
from surveys.common.declarations import Section, all_sections, pages_of


def _routes(section: Section) -> Iterator[URLPattern]:
    base = f"fisheries/<slug:slug>/surveys/{section.slug}/"
    yield path(base, views.results, {"section": section}, name=section.slug)
    for page in pages_of(section):
        yield path(
            f"{base}{page.slug}/", views.results, {"section": section, "page": page}, page.slug
        )
    for survey in section.surveys:
        enter = works_offline(start=True)(views.enter) if survey.works_offline else views.enter
        for tail, view, suffix in (
            ("", views.listing, ""),
            ("new/", enter, "-new"),
            ("<int:pk>/", views.detail, "-record"),
            ("<int:pk>/correct/", views.correct, "-correct"),
            ("<int:pk>/exclude/", views.exclude, "-exclude"),
        ):
            given = {"section": section, "survey": survey}
            yield path(f"{base}{survey.slug}/{tail}", view, given, f"{survey.slug}{suffix}")


app_name = "surveys"
urlpatterns = [route for section in all_sections() for route in _routes(section)]
