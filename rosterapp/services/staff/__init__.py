"""Nurses, their roles and skills, their contracts and when they can work."""
