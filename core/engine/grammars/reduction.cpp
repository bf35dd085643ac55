#include "engine/grammars/reduction.h"

#include "engine/grammars/fixpoints.h"
#include "engine/grammars/grammar_phrases.h"

namespace espalier {
namespace {

enum class Defect : std::uint8_t { Unproductive, Unreachable };
/// Strikes out the nonterminals that are in `before` but not in `after`.
void reportDropped(const Grammar& grammar, const NonterminalSet& before, const NonterminalSet& after, Defect defect,
                   Observer* observer)
{
    if (!isWatching(observer))
        return;
    std::vector<StateId> dropped = missingFrom(after);
    std::erase_if(dropped, [&](StateId nonterminal) { return !before[nonterminal]; });
    Step step;
    for (const StateId nonterminal : dropped)
        step.failed.push_back({{}, nonterminal});
    if (dropped.empty())
        step.caption =
            say(defect == Defect::Unproductive ? "No nonterminal is unproductive." : "No nonterminal is unreachable.");
    else
        step.caption = say(defect == Defect::Unproductive ? "Every rule with the unproductive %1 is dropped."
                                                          : "Every rule with the unreachable %1 is dropped.",
                           setPhrase(grammar, dropped));
    observer->step(std::move(step));
}

} // namespace

MadeGrammar reduceGrammar(const Grammar& grammar, Budget& budget, Observer* observer)
{
    if (observer)
        observer->begin(say("Keep the productive nonterminals, and then those that are still reachable."),
                        fixpointChart());
    const NonterminalSet productive = findProductive(grammar, budget, observer);
    reportDropped(grammar, NonterminalSet(productive.size(), true), productive, Defect::Unproductive, observer);
    const NonterminalSet useful = findReachable(grammar, productive, budget, observer);
    reportDropped(grammar, productive, useful, Defect::Unreachable, observer);

    MadeGrammar made{Grammar(grammar.notation()), {}};
    made.grammar.addTerminals(grammar.alphabet());
    const auto copyOf = [&](StateId nonterminal) {
        const std::string& name = grammar.nonterminal(nonterminal).name;
        const StateId known = made.grammar.findNonterminal(name);
        return known ? known : made.addNonterminal(name, nonterminal);
    };
    const auto copyTerm = [&](Term term) {
        for (TermItem& item : term) {
            if (item.nonterminal())
                item.index = copyOf(item.nonterminal()).index();
        }
        return term;
    };

    made.grammar.setStart(copyTerm(grammar.start()));
    for (const StateId left : grammar.nonterminals()) {
        if (!useful[left])
            continue;
        std::vector<RuleId> kept;
        std::vector<RuleId> copies;
        for (const RuleId rule : grammar.rulesOf(left)) {
            if (isOver(grammar.rule(rule).right, useful)) {
                kept.push_back(rule);
                copies.push_back(made.grammar.addRule({copyOf(left), {}, copyTerm(grammar.rule(rule).right)}));
            }
        }
        if (!isWatching(observer))
            continue;
        Step step = made.stepMaking(std::move(copies));
        step.caption << say("%1 stays, with %2.", nonterminalPhrase(grammar, left), rulesPhrase(grammar, kept));
        step.rules = std::move(kept);
        observer->step(std::move(step));
    }
    if (observer)
        observer->conclude(made.conclusion(i18n("The reduced grammar")));
    return made;
}

} // namespace espalier
