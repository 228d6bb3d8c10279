"""Storing mail to be sent."""

import uuid
from datetime import datetime
from email.utils import parseaddr

from django.conf import settings

from fishmon.jobs.models import Mail
from fishmon.registry.models import Fishery


def queue_mail(
    *,
    kind: str,
    to: str,
    subject: str,
    body: str,
    fishery: Fishery | None,
    key: str | None = None,
    attachment: str = "",
    attachment_name: str = "",
    expires_at: datetime | None = None,
) -> Mail:
    """Store a message, in the caller's transaction. A kind and key already stored are left alone.

    `attachment` is a name in the file store. Mail still unsent at `expires_at` is cancelled.
    """
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2] or "localhost"
    return Mail.objects.get_or_create(
        kind=kind,
        key=key or uuid.uuid4().hex,
        defaults={
            "fishery": fishery,
            "to": to,
            "subject": " ".join(subject.split())[:300],  # a line break would start a new header
            "body": body,
            "attachment": attachment,
            "attachment_name": attachment_name,
            "message_id": f"<{uuid.uuid4().hex}@{domain.encode('idna').decode()}>",
            "expires_at": expires_at,
        },
    )[0]
