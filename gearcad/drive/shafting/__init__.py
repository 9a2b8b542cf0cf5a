"""Puts shafts on bearings: where they stand, how they are stepped, and how thick they must be."""
