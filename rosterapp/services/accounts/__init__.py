"""Accounts, and who may open which ward."""
