// The algorithms of ground rewriting against search, and against each other.

#include "engine/finite/constructions/intersection.h"
#include "engine/finite/enumeration.h"
#include "engine/rewriting/confluence.h"
#include "engine/rewriting/normal_forms.h"
#include "engine/rewriting/pair_automata.h"
#include "engine/rewriting/saturation.h"
#include "engine/rewriting/shortest_sequence.h"
#include "engine/rewriting/term_states.h"
#include "engine/trees/overlap.h"
#include "formats/rewriting/claim_reader.h"
#include "tests/reference/finite.h"
#include "tests/reference/rewriting.h"
#include "tests/support/checks.h"

#include <array>

using namespace espalier;
using namespace espalier::reference;
using namespace espalier::rewriting;
using testing::forEachSeed;

namespace {

/// The length of the sequence that the product finds, once each of its steps has been checked.
std::optional<std::size_t> checkedDistance(const TextRules& rules, const Tree& from, const Tree& to)
{
    Budget budget;
    const System system = rules.system();
    const auto sequence = shortestSequence(system, from, to, budget);
    if (!sequence)
        return std::nullopt;
    const std::vector<Tree> terms = termsAlong(system, from, *sequence, budget);
    bool isValid = terms.size() == sequence->length + 1 && termText(terms.back()) == termText(to);
    for (std::size_t index = 1; index < terms.size(); ++index)
        isValid = isValid && rules.step(termText(terms[index - 1])).contains(termText(terms[index]));
    if (!isValid)
        throw std::logic_error("a wrong sequence from " + termText(from) + " under " + rules.description());
    return sequence->length;
}

Decision decided(const System& system, const std::string& sentence)
{
    Budget budget;
    return decide(system, readClaim(sentence, system.alphabet()), budget);
}

/// A sentence whose quantifiers range over finite sets, with its value by the definitions. No rule may grow.
class GuardedSentence {
public:
    using Values = std::vector<TermText>;

    GuardedSentence(std::mt19937& random, const TextRules& rules, std::size_t depth, std::size_t variables = 0)
        : rules_(rules), sort_(depth == 0       ? 0
                               : variables == 0 ? 6 + below(random, 2)
                                                : below(random, 8)),
          relation_(below(random, 4))
    {
        for (std::string* argument : {&left_, &right_})
            *argument = variables > 0 && below(random, 4) > 0 ? std::to_string(below(random, variables))
                                                              : randomTermText(random, rules.alphabet, 2);
        if (sort_ >= 6)
            right_ = std::to_string(variables);
        for (std::size_t count = sort_ == 0 ? 0 : sort_ == 1 || sort_ >= 6 ? 1 : 2; count > 0; --count)
            parts_.emplace_back(random, rules, depth - 1, variables + (sort_ >= 6 ? 1 : 0));
    }

    std::string text() const
    {
        const std::array<std::string, 8> signs{"", "!", " & ", " | ", " -> ", " <-> ", "exists ", "forall "};
        const std::array<std::string, 3> words{"step(", "parallel(", "steps("};
        std::string atom = relation_ == 3 ? left_ + " = " + right_ : words.at(relation_) + left_ + ", " + right_ + ")";
        if (sort_ < 2)
            return sort_ == 0 ? atom : "!(" + parts_[0].text() + ")";
        if (sort_ < 6)
            return "(" + parts_[0].text() + signs.at(sort_) + parts_[1].text() + ")";
        return "(" + signs.at(sort_) + right_ + ". " + atom + (sort_ == 6 ? " & " : " -> ") + parts_[0].text() + ")";
    }

    bool holds(const Values& values = {}) const
    {
        const auto part = [&](std::size_t index) { return parts_[index].holds(values); };
        if (sort_ < 2)
            return sort_ == 0 ? related(values).contains(valueOf(right_, values)) : !part(0);
        if (sort_ < 6)
            return std::array{part(0) && part(1), part(0) || part(1), !part(0) || part(1), part(0) == part(1)}.at(
                sort_ - 2);
        return std::ranges::any_of(related(values), [&](const TermText& value) { return isWitness(value, values); }) ==
               (sort_ == 6);
    }

    /// For a quantifier: whether the value is an example or a counterexample.
    bool isWitness(const TermText& value, Values values = {}) const
    {
        const bool isGuarded = related(values).contains(value);
        values.push_back(value);
        return isGuarded && parts_[0].holds(values) == (sort_ == 6);
    }

private:
    static TermText valueOf(const std::string& argument, const Values& values)
    {
        return argument[0] < 'a' ? values.at(std::stoul(argument)) : argument;
    }

