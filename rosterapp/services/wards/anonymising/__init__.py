"""Takes what identifies a nurse out of a ward, and leaves its rosters whole."""

from rosterapp.services.wards.anonymising.records import anonymise, need_to_have_left, who_have_left

__all__ = ["anonymise", "need_to_have_left", "who_have_left"]
