"""From a rate model, a logic tree and settings to the engine's NRML and job.ini."""
