"""Typed, frozen results. A figure's type gives its unit, and its name or a string its label.

>>> from gearcad.inputs.values import Length
>>> class Span(Figures):
...     teeth: int
...     length: Annotated[Length, "length over them"]
...     minimum: Length | None = None
>>> span = Span(teeth=3, length=15.3)
>>> span.as_dict()
{'teeth': 3, 'length': 15.3}
>>> span.rows()["length"]
Figure(key='length', label='length over them', unit='mm', value=15.3)
"""

import dataclasses
from collections.abc import Iterator
from dataclasses import MISSING, FrozenInstanceError, dataclass
from functools import cache
from typing import Annotated, Any, NamedTuple, TypeVar, cast, dataclass_transform

from gearcad.findings import Json
from gearcad.inputs.describing import annotations_in
from gearcad.inputs.values import Unit, Value

T = TypeVar("T")
_INLINE = object()

Inline = Annotated[T, _INLINE]
"""Figures that stand among their owner's own. Those of a tuple stand side by side, as lists."""

Velocity = Annotated[float, Unit("m/s")]
Mass = Annotated[float, Unit("kg")]
Modules = Annotated[float, Unit("× module")]
Vector = tuple[float, float, float]
Point = Annotated[Vector, Unit("mm")]


@dataclass(frozen=True)
class Figure:
    """One value as people read it. `key` is its place in the JSON result, with dots."""

    key: str
    label: str
    unit: str
    value: Any


@dataclass_transform(frozen_default=True, kw_only_default=True)
class Figures:
    """A group of figures. Each subclass is a frozen dataclass, whose fields are the JSON keys.

    A field whose default is `None` is left out while it is `None`; any other shows as null.
    Where a key comes twice, as inline groups allow, the later value stands in the earlier place.
    """

    def __init_subclass__(cls) -> None:
        # The methods below serve every group. Compiling them for each would slow the start-up.
        dataclass(init=False, repr=False, eq=False, kw_only=True)(cls)

    def __init__(self, /, **given: Any) -> None:
        model: type = type(self)
        defaults = _defaults(model)
        if unknown := given.keys() - defaults.keys():
            raise TypeError(f"{model.__name__} has no figure {min(unknown)!r}")
        vars(self).update(defaults, **given)
        if missing := [name for name, value in vars(self).items() if value is MISSING]:
            raise TypeError(f"{model.__name__} needs the figure {missing[0]!r}")

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field {name!r}")

    def __delattr__(self, name: str) -> None:
        raise FrozenInstanceError(f"cannot delete field {name!r}")

    def __eq__(self, other: object) -> bool:
        return _values(self) == _values(other) if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(_values(self).values()))

    def __repr__(self) -> str:
        shown = ", ".join(f"{name}={value!r}" for name, value in _values(self).items())
        return f"{type(self).__qualname__}({shown})"

    def as_dict(self) -> Json:
        """A fresh JSON object."""
        return {key: _as_json(value) for key, (_, value) in _entries(self).items()}

    def rows(self) -> dict[str, Figure]:
        """Every figure that has a value, those of nested groups included, by dotted key."""
        return {figure.key: figure for figure in _rows(self, "", "")}


@cache
def _defaults(group: type) -> dict[str, Any]:
    return {field.name: field.default for field in dataclasses.fields(cast(Any, group))}


def _values(group: Figures) -> dict[str, Any]:
    model: type = type(group)
    return {name: getattr(group, name) for name in _defaults(model)}


class Column(NamedTuple):
    """What the type of one field says about it."""

    name: str
    label: str
    unit: str | None
    inline: bool
    optional: bool


@cache
def columns(group: type) -> list[Column]:
    """The fields of a group of figures, or of a checked value that a result repeats."""
    if issubclass(group, Value):
        fields = group.model_fields.items()
        return [_column(name, [*f.metadata, *annotations_in(f.annotation)]) for name, f in fields]
    return [
        _column(field.name, list(annotations_in(field.type)), optional=field.default is None)
        for field in dataclasses.fields(cast(Any, group))
    ]


def _column(name: str, marks: list[Any], optional: bool = False) -> Column:
    words = name.replace("_", " ").strip()
    # A label is a string at the end of an Annotated.
    labels = (mark.__metadata__[-1] for mark in marks if hasattr(mark, "__metadata__"))
    label = next((label for label in labels if isinstance(label, str)), words)
    unit = next((mark.symbol for mark in marks if isinstance(mark, Unit)), None)
    return Column(name, label, unit, any(mark is _INLINE for mark in marks), optional)


def _entries(group: Figures | Value) -> dict[str, tuple[Column, Any]]:
    entries: dict[str, tuple[Column, Any]] = {}
    model: type = type(group)
    for column in columns(model):
        value = getattr(group, column.name)
        if value is None and (column.optional or column.inline):
            continue
        if not column.inline:
            entries[column.name.removesuffix("_")] = column, value  # as in `class_`
        elif isinstance(value, tuple):
            sides = [_entries(each) for each in value]
            for key, (inner, _) in sides[0].items():
                entries[key] = inner, tuple(side[key][1] for side in sides)
        else:
            entries |= _entries(value)
    return entries


def _as_json(value: Any) -> Any:
    if isinstance(value, Figures | Value):
        return {key: _as_json(each) for key, (_, each) in _entries(value).items()}
    if isinstance(value, tuple):
        return [_as_json(each) for each in value]
    return value.item() if hasattr(value, "item") else value  # numpy's numbers


def _rows(group: Figures | Value, parent_key: str, parent_label: str) -> Iterator[Figure]:
    for key, (column, value) in _entries(group).items():
        place, label = parent_key + key, parent_label + column.label
        if isinstance(value, Figures | Value):
            yield from _rows(value, f"{place}.", f"{label}: ")
        elif value is not None and not (isinstance(value, tuple) and not value):
            yield Figure(place, label, column.unit or "", _as_json(value))