    std::set<TermText> related(const Values& values) const
    {
        const TermText from = valueOf(left_, values);
        if (relation_ != 2)
            return relation_ == 0 ? rules_.step(from) : relation_ == 1 ? rules_.parallel(from) : std::set{from};
        std::set<TermText> reached;
        for (const auto& [term, distance] : rules_.reach(from, SIZE_MAX))
            reached.insert(term);
        return reached;
    }

    const TextRules& rules_;
    std::size_t sort_;
    std::size_t relation_;
    std::string left_;
    std::string right_;
    std::vector<GuardedSentence> parts_;
};

} // namespace

class RewritingSearchTest : public QObject {
    Q_OBJECT

    /// ESPALIER_MORE_SEEDS multiplies the number of random systems.
    static unsigned seeds(unsigned count)
    {
        return count * static_cast<unsigned>(std::max(1, qEnvironmentVariableIntValue("ESPALIER_MORE_SEEDS")));
    }

private slots:
    void pairAutomataAndSequencesAgreeWithSearch()
    {
        forEachSeed(seeds(60), [](std::mt19937& random) {
            const TextRules rules = randomRules(random, 5);
            const System system = rules.system();
            Budget budget;
            std::map<Rewrite, FiniteAutomaton> automata;
            for (const Rewrite rewrite : {Rewrite::Step, Rewrite::Parallel, Rewrite::Steps})
                automata.emplace(rewrite, pairAutomaton(system, rewrite, overlapNamer(system.alphabet()), budget));
            for (int round = 0; round < 5; ++round) {
                const TermText from = randomTermText(random, rules.alphabet, 2);
                const auto reached = rules.reach(from, termSize(from) + 3);
                std::set<TermText> targets = rules.step(from);
                for (int more = 0; more < 6; ++more) {
                    targets.insert(std::next(reached.begin(), static_cast<int>(below(random, reached.size())))->first);
                    targets.insert(randomTermText(random, rules.alphabet, 2));
                }
                const std::set<TermText> parallel = rules.parallel(from);
                targets.insert({*parallel.begin(), *parallel.rbegin()});
                for (const TermText& to : targets) {
                    const Tree both = overlap(termTree(from), termTree(to), budget);
                    const auto distance = checkedDistance(rules, termTree(from), termTree(to));
                    QCOMPARE(accepts(automata.at(Rewrite::Step), both), rules.step(from).contains(to));
                    QCOMPARE(accepts(automata.at(Rewrite::Parallel), both), parallel.contains(to));
                    QCOMPARE(accepts(automata.at(Rewrite::Steps), both), distance.has_value());
                    QVERIFY(!reached.contains(to) || distance.value_or(SIZE_MAX) <= reached.at(to));
                }
            }
        });
    }

    void descendantsAndAncestorsAreClosedAndHaveNothingMore()
    {
        forEachSeed(seeds(100), [](std::mt19937& random) {
            const TextRules rules = randomRules(random, 4);
            const FiniteAutomaton language = randomAutomaton(random);
            const System system = rules.system();
            Budget budget;
            for (const bool isForward : {true, false}) {
                const FiniteAutomaton closed =
                    closeLanguage(system, language, isForward ? Lineage::Descendants : Lineage::Ancestors, budget);
                for (const Tree& term : allTrees(closed.alphabet(), 3)) {
                    for (const TermText& next : rules.step(termText(term)))
                        QVERIFY(accepts(closed, term) == accepts(closed, termTree(next)) ||
                                accepts(closed, term) != isForward);
                    QVERIFY(accepts(closed, term) || !accepts(language, term));
                    if (!accepts(closed, term))
                        continue;
                    Terms terms;
                    const TermId id = terms.add(term);
                    const FiniteAutomaton back =
                        closeLanguage(system, automatonOfTerm(terms, id),
                                      isForward ? Lineage::Ancestors : Lineage::Descendants, budget);
                    const Tree origin =
                        unfold(smallestTrees(intersect(back, language, budget).automaton, 1, budget).at(0));
                    QVERIFY(accepts(language, origin));
                    QVERIFY(checkedDistance(rules, isForward ? origin : term, isForward ? term : origin));
                }
            }
        });
    }

