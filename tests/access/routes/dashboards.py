from tests.access.expect import MEMBERS, Route


def build(world):
    world.need("bulletins")


ROUTES = [
    Route("dashboards:fishery", get=MEMBERS),
    Route("dashboards:fishery", get=MEMBERS, query={"authority": "S"}, in_browser=False),
    Route("dashboards:joint", get=MEMBERS),
    Route("dashboards:figure", get=MEMBERS, args={"indicator": "catch_raised"}),
    Route(
        "dashboards:figure",
        get=MEMBERS,
        args={"indicator": "cpue"},
        query={"area": "South Bay", "period": "2025"},
        in_browser=False,
    ),
]
