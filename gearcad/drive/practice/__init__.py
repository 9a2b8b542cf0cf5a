"""Adjust, as a gearbox designer does: fills in what a gear stage's tables leave open.

Each step only adds ordinary keys to those tables, so a frozen design takes the same way through.
"""
