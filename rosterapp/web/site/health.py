from django.contrib.auth.decorators import login_not_required
from django.db import Error, connection
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from rosterapp.services.runs.heartbeats import reported_solver_fault, worker_is_alive


@login_not_required
@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    """200 when the database answers and a worker is alive; otherwise 503, saying which is not.

    A worker that cannot load its solvers also makes it 503, with `solver` false and `advice` on what to do.
    With `?only=database` it is the health of this web server alone, which is of use even with no worker.
    """
    parts: dict[str, bool | str] = {"database": False, "worker": False}
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
        parts["database"] = True
        parts["worker"] = worker_is_alive()
        if fault := reported_solver_fault():
            parts |= {"solver": False, "advice": fault}
    except Error:
        pass
    healthy = parts["database"] if request.GET.get("only") == "database" else all(parts.values())
    return JsonResponse(parts, status=200 if healthy else 503)
