"""Eight exercises, from easy to hard, whose answers the reference solvers check.

`tasks` has their texts, and `check`, which gives `feedback`. The checks are in `graph_answers` and
`function_answers`, and the latter run a student's code through `calling`. For ``cliquebound
grade``, `grading` runs each student's file as a `submission` process.
"""

from cliquebound.exercises.feedback import Feedback
from cliquebound.exercises.tasks import EXERCISES, Exercise, check, task

__all__ = ["EXERCISES", "Exercise", "Feedback", "check", "task"]
