"""The time that a solve may take."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from time import monotonic


class OutOfTime(Exception):
    """The time ran out, or the user asked to stop."""


class Budget:
    def __init__(self, seconds: float, should_stop: Callable[[], bool] | None = None) -> None:
        self._began = monotonic()
        self._seconds = seconds
        self._should_stop = should_stop
        self._until: Callable[[], bool] | None = None
        self._next_ask = 0.0
        self.stopped = False

    @property
    def used(self) -> float:
        return monotonic() - self._began

    @property
    def left(self) -> float:
        return max(self._seconds - self.used, 0)

    def spent(self) -> bool:
        """Cheap enough for an inner loop: `should_stop` is asked at most 20 times a second."""
        used = self.used
        if not self.stopped and used >= self._next_ask:
            self._next_ask = used + 0.05
            self.stopped = bool(self._should_stop and self._should_stop())
            if self._until and self._until():
                self._seconds = 0
        return self.stopped or used >= self._seconds

    @contextmanager
    def part(self, seconds: float, until: Callable[[], bool] | None = None) -> Iterator[None]:
        """Within it, the time runs out after `seconds`, or once `until` is true; that ends only the part."""
        whole = self._seconds, self._until
        self._seconds, self._until = min(self._seconds, self.used + seconds), until
        try:
            with suppress(OutOfTime):
                yield
        finally:
            self._seconds, self._until = whole

    def check(self) -> None:
        if self.spent():
            raise OutOfTime
