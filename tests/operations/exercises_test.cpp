#include "engine/teaching/smallest_difference.h"
#include "formats/finite/finite_block.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "operations/teaching/drills/drill.h"
#include "operations/teaching/reference_check.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

using namespace espalier;
using namespace espalier::teaching;
using namespace espalier::testing;
using Mark = Feedback::Mark;

namespace {

DocumentEntry read(const std::string& text)
{
    const ParsedDocument document = readDocument(text);
    requireValid(document, "test");
    return document.entries.at(0);
}

DocumentEntry randomEntry(std::mt19937& random)
{
    return {"A", std::make_shared<FiniteBlock>(reference::randomAutomaton(random))};
}

const FiniteAutomaton& finiteOf(const DocumentEntry& entry)
{
    return dynamic_cast<const FiniteBlock&>(*entry.object).automaton;
}

/// A drill with all that it refers to.
struct Session {
    Session(DocumentEntry entry, std::string_view operation, std::optional<Tree> input = {})
        : subject(std::move(entry)), tree(std::move(input))
    {
        Budget budget;
        const Tree* given = tree ? &*tree : nullptr;
        outcome = perform(*findOperation(*subject.object, operation), {subject, budget, &trace, given});
        const Block& block = outcome.shownSubject ? *outcome.shownSubject : *subject.as<Block>();
        drill = makeDrill({operation, block, given, trace, outcome}, budget);
    }

    /// Picks the options with these texts, a list for each field, and gives the mark and the text of the reply.
    std::string say(const std::vector<std::vector<std::string>>& texts) const
    {
        Answer answer;
        for (const std::vector<std::string>& wanted : texts) {
            const std::vector<Sentence> options = drill->question(answer).fields.at(answer.size()).options;
            std::vector<std::size_t>& picks = answer.emplace_back();
            for (std::size_t index = 0; index < options.size(); ++index) {
                if (std::ranges::count(wanted, options[index].plainText()) > 0)
                    picks.push_back(index);
            }
            if (picks.size() != wanted.size())
                return "no such option";
        }
        const Feedback feedback = drill->submit(answer);
        return (feedback.mark == Mark::Right   ? "right: "
                : feedback.mark == Mark::Wrong ? "wrong: "
                                               : "not yet: ") +
               feedback.text.plainText();
    }

    /// Picks at random, in one field after another.
    Answer guess(std::mt19937& random) const
    {
        Answer answer;
        for (Question asked = drill->question(); answer.size() < asked.fields.size(); asked = drill->question(answer)) {
            const Question::Field& field = asked.fields[answer.size()];
            std::vector<std::size_t>& picks = answer.emplace_back();
            for (std::size_t index = 0; field.takesMany && index < field.options.size(); ++index) {
                if (reference::below(random, 3) == 0)
                    picks.push_back(index);
            }
            if (!field.takesMany)
                picks.push_back(reference::below(random, field.options.size()));
        }
        return answer;
    }

    /// Mixes guesses with solutions until the end. Returns whether every solution was called right.
    bool blunderThrough(std::mt19937& random) const
    {
        while (!drill->isFinished()) {
            if (reference::below(random, 8) > 0)
                drill->submit(guess(random));
            else if (drill->submit(drill->solution()).mark != Mark::Right)
                return false;
        }
        return true;
    }

    DocumentEntry subject;
    std::optional<Tree> tree;
    Trace trace;
    Outcome outcome;
    std::unique_ptr<Drill> drill;
};

constexpr const char* guessing =
    "bottom-up A {\nstates: p q r\nfinal: r\na -> p\nb -> p\nb -> q\ng(p) -> q\nf(q, p) -> r\n}";

} // namespace

class ExercisesTest : public QObject {
    Q_OBJECT

private slots:
    void theCheckFindsTrulySmallestTrees()
    {
        int different = 0;
        forEachSeed(400, [&](std::mt19937& random) {
            constexpr std::size_t mostNodes = 6;
            const DocumentEntry model = randomEntry(random);
            const DocumentEntry submission = randomEntry(random);
            Budget budget;
            const CheckResult result = ReferenceCheck(model, {1000}, budget).check(submission, budget);
            different += result.standing() == CheckResult::Standing::Different ? 1 : 0;
            const auto compare = [&](const CheckResult::Mistakes& found, const FiniteAutomaton& in,
                                     const FiniteAutomaton& out) {
                const auto isMistake = [&](const Tree& tree) {
                    return reference::accepts(in, tree) && !reference::accepts(out, tree);
                };
                const std::vector<Tree> trees = reference::allTrees(in.alphabet(), mostNodes);
                const auto first = std::ranges::find_if(trees, isMistake);
                QCOMPARE(found.areRuledOut, !found.tree);
                QVERIFY(!found.tree || (found.isSmallest && isMistake(unfold(*found.tree))));
                QCOMPARE(std::min<std::size_t>(found.tree ? unfoldedSize(*found.tree) : SIZE_MAX, mostNodes + 1),
                         first == trees.end() ? mostNodes + 1 : first->nodeCount());
            };
            compare(result.wronglyAccepted, finiteOf(submission), finiteOf(model));
            compare(result.wronglyRejected, finiteOf(model), finiteOf(submission));
        });
        QVERIFY(different > 100);
    }

