"""How many nurses each shift needs."""
