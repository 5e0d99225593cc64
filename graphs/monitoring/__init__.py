"""Watching a running search: its bounds, time limit, progress and interrupts."""
