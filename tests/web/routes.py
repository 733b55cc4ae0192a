"""Every route of the URL configuration, with addresses that lead into a filled ward."""

from dataclasses import dataclass

from django.urls import URLResolver, get_resolver, reverse


@dataclass(frozen=True)
class Route:
    name: str
    arguments: tuple[str, ...]

    @property
    def objects(self):
        return [name for name in self.arguments if name.endswith("_id") and name != "ward_id"]

    def values(self, filled, roster=None):
        """An argument that is not known here fails, so whoever adds one must say what it names."""
        ward, area = filled.ward, self.name.partition(":")[0]
        usual = {"lines": filled.master, "editing": filled.draft}.get(area, filled.published)
        known = {
            "ward_id": ward.pk,
            "orphan_id": ward.pk,
            "user_id": filled.member.user_id,
            "member_id": filled.member.pk,
            "roster_id": (roster or usual).pk,
            "nurse_id": filled.nurse.pk,
            "group_id": filled.group.pk,
            "rule_id": (filled.mix if area == "cover" else filled.rule).pk,
            "request_id": filled.request.pk,
            "type_id": filled.request.leave_type_id,
            "code_id": filled.day_off.pk,
            "round_id": filled.wish_round.pk,
            "shift_id": ward.shifts.first().pk,
            "run_id": filled.run.pk,
            "change_id": filled.change.pk,
            "worker_id": filled.worker.pk,
            "booking_id": filled.booked.pk,
            "offer_id": filled.offer.pk,
            "adjustment_id": filled.adjustment.pk,
            "notice_id": ward.notices.first().pk,
            "swap_id": filled.swap.pk,
            "upload_id": filled.uploads.get(self.name.partition(":")[2].partition("_")[0], filled.uploads["staff"]).pk,
            "token": filled.link.feed_token if self.name == "own:feed" else filled.link.token,
            "day": filled.published.first_day.isoformat(),
            "key": "jenal-2011" if self.name == "example" else "gap",
            "step": "nurses",
            "colours": "ffffff",
            "number": 0,
            "days": 14,
        }
        return {name: known[name] for name in self.arguments}

    def address(self, filled, roster=None, **instead):
        return reverse(self.name, kwargs=self.values(filled, roster) | instead)


def routes(patterns=None, prefix="", arguments=()):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        taken = (*arguments, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            yield from routes(entry.url_patterns, f"{entry.namespace}:" if entry.namespace else prefix, taken)
        else:
            yield Route(prefix + entry.name, taken)
