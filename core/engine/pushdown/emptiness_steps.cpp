#include "engine/pushdown/emptiness_steps.h"

#include "engine/base/saturating.h"
#include "engine/pushdown/decision/store_meanings.h"
#include "engine/pushdown/pushdown_phrases.h"
#include "engine/trace/counts.h"

#include <set>

namespace espalier {
namespace {

using namespace pushdown;

/// A store that a call fits, given those of the calls before it.
StoreId exampleOf(const StoreMeanings::Call& call, const RuleTerms& terms, const StoreMeanings& meanings,
                  const IdVector<CallId, StoreId>& examples, Stores& stores)
{
    const PushdownAutomaton& automaton = terms.automaton();
    const std::size_t first = terms.begin(meanings.calls()[call.maker].symbol);
    std::vector<StoreId> values;
    std::vector<StoreId> children;
    while (first + values.size() <= call.madeFor.index()) {
        const StoreTerm& term = terms[TermId(first + values.size())];
        children.clear();
        for (const TermId child : term.children)
            children.push_back(values[child.index() - first]);
        if (term.sort == StoreTerm::Sort::Empty)
            values.push_back(stores.empty());
        else if (term.sort == StoreTerm::Sort::Variable)
            values.push_back(stores.children(examples[call.maker])[term.index]);
        else if (const std::string& name = automaton.storeAlphabet()[term.symbol()].name; automaton.hasWordStore())
            values.push_back(stores.push(name, children[0]));
        else
            values.push_back(stores.node(name, children));
    }
    return values.back();
}

} // namespace

void showStoreFindings(const PushdownAutomaton& automaton, Sentence introduction,
                       const std::function<std::optional<Step>(const StoreFinding&)>& describe, Budget& budget,
                       Observer& observer)
{
    constexpr std::uint64_t mostWork = 5'000'000;
    constexpr std::size_t mostSymbols = 12;
    const RuleTerms terms(automaton);
    const Input anyTree(terms);
    StoreMeanings meanings(anyTree, budget);
    const Progress progress = meanings.advance(mostWork);

    observer.begin(std::move(introduction), {i18n("step"), i18n("found so far"), {i18n("facts"), i18n("stores")}, 1});
    Stores stores;
    IdVector<CallId, StoreId> examples(1);
    std::set<std::pair<GoalId, StoreId>> shown;
    std::set<StoreId> shownStores;
    for (const StoreMeanings::Finding& fact : meanings.facts()) {
        if (!observer.wantsSteps())
            return;
        while (examples.size() <= fact.call.index()) {
            budget.spend();
            examples.push_back(exampleOf(meanings.calls()[CallId(examples.size())], terms, meanings, examples, stores));
        }
        const StoreId store = examples[fact.call];
        if (!fact.reason || shown.contains({fact.goal, store}))
            continue;
        std::optional<Step> step = describe({meanings.demand()[fact.reason].rule, stores.phrase(store, mostSymbols),
                                             meanings.demand()[fact.goal].node == Input::leafRead});
        if (!step)
            continue;
        shown.emplace(fact.goal, store);
        shownStores.insert(store);
        step->counters = {static_cast<double>(shown.size()), static_cast<double>(shownStores.size())};
        observer.step(std::move(*step));
    }
    if (progress == Progress::Open || progress == Progress::TooLarge)
        observer.step({say("The remaining facts are too many to show.")});
}

void showAcceptingStores(const PushdownAutomaton& automaton, Sentence introduction, Budget& budget, Observer& observer)
{
    const auto describe = [&](const StoreFinding& finding) {
        const StateId state = automaton.rule(finding.rule).from;
        Sentence fact;
        fact << say(finding.isAfterLeaf ? "%1[%2] can finish after a leaf" : "%1[%2] accepts some tree",
                    statePhrase(automaton, state), finding.store);
        Step step{.rules = {finding.rule}, .produced = {{{}, state}}};
        step.caption << say("By %1, %2.", rulePhrase(automaton, finding.rule), fact);
        step.findings.push_back(std::move(fact));
        return std::optional(std::move(step));
    };
    showStoreFindings(automaton, std::move(introduction), describe, budget, observer);
}

Sentence witnessPhrase(const PushdownEmptiness& emptiness, std::string_view adjective)
{
    if (!emptiness.witness)
        return say("Not empty: the %1 tree that was found is too large to build.", adjective);
    const std::uint64_t size = unfoldedSize(*emptiness.witness);
    return say(size == saturated ? "Not empty: the %1 tree that was found has at least %2."
                                 : "Not empty: the %1 tree that was found has %2.",
               adjective, counted::nodes(size));
}

ExplainedEmptiness explainEmptiness(const PushdownAutomaton& automaton, Budget& budget, Observer* observer)
{
    ExplainedEmptiness explained{PushdownDecider(automaton).emptiness(budget), {}};
    const bool isStack = automaton.hasWordStore();
    if (!explained.result.isEmpty)
        explained.summary = witnessPhrase(explained.result, i18n("accepted"));
    else if (automaton.initialStates().empty())
        explained.summary << say("Empty: no state is initial.");
    else
        explained.summary << say(
            isStack
                ? "Empty: no further stack gives a new fact, and no initial state accepts a tree with the first stack."
                : "Empty: no further store gives a new fact, and no initial state accepts a tree with the first "
                  "store.");
    if (observer) {
        showAcceptingStores(automaton,
                            say(isStack ? "Which states accept some tree with which stack? One stack stands for all "
                                          "that the same states accept with."
                                        : "Which states accept some tree with which store? One store stands for all "
                                          "that the same states accept with."),
                            budget, *observer);
        observer->conclude({explained.summary});
    }
    return explained;
}

} // namespace espalier
