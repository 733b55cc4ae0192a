"""A real SMTP server on loopback, which can be made to misbehave."""

import socket
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller
from django.core.mail.utils import DNS_NAME


class MailServer:
    def __init__(self):
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.received, self.controller = [], None
        self.reply_to_address, self.reply_to_message, self.hangs_up = {}, "250 OK", False

    def start(self, **options):
        self.stop()
        self.controller = Controller(self, "127.0.0.1", self.port, server_hostname="localhost", **options)
        self.controller.start()

    def stop(self):
        if self.controller:
            self.controller.stop()
        self.controller = None

    def take(self):
        """What has come since the last call, by the name before the @. Nobody may have two."""
        messages, self.received = self.received, []
        found = {message["To"].partition("@")[0]: message for message in messages}
        assert len(found) == len(messages), [message["To"] for message in messages]
        return found

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address not in self.reply_to_address:
            envelope.rcpt_tos.append(address)
        return self.reply_to_address.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        if self.reply_to_message.startswith("250"):
            message = message_from_bytes(envelope.content, policy=policy.default)
            message.text, message.envelope = message.get_content().replace("\r\n", "\n"), envelope.rcpt_tos
            self.received.append(message)
        if self.hangs_up:
            server.transport.abort()
        return self.reply_to_message


@pytest.fixture
def mail_server(settings, monkeypatch):
    server = MailServer()
    server.start()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT, settings.DEFAULT_FROM_EMAIL = "127.0.0.1", server.port, "r@ward.example"
    # Otherwise Django looks this computer's name up.
    monkeypatch.setattr(DNS_NAME, "_fqdn", "localhost", raising=False)
    yield server
    server.stop()
