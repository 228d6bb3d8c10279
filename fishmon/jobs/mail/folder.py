"""Where mail goes when there is no mail server."""

import re
from collections.abc import Sequence
from pathlib import Path

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend


class FolderBackend(BaseEmailBackend):
    """One .eml file for each message, which any mail program opens. A repeat overwrites it."""

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        folder = Path(settings.MAIL_DIR)
        folder.mkdir(parents=True, exist_ok=True)
        for email in email_messages:
            message = email.message()
            label = re.sub(r"[^\w@.]+", "-", f"{message['To']} {email.subject}", flags=re.ASCII)
            unique = re.sub(r"\W", "", message["Message-ID"].partition("@")[0])[-12:]
            path = folder / f"{label[:120].strip('-.')}-{unique}.eml"
            draft = path.with_suffix(".part")
            draft.write_bytes(message.as_bytes())
            draft.replace(path)
        return len(email_messages)
