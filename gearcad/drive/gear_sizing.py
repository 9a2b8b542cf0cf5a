"""Chooses module and width for any stage of gears, and reports what they carry."""

import math
from abc import abstractmethod
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Literal

from gearcad.drive import contacts, iso_rating
from gearcad.drive.contacts import Contact
from gearcad.drive.iso_rating import IsoRating
from gearcad.drive.stage import Member, Setting, ToothedSpec
from gearcad.errors import GearcadError
from gearcad.findings import Check, Figures, Findings
from gearcad.inputs.values import Length, Number, Word, about, chosen, size
from gearcad.parts.involute_part import ToothSize
from gearcad.parts.pair import Pair
from gearcad.sizing import classic, strengths
from gearcad.sizing.iso6336 import Conditions
from gearcad.standards.gears import preferred_modules
from gearcad.standards.materials import Material, find_material

WIDTH_SLACK = 1.05
"""A module is kept if the width that it needs is within this many times the width factor."""

_WIDEST_FACTOR = 30
_CASE_HARDENED = "16MnCr5"


@dataclass(frozen=True)
class Trial:
    """A stage's parts at one module and one loaded width. `pairs` go with the first `contacts`."""

    module: float
    width: float
    members: list[Member]
    contacts: list[Contact]
    pairs: list[Pair] = field(default_factory=list)
    findings: Findings = field(default_factory=Findings)


