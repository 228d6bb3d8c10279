from fishmon.accounts.actors import SYSTEM
from fishmon.accounts.links import issue_link
from tests.access.expect import ADMINISTRATORS, EVERYONE, NORTH_OFFICER, SIGNED_IN, Route


def build(world):
    world.secret = issue_link(actor=SYSTEM, user=world.cast.outsider).split("/")[-2]


def role_of(name):
    return lambda world: {"pk": getattr(world.cast, name).memberships.get().pk}


ROUTES = [
    Route("accounts:sign_in", get=EVERYONE, post=EVERYONE),
    Route("accounts:sign_out", post=EVERYONE),
    Route("accounts:language", post=EVERYONE, data={"language": "pt"}),
    Route("accounts:account", get=SIGNED_IN, post=SIGNED_IN),
    Route("accounts:welcome", get=EVERYONE, post=EVERYONE, args=lambda w: {"secret": w.secret}),
    Route(
        "accounts:people",
        get=ADMINISTRATORS,
        post=ADMINISTRATORS,
        data={"sign_in_as": "analyst", "role": "scientist"},
    ),
    Route(
        "accounts:operator_people",
        get=NORTH_OFFICER,
        post=NORTH_OFFICER,
        args=lambda world: {"pk": world.own_return.licence.operator_id},
        data={"sign_in_as": "+260 97 0000001"},
    ),
    Route("accounts:new_link", post=NORTH_OFFICER, args=role_of("fisher")),
    Route("accounts:new_link", post=ADMINISTRATORS, args=role_of("scientist")),
    Route("accounts:remove_role", post=NORTH_OFFICER, args=role_of("fisher")),
    Route("accounts:remove_role", post=ADMINISTRATORS, args=role_of("scientist")),
]
