"""Keeps private links out of the log. It is loaded with the settings, so it imports nothing of the application."""

import logging
import re

PRIVATE = re.compile(r"/(my|calendar)/[\w-]{16,}")
ONE_TIME = re.compile(r"\bkey=[\w-]{16,}")
# PostgreSQL quotes a row that it refuses, which may hold a note about leave.
REFUSED_ROW = re.compile(r"Failing row contains \(.*?\)\.$", re.DOTALL | re.MULTILINE)


class WithoutLinks(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        text = PRIVATE.sub(r"/\1/[private]", super().format(record))
        return REFUSED_ROW.sub("Failing row contains [private].", ONE_TIME.sub("key=[private]", text))
