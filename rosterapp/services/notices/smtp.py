"""Hands one message to the mail server, and says whether trying again is safe."""

import smtplib
import ssl
from contextlib import suppress
from dataclasses import dataclass

from django.core.mail import EmailMessage, get_connection

from rosterapp.models import MailFault
from rosterapp.services.notices.wording import Message

# These keep out-of-office replies away.
HEADERS = {"Auto-Submitted": "auto-generated", "X-Auto-Response-Suppress": "All"}


@dataclass(frozen=True)
class Failure:
    fault: MailFault
    detail: str = ""

    @property
    def may_pass(self) -> bool:
        """The server certainly has not taken the message, and may do later."""
        return self.fault in (MailFault.UNREACHABLE, MailFault.BUSY)


def send(message: Message, address: str) -> Failure | None:
    connection = get_connection()
    body = f"{message.text}\n\n-- \n{message.footer}\n"
    try:
        try:
            connection.open()
        except (OSError, UnicodeError) as error:
            return Failure(_fault_in_opening(error), _detail(error))
        EmailMessage(message.subject, body, to=[address], headers=HEADERS, connection=connection).send()
    except (OSError, ValueError) as error:
        return Failure(_fault_in_sending(error), _detail(error))
    finally:
        # A server that has taken the message may still hang up rudely.
        with suppress(OSError):
            connection.close()
    return None


def _fault_in_opening(error: Exception) -> MailFault:
    if isinstance(error, smtplib.SMTPAuthenticationError):
        return MailFault.BUSY if _is_temporary(error.smtp_code) else MailFault.SIGN_IN
    if isinstance(error, UnicodeError):  # smtplib signs in with ASCII only
        return MailFault.SIGN_IN
    if isinstance(error, ssl.SSLCertVerificationError | smtplib.SMTPNotSupportedError):
        return MailFault.INSECURE
    return MailFault.UNREACHABLE


def _fault_in_sending(error: Exception) -> MailFault:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        [(code, _reply)] = error.recipients.values()
        return MailFault.BUSY if _is_temporary(code) else MailFault.ADDRESS
    if isinstance(error, smtplib.SMTPResponseException):
        return MailFault.BUSY if _is_temporary(error.smtp_code) else MailFault.REFUSED
    # A connection that broke may have broken after the server took the message.
    return MailFault.ADDRESS if isinstance(error, ValueError) else MailFault.UNSURE


def _is_temporary(code: int) -> bool:
    return 400 <= code < 500


def _detail(error: Exception) -> str:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        [(code, reply)] = error.recipients.values()
    elif isinstance(error, smtplib.SMTPResponseException):
        code, reply = error.smtp_code, error.smtp_error  # type: ignore[assignment]
    else:
        # The text of a UnicodeError quotes a part of the password.
        return "" if isinstance(error, UnicodeError) else str(error)
    return f"{code} {reply.decode(errors='replace') if isinstance(reply, bytes) else reply}".replace("\0", "")
