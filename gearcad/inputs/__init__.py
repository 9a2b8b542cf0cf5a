"""Reads what people type and save: numbers with units, checked values, text files and tables."""
