"""Certificates for the chromatic number: both checkers judge alike, and accept no false bound."""

import json
import shutil

import pytest
from certificate_cases import FORGED_COLOURINGS, VALID, VALID_COLOURINGS

from cliquebound import InvalidCertificate
from cliquebound.proofs.certificates import checker, proved_checker

needs_ocaml = pytest.mark.skipif(not shutil.which("ocamlopt"), reason="OCaml is not installed")
either_checker = pytest.mark.parametrize(
    "module", [checker, pytest.param(proved_checker, marks=needs_ocaml)], ids=["python", "proved"]
)


@either_checker
@pytest.mark.parametrize("name", VALID_COLOURINGS)
def test_each_rule_is_accepted(module, name):
    graph, _, lines, _ = VALID_COLOURINGS[name]
    header = json.loads(lines[0])
    claim = header["colours"], header.get("colouring"), len(lines) - 2
    assert module.check_colouring(graph, lines) == claim


@either_checker
@pytest.mark.parametrize("name", FORGED_COLOURINGS)
def test_each_forgery_is_refused(module, name):
    graph, _, lines, reason = FORGED_COLOURINGS[name]
    with pytest.raises(InvalidCertificate, match=reason if module is checker else r"line \d: "):
        module.check_colouring(graph, lines)


@either_checker
def test_the_wrong_kind_of_certificate_is_named(module):
    graph, _, lines, _ = VALID_COLOURINGS["merge"]
    with pytest.raises(InvalidCertificate, match=r"line 1: .* is about the chromatic number"):
        module.check(graph, lines)
    for name, kind in {"orbit": "a clique", "fold": "an independent set"}.items():
        with pytest.raises(InvalidCertificate, match=f"line 1: .* is about {kind}"):
            module.check_colouring(graph, VALID[name].lines)
