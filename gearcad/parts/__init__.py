"""Checked values that describe a `Body`: gears, sprockets, pulleys, hubs, shafts and pairs."""
