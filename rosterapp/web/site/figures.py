"""Template filters for hours, days and spans of dates."""

from django import template

from rosterapp.planning import words

register = template.Library()
register.filter("signed", words.signed)
register.filter("until", words.span_of_dates)


@register.filter
def amount(value: float, unit: str) -> str:
    """Its size, with "days" or "hours". The sentence around it says which way it goes."""
    return words.quantity(abs(value), unit)
