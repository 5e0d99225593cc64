"""What a plot of growth shows: the graphs arranged by the number that varies, and their medians."""

import inspect
import math
from collections.abc import Iterable, Mapping
from statistics import median
from typing import Literal, NamedTuple

from cliquebound.comparison.solvers import Answer
from cliquebound.graphs.families import FAMILIES
from cliquebound.graphs.normalise import names_family

Measure = Literal["nodes", "seconds"]
Arguments = dict[str, float]


class Series(NamedTuple):
    """The graphs at each value of a `variable`. Those of a `family` differ only in their seed.

    Without a family they are unrelated, and the variable is their number of vertices.
    """

    title: str
    variable: str
    graphs: dict[float, list[str]]
    family: str | None = None


class Spread(NamedTuple):
    """The median of some runs, and the `least` and `most` that a run took.

    If `is_cut_off`, a run reached the time limit, so the true maximum is above `most`.
    The median is NaN if it depends on a run that did not finish.
    """

    median: float
    least: float
    most: float
    is_cut_off: bool


def series_of(orders: Mapping[str, int]) -> list[Series]:
    """Arrange graphs, given by name with their orders, so that one number varies in each series.

    >>> names = ["gnp:9,0.5,1", "gnp:9,0.5,2", "gnp:9,0.7,1"]
    >>> [(s.title, s.variable, s.graphs) for s in series_of(dict.fromkeys(names, 9))]
    [('gnp:9,p', 'p', {0.5: ['gnp:9,0.5,1', 'gnp:9,0.5,2'], 0.7: ['gnp:9,0.7,1']})]
    """
    members: dict[tuple[str, ...], dict[str, Arguments]] = {}
    others = [name for name in orders if not names_family(name)]
    for name in filter(names_family, orders):
        family, arguments = _parsed(name)
        found = members.setdefault((family, *arguments), {})
        if arguments not in found.values():  # Another spelling is no further sample.
            found[name] = arguments
    every = [one for (family, *_), found in members.items() for one in _split(family, found)]
    # Lone graphs share one plot, unless there is only one.
    lone = [one for one in every if sum(map(len, one.graphs.values())) == 1]
    if len(lone) + len(others) > 1:
        every = [one for one in every if sum(map(len, one.graphs.values())) > 1]
        others += [name for one in lone for [name] in one.graphs.values()]
    if others:
        title = "other graphs" if every else ""
        every.append(Series(title, "vertices", _grouped((orders[name], name) for name in others)))
    return every


def spread_of(answers: Iterable[Answer], measure: Measure, time_limit: float) -> Spread:
    """The median and range of one measure over some runs.

    An unfinished run counts as a lower bound. To drop it would flatter its solver.
    """
    lows, highs, is_cut_off = list[float | None](), list[float](), False
    for answer in answers:
        value = None if answer.error else getattr(answer, measure)
        if answer.timed_out and measure == "seconds":
            value = time_limit
        is_cut_off |= answer.timed_out and value is not None
        lows.append(value)
        highs.append(value if answer.optimal and value is not None else math.inf)
    middle, known = median(highs), [low for low in lows if low is not None] or [math.nan]
    is_settled = middle == median(low or 0 for low in lows)
    return Spread(middle if is_settled else math.nan, min(known), max(known), is_cut_off)


def _parsed(name: str) -> tuple[str, Arguments]:
    """A family's name, and its arguments by name. `GraphSources` has checked them."""
    family, _, listed = name.lower().replace("_", "-").partition(":")
    bound = inspect.signature(FAMILIES[family]).bind(*map(float, listed.split(",")))
    bound.apply_defaults()
    arguments: Arguments = {}
    for key, given in bound.arguments.items():
        if isinstance(given, tuple):
            arguments |= {f"{key[0]}{place}": value for place, value in enumerate(given, 1)}
        else:
            arguments[key] = given
    return family, arguments


def _split(family: str, members: dict[str, Arguments]) -> list[Series]:
    """Split a family's members into series, whose variable is the argument with the most values.

    Each choice of the other arguments, but for the seed, is one series.
    """
    keys = [key for key in next(iter(members.values())) if key != "seed"]
    variable = max(keys, key=lambda key: len({given[key] for given in members.values()}))
    points: dict[str, list[tuple[float, str]]] = {}
    for name, given in members.items():
        words = (key if key == variable else f"{given[key]:.12g}" for key in keys)
        points.setdefault(f"{family}:{','.join(words)}", []).append((given[variable], name))
    return [Series(title, variable, _grouped(found), family) for title, found in points.items()]


def _grouped(points: Iterable[tuple[float, str]]) -> dict[float, list[str]]:
    graphs: dict[float, list[str]] = {}
    for value, name in sorted(points):
        graphs.setdefault(value, []).append(name)
    return graphs
