"""Exact geometry in numpy alone: curves, tooth generation, fitting and the `Body`.

Plane points are complex numbers. Lengths are in mm and angles in radians.
"""
