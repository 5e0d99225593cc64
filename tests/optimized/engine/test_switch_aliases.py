"""The earlier names of renamed switches still work as keywords."""

import pytest

from cliquebound.graphs import families
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import auto
from cliquebound.optimized.covers.solver import independent_set
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.solver import dispatch
from cliquebound.optimized.weighted.solver import heaviest_clique

ALIASES = [("attempt", "fast_path"), ("absorbing", "infra_chromatic")]


@pytest.mark.parametrize(("alias", "name"), ALIASES)
@pytest.mark.parametrize("value", [False, True])
def test_an_alias_sets_its_switch(alias, name, value):
    expected = Options(**{name: value})
    assert Options(**{alias: value}) == expected != Options()
    context = Context(Options(**{name: not value}), Monitor(families.cycle(5)), dispatch)
    assert context.with_options(**{alias: value}).options == expected


def test_attempt_turns_the_fast_path_off():
    def names(**options):
        return {entry.name for entry in auto("c5:3", threads=1, **options).statistics}

    assert "fast_path" in names() - names(attempt=False)


@pytest.mark.parametrize(("alias", "name"), ALIASES)
@pytest.mark.parametrize("solve", [auto, independent_set, heaviest_clique])
def test_both_names_at_once_are_refused(solve, alias, name):
    with pytest.raises(TypeError, match=f"{alias}= is another name for {name}="):
        solve(families.cycle(5), **{alias: False, name: False})
