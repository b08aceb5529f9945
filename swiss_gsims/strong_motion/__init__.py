"""Recorded motions as seismologists keep them: ShakeMap's input files and the ESM flatfile."""
