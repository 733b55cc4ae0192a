"""Names as people type and paste them, in any script."""

import re
import unicodedata

# Persian and Indic spelling needs these two invisible characters. Any other is pasted by accident, and dropped.
JOINERS = "\u200c\u200d"
UNPRINTABLE = ("Cc", "Cf", "Cs")
NOT_CHARACTERS = "\ufffe\uffff"
# Text copied from a terminal brings these along. Dropping only the unprintable part would leave "[32m".
COLOUR_CODES = re.compile(r"\x1b\[[0-9;]*m")
# What word processors and phones put in place of the typed sign.
PLAIN_PUNCTUATION = str.maketrans("’‘‐‑–", "''---")


def tidy_name(text: str) -> str:
    """The name to store: no stray spaces and nothing unprintable. Empty where nothing would show."""
    kept = "".join(character for character in COLOUR_CODES.sub("", text) if _belongs(character))
    name = " ".join(unicodedata.normalize("NFC", kept).split())
    return name if name.strip(JOINERS + " ") else ""


def name_key(text: str) -> str:
    """Equal for two ways of writing the same name."""
    plain = "".join(character for character in tidy_name(text) if character not in JOINERS)
    return " ".join(unicodedata.normalize("NFKC", plain).translate(PLAIN_PUNCTUATION).casefold().split())


def alphabetical(name: str) -> list[str | int]:
    """A sort key that puts É among the Es, and "Nurse 9" before "Nurse 10"."""
    letters = (part for part in unicodedata.normalize("NFD", name_key(name)) if not unicodedata.combining(part))
    return [int(part) if place % 2 else part for place, part in enumerate(re.split(r"(\d+)", "".join(letters)))]


def _belongs(character: str) -> bool:
    if character.isspace() or character in JOINERS:
        return True
    return unicodedata.category(character) not in UNPRINTABLE and character not in NOT_CHARACTERS
