"""Who is acting: a person, or the system on behalf of the command line and the schedule."""

from fishmon.accounts.models import User


class System:
    def __str__(self) -> str:
        return "the system"


SYSTEM = System()
Actor = User | System


def user_of(actor: Actor) -> User | None:
    """The actor as a database column holds it: the system is null."""
    return None if isinstance(actor, System) else actor
