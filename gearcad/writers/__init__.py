"""Files, one module to a format. A new format is one module, and one row in `formats.FORMATS`."""
