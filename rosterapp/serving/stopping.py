"""Every way of asking the server to stop ends as one KeyboardInterrupt in the main thread."""

import os
import signal
import threading

# SIGHUP is a closed terminal; SIGBREAK is Ctrl-Break on Windows.
STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]


def interrupt_on_signals() -> None:
    for number in STOP_SIGNALS:
        ignored_by_nohup = number.name == "SIGHUP" and signal.getsignal(number) == signal.SIG_IGN
        if not ignored_by_nohup:
            signal.signal(number, _interrupt_once)


def _interrupt_once(*_: object) -> None:
    # A second Ctrl-C must not break off the tidying up.
    for number in STOP_SIGNALS:
        signal.signal(number, lambda *_: None)
    raise KeyboardInterrupt


def interrupt_when_stdin_closes() -> None:
    # On Windows a waiting read of descriptor 0 blocks the loading of libraries, so a copy of it is read instead.
    pipe = os.dup(0)
    with open(os.devnull, "rb") as nothing:  # noqa: PTH123
        os.dup2(nothing.fileno(), 0)

    def watch() -> None:
        while os.read(pipe, 1024):
            pass
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=watch, name="stdin", daemon=True).start()
