"""The time that a solve may take."""

from collections.abc import Callable
from time import monotonic


class OutOfTime(Exception):
    """The time ran out, or the user asked to stop."""


class Budget:
    def __init__(self, seconds: float, should_stop: Callable[[], bool] | None = None) -> None:
        self._began = monotonic()
        self._seconds = seconds
        self._should_stop = should_stop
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
        if self._should_stop and not self.stopped and used >= self._next_ask:
            self._next_ask = used + 0.05
            self.stopped = self._should_stop()
        return self.stopped or used >= self._seconds

    def check(self) -> None:
        if self.spent():
            raise OutOfTime
