"""Keeps private links out of the log. It is loaded with the settings, so it imports nothing of the application."""

import logging
import re

PRIVATE = re.compile(r"/(my|calendar)/[\w-]{16,}")


class WithoutLinks(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return PRIVATE.sub(r"/\1/[private]", super().format(record))
