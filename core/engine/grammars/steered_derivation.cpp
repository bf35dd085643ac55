#include "engine/grammars/steered_derivation.h"

#include "engine/base/size_limit.h"
#include "engine/grammars/fixpoints.h"
#include "engine/grammars/grammar_phrases.h"
#include "engine/grammars/made_grammar.h"
#include "engine/grammars/sentential_form.h"
#include "engine/pushdown/context_free.h"
#include "engine/trace/counts.h"
#include "engine/trees/position.h"

#include <algorithm>
#include <optional>

namespace espalier {
namespace {

using Slot = SententialForm::Slot;

std::optional<std::pair<Slot, RuleId>> findChoice(const Grammar& grammar, const SententialForm& form, std::size_t pick)
{
    for (const Slot& slot : form.slots()) {
        const std::span<const RuleId> rules = grammar.rulesOf(slot.nonterminal);
        if (pick < rules.size())
            return std::pair(slot, rules[pick]);
        pick -= rules.size();
    }
    return std::nullopt;
}

std::vector<Choice> choicesIn(const Grammar& grammar, const SententialForm& form, Budget& budget)
{
    const Ancestry ancestry(*form.tree());
    std::vector<Choice> choices;
    for (const Slot& slot : form.slots()) {
        for (const RuleId rule : grammar.rulesOf(slot.nonterminal)) {
            budget.spend();
            choices.push_back({say("%1 at %2", rulePhrase(grammar, rule), ancestry.describe(slot.node)), rule,
                               slot.nonterminal, slot.node});
        }
    }
    return choices;
}

Step standing(const Grammar& grammar, const SententialForm& form, std::size_t length, Budget& budget)
{
    const bool isRegular = !grammar.nonterminalWithParameters();
    const NonterminalSet productive = isRegular ? findProductive(grammar, budget) : NonterminalSet();
    const auto termAt = [&](Slot slot) { return firstSubterm(TermView(form.term()).subspan(slot.offset)); };
    const auto barren = std::ranges::find_if(form.slots(), [&](Slot slot) {
        return isRegular ? !productive[slot.nonterminal] : !derivesSomeTree(grammar, termAt(slot), budget);
    });
    Step step;
    if (form.slots().empty()) {
        step.caption << say("Done: %1 derived a tree of %2.", counted::steps(length),
                            counted::nodes(form.tree()->nodeCount()));
    } else if (barren != form.slots().end()) {
        step.caption << say("This derivation cannot end, as %1 derives no tree.", termPhrase(grammar, termAt(*barren)));
        step.failed.push_back({barren->node, barren->nonterminal});
    } else {
        step.caption << say(isRegular ? "Choose a nonterminal in the tree and a rule for it."
                                      : "Choose an outermost nonterminal in the tree and a rule for it.");
    }
    return step;
}

} // namespace

SteeredDerivation steerDerivation(const Grammar& grammar, std::span<const std::size_t> picks, Budget& budget,
                                  Observer* observer)
{
    constexpr SizeLimit nodeLimit{1'000'000, translatable("nodes")};
    const Sentence introduction = say("A derivation that you steer, a rule at a time.");
    SteeredDerivation derivation;
    if (grammar.start().empty()) {
        derivation.summary << say("There is nothing to derive from, as the grammar has no start term.");
        if (observer) {
            observer->begin(introduction, {});
            observer->conclude({.caption = derivation.summary});
        }
        return derivation;
    }

    SententialForm form(grammar);
    if (observer) {
        observer->begin(introduction, {}, form.tree());
        observer->step(form.startStep());
    }
    for (const std::size_t pick : picks) {
        const auto choice = findChoice(grammar, form, pick);
        if (!choice)
            break;
        budget.spend(form.tree()->nodeCount());
        nodeLimit.check(form.sizeAfter(choice->first, choice->second));
        derivation.stepsBeforePick.push_back(1 + derivation.stepsBeforePick.size());
        Step step = form.rewrite(choice->first, choice->second);
        // The choices refer to the last form, so no step may be left out.
        if (observer)
            observer->step(std::move(step));
    }
    derivation.choices = choicesIn(grammar, form, budget);
    if (form.slots().empty())
        derivation.tree = form.tree();
    Step last = standing(grammar, form, derivation.stepsBeforePick.size(), budget);
    derivation.summary = last.caption;
    if (observer)
        observer->conclude(std::move(last));
    return derivation;
}

} // namespace espalier
