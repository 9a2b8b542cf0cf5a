"""What a gear stage loses of its power."""

import math
from collections.abc import Sequence

from gearcad.figures import Figures
from gearcad.formulas import losses, oil
from gearcad.formulas.iso6336 import Conditions, Mesh
from gearcad.formulas.shafts import KEYED_STRESS, shaft_diameter
from gearcad.inputs.values import Power
from gearcad.rating.contact import BATH, Contact, Service
from gearcad.rating.iso import IsoRating

_GREASED_PLASTIC = 0.09
"""Its friction, as recalled from VDI 2736."""
_LEAST_DIP = 10.0
"""In mm. The wheel dips into the oil by that, or by two tooth depths."""


class Losses(Figures):
    """Those of bearings and churning are estimates, and seals are left out."""

    mesh: Power
    bearings: Power
    churning: Power

    @property
    def total(self) -> float:
        """In kW."""
        return self.mesh + self.bearings + self.churning


def stage_losses(
    contacts: Sequence[Contact], power: float, service: Service, asked: Conditions
) -> Losses:
    """At the nominal `power`, in kW."""
    in_mesh, in_bearings = 0.0, 0.0
    for contact in contacts:
        mesh, conditions = (
            contact.mesh(power, service),
            IsoRating(contact, asked, service).conditions,
        )
        teeth = contact.pinion.teeth, contact.wheel.teeth
        friction = _friction(mesh, conditions) if contact.is_ferrous else _GREASED_PLASTIC
        sliding = losses.loss_factor(teeth, mesh.system.beta_b, mesh.addendum_ratios)
        in_mesh += contact.repeats * contact.share * power * friction * sliding
        in_bearings += contact.repeats * _in_bearings(mesh)
    in_oil = _churning(contacts[0], service, asked) if service.oil.lubrication == BATH else 0.0
    return Losses(mesh=in_mesh, bearings=in_bearings, churning=in_oil)


def _friction(mesh: Mesh, conditions: Conditions) -> float:
    line_load = max(mesh.force / math.cos(mesh.system.alpha_t) / mesh.width, losses.LEAST_LINE_LOAD)
    rolling = mesh.sum_velocity(min(mesh.velocity, losses.FASTEST))
    eta = oil.dynamic_viscosity(conditions.oil_viscosity, conditions.oil_temperature)
    return losses.mesh_friction(line_load, rolling, mesh.normal_radius, eta, conditions.mean_ra)


def _in_bearings(mesh: Mesh) -> float:
    """Each gear's bearings take the whole tooth force, on a shaft as thick as its torque needs."""
    force = mesh.force / math.cos(mesh.system.alpha_n) / math.cos(mesh.system.beta)
    return sum(
        losses.bearing_loss(force, shaft_diameter(mesh.torque * u, KEYED_STRESS), mesh.speed / u)
        for u in (1, abs(mesh.u))
    )


def _churning(contact: Contact, service: Service, asked: Conditions) -> float:
    """Of the larger gear of a mesh, or of the pinion in a ring or on a rack."""
    flank, system = contact.wheel if 0 < contact.u < math.inf else contact.pinion, contact.system
    tooth, speed = flank.tooth, flank.loads_per_minute / flank.meshes
    viscosity = oil.kinematic_viscosity(service.oil.grade, asked.oil_temperature)
    sizes = tooth.size or tooth.tip_diameter, contact.width, system.diameter(1), system.beta
    return losses.churning_loss(*sizes, speed, viscosity, max(2 * tooth.depth, _LEAST_DIP))
