"""The files that a scenario reads and writes."""
