"""Fishmon's own server, with one more view: the least that stores a return's rows."""

from datetime import date

from django.contrib.auth.decorators import login_not_required
from django.db import connection, transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import path
from django.views.decorators.csrf import csrf_exempt

from benchmarks.measuring import peak_megabytes
from fishmon import urls
from fishmon.jobs.serving import serve
from fishmon.returns.models import MonthlyReturn, ReturnVersion

# Fishmon does without `bulk_create`, which is slower, so its baseline must too.
NIGHT = "INSERT INTO returns_night (version_id, day, not_fished) VALUES (%s, %s, '')"
CATCH = """
INSERT INTO returns_catch (version_id, day, species_id, wet_mg, typed_amount, typed_unit)
VALUES (%s, %s, %s, %s, '', '')
"""


@csrf_exempt
@login_not_required
def bare(request: HttpRequest, month: date, **keys: int) -> HttpResponse:
    """No session, permission, check or audit entry."""
    catches = [
        (*map(int, name.split("-")[1:]), round(float(kg) * 1e6))
        for name, kg in request.POST.items()
        if name.startswith("catch-")
    ]
    with transaction.atomic():
        stored = MonthlyReturn.objects.create(month=month, counted=True, **keys)
        stored.current = version = ReturnVersion.objects.create(
            monthly_return=stored,
            source="phone",
            nights_fished=len(catches),
            wet_mg=sum(mg for *_, mg in catches),
        )
        with connection.cursor() as cursor:
            cursor.executemany(NIGHT, [(version.pk, day) for day, *_ in catches])
            cursor.executemany(CATCH, [(version.pk, *catch) for catch in catches])
        stored.save(update_fields=["current"])
    return HttpResponseRedirect(f"/receipts/{stored.pk}/")


@login_not_required
def memory(request: HttpRequest) -> HttpResponse:
    return HttpResponse(str(peak_megabytes()))


def serve_with_bare_view(port: int) -> None:
    route = "bare/<int:fishery_id>/<int:vessel_id>/<int:licence_id>/<month:month>/"
    urls.urlpatterns[:0] = [path(route, bare), path("memory/", memory)]
    serve(port=port)