    void confluenceAgreesWithItsSentence()
    {
        std::size_t confluentCount = 0;
        forEachSeed(seeds(1500), [&](std::mt19937& random) {
            const TextRules rules = randomRules(random, 6);
            const System system = rules.system();
            if (system.terms().count() > 9)
                return;
            Budget budget;
            const auto peak = findUnjoinablePeak(system, budget);
            const Decision general =
                decided(system, "forall t, u, v. steps(t, u) & steps(t, v) -> exists w. steps(u, w) & steps(v, w)");
            QVERIFY2(general.holds == !peak, rules.description().c_str());
            confluentCount += peak ? 0 : 1;
            if (!peak)
                return;
            for (const Peak& found : {*peak, Peak{general.witnesses.at(0).term, general.witnesses.at(1).term,
                                                  general.witnesses.at(2).term}}) {
                QVERIFY(checkedDistance(rules, found.top, found.left) &&
                        checkedDistance(rules, found.top, found.right));
                const TermText left = termText(found.left);
                const TermText right = termText(found.right);
                const QString joinable =
                    QString("exists w. steps(%1, w) & steps(%2, w)").arg(left.c_str(), right.c_str());
                QVERIFY2(!decided(system, joinable.toStdString()).holds, rules.description().c_str());
                const auto fromRight = rules.reach(right, 6);
                for (const auto& [term, distance] : rules.reach(left, 6))
                    QVERIFY(!fromRight.contains(term));
            }
        });
        QVERIFY(confluentCount > 300);
    }

    void confluenceOfShrinkingRulesAgreesWithSearch()
    {
        forEachSeed(seeds(300), [](std::mt19937& random) {
            const TextRules rules = randomRules(random, 5, RuleGrowth::Never);
            Budget budget;
            if (findUnjoinablePeak(rules.system(), budget))
                return;
            // Among finitely many reducts, confluence means that one is reached from all.
            for (const auto& [left, right] : rules.rules) {
                std::map<TermText, std::size_t> counts;
                const auto reducts = rules.reach(left, SIZE_MAX);
                for (const auto& reduct : reducts.size() < 50 ? reducts : decltype(reducts)()) {
                    for (const auto& further : rules.reach(reduct.first, SIZE_MAX))
                        ++counts[further.first];
                }
                QVERIFY(counts.empty() ||
                        std::ranges::any_of(counts, [&](const auto& count) { return count.second == reducts.size(); }));
            }
        });
    }

    void normalFormsAgreeWithSearchAndTheirSentence()
    {
        forEachSeed(seeds(300), [](std::mt19937& random) {
            const TextRules rules = randomRules(random, 5);
            const System system = rules.system();
            Budget budget;
            const RuleId culprit = findRuleWithoutNormalForm(system, budget);
            QVERIFY2(decided(system, "forall t. exists u. steps(t, u) & !exists v. step(u, v)").holds == !culprit,
                     rules.description().c_str());
            QVERIFY(!culprit ||
                    normalFormsOf(system, system.terms().tree(system.rule(culprit).left), 1, budget).empty());

            const TermText start = randomTermText(random, rules.alphabet, 2);
            std::set<TermText> listed;
            for (const Tree& normal : normalFormsOf(system, termTree(start), 5, budget)) {
                QVERIFY(listed.insert(termText(normal)).second && rules.step(termText(normal)).empty());
                QVERIFY(checkedDistance(rules, termTree(start), normal));
            }
            const FiniteAutomaton irreducible = normalFormAutomaton(system, budget);
            for (const auto& [term, distance] : rules.reach(start, 7)) {
                QCOMPARE(accepts(irreducible, termTree(term)), rules.step(term).empty());
                QVERIFY(listed.size() == 5 || listed.contains(term) == rules.step(term).empty());
            }
        });
    }

    void sentencesAgreeWithEvaluation()
    {
        forEachSeed(seeds(600), [](std::mt19937& random) {
            const TextRules rules = randomRules(random, 3, RuleGrowth::Never);
            const GuardedSentence sentence(random, rules, below(random, 4));
            const Decision decision = decided(rules.system(), sentence.text());
            const std::string what = sentence.text() + " under " + rules.description();
            QVERIFY2(decision.holds == sentence.holds(), what.c_str());
            QCOMPARE(decision.witnesses.size(),
                     sentence.text().starts_with(decision.holds ? "(exists" : "(forall") ? 1U : 0U);
            QVERIFY2(decision.witnesses.empty() || sentence.isWitness(termText(decision.witnesses[0].term)),
                     what.c_str());
        });
    }
};

QTEST_APPLESS_MAIN(RewritingSearchTest)
#include "rewriting_search_test.moc"
