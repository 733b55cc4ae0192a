"""Waitress, set up for a whole ward's browsers at once. Each browser keeps up to six connections open."""

import socket
import sys
import threading
import time
from contextlib import suppress
from typing import Any

from django.conf import settings
from waitress import wasyncore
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
# The loop takes a change up at once, unless it is stopping.
CHANGE_SECONDS = 5


class WebServer(TcpWSGIServer):
    """When it is full, waitress leaves newcomers waiting until a connection times out. This makes room instead."""

    def __init__(self, application: Any, listener: socket.socket) -> None:
        _allow_open_files()
        self.port: int = listener.getsockname()[1]
        self._loop: threading.Thread | None = None
        self._second: _SecondListener | None = None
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

    def run(self) -> None:
        self._loop = threading.current_thread()
        super().run()

    def also_listen_on(self, listener: socket.socket | None) -> None:
        """In place of any earlier second listener, whose connections are closed. Any thread may call this."""
        done = threading.Event()

        def change() -> None:
            if self._second:
                self._second.shut()
            self._second = _SecondListener(self, listener) if listener else None
            done.set()

        # Sockets belong to the thread that runs the loop.
        if self._loop in (None, threading.current_thread()):
            change()
        else:
            self.trigger.pull_trigger(change)  # type: ignore[attr-defined]
            done.wait(CHANGE_SECONDS)

    def readable(self) -> bool:
        """Waitress asks this at every turn of its loop."""
        active: dict[int, HTTPChannel] = self.active_channels  # type: ignore[assignment]
        channels = [channel for channel in active.values() if not channel.will_close]
        if (excess := len(channels) + SPARE_CONNECTIONS - self.adj.connection_limit) > 0:
            for channel in sorted(filter(_is_idle, channels), key=lambda idle: idle.last_activity)[:excess]:
                channel.will_close = True
        return super().readable()


class _SecondListener(wasyncore.dispatcher):
    """Accepts connections for the same server, so that they share its threads and its limit."""

    def __init__(self, server: Any, listener: socket.socket) -> None:
        super().__init__(listener, map=server._map)
        self._server, self._address = server, listener.getsockname()[0]
        self.listen(server.adj.backlog)

    def readable(self) -> bool:
        return not self._server.in_connection_overflow

    def writable(self) -> bool:
        return False

    def handle_accept(self) -> None:
        # A caller may hang up before it is accepted.
        with suppress(OSError):
            if accepted := self.accept():
                self._server.set_socket_options(accepted[0])
                HTTPChannel(self._server, *accepted, self._server.adj, map=self._server._map)

    def shut(self) -> None:
        self.close()
        for channel in list(self._server.active_channels.values()):
            with suppress(OSError):
                if channel.socket.getsockname()[0] == self._address:
                    channel.will_close = True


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
