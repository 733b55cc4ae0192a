"""Reads and fills in pages the way a browser does."""

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse


class WardPages:
    def __init__(self, client, ward):
        self.client, self.ward = client, ward

    def url(self, route, *args):
        return reverse(route, args=[self.ward.pk, *args])

    def get(self, route, *args):
        return self.client.get(self.url(route, *args))

    def post(self, route, *args, **data):
        return self.client.post(self.url(route, *args), data, follow=True)

    def filled(self, route, *args):
        """What the page's form sends when nothing is changed."""
        values = {field.html_name: field.value() for field in self.get(route, *args).context["form"]}
        return {name: _sent(value) for name, value in values.items() if value is not None and value is not False}

    def change(self, route, *args, **changes):
        return self.post(route, *args, **self.filled(route, *args) | changes)

    def queries(self, route):
        with CaptureQueriesContext(connection) as queries:
            self.get(route)
        return len(queries)


def _sent(value):
    return [getattr(item, "pk", item) for item in value] if isinstance(value, list | tuple) else value
