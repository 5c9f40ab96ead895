"""Frozen dataclasses whose fields each say what they hold."""

from dataclasses import dataclass, field
from typing import Any, TypeVar, dataclass_transform

from . import docstrings

Class = TypeVar("Class", bound=type)


def figure(about: str, **options: Any) -> Any:
    """A field that goes into the JSON. `options` are those of `dataclasses.field`."""
    return field(metadata={"about": about, "is_figure": True}, **options)


def detail(about: str, **options: Any) -> Any:
    """A field for Python callers and charts, which `Result.as_dict` leaves out."""
    return field(metadata={"about": about, "is_figure": False}, **options)


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(figure, detail))
def described(cls: Class) -> Class:
    """Make a frozen dataclass, and list its fields, inherited ones too, in its docstring."""
    prose, sections = docstrings.split(cls.__doc__)
    dataclass(frozen=True, kw_only=True)(cls)
    for name, each in vars(cls)["__dataclass_fields__"].items():
        if "about" not in each.metadata:
            raise TypeError(f"Declare {cls.__name__}.{name} with figure() or detail().")
    attributes = docstrings.section("Attributes", docstrings.attributes(cls))
    cls.__doc__ = docstrings.joined(prose, attributes, *sections)
    docstrings.show_plain_signature(vars(cls)["__init__"])
    return cls
