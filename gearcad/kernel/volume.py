"""The volume of a `Body`, without building it.

By the divergence theorem it is the integral of (x n_x + y n_y) / 2 over the skins, to which level
faces add nothing. Each bit of a skin thus stands for the level wedge between it and the z axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial.legendre import Legendre, legvander

from gearcad.kernel.body import Body
from gearcad.kernel.curves import Floats, Points

_CELLS = 12
"""Along each side of a patch, to tell where the metal is."""
_PROBES = 1024
"""In the wedge of each patch of a tool."""
_RINGS, _LEVELS = 256, 64
"""The steps in radius and height over which a tool is held against the metal."""


class _Rule:
    """The Gauss-Lobatto rule from 0 to 1, and the polynomial through values at its nodes.

    Its nodes take in both ends, so that neighboring patches still meet.
    """

    def __init__(self, count: int) -> None:
        nodes = np.array([-1, *Legendre.basis(count - 1).deriv().roots().real, 1])
        self._series = np.linalg.inv(legvander(nodes, count - 1))
        self.nodes, self.weights = (nodes + 1) / 2, self._series[0]
        self.slopes = (self.at(self.nodes + 1e-5) - self.at(self.nodes - 1e-5)) / 2e-5

    def at(self, t: Floats) -> Floats:
        """The matrix that takes values at the nodes to those at `t`."""
        return np.asarray(legvander(2 * t - 1, len(self.nodes) - 1) @ self._series)


_U, _V = _Rule(12), _Rule(5)


@dataclass(frozen=True)
class _Survey:
    """A body's skins at the nodes, in arrays of (patch, u, v)."""

    plane: Points
    height: Floats
    wedges: Floats
    """Their signed volume per unit of u and v, over all repeats."""

    @classmethod
    def of(cls, body: Body) -> "_Survey":
        patches = [(patch, skin.repeats) for skin in body.skins for patch in skin.patches]
        points = np.array([patch.grid(_U.nodes, _V.nodes) for patch, _ in patches])
        plane, height = points[..., 0] + 1j * points[..., 1], points[..., 2]
        across = (_U.slopes @ plane) * (height @ _V.slopes.T)
        across -= (plane @ _V.slopes.T) * (_U.slopes @ height)
        repeats = np.array([count for _, count in patches])[:, None, None]
        return cls(plane, height, repeats * (plane.conjugate() * across).imag / 2)

    @property
    def volume(self) -> float:
        return float((_U.weights @ self.wedges @ _V.weights).sum())

    def fill(self, radii: Floats, levels: Floats) -> Floats:
        """The share inside the skins of each circle about z, by rising level and radius."""
        (u, v), (u_edges, v_edges) = _cells()
        radius = (u @ np.abs(self.plane) @ v).ravel()
        edges = u_edges @ self.height @ v_edges
        corners = edges[:, 1:, 1:], edges[:, 1:, :-1], edges[:, :-1, 1:], edges[:, :-1, :-1]
        low, high = np.min(corners, axis=0).ravel(), np.max(corners, axis=0).ravel()
        # A cell's wedge, over the whole disc of its radius and height, is its share of a turn.
        discs = np.maximum(np.pi * radius**2 * (high - low), 1e-12)
        turns = (u @ self.wedges @ v).ravel() / _CELLS**2 / discs
        ring, columns = np.searchsorted(radii, radius), len(radii) + 1
        size = (len(levels) + 1) * columns
        begun, ended = (
            np.bincount(np.searchsorted(levels, z) * columns + ring, turns, size)
            for z in (low, high)
        )
        crossed = (begun - ended).reshape(-1, columns).cumsum(axis=0).cumsum(axis=1)[:-1]
        on_axis = crossed[:, -1:].round()
        return np.asarray(np.clip(on_axis - crossed[:, :-1], 0, 1))


def volume(body: Body) -> float:
    """In mm³. That of its skins is all but exact, and its additions and cuts are sampled.

    A tool is held against the body's mean about z, which suits wheels and shafts, and no rack.
    Left out are therefore whether a cross hole meets a keyway or a tooth, and where tools that
    are put in place overlap each other. So are a tool's own additions and cuts.
    """
    own = _Survey.of(body)
    total, metal, gone = own.volume, [own], list[_Survey]()
    for addition in body.additions:
        survey = _Survey.of(addition)
        total += survey.volume * (1 - _share_in(metal, gone, addition, survey))
        metal += [survey] * (not addition.placement)
    cuts = [(cut, _Survey.of(cut)) for cut in body.cuts]
    # A bore comes before the chamfers and cross holes that open into it.
    for cut, survey in sorted(cuts, key=lambda each: (bool(each[0].placement), -each[1].volume)):
        total -= survey.volume * _share_in(metal, gone, cut, survey)
        gone += [survey] * (not cut.placement)
    return total


def _share_in(
    metal: Sequence[_Survey], gone: Sequence[_Survey], tool: Body, survey: _Survey
) -> float:
    """How much of a tool lies in any of `metal`, and in none of `gone`."""
    spread, inward = _probes()
    # One small product for each patch, since a large one would wait for threads.
    fields = np.stack([survey.plane.real, survey.plane.imag, survey.height, survey.wedges], axis=1)
    x, y, z, wedges = (fields.reshape(len(fields), 4, -1) @ spread).swapaxes(0, 1)
    points = np.stack([x * inward, y * inward, z], axis=-1)
    if tool.placement:
        points = tool.placement.apply(points)
    radii, ring = _steps(np.hypot(points[..., 0], points[..., 1]), _RINGS)
    levels, level = _steps(points[..., 2], _LEVELS)
    there, taken = (sum(each.fill(radii, levels) for each in group) for group in (metal, gone))
    left = np.maximum(np.minimum(there, 1) - taken, 0)
    return float((left[level, ring] * wedges).sum() / wedges.sum())


def _steps(values: Floats, count: int) -> tuple[Floats, np.ndarray]:
    """The middles of equal steps over the range of `values`, and the step that each is in."""
    low, step = values.min(), np.ptp(values) / count
    index = np.minimum(((values - low) / step).astype(int), count - 1)
    return low + step * (np.arange(count) + 0.5), index


@cache
def _cells() -> list[tuple[Floats, Floats]]:
    """What takes values at the nodes to the middles of the cells, and to their corners."""
    edges = np.linspace(0, 1, _CELLS + 1)
    return [(_U.at(t), _V.at(t).T) for t in ((edges[1:] + edges[:-1]) / 2, edges)]


@cache
def _probes() -> tuple[Floats, Floats]:
    """What takes values at the nodes to even probes of a wedge, and how far out each one lies."""
    # Korobov's lattice, which fills a cube more evenly than a grid or chance would.
    u, v, area = ((np.arange(_PROBES) * 149**power % _PROBES + 0.5) / _PROBES for power in range(3))
    spread = _U.at(u)[:, :, None] * _V.at(v)[:, None, :]
    return spread.reshape(_PROBES, -1).T.copy(), np.sqrt(area)
