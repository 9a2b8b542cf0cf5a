"""A brute-force cutter: the rack is tried at thousands of positions against each point.

It uses no involute, trochoid or envelope formula. The rack is a height over its own length, and a
point of a true gear is touched by it once and never passed.
"""

import math

import numpy as np


def rack_height(u, module, alpha, dedendum, radius, protuberance=0.0):
    """The rack's edge above its datum line at `u` from a tooth's middle, and its slope's cosine."""
    depth, rho, ramp = dedendum * module, radius * module, math.radians(10)
    flank = (u - math.pi * module / 4) / math.tan(alpha)
    center = (
        math.pi * module / 4
        + (rho - depth) * math.tan(alpha)
        + (protuberance * module - rho) / math.cos(alpha)
    )
    last = ramp if protuberance else alpha
    past = np.clip(u - center, 0, rho * math.cos(last))
    rounded = rho - depth - np.sqrt(rho**2 - past**2)
    tip = rounded + np.maximum(u - center - past, 0) / math.tan(last)
    cosine = np.sqrt(1 - (past / rho) ** 2)
    on_flank = (flank < tip) & (flank > rho - depth - rho * math.sin(alpha))
    return np.where(on_flank, flank, tip), np.where(on_flank, math.sin(alpha), cosine)


def errors(
    points,
    module,
    teeth,
    shift=0.0,
    pressure_angle=20.0,
    helix=0.0,
    width=0.0,
    herringbone=False,
    thinning=0.0,
    dedendum=1.25,
    radius=0.38,
    protuberance=0.0,
    **_,
):
    """How far each (x, y, z) point below the tips is from the swept gear, in mm."""
    alpha, beta = math.radians(pressure_angle), math.radians(helix)
    pitch_radius, pitch = module * teeth / 2 / math.cos(beta), math.pi * module
    datum = pitch_radius + shift * module - thinning / 2 / math.tan(alpha)
    z = np.minimum(points[:, 2], width - points[:, 2]) if herringbone else points[:, 2]
    plane = (points[:, 0] + 1j * points[:, 1]) * np.exp(-1j * z * math.tan(beta) / pitch_radius)
    r, angle = np.abs(plane)[:, None], np.angle(plane)[:, None]

    def clearance(facing):
        along = (r * np.sin(facing) - pitch_radius * (facing - angle)) * math.cos(beta)
        height, cosine = rack_height(
            np.abs(along % pitch - pitch / 2), module, alpha, dedendum, radius, protuberance
        )
        return (datum + height - r * np.cos(facing)) * cosine

    reach = np.arccos(np.clip((datum - (dedendum + 0.1) * module) / r, -1, 1))
    # Each stretch of the roll is searched by itself, since an undercut has two near-touches.
    least = np.full(len(r), np.inf)
    for start in np.linspace(-1, 1, 25)[:-1]:
        middle, half = reach * (start + 1 / 24), reach / 24
        for _ in range(4):
            tried = middle + half * np.linspace(-1, 1, 21)
            found = clearance(tried)
            middle, half = (
                np.take_along_axis(tried, found.argmin(axis=1)[:, None], axis=1),
                half / 10,
            )
        least = np.minimum(least, found.min(axis=1))
    return np.abs(least)


def on_teeth(points, gear):
    """The points between root and tip, away from the tip land and any groove."""
    r = np.hypot(points[:, 0], points[:, 1])
    keep = (r > gear.root_diameter / 2 - 0.1 * gear.module) & (r < gear.tip_diameter / 2 - 0.021)
    return points[keep & (np.abs(points[:, 2] - gear.width / 2) >= gear.groove / 2)]
