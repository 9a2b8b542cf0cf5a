"""What a calculation concludes: checks with a margin, cautions, notes, and reasons for choices."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any, Generic, NamedTuple, TypeVar

Json = dict[str, Any]
"""A result on its way out. Inside gearcad, results are typed."""


@dataclass(frozen=True, eq=False)
class Check(Mapping[str, Any]):
    """A `value` that must stay at or under its `limit`, or with `at_least` reach it.

    It also reads as its JSON object does, as in `check["ok"]`.
    """

    name: str
    formula: str
    value: float
    limit: float
    unit: str
    advice: str
    at_least: bool = False

    @property
    def ok(self) -> bool:
        """Whether it passes. A miss that is only rounding does."""
        shortfall = self.limit - self.value if self.at_least else self.value - self.limit
        return bool(shortfall <= 1e-9 * max(abs(self.limit), 1e-3))

    @property
    def margin(self) -> float | None:
        """The share in reserve: 0.1 passes with a tenth to spare. Against zero there is none."""
        have, need = (self.value, self.limit) if self.at_least else (self.limit, self.value)
        return have / need - 1 if need > 0 else None

    @property
    def use(self) -> float:
        """The share of its limit that is used up. Over 1, it fails."""
        have, need = (self.value, self.limit) if self.at_least else (self.limit, self.value)
        return need / have if have > 0 else 0.0 if self.ok else math.inf

    @property
    def complaint(self) -> str:
        """What to tell the user if it fails."""
        side = "under" if self.at_least else "over"
        rounded = (float(f"{number:.4g}") for number in (self.value, self.limit))
        value, limit = (f"{number:g} {self.unit}".strip() for number in rounded)
        return f"{self.name} fails: {value} is {side} {limit}; {self.advice}"

    def of(self, owner: str) -> "Check":
        """The same, named for a part or a stage."""
        return replace(self, name=f"{owner} {self.name}")

    def as_dict(self) -> Json:
        """The JSON object, which has the advice only if it fails."""
        shown = "name", "ok", "value", "limit", "at_least", "unit", "margin", "formula"
        return {key: getattr(self, key) for key in (*shown, *["advice"] * (not self.ok))}

    def __getitem__(self, key: str) -> Any:
        return self.as_dict()[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self.as_dict())

    def __len__(self) -> int:
        return len(self.as_dict())


@dataclass(frozen=True)
class Caution:
    """Something that wants the user's action, but fails nothing."""

    text: str

    def of(self, owner: str) -> "Caution":
        """The same, said of a part or a stage."""
        return replace(self, text=f"{owner}: {self.text}")


class Aside(Caution):
    """Released as a warning, and so one in results, though it only tells of what was done or
    assumed. The terminal shows it as a note."""


@dataclass(frozen=True)
class Note:
    """How far a figure can be trusted."""

    text: str

    def of(self, owner: str) -> "Note":
        """A note is said once, however many parts it concerns."""
        return self


class Caveat(Note):
    """A note that no reader should miss, so that it is shown where the others are folded away."""


@dataclass(frozen=True)
class Choice:
    """Why a `key` that was left open came out as it did."""

    key: str
    value: str
    reason: str

    def of(self, owner: str) -> "Choice":
        """The same, for a part or a stage."""
        return replace(self, key=f"{owner} {self.key}")

    def as_dict(self) -> Json:
        """The JSON object."""
        return asdict(self)


Finding = Check | Caution | Note | Choice


class Findings(tuple[Finding, ...]):
    """All that was found about one thing, in order. A function that finds things yields them."""

    __slots__ = ()

    def of(self, owner: str) -> "Findings":
        """The same, said of `owner` if there is one."""
        return Findings(each.of(owner) for each in self) if owner else self

    @property
    def checks(self) -> list[Check]:
        """Those that pass and those that fail."""
        return [each for each in self if isinstance(each, Check)]

    @property
    def ok(self) -> bool:
        """Whether every check passes."""
        return all(check.ok for check in self.checks)

    @property
    def warnings(self) -> list[str]:
        """The failed checks, and then each caution once."""
        return [*(check.complaint for check in self.checks if not check.ok), *self.texts(Caution)]

    @property
    def choices(self) -> list[Choice]:
        """In the order in which they were made."""
        return [each for each in self if isinstance(each, Choice)]

    @property
    def notes(self) -> list[str]:
        """Each note once."""
        return self.texts(Note)

    def texts(self, kind: type[Caution | Note]) -> list[str]:
        """What those of one kind say, each once."""
        return list(dict.fromkeys(each.text for each in self if isinstance(each, kind)))


F = TypeVar("F", covariant=True)


class Rated(NamedTuple, Generic[F]):
    """What a rating gives: its figures, and what it found."""

    figures: F
    findings: Findings = Findings()
