"""Works out what a spreadsheet would change in a ward, and then changes all of it or nothing."""
