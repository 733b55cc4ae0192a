"""What a code or a name in a ward's own spreadsheets means, so that she is asked only once."""

from django.db import models

from rosterapp.models.wards import Ward


class SheetWord(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="sheet_words")
    is_name = models.BooleanField()
    # As name_key gives it, which can be longer than what was written.
    key = models.TextField()
    # See services.imports.meanings. One whose shift or nurse has gone is asked again.
    meaning = models.CharField(max_length=32)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["ward", "is_name", "key"], name="one_meaning_for_each_word")]

    def __str__(self) -> str:
        return self.key
