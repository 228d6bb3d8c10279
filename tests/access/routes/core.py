from tests.access.expect import MEMBERS, SIGNED_IN, Route

ROUTES = [
    Route("core:home", get=SIGNED_IN),
    Route("core:fishery", get=MEMBERS),
]
