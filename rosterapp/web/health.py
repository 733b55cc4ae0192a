from django.contrib.auth.decorators import login_not_required
from django.db import Error, connection
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from rosterapp.services.workers import worker_is_alive


@login_not_required
@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    """200 when the database answers and a worker is alive; otherwise 503, saying which is not."""
    parts = {"database": False, "worker": False}
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
        parts["database"] = True
        parts["worker"] = worker_is_alive()
    except Error:
        pass
    return JsonResponse(parts, status=200 if all(parts.values()) else 503)
