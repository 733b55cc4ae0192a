"""The largest ward file, and the longest leave, that are accepted."""

MAX_NURSES = 300
MAX_DAYS = 370
MAX_SHIFTS = 40
MAX_GROUPS_A_NURSE = 100
MAX_RULES = 50_000
# In a ward's settings, where each is a line on a page and may become a rule for each nurse.
MAX_RULE_SETTINGS = 10_000
# Of all the rules together, as size.py counts it.
MAX_SIZE = 15_000_000
MAX_NAME_LENGTH = 200
MAX_ASKED_LENGTH = 1000
MAX_CODE_LENGTH = 16
MAX_NUMBER = 1_000_000
MAX_FILE_BYTES = 5 * 1024 * 1024
# Long enough for maternity leave or a career break, and short enough to catch a slip in the year.
LONGEST_REQUEST_DAYS = 3 * 366
