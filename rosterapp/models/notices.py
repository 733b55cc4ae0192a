"""What nurses and editors are told, and what became of each one's mail."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models.nurses import Nurse
from rosterapp.models.wards import Ward


class MailStatus(models.TextChoices):
    NONE = "none", _("Not emailed")
    WAITING = "waiting", _("Email on its way")
    SENDING = "sending", _("Email being sent")
    SENT = "sent", _("Emailed")
    FAILED = "failed", _("Email failed")


class MailFault(models.TextChoices):
    UNREACHABLE = "unreachable", _("The mail server could not be reached.")
    INSECURE = "insecure", _("No secure connection could be made to the mail server.")
    SIGN_IN = "sign_in", _("The mail server did not accept Ward Roster's name and password.")
    BUSY = "busy", _("The mail server put it off.")
    ADDRESS = "address", _("The address was refused. Check its spelling.")
    REFUSED = "refused", _("The mail server refused the message.")
    UNSURE = "unsure", _("Sending was cut off, so it may or may not have arrived.")
    UNWRITTEN = "unwritten", _("Ward Roster could not write the message.")


class Notice(models.Model):
    """One thing to tell. It holds no sentence: services.notices words it whenever it is sent or shown."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="notices")
    created_at = models.DateTimeField(auto_now_add=True)
    # The key of a topic, and that topic's fields.
    topic = models.CharField(max_length=32)
    values = models.JSONField(default=dict)
    # Once this has passed, the notice no longer matters.
    last_day = models.DateField()
    # The head nurse has passed it on in some other way.
    is_told = models.BooleanField(default=False)

    class Meta:
        ordering = ["-pk"]


class Recipient(models.Model):
    """A nurse or an editor whom a notice is for. The rows are the outbox, and the task queue only wakes a worker."""

    notice = models.ForeignKey(Notice, models.CASCADE, related_name="recipients")
    nurse = models.ForeignKey(Nurse, models.CASCADE, null=True, blank=True, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, blank=True, related_name="+")
    # For a change of shifts: by ISO date, what the nurse had until then, as a services.notices.days.Day.
    before = models.JSONField(default=dict, blank=True)
    status = models.CharField(max_length=16, choices=MailStatus, default=MailStatus.NONE, db_index=True)
    # While it waits, when it is due. After that, when it was last tried.
    mail_at = models.DateTimeField(null=True, blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    fault = models.CharField(max_length=16, choices=MailFault, blank=True)
    # The server's own words, for whoever looks after it.
    fault_detail = models.CharField(max_length=300, blank=True)

    class Meta:
        ordering = ["pk"]

    @property
    def address(self) -> str:
        """As it is today. Empty for anyone who is no longer to get mail."""
        if self.nurse:
            return "" if self.nurse.removed_at else self.nurse.email
        return self.user.email if self.user and self.user.is_active else ""