class GearedSpec(ToothSize, ToothedSpec):
    """The keys of every stage that is sized by its module and width."""

    width: Length | None = size("face width, with any groove")
    width_factor: Number = about("face width in modules", 20.0, ge=1, le=100)
    method: Annotated[Literal["classic", "iso6336"], Word] = about(
        "the rating that sizes and checks", "classic"
    )
    iso6336: Conditions = chosen("the conditions of the ISO 6336 rating", Conditions)

    @abstractmethod
    def _try(self, setting: Setting, module: float, width: float) -> Trial: ...

    @property
    def _loaded_width(self) -> float | None:
        return self.width

    def _widest(self, module: float) -> float:
        """The most that the stage's geometry allows."""
        return math.inf

    def _materials(
        self, setting: Setting, names: Sequence[str | None], rates: Sequence[float]
    ) -> list[Material | None]:
        """The materials of a row of gears that turn at `rates`. Open ones follow their mates."""
        found = [setting.material(name) for name in names]
        speed = setting.flow.speed
        if not speed:
            return found
        if not any(found):
            default = _CASE_HARDENED if self.method == "iso6336" else strengths.DEFAULT_STEEL
            found[rates.index(max(rates))] = find_material(default)
        neighbors = [(i, i + 1) for i in range(len(found) - 1)]
        for known, open_ in neighbors + [pair[::-1] for pair in reversed(neighbors)]:
            if (given := found[known]) and not found[open_]:
                is_wheel = rates[open_] <= rates[known]
                by_wear = strengths.choose_mate(
                    given, speed * rates[known], speed * rates[open_], is_wheel
                )
                found[open_] = given if self.method == "iso6336" else by_wear
        return found

    def _size(self, setting: Setting) -> Trial:
        """The smallest preferred module that carries the load, at its least width."""
        if self.module:
            return self._widened(setting, self.module)
        refusal, largest = None, None
        if not setting.flow.power and not getattr(self, "center_distance", None):
            raise GearcadError("module is missing; give it, or a power in [load] to size for")
        overruled = False
        for module in preferred_modules():
            try:
                largest = next(self._within_factor(setting, module), None) or self._try(
                    setting, module, self._usual_width(module)
                )
            except GearcadError as error:
                refusal = error
                continue
            if self._carries(setting, largest) and self._holds_its_shaft(setting, largest):
                if overruled:
                    largest.findings.warn(
                        "a smaller module would carry the tooth load, but its root would be "
                        "thinner than the shaft needs"
                    )
                return largest
            overruled = overruled or self._carries(setting, largest)
        if largest is None:
            assert refusal
            raise refusal
        return self._widened(setting, largest.module)

    def _usual_width(self, module: float) -> float:
        widest = self._widest(module)
        return self._loaded_width or min(
            math.ceil(self.width_factor * module - 1e-9),
            math.floor(widest) if 1 < widest < math.inf else widest,
        )

    def _within_factor(self, setting: Setting, module: float) -> Iterator[Trial]:
        """The trials that carry the load within the width factor, narrowest first."""
        usual, most = (
            self._usual_width(module),
            min(WIDTH_SLACK * self.width_factor * module, self._widest(module)),
        )
        if self._loaded_width or self._carries(setting, self._try(setting, module, most)):
            widths = (
                [usual]
                if self._loaded_width or usual < 1
                else range(int(usual), math.ceil(most) + 1)
            )
            trials = (self._try(setting, module, width) for width in widths)
            yield from (trial for trial in trials if self._carries(setting, trial))

    def _widened(self, setting: Setting, module: float) -> Trial:
        """The trial at a settled module, as much wider than usual as the load needs."""
        usual = self._try(setting, module, self._usual_width(module))
        if self._loaded_width or self._carries(setting, usual):
            return usual
        most = min(
            WIDTH_SLACK * max(self.width_factor, _WIDEST_FACTOR) * module, self._widest(module)
        )
        widths = range(int(usual.width) + 1, math.floor(most) + 1)
        index = bisect_left(
            widths, True, key=lambda b: self._carries(setting, self._try(setting, module, b))
        )
        if index == len(widths):
            return usual
        trial = self._try(setting, module, widths[index])
        if trial.width > math.ceil(WIDTH_SLACK * self.width_factor * module):
            trial.findings.warn(
                f"the load needs a width of {trial.width / module:.1f} modules, over the width "
                f"factor of {self.width_factor:g}; use stiff bearings or a larger module"
            )
        return trial

    def _holds_its_shaft(self, setting: Setting, trial: Trial) -> bool:
        open_ = [
            m
            for m in trial.members
            if m.on_shaft and m.part.kind != "carrier" and not (m.spec.hub and m.spec.hub.bore)
        ]
        return all(
            m.part._rim.room_beside >= (setting.shafts.required(m.flow.torque) or 0) for m in open_
        )

    def _carries(self, setting: Setting, trial: Trial) -> bool:
        if not setting.flow.power:
            return True
        return all(
            check.ok for check in self._load_checks(setting, trial, setting.flow.power, Findings())
        )

    def _iso_ratings(self, setting: Setting, trial: Trial, findings: Findings) -> list[IsoRating]:
        assert setting.load
        meshes = list(zip(trial.pairs, trial.contacts, strict=False))
        reasons = [iso_rating.why_not(*mesh) for mesh in meshes] or [
            f"ISO 6336 does not cover a {self.kind} stage"
        ]
        if reason := next(filter(None, reasons), None):
            if self.method == "iso6336":
                raise GearcadError(f'{reason}; use method = "classic"')
            (findings.warn if self._has("iso6336") else findings.note)(reason)
        return [
            IsoRating(*mesh, self.iso6336, setting.load.life)
            for mesh, why in zip(meshes, reasons, strict=False)
            if not why
        ]

    def _load_checks(
        self, setting: Setting, trial: Trial, power: float, findings: Findings
    ) -> list[Check]:
        assert setting.load
        if self.method == "iso6336":
            every = [
                c
                for rating in self._iso_ratings(setting, trial, findings)
                for c in rating.checks(rating.at(power, findings))
            ]
            return [min(every[index::2], key=lambda check: check.value) for index in (0, 1)]
        formulas = (
            contacts.PLASTIC_FORMULAS
            if any(c.has_plastic for c in trial.contacts)
            else contacts.FORMULAS
        )
        advice = "use a larger module, a wider face or a stronger material"
        allowed = contacts.capacity(trial.contacts, setting.load, findings)
        return [
            Check(name, formulas[name], power, limit, "kW", advice)
            for name, limit in allowed.items()
            if limit
        ]

    def _rate(self, setting: Setting, trial: Trial, findings: Findings) -> Figures:
        """Everything that the load, or the speed alone, says about the chosen trial."""
        figures: Figures = dict.fromkeys(
            ("required_module", "capacity", "margin", "governs", "iso6336")
        )
        load, power = setting.load, setting.flow.power
        if load is None:
            self._refuse("without a [load]", "iso6336")
            return figures
        if not load._has("life"):
            findings.warn(f"no life is given, so {load.life:g} hours are assumed")
        capacity = contacts.capacity(trial.contacts, load, findings)
        limits = {name: limit for name, limit in capacity.items() if limit}
        first = trial.contacts[0]
        diameter = first.system.diameter(first.pinion.teeth)
        velocity = classic.rim_speed(diameter, first.speed)
        figures |= {
            "method": self.method,
            "capacity": capacity,
            "governs": min(limits, key=limits.__getitem__),
        }
        figures |= {"pitch_line_speed": velocity, "lubrication": classic.lubrication(velocity)}
        ratings = self._iso_ratings(setting, trial, findings)
        if not power:
            if ratings:
                each = [rating.capacity(min(limits.values())) for rating in ratings]
                by_iso = {name: min(found[name] for found in each) for name in each[0]}
                figures["iso6336"] = ratings[0].at(min(by_iso.values()), findings) | {
                    "capacity": by_iso
                }
                figures |= (
                    {"governs": min(by_iso, key=by_iso.__getitem__)}
                    if self.method == "iso6336"
                    else {}
                )
            return figures

        checks = self._load_checks(setting, trial, power, findings)
        findings.checks += checks
        margins = {check.name: check.margin or 0.0 for check in checks}
        slimness = trial.width / (self.width_factor * trial.module)
        forces = classic.tooth_forces(
            first.torque_per_kw * power, diameter, first.system.alpha_n, first.system.beta
        )
        figures |= {
            "required_module": {
                name: trial.module * math.cbrt(slimness * power / limits[name])
                if name in limits
                else None
                for name in ("wear", "bending")
            },
            "margin": margins,
            "governs": min(margins, key=margins.__getitem__),
            "forces": dict(zip(("tangential", "radial", "axial"), forces, strict=True)),
        }
        if getattr(trial.members[0].part, "herringbone", False):
            figures["forces"]["axial"] = 0.0
        results = [(rating, rating.at(power, findings)) for rating in ratings]
        if results:
            figures["iso6336"] = min(
                (result for _, result in results), key=lambda r: min(r["pitting_safety"])
            )
        failed = [
            check for rating, result in results for check in rating.checks(result) if not check.ok
        ]
        for check in failed if self.method == "classic" else ():
            findings.warn(
                f"ISO 6336 gives a {check.name} safety of only {check.value:.2f}, under "
                f"{check.limit:g}; "
                'to size by it, set method = "iso6336"'
            )
        return figures
