"""Importing this registers every topic, so that any stored notice can be read."""

from rosterapp.services.notices.topics import access, answers, shifts, waiting

__all__ = ["access", "answers", "shifts", "waiting"]
