"""From the columns of a catalogue's table to times, depths and magnitudes."""
