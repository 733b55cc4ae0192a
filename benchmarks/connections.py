"""Connections that stay open after a request, as a browser's do."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from http import HTTPStatus
from http.client import HTTPConnection
from urllib.parse import urlsplit

PATIENCE_SECONDS = 30


@contextmanager
def idle_connections(url: str, count: int) -> Iterator[list[HTTPConnection]]:
    """Each fetches a file first. A server that has no room for one raises TimeoutError."""
    with ExitStack() as stack:
        lines = []
        for _ in range(count):
            line = stack.enter_context(closing(HTTPConnection(urlsplit(url).netloc, timeout=PATIENCE_SECONDS)))
            line.request("HEAD", "/static/css/base.css")
            reply = line.getresponse()
            reply.read()
            if reply.status != HTTPStatus.OK or reply.will_close:
                raise RuntimeError(f"The server answered {reply.status}, or did not keep the connection open.")
            lines.append(line)
        yield lines
