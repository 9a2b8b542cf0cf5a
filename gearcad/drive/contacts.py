"""Rates a loaded mesh by the classic method, or by VDI 2736 where a gear is plastic."""

import math
from dataclasses import dataclass, replace

from gearcad.drive.load import Load
from gearcad.findings import Findings
from gearcad.kernel.hobbing import RackTooth
from gearcad.roots import find_root
from gearcad.sizing import classic, plastics, strengths
from gearcad.sizing.involute import System
from gearcad.sizing.iso6336 import Mesh, RatedGear
from gearcad.sizing.iso6336.pitting import nominal_contact_stress
from gearcad.sizing.iso6336.root import helix_factor, tooth_form
from gearcad.standards.materials import Material

Capacity = dict[str, float | None]
"""The input power, in kW, that each criterion allows. `None` where it does not apply."""

REVERSED_BENDING = 0.7
_RACK_TEETH = 1000
_DRY_FRICTION = 0.2

FORMULAS = {
    "wear": "b m² ≥ K T1 cos⁴β (u + 1) / (z1² k u)",
    "bending": "b m² ≥ 0.86³ T cos β / (C z)",
    "heat": "P ≤ z1 m b / (1360 C2)",
}
PLASTIC_FORMULAS = {
    "wear": "σ_H ≤ σ_HlimN / 1.4",
    "bending": "F_t Y_Fa Y_Sa Y_ε Y_β / (b m) ≤ σ_FlimN",
    "heat": "ϑ_0 + P μ H_V k_ϑ / (b z (v m)^0.75) ≤ ϑ_max",
}


@dataclass(frozen=True)
class Flank:
    """One side of a mesh. A ring has a negative number of `teeth`, and a rack an infinite one."""

    teeth: float
    material: Material
    loads_per_minute: float
    shift: float = 0.0
    reversed: bool = False


@dataclass(frozen=True)
class Contact:
    """A mesh that takes a `share` of the stage's power, with the pinion rolling at `speed`."""

    system: System
    width: float
    pinion: Flank
    wheel: Flank
    speed: float
    contact_ratio: float
    share: float = 1.0

    @property
    def u(self) -> float:
        return self.wheel.teeth / self.pinion.teeth

    @property
    def torque_per_kw(self) -> float:
        return classic.torque_of(self.share, self.speed)

    @property
    def has_plastic(self) -> bool:
        return self.pinion.material.is_plastic or self.wheel.material.is_plastic


def capacity(contacts: list[Contact], load: Load, findings: Findings) -> Capacity:
    """The least that any gear of any mesh allows."""
    each = []
    for contact in contacts:
        for flank, mate in ((contact.pinion, contact.wheel), (contact.wheel, contact.pinion)):
            rate = _plastic if flank.material.is_plastic else _classic
            each.append(rate(contact, flank, mate, load, findings))
    return {
        name: min((power for found in each if (power := found[name])), default=None)
        for name in FORMULAS
    }


def _classic(
    contact: Contact, flank: Flank, mate: Flank, load: Load, findings: Findings
) -> Capacity:
    system, z_1, torque = contact.system, contact.pinion.teeth, contact.torque_per_kw
    volume = contact.width * system.module**2
    strength = strengths.bending_strength(
        flank.material, flank.teeth if flank.teeth > 0 else math.inf, findings
    )
    strength *= REVERSED_BENDING if flank.reversed else 1.0
    found: Capacity = dict.fromkeys(FORMULAS)
    found["bending"] = volume / classic.bending_volume(torque, z_1, system.beta, strength)
    if mate.material.is_plastic:
        return found
    if wear := strengths.wear_strength(
        flank.material, mate.material, flank.loads_per_minute, findings
    ):
        wear *= strengths.life_factor(load.life, findings)
        found["wear"] = volume / classic.wear_volume(
            torque, z_1, contact.u, system.alpha_n, system.beta, wear
        )
    if max(contact.speed, contact.pinion.loads_per_minute) > classic.HEAT_SPEED:
        found["heat"] = (
            contact.width * system.module / classic.heat_area(contact.share, z_1, contact.u)
        )
    if flank.material.family == mate.material.family == "laminate":
        findings.warn("laminate sheds heat badly, so make the pinion of steel")
    return found


