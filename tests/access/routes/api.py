from fishmon.api.tokens import create_token
from tests.access.expect import EVERYONE, NORTH_OFFICER, SIGNED_IN, Route


def build(world):
    create_token(actor=world.cast.north_officer, name="Landing-site tablet")
    world.token = world.cast.north_officer.api_tokens.get()


ROUTES = [
    Route("api:tokens", get=SIGNED_IN, post=SIGNED_IN, data={"name": "A script"}),
    Route("api:revoke_token", post=NORTH_OFFICER, args=lambda world: {"pk": world.token.pk}),
    Route("api:schema", get=EVERYONE),
    Route("api:docs", get=EVERYONE),
    Route("api:root", get=SIGNED_IN),
]
