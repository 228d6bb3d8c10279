"""The size of a fish kill, from counts along the shore (Cochrane 1985, section 6.2.3.5)."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from .estimate import Estimate
from .means import mean_of, require_not_negative, require_positive


@dataclass(frozen=True)
class FishKill:
    """`per_metre` and `fish` have the number of sites as their sample size."""

    sites: dict[str, float]
    per_metre: Estimate
    fish: Estimate


def transect_per_metre(count: int, length_m: float) -> float:
    """Dead fish per metre of shore, from all those counted along a stretch of it."""
    require_not_negative(count, "The count")
    return count / require_positive(length_m, "The length of shore walked")


def quadrat_per_metre(count: int, quadrats_m2: float, band_width_m: float) -> float:
    """Dead fish per metre of shore, where they lie too thickly to count them all.

    `quadrats_m2` is the area of all the quadrats together, and `band_width_m` is the mean width of
    the band of dead fish in which they were laid.
    """
    require_not_negative(count, "The count")
    per_m2 = count / require_positive(quadrats_m2, "The area of the quadrats")
    return per_m2 * require_positive(band_width_m, "The width of the band")


def fish_kill(counts: Iterable[tuple[str, float]], shoreline_m: float) -> FishKill:
    """Raise counts, as (site, fish per metre), to the whole shoreline.

    Counts at one site are alike, so each site is averaged first and counts once. Sites must be
    chosen without regard to where the fish lie. Fish that sank out of sight are missed.
    """
    by_site: dict[str, list[float]] = defaultdict(list)
    for site, per_metre in counts:
        by_site[site].append(per_metre)
    sites = {site: sum(values) / len(values) for site, values in by_site.items()}
    mean = mean_of(list(sites.values()))
    return FishKill(sites, mean, mean.scaled(require_positive(shoreline_m, "The shoreline")))
