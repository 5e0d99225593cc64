"""This package only keeps a released import path alive. The code is in `independent_sets`."""
