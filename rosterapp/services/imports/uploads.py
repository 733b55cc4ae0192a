"""Keeps an uploaded file between its preview and its import."""

from datetime import timedelta

from django.utils import timezone

from rosterapp.models import Upload, Ward
from rosterapp.sheets.names import tidy_name

KEPT_FOR = timedelta(hours=24)
KEPT_FOR_EACH_WARD = 5


def keep_upload(ward: Ward, kind: str, name: str, content: bytes) -> Upload:
    forget_old_uploads()
    upload = ward.uploads.create(kind=kind, name=tidy_name(name)[:255], content=content)
    surplus = list(ward.uploads.order_by("-pk").values_list("pk", flat=True)[KEPT_FOR_EACH_WARD:])
    ward.uploads.filter(pk__in=surplus).delete()
    return upload


def find_upload(ward: Ward, kind: str, upload_id: int) -> Upload | None:
    return ward.uploads.filter(kind=kind, pk=upload_id, created_at__gte=timezone.now() - KEPT_FOR).first()


def forget_old_uploads() -> None:
    Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
