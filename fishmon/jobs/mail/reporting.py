"""What commands print about mail."""

from collections import defaultdict
from collections.abc import Iterable

from django.conf import settings

from fishmon.jobs.models import Mail, State

_ADDRESSES_SHOWN = 5


def describe_sent(mail: list[Mail]) -> str:
    count = f"{len(mail)} message{'' if len(mail) == 1 else 's'}"
    if any(one.written_to_folder for one in mail):
        return f"Wrote {count} to {settings.MAIL_DIR}, because EMAIL_URL is not set."
    return f"Sent {count}."


def describe_unsent(mail: Iterable[Mail]) -> list[str]:
    """One warning for each cause, since an outage stops every message alike."""
    by_cause: dict[tuple[str, str], list[str]] = defaultdict(list)
    for one in mail:
        by_cause[one.state, one.last_error].append(one.to)
    warnings = []
    for (state, error), addresses in by_cause.items():
        unique = sorted(set(addresses))
        shown = ", ".join(unique[:_ADDRESSES_SHOWN])
        if len(unique) > _ADDRESSES_SHOWN:
            shown += f" and {len(unique) - _ADDRESSES_SHOWN} more"
        outcome = "was refused" if state == State.FAILED else "is pending and will be tried again"
        warnings.append(f"Warning: mail to {shown} {outcome}. {error}")
    return warnings
