from typing import Any

from django import template

from rosterapp.planning.words import listing
from rosterapp.services.notices.board import attention
from rosterapp.web.typed_request import Request

register = template.Library()


@register.inclusion_tag("notices/attention.html")
def notices_attention(request: Request) -> dict[str, Any]:
    """Mail that failed, and changes that a nurse may not know of. Usually it shows nothing."""
    if not (request.can_edit and (found := attention(request.ward))):
        return {}
    return {"ward": request.ward, "found": found, "names": listing([nurse.name for nurse in found.unaware])}
