"""Screws, nuts, washers and dowels, as solids of revolution under their standard names."""

import math

from gearcad.parts.bought import Bought, ring
from gearcad.standards.bolts import BOLT_LENGTHS, BoltSize


def screw(thread: BoltSize, length: float) -> Bought:
    """Its head lies under z = 0, and its shank runs up from there."""
    shank, head, under = thread.size / 2, thread.head_diameter / 2, -1j * thread.size
    corners = under, head + under, head + 0j, shank + 0j, shank + 1j * length, 1j * length
    return Bought("screw", f"ISO 4762 M{thread.size:g} × {length:g}", corners)


def length_with_nut(thread: BoltSize, clamped: float) -> float:
    """Of the shortest screw that shows two threads past its nut."""
    least = clamped + thread.nut_height + 2 * thread.pitch - 1e-6
    return next((each for each in BOLT_LENGTHS if each >= least), 20 * math.ceil(least / 20))


def nut(thread: BoltSize) -> Bought:
    """As large as its corners reach."""
    corners = thread.nut_across_flats / math.cos(math.pi / 6)
    return ring("nut", f"ISO 4032 M{thread.size:g}", thread.size, corners, thread.nut_height)


def washer(thread: BoltSize) -> Bought:
    """From z = 0 up."""
    sizes = thread.washer_bore, thread.washer_diameter, thread.washer_thickness
    return ring("washer", f"ISO 7089 {thread.size:g}", *sizes)


def dowel(diameter: float, length: float) -> Bought:
    """From z = 0 up."""
    return ring("dowel", f"ISO 8734 {diameter:g} × {length:g}", 0, diameter, length)
