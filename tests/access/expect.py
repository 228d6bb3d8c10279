"""How an app states who may use its routes.

Each file in `routes/` has a list `ROUTES`, and may have a function `build(world)` that adds the
records which its routes need. `WALK=review,registry` limits the tests to those files.
"""

from collections.abc import Callable
from dataclasses import dataclass

NOBODY = frozenset()
FISHER = frozenset({"fisher"})
FISHERS = FISHER | {"rival"}
NORTH_OFFICER = frozenset({"north_officer"})
SOUTH_OFFICER = frozenset({"south_officer"})
OFFICERS = NORTH_OFFICER | SOUTH_OFFICER
SCIENTIST = frozenset({"scientist"})
MANAGER = frozenset({"manager"})
SUPERUSER = frozenset({"superuser"})
ADMINISTRATORS = SUPERUSER | {"administrator"}
STAFF = OFFICERS | SCIENTIST | MANAGER | ADMINISTRATORS
MEMBERS = STAFF | FISHERS
SIGNED_IN = MEMBERS | {"outsider"}
EVERYONE = SIGNED_IN | {"anonymous"}


@dataclass(frozen=True)
class Route:
    """Who is let in, by each method. Everyone else must be refused, with nothing stored.

    With no `post`, a POST must store nothing, and be refused to whoever may not GET.
    `args`, `query` and `data` are dictionaries, or functions from the world to one. The fishery's
    slug is filled in. Give `data` where permission is only checked once the form is valid.
    A route may be listed more than once, with different arguments.
    """

    name: str
    get: frozenset = NOBODY
    post: frozenset | None = None
    patch: frozenset = NOBODY
    delete: frozenset = NOBODY
    args: dict | Callable | None = None
    query: dict | Callable | None = None
    data: dict | Callable | None = None
    path: str = ""  # for a route that has no name to reverse
    in_browser: bool = True
