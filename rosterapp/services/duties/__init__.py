"""Who works what on which date, by the published rosters and the master plan."""