    void aSmallTreeWithALargeSetIsNotDropped()
    {
        // g(g(a)) reaches q with no state of B, but b is smaller, and h(b) is rejected all the same.
        const DocumentEntry a = read("bottom-up A {\nfinal: r\na -> x\ng(x) -> y\ng(y) -> q\nb -> q\nh(q) -> r\n}");
        const DocumentEntry b = read("bottom-up B {\nfinal: z\nb -> s\nb -> t\n}");
        Budget budget;
        COMPARE_TEXT(writeTerm(smallestInDifference(finiteOf(a), finiteOf(b), budget).value()), "h(b)");
    }

    void aCancelledCheckIsUnknown()
    {
        const DocumentEntry a = read(guessing);
        Budget budget;
        const ReferenceCheck check(a, {}, budget);
        budget.cancel();
        const CheckResult result = check.check(a, budget);
        COMPARE_TEXT(standingPhrase(result, InputWording(*a.object)), "Unknown: cancelled.");
    }

    void otherKindsAreCheckedUpToASize()
    {
        const auto twins = [](const std::string& more) {
            return read("tree-grammar A {\nstart: K(a, a)\nK(x, y) -> f(x, y) | K(g(x), h(y))" + more + "\n}");
        };
        Budget budget;
        const ReferenceCheck check(twins(""), {1000, 6}, budget);
        const InputWording wording(*check.reference().object);
        COMPARE_TEXT(standingPhrase(check.check(twins(" | K(g(g(x)), h(h(y)))"), budget), wording),
                     "It agrees with the reference on all trees of up to 6 nodes. That is no proof of equivalence.");
        const CheckResult loose = check.check(twins(" | K(g(x), y)"), budget);
        COMPARE_TEXT(writeTerm(loose.wronglyAccepted.tree.value()), "f(g(a), a)");
        QVERIFY(loose.wronglyAccepted.isSmallest && !loose.wronglyRejected.tree && !loose.wronglyRejected.areRuledOut);

        // Its first mistake is larger than the trees that are all tried.
        const CheckResult few = check.check(
            read("tree-grammar B {\nstart: S\nS -> f(a, a) | f(g(a), h(a)) | f(g(g(a)), h(h(a)))\n}"), budget);
        QVERIFY(few.wronglyAccepted.areRuledOut);
        COMPARE_TEXT(writeTerm(few.wronglyRejected.tree.value()), "f(g(g(g(a))), h(h(h(a))))");
    }

    void aWrongRuleIsToldWhatTheStoreLacks()
    {
        const Session pushdown(read("restricted-pushdown P {\ninitial: q\nstore: Z\nq[Z] -> g(q[A Z])\nq[A] -> g(q[])\n"
                                    "q[A] => q[]\nq[Z] -> a\n}"),
                               "steered-run", parseTerm("g(g(a))"));
        COMPARE_TEXT(pushdown.say({{"q[A] ⇒ q[]"}}), "wrong: q[A] ⇒ q[] needs A on top, but the stack is Z.");
        const Session stack(read("stack S {\ninitial: q\nfinal: p\nq => p pop G\nq => p\n}"), "steered-run",
                            parseTerm("⊥"));
        COMPARE_TEXT(stack.say({{"q ⇒ p pop G"}}), "wrong: q ⇒ p pop G needs G on top, but the stack is empty.");
    }

    void wordsAreComparedAsWords()
    {
        const DocumentEntry model = read("word-expression E {\nvalue: (a + b)*abb\n}");
        Budget budget;
        const CheckResult result =
            ReferenceCheck(model, {}, budget).check(read("word-expression F {\nvalue: b*ab*\n}"), budget);
        const InputWording wording(*model.object);
        COMPARE_TEXT(wording.text(result.wronglyAccepted.tree.value()), "a");
        COMPARE_TEXT(wording.text(result.wronglyRejected.tree.value()), "aabb");
        QVERIFY(result.wronglyRejected.isSmallest);
    }

