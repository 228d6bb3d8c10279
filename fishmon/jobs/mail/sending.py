"""Sending stored mail.

A message repeats in one case: the server accepted it, and the process or the connection died
before that was recorded here. The repeat has the same Message-ID.
"""

import logging
import smtplib
from contextlib import suppress
from dataclasses import dataclass, field

from django.conf import settings
from django.core.files.storage import default_storage
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db.models import QuerySet
from django.utils import timezone

from fishmon.jobs import leases
from fishmon.jobs.mail.folder import FolderBackend
from fishmon.jobs.models import Mail, State

log = logging.getLogger(__name__)

# Permanent codes that are about our own sign-in, not about the address.
_SIGN_IN_CODES = {530, 534, 535, 538}


@dataclass
class Sent:
    accepted: list[Mail] = field(default_factory=list)
    unsent: list[Mail] = field(default_factory=list)


class _Courier:
    """One connection for a batch. Once the server is out of reach, the rest do not wait on it."""

    def __init__(self) -> None:
        self.backend: BaseEmailBackend = get_connection()
        self.unreachable = ""

    def send(self, mail: Mail) -> bool:
        try:
            with leases.Lease(mail).kept():
                if self._connect():
                    self.backend.send_messages([_message(mail)])
        except Exception as error:
            if not isinstance(error, OSError):
                log.exception("Could not send %s", mail)
            self.close()
            state = State.FAILED if _is_permanent(error) else State.PENDING
            leases.release(mail, state, **leases.failure(mail, _in_words(error)))
            return False
        if self.unreachable:
            leases.release(mail, State.PENDING, **leases.failure(mail, self.unreachable))
            return False
        to_folder = isinstance(self.backend, FolderBackend)
        leases.release(mail, State.DONE, last_error="", written_to_folder=to_folder)
        return True

    def _connect(self) -> bool:
        if not self.unreachable:
            try:
                self.backend.open()
            except OSError as error:
                server = f"{settings.EMAIL_HOST}:{settings.EMAIL_PORT}"
                self.unreachable = f"Could not use the mail server at {server}. {_in_words(error)}"
        return not self.unreachable

    def close(self) -> None:
        with suppress(OSError):
            self.backend.close()


def ready_mail(among: QuerySet[Mail] | None = None) -> QuerySet[Mail]:
    mail = Mail.objects.all() if among is None else among
    return leases.ready(mail).exclude(expires_at__lte=timezone.now()).order_by("pk")


def send_ready_mail(among: QuerySet[Mail] | None = None) -> Sent:
    """Try each message that is ready once, oldest first."""
    sent, courier = Sent(), _Courier()
    try:
        for pk in list(ready_mail(among).values_list("pk", flat=True)):
            if mail := leases.claim(Mail.objects.all(), pk):
                (sent.accepted if courier.send(mail) else sent.unsent).append(mail)
                mail.refresh_from_db()
    finally:
        courier.close()
    return sent


def recover_mail() -> None:
    for mail in leases.abandoned(Mail.objects.all()):
        leases.take_back(mail)
    now = timezone.now()
    expired = Mail.objects.filter(state=State.PENDING, expires_at__lte=now)
    if expired.exists():
        expired.update(state=State.CANCELLED, finished_at=now)


def _message(mail: Mail) -> EmailMessage:
    # Auto-Submitted (RFC 3834) keeps out-of-office replies away.
    headers = {"Message-ID": mail.message_id, "Auto-Submitted": "auto-generated"}
    message = EmailMessage(mail.subject, mail.body, to=[mail.to], headers=headers)
    if mail.attachment:
        with default_storage.open(mail.attachment) as file:
            message.attach(mail.attachment_name, file.read())
    return message


def _reply(error: Exception) -> tuple[int, bytes | str] | None:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return next(iter(error.recipients.values()))
    if isinstance(error, smtplib.SMTPResponseException):
        return error.smtp_code, error.smtp_error
    return None


def _is_permanent(error: Exception) -> bool:
    """Only a refusal of this address or this message. A fault in our set-up can be mended."""
    if isinstance(error, ValueError):  # an address that cannot be written in a header
        return True
    reply = _reply(error)
    about_this_one = isinstance(error, smtplib.SMTPRecipientsRefused | smtplib.SMTPDataError)
    return bool(reply and about_this_one and reply[0] >= 500 and reply[0] not in _SIGN_IN_CODES)


def _in_words(error: Exception) -> str:
    if reply := _reply(error):
        code, text = reply
        words = text.decode(errors="replace") if isinstance(text, bytes) else text
        return f"The server answered: {code} {words}"
    return f"{type(error).__name__}: {error}"
