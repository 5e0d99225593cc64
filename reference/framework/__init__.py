"""What runs the algorithms: their events, the shared loop, options, and checks on users' code.

Start with `events` and `loop`. Keep this file free of code: the proofs pin all of it.
"""