def _plastic(
    contact: Contact, flank: Flank, mate: Flank, load: Load, findings: Findings
) -> Capacity:
    system, name = contact.system, flank.material.row["name"]
    printed = flank.material.family == "printed"
    if printed:
        findings.warn(
            f"the rating of {name} is rough: it rests on scattered tests, not on a standard; "
            "test a pair"
        )
    findings.note("plastic gears are rated after VDI 2736, as a dry, open drive in continuous duty")
    gear, mesh = _as_rated(system, flank), _as_mesh(contact, load)
    epsilon, cycles = max(contact.contact_ratio, 1), 60 * flank.loads_per_minute * load.life
    if cycles > 1e8:
        findings.warn(
            f"{cycles:.1g} load cycles is beyond the data for {name}, so its strength is "
            "extrapolated"
        )
    form = tooth_form(system, gear, 0.0)
    root = (
        mesh.force
        / (contact.width * system.module)
        * form["Y_F"]
        * form["Y_S"]
        * (0.25 + 0.75 / epsilon)
    )
    root *= helix_factor(mesh) / (REVERSED_BENDING if flank.reversed else 1.0)

    teeth = contact.pinion.teeth, contact.wheel.teeth
    heat = (
        1000
        * contact.share
        * _DRY_FRICTION
        * plastics.loss_factor(teeth, system.beta_b, (epsilon / 2, epsilon / 2))
    )
    at_flank, at_root = (
        plastics.temperature_rise(
            heat,
            transfer,
            contact.width,
            min(abs(flank.teeth), _RACK_TEETH),
            mesh.velocity * system.module,
        )
        for transfer in ((9000, 2148) if mate.material.is_plastic else (6300, 900))
    )
    warming = at_root if printed else at_flank
    hottest = max(plastics.hottest(name) - load.temperature, 1e-6) / warming

    def temperature(power: float, rise: float) -> float:
        return min(load.temperature + rise * power, plastics.HOTTEST)

    def root_reserve(power: float) -> float:
        return (
            max(plastics.root_strength(name, temperature(power, at_root), cycles), 0.01)
            - root * power
        )

    contact_stress = nominal_contact_stress(mesh)["sigma_H0"]

    def flank_reserve(power: float) -> float:
        allowed = (
            plastics.flank_strength(temperature(power, at_flank), cycles) / plastics.FLANK_SAFETY
        )
        return float(allowed - contact_stress * math.sqrt(power))

    if name != "PA66":
        findings.warn(f"wear of {name} is unchecked, since no flank limit is published for it")
    wear = find_root(flank_reserve, 0.0, (200 / contact_stress) ** 2) if name == "PA66" else None
    return {"wear": wear, "bending": find_root(root_reserve, 0.0, 200 / root), "heat": hottest}


def _as_rated(system: System, flank: Flank) -> RatedGear:
    """The flank as a standard tooth. A ring's counts as a rack's."""
    teeth, shift = (
        (flank.teeth, flank.shift) if 0 < flank.teeth < _RACK_TEETH else (_RACK_TEETH, 0.0)
    )
    tip, root = (
        system.diameter(teeth) + 2 * system.module * (shift + depth) for depth in (1, -1.25)
    )
    radius = min(max(RackTooth(1.0, system.alpha_n, 1.25, 0.0).full_radius, 0.0), 0.38)
    return RatedGear(teeth, shift, shift, tip, root, 1.25, radius, 0.0, flank.material)


def _as_mesh(contact: Contact, load: Load) -> Mesh:
    """The mesh under one kilowatt of stage power."""
    pinion, wheel = (_as_rated(contact.system, flank) for flank in (contact.pinion, contact.wheel))
    gears = pinion, replace(wheel, teeth=contact.wheel.teeth)
    ratio = max(contact.contact_ratio, 1)
    return Mesh(
        contact.system,
        gears,
        contact.system.alpha_t,
        ratio,
        contact.width,
        contact.torque_per_kw,
        contact.speed,
        load.life,
    )
