"""Sampling from a hypothesis strategy outside a test: seeded, silent, and storing nothing."""

from collections.abc import Callable
from typing import TypeVar

from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings
from hypothesis.strategies import SearchStrategy

T = TypeVar("T")


def draw_examples(strategy: SearchStrategy[T], count: int, seed_value: int = 0) -> list[T]:
    """Return up to `count` examples of a strategy, which depend only on `seed_value`.

    The caller uses them after hypothesis has finished, so hypothesis never sees its exceptions.
    """
    examples: list[T] = []
    collect: Callable[[T], None] = lambda example: examples.append(example)  # noqa: E731
    quietly = settings(
        max_examples=count,
        phases=[Phase.generate],
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    seed(seed_value)(quietly(given(strategy)(collect)))()
    return examples
