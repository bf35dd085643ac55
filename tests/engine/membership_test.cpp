#include "engine/finite/labelling.h"
#include "tests/reference/finite.h"

#include <QTest>

using namespace espalier;

class MembershipTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithTheDefinitionOnSmallTrees()
    {
        for (unsigned seed = 0; seed < 300; ++seed) {
            std::mt19937 random(seed);
            const FiniteAutomaton automaton = reference::randomAutomaton(random);
            const RuleIndex index(automaton);
            for (const Tree& tree : reference::allTrees(automaton.alphabet(), 6)) {
                Budget budget;
                const Labelling labelling(index, tree, budget);
                QVERIFY2(std::ranges::equal(labelling.statesAt(tree.root()),
                                            reference::statesAt(automaton, tree, tree.root())),
                         qPrintable(QString("seed %1").arg(seed)));
            }
        }
    }
};

QTEST_APPLESS_MAIN(MembershipTest)
#include "membership_test.moc"