    void wordAutomataHaveAllTheExercises()
    {
        const DocumentEntry entry =
            read("word-automaton A {\ninitial: p\nfinal: r\np[a] -> p\np[a] -> q\np[b] -> p\nq[b] -> r\n}");
        const Session run(entry, "steered-run", readSample(entry.object.get(), "bab"));
        COMPARE_TEXT(run.say({{"p[a] → q"}}), "wrong: p[a] → q does not fit the rest of the word, bab.");
        QVERIFY(run.say({{"p[b] → p"}}).starts_with("right"));
        COMPARE_TEXT(run.say({{"q[b] → r"}}), "wrong: q[b] → r needs q, but the run is in p.");
        QVERIFY(run.say({{"p[a] → q"}}).starts_with("right"));

        const Session subsets(entry, "determinise");
        QVERIFY(subsets.say({{"the start"}, {"p"}}).starts_with("right"));
        COMPARE_TEXT(subsets.say({{"a"}, {"{p}"}, {"p", "q"}}), "right: From a after {p} comes the new subset {p, q}.");
        std::mt19937 random;
        for (const char* operation : {"emptiness", "determinise", "minimise"})
            QVERIFY(Session(entry, operation).blunderThrough(random));
    }

    void nodesMayBeDoneInAnyOrder()
    {
        const Session run(read(guessing), "run", parseTerm("f(g(a), b)"));
        COMPARE_TEXT(run.say({{"b at node 1"}, {"r"}}), "wrong: No rule for b gives r.");
        COMPARE_TEXT(run.say({{"b at node 1"}, {"p"}}),
                     "not yet: Right so far, but one state is missing: look at all the rules for b.");
        QVERIFY(run.say({{"b at node 1"}, {"p", "q"}}).starts_with("right"));
        COMPARE_TEXT(run.say({{"f at the root"}, {"r"}}), "no such option");
        QVERIFY(run.say({{"a at node 0.0"}, {"p"}}).starts_with("right"));
        QVERIFY(run.say({{"g at node 0"}, {"q"}}).starts_with("right"));
        QVERIFY(run.say({{"f at the root"}, {"r"}}).starts_with("right"));
        COMPARE_TEXT(run.say({{"no"}}), "wrong: Accepted: the root gets the final state r.");
        QVERIFY(run.drill->isFinished());

        const Session dying(read(guessing), "run", parseTerm("f(a, a)"));
        dying.drill->submit(dying.drill->solution());
        dying.drill->submit(dying.drill->solution());
        COMPARE_TEXT(dying.say({{"f at the root"}, {"r"}}),
                     "wrong: f(q, p) → r would give r, but it needs q at child 0, and there is only {p}.");
        COMPARE_TEXT(dying.say({{"f at the root"}, {}}), "right: No rule applies at the root.");
    }

    void theRunEndsWithTheStatesOfTheDefinition()
    {
        forEachSeed(150, [](std::mt19937& random) {
            const DocumentEntry entry = randomEntry(random);
            const std::vector<Tree> trees = reference::allTrees(finiteOf(entry).alphabet(), 5);
            if (trees.empty())
                return;
            const Tree& tree = trees[reference::below(random, trees.size())];
            const Session run(entry, "run", tree);
            QVERIFY(run.blunderThrough(random));
            for (const Step& step : finiteOf(entry).isTopDown() ? std::vector<Step>() : run.drill->steps()) {
                std::set<StateId> states;
                for (const Fact& fact : step.produced)
                    states.insert(fact.state);
                QVERIFY(states.empty() || states == reference::statesAt(finiteOf(entry), tree, step.produced[0].node));
            }
        });
    }

    void aRuleThatAppliesIsNeverCalledWrong()
    {
        const Session single(read("top-down A {\ninitial: q\nq -> g(p)\nq -> g(q)\nq -> a\np -> g(q)\n}"),
                             "accepting-run", parseTerm("g(a)"));
        COMPARE_TEXT(single.say({{"q → a"}}), "wrong: q → a reads a, but the root has g.");
        COMPARE_TEXT(single.say({{"p → g(q)"}}), "wrong: p → g(q) needs p, but the run is in q.");
        QVERIFY(single.say({{"q → g(p)"}}).starts_with("not yet"));
        QVERIFY(single.say({{"q → g(q)"}}).starts_with("right"));

        const Session walk(read("walking W {\nalphabet: a/0 f/2\ninitial: q\nfinal: z\nq[f/2, *] -> z[down 0]\n"
                                "q[f/2, *] -> z[down 1]\nq[*, *] -> q[up]\nq[*, 1] -> z[stay]\n}"),
                           "run", parseTerm("f(a, a)"));
        COMPARE_TEXT(walk.say({{"q[*, *] → q[up]"}}), "wrong: q[*, *] → q[up] would move the head off the tree.");
        QVERIFY(walk.say({{"q[*, 1] → z[stay]"}}).ends_with("this one is f/2 at the root."));
        QVERIFY(!walk.say({{"q[f/2, *] → z[down 1]"}}).starts_with("wrong"));
    }

