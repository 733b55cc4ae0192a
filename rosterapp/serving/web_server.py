"""Waitress, set up for a whole ward's browsers at once. Each browser keeps up to six connections open."""

import socket
import sys
import time
from typing import Any

from django.conf import settings
from waitress.channel import HTTPChannel
from waitress.server import TcpWSGIServer

THREADS = 8
# Windows can watch no more than 512 sockets.
CONNECTIONS = 500
# Idle connections are closed to keep this many places free.
SPARE_CONNECTIONS = 20
# A connection that is newer may be about to send its request.
IDLE_SECONDS = 1
# Each connection may also spool a large request or reply to a file.
OPEN_FILES = 4 * CONNECTIONS


class WebServer(TcpWSGIServer):
    """When it is full, waitress leaves newcomers waiting until a connection times out. This makes room instead."""

    def __init__(self, application: Any, listener: socket.socket) -> None:
        _allow_open_files()
        super().__init__(
            application,
            _sock=listener,
            bind_socket=False,
            sockinfo=(listener.family, listener.type, listener.proto, listener.getsockname()),
            sockets=[listener],
            threads=THREADS,
            connection_limit=CONNECTIONS,
            # select() cannot watch a descriptor above 1023. Windows has no poll(), and no such limit.
            asyncore_use_poll=True,
            max_request_body_size=settings.MAX_REQUEST_BYTES,
            **settings.TRUSTED_PROXY,
        )

    def readable(self) -> bool:
        """Waitress asks this at every turn of its loop."""
        active: dict[int, HTTPChannel] = self.active_channels  # type: ignore[assignment]
        channels = [channel for channel in active.values() if not channel.will_close]
        if (excess := len(channels) + SPARE_CONNECTIONS - self.adj.connection_limit) > 0:
            for channel in sorted(filter(_is_idle, channels), key=lambda idle: idle.last_activity)[:excess]:
                channel.will_close = True
        return super().readable()


def _is_idle(channel: HTTPChannel) -> bool:
    receiving_or_replying = channel.request is not None or channel.requests or channel.total_outbufs_len
    return not receiving_or_replying and time.time() - channel.last_activity > IDLE_SECONDS


def _allow_open_files() -> None:
    """macOS starts a program with a limit of 256."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = OPEN_FILES if hard == resource.RLIM_INFINITY else min(OPEN_FILES, hard)
        if soft != resource.RLIM_INFINITY and soft < wanted:
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
