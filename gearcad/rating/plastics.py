"""Rates a plastic gear after VDI 2736, as a dry, open drive in continuous duty."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.findings import Caution, Caveat, Finding, Findings, Rated
from gearcad.formulas import plastics
from gearcad.formulas.involute import ToothSystem
from gearcad.formulas.iso6336 import Mesh
from gearcad.formulas.iso6336.mesh import RatedGear
from gearcad.formulas.iso6336.pitting import nominal_contact
from gearcad.formulas.iso6336.root import REVERSED_BENDING, helix_factor
from gearcad.formulas.iso6336.tooth_form import tooth_form
from gearcad.formulas.losses import loss_factor
from gearcad.kernel.hobbing import RackTooth
from gearcad.rating.contact import Capacity, Contact, Flank, Service
from gearcad.roots import find_root

_RACK_TEETH = 1000
"""So many teeth have a rack's root."""

_ABOVE_ANY_STRENGTH = 200.0
"""In MPa. It brackets the search for the power at which stress meets strength."""


@dataclass(frozen=True)
class PlasticRating:
    """Stresses and temperature rises are worked out for one kilowatt of stage power.

    Power heats the teeth, which weakens them, so each capacity is found as a root.
    """

    contact: Contact
    flank: Flank
    mate: Flank
    service: Service

    def capacity(self) -> Rated[Capacity]:
        """Of the plastic `flank`. Only PA66 has a published limit for wear."""
        headroom = max(plastics.hottest(self._name) - self.service.temperature, 1e-6)
        figures = Capacity(
            wear=self._flank_capacity() if self._name == "PA66" else None,
            bending=self._root_capacity(),
            heat=headroom / self._warming[0],
        )
        return Rated(figures, Findings(self._find()))

    def _find(self) -> Iterator[Finding]:
        name, modules = self._name, self.contact.width / self.contact.system.module
        yield Caveat(
            "plastic gears are rated after VDI 2736, as a dry, open drive in continuous duty"
        )
        if self.flank.material.family == "printed":
            yield Caution(
                f"the rating of {name} is rough: it rests on scattered tests, not on a standard; "
                "test a pair"
            )
        if name != "PA66":
            yield Caution(f"wear of {name} is unchecked, since no flank limit is published for it")
        if self._cycles > plastics.MOST_CYCLES:
            yield Caution(
                f"{self._cycles:.1g} load cycles is beyond the data for {name}, so its strength "
                "is extrapolated"
            )
        if modules > 1.1 * plastics.WIDEST_FACTOR:
            yield Caution(
                f"a face of {modules:.0f} modules is beyond VDI 2736's {plastics.WIDEST_FACTOR}; "
                "use a larger module"
            )

    @property
    def _name(self) -> str:
        return str(self.flank.material.row["name"])

    @property
    def _cycles(self) -> float:
        return 60 * self.flank.loads_per_minute * self.service.life

    @cached_property
    def _mesh(self) -> Mesh:
        contact, system = self.contact, self.contact.system
        wheel = replace(_standard_tooth(system, contact.wheel), teeth=contact.wheel.teeth)
        return Mesh(
            system,
            gears=(_standard_tooth(system, contact.pinion), wheel),
            alpha_wt=system.alpha_t,
            epsilon_alpha=max(contact.contact_ratio, 1),
            width=contact.width,
            torque=contact.torque_per_kw,
            speed=contact.speed,
            life=self.service.life,
        )

    @cached_property
    def _warming(self) -> tuple[float, float]:
        """Of the flank and of the root, in K."""
        contact, mesh, half = self.contact, self._mesh, self._mesh.epsilon_alpha / 2
        counts = contact.pinion.teeth, contact.wheel.teeth
        losses = loss_factor(counts, mesh.system.beta_b, (half, half))
        heat = 1000 * contact.share * plastics.DRY_FRICTION * losses
        # A mesh's heat is shared by the teeth that pass before one comes again. That is fewer than
        # all of them on a gear with several meshes, and on a rack it is those of the stroke.
        passing = contact.pinion.teeth * contact.speed
        teeth = passing / self.flank.loads_per_minute / (1 + self.flank.reversed)
        cooling = contact.width, teeth, mesh.velocity * mesh.system.module
        flank, root = (
            plastics.temperature_rise(heat, transfer, *cooling)
            for transfer in plastics.heat_transfer(self.mate.material.is_plastic)
        )
        return flank, root

    def _temperature(self, rise: float) -> float:
        return min(self.service.temperature + rise, plastics.HOTTEST)

    def _root_capacity(self) -> float:
        """σ_F = F_t Y_Fa Y_Sa Y_ε Y_β / (b m), with the load at the tip."""
        mesh = self._mesh
        form = tooth_form(mesh.system, _standard_tooth(mesh.system, self.flank), 0.0)
        stress = mesh.force / (mesh.width * mesh.system.module) * form.Y_F * form.Y_S
        stress *= plastics.contact_ratio_factor(mesh.epsilon_alpha) * helix_factor(mesh)
        stress /= REVERSED_BENDING if self.flank.reversed or self.service.reversing else 1.0

        def reserve(power: float) -> float:
            temperature = self._temperature(self._warming[1] * power)
            strength = plastics.root_strength(self._name, temperature, self._cycles)
            return max(strength, 0.01) - stress * power

        return find_root(reserve, 0.0, _ABOVE_ANY_STRENGTH / stress)

    def _flank_capacity(self) -> float:
        """σ_H is ISO 6336's nominal stress, which goes as the root of the power."""
        stress = nominal_contact(self._mesh).sigma_H0

        def reserve(power: float) -> float:
            temperature = self._temperature(self._warming[0] * power)
            strength = plastics.flank_strength(temperature, self._cycles)
            return strength / plastics.FLANK_SAFETY - stress * math.sqrt(power)

        return find_root(reserve, 0.0, (_ABOVE_ANY_STRENGTH / stress) ** 2)


def _standard_tooth(system: ToothSystem, flank: Flank) -> RatedGear:
    """The tooth that ISO 53 profile A would cut. A ring's counts as a rack's."""
    is_gear = 0 < flank.teeth < _RACK_TEETH
    own = flank.gear.cut.shift if flank.gear else flank.tooth.shift
    teeth, shift = (flank.teeth, own) if is_gear else (_RACK_TEETH, 0.0)
    tip, root = (system.diameter(teeth) + 2 * system.module * (shift + h) for h in (1, -1.25))
    radius = min(max(RackTooth(1.0, system.alpha_n, 1.25, 0.0).full_radius, 0.0), 0.38)
    return RatedGear(teeth, shift, shift, tip, root, 1.25, radius, 0.0, flank.material)
