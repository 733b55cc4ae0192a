"""Rounds of wishes."""
