"""The exercises in order, and checking an answer to one."""

from collections.abc import Callable
from dataclasses import dataclass
from textwrap import fill
from typing import Any

from cliquebound.exercises import function_answers, graph_answers
from cliquebound.exercises.feedback import WIDTH, Feedback, Wrong
from cliquebound.graphs.errors import InputError, quoted


@dataclass(frozen=True, repr=False)
class Exercise:
    """One exercise. It shows as its title and text.

    Attributes:
        title: A few words that name it.
        text: What the student is asked to do.
        judge: The function that `check` calls on an answer. It returns the feedback for a right
            one, and raises `Wrong` for any other.

    Example:
        >>> EXERCISES[1].title
        'Open a gap'
    """

    title: str
    text: str
    judge: Callable[[Any], str]

    def __repr__(self) -> str:
        return fill(f"{self.title}. {self.text}", WIDTH)


EXERCISES = {
    1: Exercise(
        "Open a gap",
        "Give a graph of at most 12 vertices with omega = 5 and chi = 7.",
        graph_answers.gap_of_two,
    ),
    2: Exercise(
        "Write a colouring",
        "Write a function from a graph to a list of classes. It must be proper, and use at most "
        "one colour more than the largest degree.",
        function_answers.colours_properly,
    ),
    3: Exercise(
        "Fool first-fit",
        "Give a graph of at most 10 numbered vertices with chi = 2, on which first-fit, taking "
        "them in increasing order, uses at least 5 colours.",
        graph_answers.fools_first_fit,
    ),
    4: Exercise(
        "Break a bound",
        "Somebody proposes a rule: if a graph has a five-cycle without a chord, then omega is at "
        "most chi - 1. Give a counterexample with as few vertices as possible.",
        graph_answers.breaks_the_bound,
    ),
    5: Exercise(
        "Write a solver",
        "Write a function from a graph to a maximum clique. It needs a bound, because one of the "
        "graphs has millions of maximal cliques.",
        function_answers.finds_maximum_cliques,
    ),
    6: Exercise(
        "Reach 2^q",
        "Write a function from a graph to an order of its vertices, with which EXACT_MC makes "
        "exactly 2^q calls on C(5,q), however that is numbered.",
        function_answers.meets_the_lower_bound,
    ),
    7: Exercise(
        "Beat 2^q",
        "No proper colouring gets EXACT_MC below 2^q calls, so go beyond colouring. Write a "
        "function from a graph to an integer that is never below omega, and equals omega on "
        "C(5,q) and on what is left of it when vertices are deleted.",
        function_answers.beats_the_lower_bound,
    ),
    8: Exercise(
        "Find a hard graph",
        "A search branches on a vertex into the cliques with it and those without it, and stops "
        "at candidates whose chi equals their omega. Count the leaves of its tree that hold a "
        "maximum clique. The hardness g of a graph is the least such count, over all choices of "
        "vertices; cliquebound.hardness(graph).leaves computes it. The five-cycle has g = 2, and "
        "the join of two has g = 4 but needs 10 vertices. Give a graph of at most 9 vertices with "
        "g at least 3.",
        graph_answers.is_hard,
    ),
}


def task(number: int) -> Exercise:
    """Return an exercise, which shows as its text.

    Args:
        number: The number of the exercise, from 1 to 8.

    Returns:
        The `Exercise`.

    Raises:
        InputError: If there is no such exercise.

    Example:
        >>> task(1)
        Open a gap. Give a graph of at most 12 vertices with omega = 5 and chi = 7.
    """
    if not isinstance(number, int) or number not in EXERCISES:
        raise InputError(f"the exercises are numbered 1 to {len(EXERCISES)}, not {quoted(number)}")
    return EXERCISES[number]


def check(number: int, answer: Any) -> Feedback:
    """Check an answer to an exercise.

    Args:
        number: The number of the exercise, from 1 to 8.
        answer: A graph in any form, or a function, as the exercise asks. A function gets a
            dictionary from each vertex to its neighbours.

    Returns:
        The `Feedback`, which is true if the answer passed. A wrong answer, or one that crashes or
        exits, gets feedback too and raises nothing.

    Raises:
        InputError: If there is no such exercise.

    Example:
        >>> check(4, "complete:5")
        Not yet. It has no five-cycle without a chord, so the rule says nothing of it.
    """
    exercise = task(number)
    try:
        return Feedback(True, exercise.judge(answer))
    except Wrong as fault:
        return Feedback(False, str(fault), fault.graph)
    except SystemExit:  # From code that runs outside a call, such as a generator of edges.
        return Feedback(False, "It calls sys.exit, which would end the whole program.")
