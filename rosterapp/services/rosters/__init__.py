"""Master plans and dated rosters: storing, editing, publishing, comparing and exporting."""
