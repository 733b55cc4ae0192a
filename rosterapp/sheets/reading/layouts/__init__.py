"""The ways in which wards lay out a roster. Dates down the side are read as dates across a turned table."""
