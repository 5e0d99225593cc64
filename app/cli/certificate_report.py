"""What ``certify`` and ``check`` print about an answer and a proof, for JSON and in words."""

from cliquebound.certificates.checking import Proved, Unreachable
from cliquebound.graphs.errors import counted
from cliquebound.solving.problem import Problem
from cliquebound.text import label_text


def describe_answer(problem: Problem, vertices: list[int]) -> tuple[dict[str, object], str]:
    """An answer's size, labels and any weight, as JSON fields and as text."""
    labels = problem.graph.labels_of(sorted(vertices))
    fields: dict[str, object] = {"size": len(labels), "clique": labels}
    amount = counted(len(labels), "vertex")
    if problem.weights:
        fields["weight"] = problem.weights.nearest(problem.value_of(vertices))
        amount = f"the weight {fields['weight']} on {amount}"
    return fields, f"{amount}: {' '.join(map(label_text, labels))}"


def describe_conclusion(
    problem: Problem, proved: Proved | Unreachable
) -> tuple[dict[str, object], str]:
    """What a certificate proves, as JSON fields and as text."""
    required = problem.graph.labels_of(problem.required)
    scope: dict[str, object] = {"containing": required} if required else {}
    among = f"among those that contain {' '.join(map(label_text, required))}, " * bool(required)
    if isinstance(proved, Unreachable):
        target = proved.target
        amount = target.amount if isinstance(target.amount, int | float) else str(target.amount)
        text = f"{among}no {problem.noun} has {target.in_words(problem)}"
        return {"reached": False, target.key: amount} | scope, text
    fields, text = describe_answer(problem, proved.answer)
    fields, text = fields | scope, f"{among}a {problem.best} has {text}"
    if tolerance := proved.tolerance:
        lower, upper = proved.valuation.lower, proved.valuation.upper
        fields |= {"tolerance": tolerance, "lower_bound": lower, "upper_bound": upper}
        text += f"\nto within a relative {tolerance:g}: the optimum is from {lower} to {upper}"
    return fields, text
