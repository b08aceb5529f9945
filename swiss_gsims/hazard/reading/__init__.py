"""Reading a job.ini and its NRML files for the integrator."""
