from tests.access.expect import ADMINISTRATORS, SUPERUSER, Route


def build(world):
    world.spare_gear = world.fishery.gears.create(code="spare", name="Spare gear", position=9)


def gear(world):
    return {"name": "gears", "pk": world.spare_gear.pk}


def form(name, who=ADMINISTRATORS, **options):
    return Route(f"setup:{name}", get=who, post=who, **options)


ROUTES = [
    form("new", SUPERUSER),
    form("file", SUPERUSER),
    Route("setup:home", get=ADMINISTRATORS),
    form("details"),
    form("map"),
    form("add", args={"name": "areas"}),
    form("change", args=gear),
    form("remove", args=gear),
]
