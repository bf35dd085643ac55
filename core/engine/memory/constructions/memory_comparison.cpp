#include "engine/memory/constructions/memory_comparison.h"

#include "engine/finite/constructions/construction.h"
#include "engine/memory/constructions/memory_product.h"
#include "engine/memory/constructions/memory_summaries.h"

namespace espalier {
namespace {

using Answer = MemoryFinding::Answer;

/// Searches in one direction or more, as one trace.
class Comparer {
public:
    Comparer(const MemorySignature& signature, std::string_view introduction, Budget& budget, Observer* observer)
        : signature_(signature), budget_(budget), observer_(observer),
 hasTests_(std::ranges::any_of(signature.categories, [](const MemoryCategory& one) { return one.test.has_value(); }))
    {
        if (observer)
            observer->begin(Sentence(introduction), growthChart());
    }

    /// `accepting` is null for all trees.
    MemoryFinding search(const MemoryOperand* accepting, const MemoryOperand& rejecting, Side rejectingSide)
    {
        const MemoryAutomaton universal = accepting ? MemoryAutomaton() : universalOver(signature_, budget_);
        MemorySummaries summaries(rejecting.automaton, signature_, MemorySummaries::Purpose::Complement, budget_);
        MemoryProduct product(accepting ? accepting->automaton : universal, summaries, signature_,
                              MemoryProduct::Naming::Pairs, budget_);
        const MemoryAutomaton& automaton = product.automaton();
        MemoryFinding finding{Answer::None};
        std::size_t reported = 0;
        std::size_t nextCheck = 0;
        for (bool goesOn = true; goesOn && finding.answer == Answer::None;) {
            for (; reported < automaton.states().size() && isWatching(observer_); ++reported) {
                const auto [own, summary] = product.halvesOf(StateId(reported));
                Step step = pairStep(accepting, own, rejecting, summaries, summary, rejectingSide);
                if (automaton.isFinal(StateId(reported)))
                    step.caption << (hasTests_ ? ": a counterexample, if the tests allow it" : ": a counterexample");
                step.caption << ".";
                step.counters = {static_cast<double>(++stepCount_),
                                 static_cast<double>(ruleCount_ + automaton.ruleCount())};
                observer_->step(std::move(step));
            }
            const bool isDue = product.hasFinalState() && automaton.ruleCount() >= nextCheck;
            // Tests may keep a final state from being reached. Doubling keeps the cost of asking again low.
            if (isDue)
                nextCheck = 2 * automaton.ruleCount();
            else
                goesOn = product.advance();
            if (isDue || (!goesOn && product.hasFinalState()))
                finding = findMemoryTree(automaton, classifyMemory(automaton), budget_);
        }
        ruleCount_ += automaton.ruleCount();
        finding.summary = {};
        return finding;
    }

    MemoryFinding conclude(MemoryFinding finding, const Sentence& ifNone, const Sentence& ifSome) const
    {
        finding.summary = finding.answer == Answer::None ? ifNone : ifSome;
        const bool isTooLarge = finding.answer == Answer::Some && !finding.witness;
        finding.summary << (isTooLarge ? ", but it is too large to write down." : ".");
        if (observer_)
            observer_->conclude({finding.summary});
        return finding;
    }

private:
    static Step pairStep(const MemoryOperand* accepting, StateId own, const MemoryOperand& rejecting,
                         const MemorySummaries& summaries, StateId summary, Side rejectingSide)
    {
        Step step;
        appendStates(step.used, summaries.sourcesOf(summary), rejectingSide);
        if (accepting) {
            step.used.push_back({{}, own, rejectingSide == Side::Other ? Side::Subject : Side::Other});
            step.caption << "Where " << accepting->name << " reaches " << Name{accepting->automaton.states()[own]}
                         << ", ";
        }
        step.caption << rejecting.name << " can have ";
        if (summaries.sourcesOf(summary).empty())
            step.caption << "no run that could accept";
        else
            step.caption << summaries.describe(summary);
        step.findings.push_back(step.caption);
        return step;
    }

    const MemorySignature& signature_;
    Budget& budget_;
    Observer* observer_;
    bool hasTests_;
    std::size_t stepCount_ = 0;
    std::size_t ruleCount_ = 0;
};

Sentence excessPhrase(const MemoryOperand& accepting, const MemoryOperand& rejecting)
{
    return Sentence(accepting.name) << " accepts a tree that " << rejecting.name << " rejects";
}

} // namespace

MemoryFinding findMemoryExcess(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                               Observer* observer)
{
    const MemorySignature signature = signatureOf(subject, &other);
    Comparer comparer(signature, "The first automaton runs together with the determinised second one.", budget,
                      observer);
    return comparer.conclude(comparer.search(&subject, other, Side::Other),
                             Sentence("Included: ") << other.name << " accepts every tree that " << subject.name
                                                    << " does",
                             Sentence("Not included: ") << excessPhrase(subject, other));
}

MemoryFinding findMemoryDisagreement(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                                     Observer* observer)
{
    const MemorySignature signature = signatureOf(subject, &other);
    Comparer comparer(signature, "Each automaton in turn runs together with the determinised other one.", budget,
                      observer);
    const Sentence same = Sentence("Equivalent: ") << subject.name << " and " << other.name << " accept the same trees";
    if (MemoryFinding finding = comparer.search(&subject, other, Side::Other); finding.answer != Answer::None)
        return comparer.conclude(std::move(finding), same, Sentence("Not equivalent: ") << excessPhrase(subject, other));
    return comparer.conclude(comparer.search(&other, subject, Side::Subject), same,
                             Sentence("Not equivalent: ") << excessPhrase(other, subject));
}

MemoryFinding findMemoryRejection(const MemoryOperand& subject, Budget& budget, Observer* observer)
{
    const MemorySignature signature = signatureOf(subject);
    Comparer comparer(signature, "The automaton is determinised until a set without a final state turns up.", budget,
                      observer);
    return comparer.conclude(comparer.search(nullptr, subject, Side::Subject),
                             Sentence("Universal: ") << subject.name << " accepts every tree over its alphabet",
                             Sentence("Not universal: ") << subject.name << " rejects a tree");
}

} // namespace espalier
