"""The tally of each question's answers."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _
from scipy import stats

from fishmon.core.charts import Chart, Series
from fishmon.core.figures import percent
from fishmon.registry.models import Fishery
from surveys.common.blocks import Heading, Note, Table
from surveys.common.forms import Choices
from surveys.creel.fieldwork import counted
from surveys.creel.models import Answer, Question, Response


def results(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    questions = list(Question.objects.filter(fishery=fishery))
    if not questions:
        yield Note(_("No questions yet. Add some, then add a response for each fisher."), "empty")
        return
    responses, choices = counted(Response, fishery), Choices(request.GET)
    for name, label, lookup in (
        ("area", _("Area"), "area__name"),
        ("gear", _("Main gear"), "gear__name"),
        ("year", _("Year"), "date__year"),
    ):
        found = counted(Response, fishery).order_by().values_list(lookup, flat=True).distinct()
        options = {str(one): str(one) for one in sorted(filter(None, found))}
        if chosen := choices.pick(name, label, {"": _("All"), **options}):
            responses = responses.filter(**{lookup: chosen})
    yield choices
    answers = Answer.objects.filter(response__in=responses)
    tally = Counter(answers.values_list("question", "choice"))
    for question in questions:
        yield Heading(question.text)
        yield from _tally({option: tally[question.pk, option] for option in question.options})


def _tally(counts: dict[str, int]) -> Iterator[Any]:
    answered = sum(counts.values())
    if not answered:
        yield Note(_("Nobody has answered this."))
        return
    shares = [count / answered for count in counts.values()]
    limits = [stats.binomtest(n, answered).proportion_ci(method="wilson") for n in counts.values()]
    low, high = ([100 * limit[side] for limit in limits] for side in (0, 1))
    bars = Series(_("Share"), list(counts), [100 * share for share in shares], "bars", low, high)
    title = _("Answers (%d)") % answered
    yield Chart(title, "", "%", [bars], horizontal=True, height=90 + 32 * len(counts))
    yield Table(
        title,
        [_("Answer"), _("Fishers"), _("Share"), _("95% interval (Wilson)")],
        [
            [option, count, percent(share), f"{percent(limit.low)} – {percent(limit.high)}"]
            for (option, count), share, limit in zip(counts.items(), shares, limits, strict=True)
        ],
    )
