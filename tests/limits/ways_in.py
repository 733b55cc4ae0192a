import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse


def as_bytes(file):
    return file if isinstance(file, bytes) else json.dumps(file).encode()


def upload(client, file):
    return client.post(reverse("new:upload"), {"file": SimpleUploadedFile("ward.json", as_bytes(file))}, follow=True)
