from datetime import date, time

from surveys.creel import models
from tests.access.expect import SOUTH_OFFICER, STAFF, Route
from tests.access.routes.surveys import FIELD_STAFF, routes_for


def build(world):
    fishery, species = world.fishery, world.fishery.species.last()
    area, gear = fishery.areas.get(authority=world.north), fishery.gears.get(code="line")
    question = models.Question.objects.create(
        fishery=fishery, text="Do you sell your catch?", choices="Always; Sometimes; Never"
    )
    site = models.LandingSite.objects.create(fishery=fishery, area=area, name="Ferry ramp")
    world.creel = kept = {"creel-questions": question, "landing-sites": site}

    def add(slug, model, **values):
        kept[slug] = model.objects.create(fishery=fishery, date=day, **values)
        return kept[slug]

    day = date(2025, 3, 1)
    here = {"area": area, "gear": gear}
    add("angler-factors", models.AnglerFactors, share_fishing=0.9, rods_each=1.5)
    add("gate-counts", models.GateCount, gate="Main gate", visitors=4000)
    add("frame-counts", models.FrameCount, **here, fishers=20, days_per_week=3, effort_per_day=2.5)
    for n in range(1, 5):
        day = date(2025, 3, 5 * n)
        add("creel-counts", models.ActivityCount, **here, time=time(9), fishers=4 + n)
        trip = add("creel-interviews", models.Interview, **here, interview=str(n), effort=3)
        trip.catches.create(species=species, catch_kg=n / 2)
        response = add("creel-responses", models.Response, **here, response=str(n))
        response.answers.create(question=question, choice=question.options[n % 3])
        card = add("angler-returns", models.AnglerReturn, card=str(n))
        card.catches.create(species=species, catch_kg=n / 4)
        add("rod-counts", models.RodCount, site_rods=70 * n, lake_rods=200 * n + 9 * n * n)


def _routes(slug, **options):
    return routes_for(slug, lambda world: world.creel[slug], **options)


IN_THE_NORTH = FIELD_STAFF - SOUTH_OFFICER
BY_AREA = ("creel-counts", "creel-interviews", "frame-counts", "creel-responses")
WHOLE_LAKE = ("angler-returns", "gate-counts", "rod-counts", "angler-factors")
RESULTS = ("creel", "frame-effort", "questionnaire", "anglers")
ROUTES = [
    Route("creel:schedule", get=STAFF),
    *(Route(f"surveys:{slug}", get=STAFF) for slug in RESULTS),
    *(route for slug in BY_AREA for route in _routes(slug, changers=IN_THE_NORTH)),
    *(route for slug in WHOLE_LAKE for route in _routes(slug)),
    *_routes("landing-sites", changers=IN_THE_NORTH, removable=True),
    *_routes("creel-questions", removable=True),
]
