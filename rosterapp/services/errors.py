class Refusal(Exception):
    """Something that cannot be done, with the reason in the head nurse's words. Nothing has been changed."""
