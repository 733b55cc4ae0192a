"""Who has had how much of what is shared, by the published rosters."""
