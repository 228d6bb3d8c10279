from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, render

from assessments.bulletins.models import Bulletin
from assessments.delivery.visibility import readable_runs
from fishmon.accounts.access import Permission
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.registry.models import Fishery

RUNS_PER_PAGE = 24


def _readable(request: SignedInRequest, fishery: Fishery, pk: int) -> Bulletin:
    return get_object_or_404(Bulletin, pk=pk, run__in=readable_runs(request.user, fishery))


@fishery_view(Permission.VIEW_TOTALS)
def bulletin_list(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    runs = readable_runs(request.user, fishery).without_figures()
    runs = runs.filter(pk__in=Bulletin.objects.values("run"))
    newest_first = runs.prefetch_related("bulletins__authority").order_by("-month", "-revision")
    page = Paginator(newest_first, RUNS_PER_PAGE).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "latest_revisions": set(dict(runs.values_list("month", "pk")).values()),
    }
    return render(request, "bulletins/list.html", context)


@fishery_view(Permission.VIEW_TOTALS)
def bulletin_page(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    from assessments.bulletins.document import compose
    from assessments.bulletins.edition import Edition

    bulletin = _readable(request, fishery, pk)
    run = bulletin.run
    later = readable_runs(request.user, fishery).filter(month=run.month, revision__gt=run.revision)
    context = {
        "bulletin": bulletin,
        "document": compose(Edition(run, bulletin.authority.code if bulletin.authority else "")),
        "is_superseded": later.exists(),
    }
    return render(request, "bulletins/page.html", context)


@fishery_view(Permission.VIEW_TOTALS)
def bulletin_pdf(request: SignedInRequest, fishery: Fishery, pk: int) -> FileResponse:
    bulletin = _readable(request, fishery, pk)
    try:
        return FileResponse(bulletin.pdf.open("rb"), filename=bulletin.file_name)
    except FileNotFoundError:
        raise Http404("The PDF is missing from the data folder.") from None
