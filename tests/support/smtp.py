"""A real mail server on loopback, which can be stopped, stalled or told to refuse."""

import asyncio
import email
import email.policy
import threading

import pytest
from aiosmtpd.controller import Controller

from tests.support.services import free_port


class MailServer:
    def __init__(self):
        self.port = free_port()
        self.url = f"smtp://127.0.0.1:{self.port}"
        self.received = []
        self.replies = {}  # an address, and the answer that it gets in place of 250
        self.stall_at = None  # "RCPT", or "DATA" once the message has been kept
        self.stalled = threading.Event()
        self._controller = None

    def start(self):
        self._controller = Controller(
            self, hostname="127.0.0.1", port=self.port, server_hostname="test", ready_timeout=60
        )
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()
        self._controller = None

    def to(self, address):
        return [message for message in self.received if message["To"] == address]

    async def _stall(self, stage):
        if self.stall_at == stage:
            self.stall_at = None
            self.stalled.set()
            await asyncio.Event().wait()  # until the sender's connection goes

    async def handle_RCPT(self, server, session, envelope, address, options):
        await self._stall("RCPT")
        if address not in self.replies:
            envelope.rcpt_tos.append(address)
        return self.replies.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        self.received.append(
            email.message_from_bytes(envelope.content, policy=email.policy.default)
        )
        await self._stall("DATA")
        return "250 OK"


def text_of(message):
    return message.get_body(["plain"]).get_content().replace("\r\n", "\n")


@pytest.fixture
def mail_server():
    server = MailServer()
    server.start()
    yield server
    server.stop()


@pytest.fixture
def smtp(mail_server, settings):
    """The mail server, with this process set to use it."""
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_URL, settings.EMAIL_TIMEOUT = mail_server.url, 60
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", mail_server.port
    return mail_server
