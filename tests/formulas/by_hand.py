"""Spur teeth worked from first principles and from ISO 6336, with nothing of the library's.

They are cut at 20° by a rack with a dedendum of 1.25 and a tip radius of 0.38 modules.
"""

from math import acos, cos, hypot, log, pi, radians, sin, sqrt, tan
from typing import NamedTuple

ALPHA = radians(20)
DEDENDUM, TIP_RADIUS = 1.25, 0.38
BASE_PITCH = pi * cos(ALPHA)
STEEL = 206_000, 0.3


class Root(NamedTuple):
    Y_F: float
    Y_S: float
    q_s: float

    def stress(self, force, width, module):
        return force / (width * module) * self.Y_F * self.Y_S


def addendum_path(teeth, addendum=1.0):
    """From the pitch point to a tip on the line of action, in modules. A ring has teeth < 0."""
    radius = abs(teeth) / 2
    tip = abs(teeth / 2 + addendum)
    return abs(sqrt(tip**2 - (radius * cos(ALPHA)) ** 2) - radius * sin(ALPHA))


def hertz(force, width, radii, materials=(STEEL, STEEL)):
    """Between two cylinders, under the tangential `force`. A hollow one's radius is negative."""
    compliance = sum((1 - poisson**2) / modulus for modulus, poisson in materials)
    return sqrt(force / cos(ALPHA) / width * sum(1 / r for r in radii) / (pi * compliance))


def flank_stresses(force, width, module, teeth, paths, materials=(STEEL, STEEL)):
    """On each gear: at the pitch point or its inner point of single contact, whichever is worse."""
    pinion, wheel = (module * z / 2 * sin(ALPHA) for z in teeth)

    def at(toward_the_wheel):
        radii = pinion + module * toward_the_wheel, wheel - module * toward_the_wheel
        return hertz(force, width, radii, materials) * sqrt((4 - sum(paths) / BASE_PITCH) / 3)

    on_wheel = at(BASE_PITCH - paths[1]) if teeth[1] > 0 else 0
    return [max(at(0), at(paths[0] - BASE_PITCH)), max(at(0), on_wheel)]


def _root(chord, fillet, arm, load_angle):
    notch, slenderness = chord / (2 * fillet), chord / arm
    y_f = 6 * arm * cos(load_angle) / (chord**2 * cos(ALPHA))
    return Root(y_f, (1.2 + 0.13 * slenderness) * notch ** (1 / (1.21 + 2.3 / slenderness)), notch)


def gear_root(z, contact_ratio, x=0.0):
    """By method B, of an external gear with an addendum of one module over its shift."""
    e = pi / 4 - DEDENDUM * tan(ALPHA) - (1 - sin(ALPHA)) * TIP_RADIUS / cos(ALPHA)
    g, h, theta = TIP_RADIUS - DEDENDUM + x, 2 / z * (pi / 2 - e) - pi / 3, pi / 6
    for _ in range(100):
        theta = 2 * g / z * tan(theta) - h
    chord = z * sin(pi / 3 - theta) + sqrt(3) * (g / cos(theta) - TIP_RADIUS)
    fillet = TIP_RADIUS + 2 * g**2 / (cos(theta) * (z * cos(theta) ** 2 - 2 * g))
    base = z * cos(ALPHA) / 2
    loaded = hypot(sqrt((z / 2 + 1 + x) ** 2 - base**2) - BASE_PITCH * (contact_ratio - 1), base)
    angle = acos(base / loaded)
    gamma = (pi / 2 + 2 * x * tan(ALPHA)) / z + tan(ALPHA) - ALPHA - tan(angle) + angle
    arm = (cos(gamma) - sin(gamma) * tan(angle - gamma)) * loaded
    arm -= (z * cos(pi / 3 - theta) + g / cos(theta) - TIP_RADIUS) / 2
    return _root(chord, fillet, arm, angle - gamma)


def rack_root(contact_ratio, addendum=1.0):
    """From the drawing of a rack's tooth, whose fillets are plain arcs."""
    center = DEDENDUM - TIP_RADIUS  # of a fillet, under the pitch line
    half_chord = pi / 4 + center * tan(ALPHA) + TIP_RADIUS / cos(ALPHA) - TIP_RADIUS * cos(pi / 6)
    height = addendum - BASE_PITCH * (contact_ratio - 1) * sin(ALPHA)
    crossing = height - (pi / 4 - height * tan(ALPHA)) * tan(ALPHA)
    return _root(2 * half_chord, TIP_RADIUS, crossing + center + TIP_RADIUS / 2, ALPHA)


def between(cycles, start, end):
    """On the straight line through two points of (cycles, value), on log-log axes."""
    return start[1] * (end[1] / start[1]) ** (log(cycles / start[0]) / log(end[0] / start[0]))
