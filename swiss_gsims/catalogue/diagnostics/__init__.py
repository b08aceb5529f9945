"""Checks of a catalogue: completeness over time, quarry blasts and depths."""