    void aSteeredRunFollowsTheStudent()
    {
        const Session run(read(guessing), "steered-run", parseTerm("b"));
        const Feedback feedback = run.drill->submit({{2}});
        QCOMPARE(feedback.mark, Mark::Right);
        COMPARE_TEXT(run.outcome.choices.at(feedback.pick.value()).description.plainText(), "b → q");
    }

    void theFixpointTellsHastyFromWrong()
    {
        const Session test(read("bottom-up A {\nfinal: r\na -> p\nb -> s\ng(p) -> q\ng(r) -> r\n}"), "emptiness");
        COMPARE_TEXT(test.say({{"p", "q"}}),
                     "not yet: q does get in, but later than E0: g(p) → q needs p, which no earlier round has.");
        COMPARE_TEXT(test.say({{"r"}}), "wrong: r is not in E0: g(r) → r needs r, which no earlier round has.");
        QVERIFY(test.say({{"p"}}).starts_with("not yet: Right so far"));
        QVERIFY(test.say({{"p", "s"}}).starts_with("right"));
        QVERIFY(test.say({{}}).starts_with("wrong: This is not the fixpoint yet"));
        QVERIFY(test.say({{"p", "q", "s"}}).starts_with("right"));
        QVERIFY(test.say({{}}).starts_with("right"));
        COMPARE_TEXT(test.say({{"yes"}}), "right: Empty: no final state is in the fixpoint.");
    }

    void subsetsMayBeFoundInAnyOrder()
    {
        const Session subsets(read(guessing), "determinise");
        QVERIFY(subsets.say({{"b"}, {"p", "q"}}).starts_with("right"));
        COMPARE_TEXT(subsets.say({{"b"}, {"p", "q"}}), "not yet: True: b leads to {p, q}, but that subset is not new.");
        COMPARE_TEXT(
            subsets.say({{"f"}, {"{p, q}"}, {"{p, q}"}, {"r"}}),
            "right: From f({p, q}, {p, q}) comes the new subset {r}, which is final, as it holds some final state.");
        COMPARE_TEXT(subsets.say({{"There is no new subset"}}), "wrong: There is one more: see where a leads.");
    }

    void anyRightSplitIsTaken()
    {
        const Session blocks(read("bottom-up A {\nstates: p q r s\nfinal: p\na -> p\ng(p) -> q\ng(q) -> r\ng(r) -> p\n"
                                  "b -> s\ng(s) -> r\n}"),
                             "minimise");
        COMPARE_TEXT(blocks.say({{"q"}}), "wrong: q and s must stay together: neither is final, and every symbol takes "
                                          "them to the same block.");
        COMPARE_TEXT(blocks.say({{}}), "wrong: Block 1 can still be split: p is final and q is not.");
        // The program would split off the final state first.
        QVERIFY(blocks.say({{"r"}}).starts_with("right"));
        QVERIFY(blocks.say({{"q", "s"}, {}}).starts_with("right"));
        QVERIFY(blocks.say({{}, {}, {}}).starts_with("right"));
        QVERIFY(blocks.drill->isFinished());
    }

    void guessingEndsWithTheProgramsResults()
    {
        forEachSeed(150, [](std::mt19937& random) {
            const DocumentEntry entry = randomEntry(random);
            if (reference::allTrees(finiteOf(entry).alphabet(), 1).empty())
                return;
            QVERIFY(Session(entry, "emptiness").blunderThrough(random));

            const Session subsets(entry, "determinise");
            QVERIFY(subsets.blunderThrough(random));
            std::set<Fact> made;
            for (const Step& step : subsets.drill->steps())
                made.insert(step.produced.begin(), step.produced.end());
            QCOMPARE(made.size(), finiteOf({"", subsets.outcome.product}).states().size());

            const Session blocks(entry, "minimise");
            QVERIFY(blocks.blunderThrough(random));
            std::size_t count = 0;
            for (const Step& step : blocks.drill->steps())
                count = std::max(count, step.groups.size());
            QCOMPARE(count, finiteOf({"", blocks.outcome.product}).states().size());
        });
    }
};

QTEST_APPLESS_MAIN(ExercisesTest)
#include "exercises_test.moc"
