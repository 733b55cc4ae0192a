"""A nurse's own page: the private link, the calendar feed and what has changed."""
