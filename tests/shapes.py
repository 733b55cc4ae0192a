"""Checks that JSON has the shape that a TypedDict declares. Before Python 3.12, pydantic refuses typing's."""

from types import UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints, is_typeddict


def fits(value, shape, label=Any):
    """A key that is not declared is a misfit. `label` stands for the type variable of a generic TypedDict."""
    kind, parts = get_origin(shape) or shape, get_args(shape)
    if isinstance(shape, TypeVar):
        return fits(value, label)
    if kind in (Union, UnionType):
        return any(fits(value, part, label) for part in parts)
    if kind is Literal:
        return value in parts
    if is_typeddict(kind):
        declared = get_type_hints(kind)
        has_keys = isinstance(value, dict) and kind.__required_keys__ <= value.keys() <= declared.keys()
        return has_keys and all(fits(item, declared[key], label) for key, item in value.items())
    if kind is dict:
        return isinstance(value, dict) and all(fits(item, parts[1], label) for item in value.values())
    if kind is list:
        return isinstance(value, list) and all(fits(item, parts[0], label) for item in value)
    if kind is tuple:
        return isinstance(value, list) and len(value) == len(parts) and all(map(fits, value, parts))
    return kind is Any or isinstance(value, int | float if kind is float else kind)
