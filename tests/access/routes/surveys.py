from datetime import date

from surveys.coves.models import Cove, ShoreSurvey
from surveys.lake.models import LakeReading, LevelArea
from surveys.samples.models import Fish, LengthSample
from surveys.transects.models import Stratum, TransectStation, TrawlHaul
from tests.access.expect import MANAGER, NOBODY, STAFF, Route

FIELD_STAFF = STAFF - MANAGER


def routes_for(slug, record, changers=FIELD_STAFF, removable=False):
    """A declared survey's seven routes. `record` is a function from the world to one record."""

    def args(world):
        return {"pk": record(world).pk}

    def fishery(world):
        return {"fishery": world.fishery.slug}

    removers = changers if removable else NOBODY
    return [
        Route(f"surveys:{slug}", get=STAFF),
        Route(f"surveys:{slug}-new", get=FIELD_STAFF, post=FIELD_STAFF),
        Route(f"surveys:{slug}-record", get=STAFF, args=args),
        Route(f"surveys:{slug}-correct", get=changers, post=changers, args=args, in_browser=False),
        Route(f"surveys:{slug}-exclude", get=changers, post=changers, args=args, in_browser=False),
        Route(f"api:{slug}-list", get=STAFF, post=FIELD_STAFF, data=fishery),
        Route(f"api:{slug}-detail", get=STAFF, patch=changers, delete=removers, args=args),
    ]


def build(world):
    fishery, species = world.fishery, world.fishery.species.first()
    dated, basin = {"fishery": fishery, "date": date(2025, 3, 29)}, fishery.basins.get()
    stratum = Stratum.objects.create(fishery=fishery, name="Shallow", area_km2=40)
    world.surveyed = kept = {"trawl-strata": stratum}
    for name, weight in (("1", 213), ("2", 0), ("3", 142)):
        kept["transects"] = TransectStation.objects.create(
            **dated, basin=basin, station=name, hauls=5
        )
        kept["transects"].catches.create(species=species, weight_g=weight)
        kept["trawls"] = TrawlHaul.objects.create(
            **dated, stratum=stratum, station=name, speed_knots=3.5, minutes=30, opening_m=14.7
        )
        kept["trawls"].catches.create(species=species, weight_kg=weight)
        kept["coves"] = Cove.objects.create(**dated, cove=f"Cove {name}", area_m2=900, shore_m=80)
        kept["coves"].catches.create(species=species, count=weight, weight_g=90 * weight)
        kept["lengths"] = LengthSample.objects.create(**dated, species=species, sample=name)
        kept["lengths"].lengths.create(length_mm=50 + int(name), count=weight + 1)
    kept["dead-fish"] = ShoreSurvey.objects.create(**dated, species=species, shoreline_km=56)
    kept["dead-fish"].counts.create(site="Dam wall", count=14, length_m=12)
    kept["fish"] = Fish.objects.create(
        **dated, species=species, specimen="1", length_mm=58, weight_g=1.4
    )
    kept["fish"].readings.create(age=6, age_unit="month")
    kept["lake-readings"] = LakeReading.objects.get_or_create(
        fishery=fishery, period="2025-03", basin=None, defaults={"area_km2": 100}
    )[0]
    kept["level-areas"] = LevelArea.objects.create(fishery=fishery, level_m=480, area_km2=99)


def _routes(slug, removable=False):
    return routes_for(slug, lambda world: world.surveyed[slug], removable=removable)


RESULTS = ("lift-nets", "trawling", "inshore", "fish-kills", "samples", "lake")
RESULTS += ("biomass-from-catch", "lake-and-catch")
OBSERVATIONS = ("transects", "trawls", "coves", "dead-fish", "lengths", "fish")
LISTS = ("trawl-strata", "lake-readings", "level-areas")
ROUTES = [
    *(Route(f"surveys:{slug}", get=STAFF) for slug in RESULTS),
    *(route for slug in OBSERVATIONS for route in _routes(slug)),
    *(route for slug in LISTS for route in _routes(slug, removable=True)),
]
