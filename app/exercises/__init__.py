"""Eight exercises, from easy to hard, whose answers the reference solvers check."""

from cliquebound.exercises.feedback import Feedback
from cliquebound.exercises.tasks import EXERCISES, Exercise, check, task

__all__ = ["EXERCISES", "Exercise", "Feedback", "check", "task"]
