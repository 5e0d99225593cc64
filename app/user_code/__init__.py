"""Running the user's own code: a bound or a plain function as a solver, and ``FILE.py:NAME``."""
