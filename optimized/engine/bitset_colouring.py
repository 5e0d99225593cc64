"""First-fit colouring on bitsets, one class at a time, in the order of the vertex numbers."""

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.bits import (
    emptied,
    is_empty,
    less_row,
    load_word,
    lowest,
    minus,
    opaque,
    size_of,
    trailing_zeros,
    width_of,
    without_lowest,
    word_of,
)
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.sets import WORD_BITS, Bits, Sets
from cliquebound.optimized.engine.tree import Tree, push


@inline
def colour_class(adjacency: Sets, uncoloured: Bits) -> Bits:
    """Return the next colour class: take the lowest vertex, strike out its neighbours, repeat."""
    members = uncoloured
    if width_of(members) <= tuning.WIDEST_SCANNED:
        for index in range(width_of(members)):
            word = word_of(members, index)
            while word:
                vertex = WORD_BITS * index + trailing_zeros(word)
                members = less_row(members, adjacency, vertex)
                word = opaque(word & (word - 1)) & ~load_word(adjacency, vertex, index)
        return members
    while not is_empty(uncoloured):
        vertex = lowest(uncoloured)
        members &= ~adjacency[vertex]
        uncoloured = minus(uncoloured, vertex) & ~adjacency[vertex]
    return members


def class_table(adjacency: Sets) -> Sets:
    """Allocate a table for as many colour classes as the graph can have, and one to spare."""
    return Sets(len(adjacency.words) + 1, adjacency.width)


@inline
def fill_classes(adjacency: Sets, classes: Sets, uncoloured: Bits, count: int) -> Bits:
    """Build `count` colour classes, and return the vertices that they leave uncoloured.

    `classes` is sure to hold all of them only if some vertices are left.
    """
    for index in range(count):
        if size_of(uncoloured) <= count - index:
            return emptied(uncoloured)
        classes[index] = members = colour_class(adjacency, uncoloured)
        uncoloured &= ~members
    return uncoloured


@inline
def push_class(tree: Tree, end: int, members: Bits, number: int) -> int:
    """List the `members` as branches with the bound `number`, and return the list's new end."""
    while not is_empty(members):
        end = push(tree, end, lowest(members), number)
        members = without_lowest(members)
    return end


@inline
def list_by_first_fit(tree: Tree, _depth: int, candidates: Bits, threshold: int, end: int) -> int:
    """BBMC's `expand`: colour the candidates, and list those of a colour above the threshold."""
    colour = 0
    # Stop as soon as the rest could not pass the threshold even with a colour each.
    while size_of(candidates) > max(threshold - colour, 0):
        members = colour_class(tree.adjacency, candidates)
        candidates &= ~members
        colour += 1
        if colour > threshold:
            end = push_class(tree, end, members, colour)
    return end
