"""The power that a stage's meshes allow: by the classic method, or by VDI 2736 for plastics."""

import math
from collections.abc import Sequence

from gearcad.findings import Caution, Findings, Rated
from gearcad.formulas import classic
from gearcad.formulas.iso6336.root import REVERSED_BENDING
from gearcad.rating import strengths
from gearcad.rating.contact import Capacity, Contact, Flank, Service
from gearcad.rating.plastics import PlasticRating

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


def capacity(contacts: Sequence[Contact], service: Service) -> Rated[Capacity]:
    """The least that any gear of any mesh allows. Shocks load the teeth, but do not heat them."""
    k_a = service.application_factor
    each = [
        PlasticRating(contact, flank, mate, service).capacity()
        if flank.material.is_plastic
        else _classic(contact, flank, mate, service)
        for contact in contacts
        for flank, mate in ((contact.pinion, contact.wheel), (contact.wheel, contact.pinion))
    ]

    def least(name: str, shocks: float) -> float | None:
        power = min(filter(None, (rated.figures.limits.get(name) for rated in each)), default=None)
        return power and power / shocks

    return Rated(
        Capacity(wear=least("wear", k_a), bending=least("bending", k_a), heat=least("heat", 1)),
        Findings(finding for rated in each for finding in rated.findings),
    )


def _classic(contact: Contact, flank: Flank, mate: Flank, service: Service) -> Rated[Capacity]:
    """Each need grows in step with the power, so the limit is the size over its need at 1 kW."""
    system, z_1, torque = contact.system, contact.pinion.teeth, contact.torque_per_kw
    volume = contact.width * system.module**2
    teeth = flank.teeth if flank.teeth > 0 else math.inf  # a ring's tooth counts as a rack's
    strength, findings = strengths.bending_strength(flank.material, teeth)
    strength *= REVERSED_BENDING if flank.reversed or service.reversing else 1.0
    bending = volume / classic.bending_volume(torque, z_1, system.beta, strength)
    if mate.material.is_plastic:  # which wears and heats long before the metal does
        return Rated(Capacity(wear=None, bending=bending, heat=None), findings)

    k, of_wear = strengths.wear_strength(flank.material, mate.material, flank.loads_per_minute)
    found, wear, heat = [*findings, *of_wear], None, None
    if k:
        factor, of_life = strengths.life_factor(service.life)
        need = classic.wear_volume(torque, z_1, contact.u, system.alpha_n, system.beta, k * factor)
        wear = volume / need
        found += of_life
    if max(contact.speed, contact.pinion.loads_per_minute) > classic.HEAT_SPEED:
        heat = contact.width * system.module / classic.heat_area(contact.share, z_1, contact.u)
    if flank.material.family == mate.material.family == "laminate":
        found.append(Caution("laminate sheds heat badly, so make the pinion of steel"))
    return Rated(Capacity(wear=wear, bending=bending, heat=heat), Findings(found))
