"""The largest ward file, and the longest leave, that are accepted."""

MAX_NURSES = 300
MAX_DAYS = 370
MAX_SHIFTS = 40
MAX_RULES = 50_000
MAX_NAME_LENGTH = 200
MAX_CODE_LENGTH = 16
MAX_NUMBER = 1_000_000
MAX_FILE_BYTES = 5 * 1024 * 1024
# Long enough for maternity leave or a career break, and short enough to catch a slip in the year.
LONGEST_REQUEST_DAYS = 3 * 366
