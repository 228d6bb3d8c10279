"""The results pages of coves and of shoreline counts, and the figures on each record's page."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from fishmon.core.charts import Chart, Series
from fishmon.core.figures import amount, rate
from fishmon.registry.models import Fishery
from surveys.common.blocks import Heading, Link, Note, Stat, Stats, Table, interval, stat
from surveys.common.forms import Choices
from surveys.common.series import estimate_points
from surveys.coves.models import Cove, ShoreSurvey
from surveys.coves.survey_pages import COVES, DEAD_FISH
from surveys.estimators import coves
from surveys.estimators.errors import SurveyError
from surveys.estimators.estimate import Estimate
from surveys.estimators.means import mean_of

PRECISIONS = (0.1, 0.2, 0.3, 0.5)
SPECIES_CHARTED = 10


def cove_blocks(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    records, choices = list(COVES.records(fishery)), Choices(request.GET)
    counted = [cove for cove in records if not cove.excluded]
    if not counted:
        yield Note(_("There are no coves to show. Enter or import some."), "empty")
        yield COVES.excluded_table(records)
        return
    years = sorted({str(cove.date.year) for cove in counted}, reverse=True)
    year = choices.pick("year", _("Year"), {one: one for one in years} | {"all": _("All years")})
    chosen = [cove for cove in counted if year in ("all", str(cove.date.year))]
    weight = mean_of([cove.stock().kg_per_ha for cove in chosen])
    number = mean_of([cove.stock().fish_per_ha for cove in chosen])
    yield choices
    yield Stats(
        [
            stat(_("Standing stock"), weight, "kg/ha"),
            stat(_("Fish per hectare"), number, ""),
            Stat(_("Coves"), str(len(chosen))),
        ]
    )
    yield from _by_species(chosen)
    rows = [
        [
            Link(cove, COVES.url(fishery, "record", cove)),
            *vars(cove.stock()).values(),
            *(_attempt(ratio, cove)[0] for _label, ratio in _ratios()),
        ]
        for cove in reversed(chosen)
    ]
    headings = [_("Cove"), *_stock_headings(), "F/C", "Y/C", "Aₜ (%)"]
    note = _("A cove's own page explains Swingle's three ratios, or why one is missing.")
    yield Table(_("Each cove"), headings, rows, note=note)
    yield COVES.excluded_table(records)
    yield Heading(_("How many coves are needed"))
    yield _coves_needed(weight)


def cove_figures(cove: Cove) -> Iterator[Any]:
    rows = [[row.species, *vars(cove.stock(row.species_id)).values()] for row in cove.catches.all()]
    rows.append([_("All species"), *vars(cove.stock()).values()])
    yield Table(_("Standing stock"), [_("Species"), *_stock_headings()], rows)
    ratios = [[label, *_attempt(ratio, cove)] for label, ratio in _ratios()]
    yield Table(_("Swingle's ratios"), [_("Ratio"), _("Value"), _("Notes")], ratios, text=(0, 2))


def shore_blocks(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    records, choices = list(DEAD_FISH.records(fishery)), Choices(request.GET)
    counted = [survey for survey in records if not survey.excluded]
    if not counted:
        yield Note(_("There are no counts of dead fish to show."), "empty")
        yield DEAD_FISH.excluded_table(records)
        return
    species = choices.pick_one("species", _("Species"), [one.species for one in counted[::-1]])
    kills = {survey: survey.kill() for survey in counted if survey.species == species}
    latest = list(kills)[-1]
    yield choices
    yield Heading(str(latest))
    yield _shore_stats(latest)
    yield Chart(
        _("Dead fish on the shore"),
        "",
        _("Fish"),
        [estimate_points("", {one.date: kill.fish for one, kill in kills.items()}, dated=False)],
        caption=_("With 95% intervals. Surveys are not added, since they may see the same fish."),
    )
    rows = [
        [
            Link(one.date.isoformat(), DEAD_FISH.url(fishery, "record", one)),
            *(kill.fish.n, kill.per_metre.value, one.shoreline_km),
            *(kill.fish.value, interval(kill.fish), getattr(_tonnes(one), "value", None)),
        ]
        for one, kill in reversed(kills.items())
    ]
    headings = [_("Date"), _("Sites"), _("Fish per m"), _("Shoreline (km)"), _("Dead fish")]
    yield Table(_("Each survey"), [*headings, _("95% interval"), _("Weight (t)")], rows)
    yield DEAD_FISH.excluded_table(records)


def shore_figures(survey: ShoreSurvey) -> Iterator[Any]:
    yield _shore_stats(survey)
    yield Table(_("Sites"), [_("Site"), _("Fish per m")], list(survey.kill().sites.items()))


def _by_species(chosen: Sequence[Cove]) -> Iterator[Any]:
    rows, weights = [], {}
    for species in {row.species for cove in chosen for row in cove.catches.all()}:
        stocks = [cove.stock(species.pk) for cove in chosen]
        weight = weights[species] = mean_of([stock.kg_per_ha for stock in stocks])
        number = mean_of([stock.fish_per_ha for stock in stocks])
        along = [(one.fish_per_100m, one.kg_per_100m) for one in stocks]
        per_100m = [
            mean_of(known).value if (known := [x for x in column if x is not None]) else None
            for column in zip(*along, strict=True)
        ]
        figures = [weight.value, interval(weight), number.value, interval(number), *per_100m]
        rows.append([species.name, *figures])
    heaviest = sorted(weights, key=lambda one: (-weights[one].value, one.name))[:SPECIES_CHARTED]
    if heaviest:
        names, means = [one.common_name for one in heaviest], [weights[one] for one in heaviest]
        limits = {"low": [one.low for one in means], "high": [one.high for one in means]}
        bars = Series("", names, [one.value for one in means], "bars", **limits)  # type: ignore[arg-type]
        yield Chart(_("The heaviest species"), "", _("kg/ha"), [bars], horizontal=True)
    headings = [_("Species"), _("kg per ha"), _("95% interval"), _("Fish per ha")]
    headings += [_("95% interval"), _("Fish per 100 m"), _("kg per 100 m")]
    note = _("A species that a cove lacked counts as zero there.")
    rows.sort(key=lambda row: (-row[1], row[0]))
    yield Table(_("Mean of the coves"), headings, rows, note=note)


def _coves_needed(weight: Estimate) -> Any:
    if not weight.se:
        return Note(_("This needs at least two coves that differ, to show how much coves vary."))
    variation = weight.se * weight.n**0.5 / weight.value
    return Table(
        _("For 95%% confidence, at the coefficient of variation seen (%s)") % rate(variation),
        [_("Mean weight known to within"), _("Coves")],
        [[f"±{share:.0%}", coves.coves_needed(variation, share)] for share in PRECISIONS],
    )


def _stock_headings() -> list[str]:
    return [_("Fish per ha"), _("kg per ha"), _("Fish per 100 m"), _("kg per 100 m")]


def _ratios() -> list[tuple[str, Callable[[Any], float]]]:
    return [
        (_("F/C: forage fish over carnivores, by weight"), coves.forage_ratio),
        (_("Y/C: forage fish of prey size over carnivores"), coves.prey_ratio),
        (_("Aₜ: weight that is of harvestable size (%)"), coves.harvestable_percent),
    ]


def _attempt(ratio: Callable[[Any], float], cove: Cove) -> tuple[float | None, str]:
    try:
        return float(ratio(cove.catch())), ""
    except SurveyError as error:
        return None, str(error)


def _tonnes(survey: ShoreSurvey) -> Estimate | None:
    return survey.kill().fish.scaled(survey.mean_weight_g / 1e6) if survey.mean_weight_g else None


def _shore_stats(survey: ShoreSurvey) -> Stats:
    kill = survey.kill()
    items = [stat(_("Dead fish"), kill.fish, ""), stat(_("Per metre"), kill.per_metre, "")]
    if weight := _tonnes(survey):
        items.append(stat(_("Weight"), weight, "t"))
    shore = _("for %s km of shore") % amount(survey.shoreline_km)
    return Stats([*items, Stat(_("Sites"), str(kill.fish.n), shore)])
