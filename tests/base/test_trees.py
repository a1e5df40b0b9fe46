"""The walk over trees, against the methods of `nltk.Tree`."""

from hypothesis import given
from nltk import Tree

from nltk_cad.base.trees import ENTER, EXIT, LEAF, leaves, traverse
from support.random_cases import randoms


def random_tree(random, height=4):
    """Return a tree that may have empty subtrees, and leaves that are false or are sequences."""
    children = [
        random_tree(random, height - 1)
        if height and random.random() < 0.6
        else random.choice(["a", "bc", "", None, ("d", "N"), ["e"]])
        for _ in range(random.randint(0, 3))
    ]
    return Tree(random.choice("AB"), children)


@given(randoms)
def test_the_steps_are_nltks_positions_in_preorder_and_postorder(random):
    tree, path, before, after = random_tree(random), [], [], []
    for step, node, place in traverse(tree):
        if step != EXIT:
            path.append(place)
            before.append(tuple(path[1:]))
        assert (path[-1], tree[tuple(path[1:])] is node) == (place, True)
        assert (step == LEAF) != isinstance(node, Tree)
        if step != ENTER:
            after.append(tuple(path[1:]))
            path.pop()
    assert (before, after) == (tree.treepositions("preorder"), tree.treepositions("postorder"))
    assert leaves(tree) == tree.leaves()


def test_several_trees_are_siblings():
    first, second = Tree("A", ["a"]), Tree("B", [])
    assert list(traverse()) == []
    assert list(traverse(first, second)) == [
        (ENTER, first, 0),
        (LEAF, "a", 0),
        (EXIT, first, 0),
        (ENTER, second, 1),
        (EXIT, second, 1),
    ]


def test_a_depth_of_50000():
    tree = Tree("L", [])
    for level in range(50_000):
        tree = Tree("L", [tree, level])
    steps = [step for step, _, _ in traverse(tree)]
    assert steps == [ENTER] * 50_001 + [EXIT] + [LEAF, EXIT] * 50_000
    assert leaves(tree) == list(range(50_000))


def test_only_the_very_same_subtree_is_skipped_and_only_if_asked():
    shared = Tree("A", ["a"])
    tree = Tree("S", [shared, shared, Tree("A", ["a"])])

    def entered(**options):
        return [place for step, _, place in traverse(tree, **options) if step == ENTER][1:]

    assert (entered(), entered(skips_repeats=True)) == ([0, 1, 2], [0, 2])


def test_the_leaves_beside_an_empty_subtree_that_is_too_large_to_spell_out():
    empty = Tree("E", [])
    for _ in range(60):
        empty = Tree("E", [empty, empty])
    assert leaves(Tree("S", ["a", empty, "a", empty, "b"])) == ["a", "a", "b"]
