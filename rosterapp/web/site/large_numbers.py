from typing import Any

from django.db.models import BigIntegerField
from django.http import Http404, HttpRequest
from django.utils.deprecation import MiddlewareMixin


class LargeNumbersNotFound(MiddlewareMixin):
    """Answers 404 to an id beyond 64 bits. SQLite raises an error for one in a foreign key lookup."""

    def process_view(self, request: HttpRequest, view: object, positional: object, named: dict[str, Any]) -> None:
        if any(isinstance(value, int) and value > BigIntegerField.MAX_BIGINT for value in named.values()):
            raise Http404
