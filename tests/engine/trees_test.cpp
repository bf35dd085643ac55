#include "engine/base/saturating.h"
#include "engine/trees/context.h"
#include "engine/trees/position.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

using namespace espalier;

namespace {

std::string termAt(const Tree& tree, NodeId node)
{
    std::string text = tree.isHole(node) ? "?" : tree.name(node);
    const char* separator = "(";
    for (const NodeId child : tree.children(node))
        text += std::exchange(separator, ",") + termAt(tree, child);
    return tree.children(node).empty() ? text : text + ")";
}

std::string term(const Tree& tree)
{
    return termAt(tree, tree.root());
}

Tree node(std::string_view name, const std::vector<Tree>& children = {})
{
    return joinTrees(name, children);
}

Tree doubled(std::size_t height)
{
    Tree tree;
    NodeId top = tree.add("a");
    for (; height > 0; --height)
        top = tree.add("f", std::array{top, top});
    return tree;
}

} // namespace

class TreesTest : public QObject {
    Q_OBJECT

private slots:
    void oneNameMayHaveSeveralArities()
    {
        const Tree tree = node("A", {node("A", {node("a")}), node("a")});
        QCOMPARE(tree.alphabet().size(), 3U);
        QVERIFY(tree.alphabet().find("A", 1) != tree.alphabet().find("A", 2));
        QVERIFY(!tree.alphabet().find("A", 0));
    }

    void everyNodeIsFoundAtItsPositionAndSplitsTheTree()
    {
        Alphabet alphabet;
        for (std::size_t arity = 0; arity < 4; ++arity)
            alphabet.intern(std::string(1, "agfh"[arity]), arity);
        const std::vector<Tree> trees = reference::allTrees(alphabet, 6);
        QCOMPARE(trees.size(), 1U + 1 + 2 + 5 + 13 + 36);
        for (const Tree& tree : trees) {
            const Ancestry ancestry(tree);
            for (const NodeId top : tree.nodes()) {
                const Position position = ancestry.position(top);
                QVERIFY(nodeAt(tree, position) == top);
                QCOMPARE(ancestry.depth(top), position.size());

                const Tree context = contextAround(tree, top);
                const Tree part = subtree(tree, top);
                QCOMPARE(holeCount(context), 1U);
                QVERIFY(context.isHole(nodeAt(context, position)));
                COMPARE_TEXT(term(plug(context, std::span(&part, 1))), term(tree));

                std::size_t within = 0;
                for (const NodeId other : tree.nodes())
                    within += ancestry.isWithin(other, top) ? 1 : 0;
                QCOMPARE(within, part.nodeCount());
                QCOMPARE(subtreeSizes(tree)[top], within);
            }
        }
    }

    void positionsCountChildrenFromZero()
    {
        const Tree tree = node("f", {node("a"), node("g", {node("b")})});
        COMPARE_TEXT(tree.name(nodeAt(tree, {1, 0})), "b");
        QVERIFY(!nodeAt(tree, {2}));
        QVERIFY(!nodeAt(tree, {0, 0}));
        COMPARE_TEXT(positionText({}), "ε");
        COMPARE_TEXT(Ancestry(tree).describe(nodeAt(tree, {1, 0})), "node 1.0");
        COMPARE_TEXT(Ancestry(tree).describe(tree.root()), "the root");
    }

    void holesFillFromTheLeft()
    {
        const Tree context = node("h", {holeTree(), node("g", {holeTree()}), holeTree()});
        const Tree filled = plug(context, std::array{node("a"), node("g", {holeTree()})});
        COMPARE_TEXT(term(filled), "h(a,g(g(?)),?)");
        QVERIFY(!plug(filled, std::array{node("b"), node("c")}).hasHoles());
    }

    void theOuterOfNestedReplacementsWins()
    {
        const Tree tree = node("f", {node("a"), node("g", {node("b")})});
        const std::array replacements{Replacement{nodeAt(tree, {1, 0}), node("x")},
                                      Replacement{nodeAt(tree, {1}), node("y")},
                                      Replacement{nodeAt(tree, {0}), node("z")}};
        COMPARE_TEXT(term(replaceSubtrees(tree, replacements)), "f(z,y)");
    }

    void sharedSubtreesCountEveryTime()
    {
        QVERIFY(doubled(2).isShared());
        QVERIFY(!unfold(doubled(2)).isShared());
        COMPARE_TEXT(term(unfold(doubled(2))), "f(f(a,a),f(a,a))");
        QCOMPARE(unfoldedSize(doubled(40)), (std::uint64_t{1} << 41U) - 1);
        QCOMPARE(unfoldedSize(doubled(100)), saturated);
    }

    void aMillionLevelsNeedNoStack()
    {
        constexpr std::size_t depth = 1'000'000;
        Tree tree;
        NodeId top = tree.add("a");
        for (std::size_t level = 0; level < depth; ++level)
            top = tree.add("g", std::array{top});
        const NodeId leaf(0);
        COMPARE_TEXT(Ancestry(tree).describe(leaf), "node …0.0.0 (depth 1000000)");
        QCOMPARE(plug(contextAround(tree, leaf), std::span(&tree, 1)).nodeCount(), 2 * depth + 1);
    }
};

QTEST_APPLESS_MAIN(TreesTest)
#include "trees_test.moc"
