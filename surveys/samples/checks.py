"""Warnings about measurements that are possible but unlikely. Nothing is dropped for them."""

import math
from collections import defaultdict

from django.db.models import Count, F, FloatField, Sum
from django.utils.translation import gettext as _

from fishmon.core.figures import amount, percent
from fishmon.registry.models import Fishery
from surveys.samples.models import Fish, LengthCount, LengthSample

GIANT_MM = 4000
FEWEST_FOR_USUAL_LENGTH = 50


def length_sample_warnings(sample: LengthSample) -> list[str]:
    from surveys.estimators.measurements import heaping

    rows = [row for row in sample.lengths.all() if row.count]
    warnings = _too_long(sample, max((row.length_mm for row in rows), default=0))
    found = heaping([row.length_mm for row in rows], [row.count for row in rows])
    if sample.class_mm <= 1 and found.is_heaped:
        warnings.append(heaping_in_words(found.share))
    if sample.sampled_kg and sample.catch_kg is not None and sample.sampled_kg > sample.catch_kg:
        warnings.append(_("The part measured weighs more than the whole catch."))
    return warnings


def fish_warnings(fish: Fish) -> list[str]:
    from surveys.estimators.measurements import is_plausible_weight

    warnings = _too_long(fish, fish.length_mm or 0)
    if fish.length_mm and fish.weight_g and not is_plausible_weight(fish.length_mm, fish.weight_g):
        warnings.append(
            _("A fish of %(mm)s mm can hardly weigh %(g)s g. Check both figures and their units.")
            % {"mm": amount(fish.length_mm), "g": amount(fish.weight_g)}
        )
    if fish.weight_g and sum(item.prey_g or 0 for item in fish.stomach.all()) > fish.weight_g:
        warnings.append(_("The stomach contents weigh more than the fish."))
    return warnings


def heaping_in_words(share: float) -> str:
    return _(
        "%(share)s of the lengths are multiples of 5 mm, where one in five is expected. "
        "Rounding like this makes false peaks. If it was meant, give the length class."
    ) % {"share": percent(share)}


def longest_likely(fishery: Fishery, species_id: int) -> float:
    """A length in mm that is far beyond those of this species measured in this fishery.

    It is worked out once for each fishery object, which is once for a page or an import.
    """
    if "_longest_likely" not in vars(fishery):
        vars(fishery)["_longest_likely"] = _length_limits(fishery)
    return min(vars(fishery)["_longest_likely"].get(species_id, GIANT_MM), GIANT_MM)


def _length_limits(fishery: Fishery) -> dict[int, float]:
    def total(expression: object) -> Sum:
        return Sum(expression, output_field=FloatField())

    length, count = F("length_mm"), F("count")
    grouped = (
        LengthCount.objects.filter(sample__fishery=fishery, sample__excluded="")
        .values_list("sample__species")
        .annotate(n=Sum(count), mm=total(count * length), mm2=total(count * length * length))
    )
    single = (
        Fish.objects.filter(fishery=fishery, excluded="", length_mm__isnull=False)
        .values_list("species")
        .annotate(n=Count("pk"), mm=total(length), mm2=total(length * length))
    )
    sums: dict[int, list[float]] = defaultdict(lambda: [0, 0, 0])
    for species, *moments in (*grouped, *single):
        sums[species] = [old + new for old, new in zip(sums[species], moments, strict=True)]
    return {
        species: max(3 * mm / n, mm / n + 6 * math.sqrt(max(mm2 / n - (mm / n) ** 2, 0)))
        for species, (n, mm, mm2) in sums.items()
        if n >= FEWEST_FOR_USUAL_LENGTH
    }


def _too_long(sample: Fish | LengthSample, length_mm: float) -> list[str]:
    if length_mm <= longest_likely(sample.fishery, sample.species_id):
        return []
    return [
        _("A length of %s mm is far beyond those of this species. Check the figure and its unit.")
        % amount(length_mm)
    ]
