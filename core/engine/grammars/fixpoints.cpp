#include "engine/grammars/fixpoints.h"

#include "engine/grammars/grammar_phrases.h"

#include <algorithm>

namespace espalier {
namespace {

/// A set of nonterminals that grows in rounds, which are named by a letter and a number.
class Rounds {
public:
    Rounds(const Grammar& grammar, std::string_view letter, Observer* observer)
        : grammar_(grammar), letter_(letter), observer_(observer), members_(grammar.nonterminalCount(), false)
    {
        requireRegular(grammar);
    }

    void add(StateId nonterminal, RuleId reason)
    {
        if (members_[nonterminal])
            return;
        members_[nonterminal] = true;
        added_.push_back(nonterminal);
        if (reason && (reasons_.empty() || reasons_.back() != reason))
            reasons_.push_back(reason);
    }

    /// Returns what the round added.
    std::vector<StateId> endRound()
    {
        size_ += added_.size();
        if (isWatching(observer_))
            observer_->step(roundStep());
        ++round_;
        reasons_.clear();
        return std::exchange(added_, {});
    }

    const NonterminalSet& members() const { return members_; }

private:
    std::string nameOf(std::size_t round) const { return std::string(letter_) + std::to_string(round); }

    Step roundStep() const
    {
        Step step;
        step.tag = nameOf(round_);
        const Name round{step.tag};
        if (added_.empty() && round_ == 0)
            step.caption = say("%1 is empty, so this is the fixpoint.", round);
        else if (added_.empty())
            step.caption = say("%1 = %2, so this is the fixpoint.", round, Name{nameOf(round_ - 1)});
        else if (reasons_.empty())
            step.caption = say("%1 holds %2, from the start term.", round, setPhrase(grammar_, added_));
        else
            step.caption =
                say("%1 adds %2 by %3.", round, setPhrase(grammar_, added_), rulesPhrase(grammar_, reasons_));
        for (const StateId nonterminal : added_)
            step.produced.push_back({{}, nonterminal});
        step.rules = reasons_;
        step.counters = {static_cast<double>(added_.size()), static_cast<double>(size_)};
        return step;
    }

    const Grammar& grammar_;
    std::string_view letter_;
    Observer* observer_;
    NonterminalSet members_;
    std::vector<StateId> added_;
    std::vector<RuleId> reasons_;
    std::size_t size_ = 0;
    std::size_t round_ = 0;
};

} // namespace

Chart fixpointChart()
{
    return {i18n("round"), i18n("nonterminals"), {i18n("new"), i18n("found")}};
}

NonterminalSet findProductive(const Grammar& grammar, Budget& budget, Observer* observer)
{
    Rounds rounds(grammar, "P", observer);
    IdVector<StateId, std::vector<RuleId>> readers(grammar.nonterminalCount());
    IdVector<RuleId, std::size_t> missing(grammar.ruleCount());
    for (const RuleId rule : grammar.ruleIds()) {
        for (const StateId nonterminal : nonterminalsIn(grammar.rule(rule).right)) {
            readers[nonterminal].push_back(rule);
            ++missing[rule];
        }
        if (missing[rule] == 0)
            rounds.add(grammar.rule(rule).left, rule);
    }
    for (auto added = rounds.endRound(); !added.empty(); added = rounds.endRound()) {
        for (const StateId nonterminal : added) {
            budget.spend(1 + readers[nonterminal].size());
            for (const RuleId rule : readers[nonterminal]) {
                if (--missing[rule] == 0)
                    rounds.add(grammar.rule(rule).left, rule);
            }
        }
    }
    return rounds.members();
}

NonterminalSet findReachable(const Grammar& grammar, const NonterminalSet& allowed, Budget& budget, Observer* observer)
{
    Rounds rounds(grammar, "R", observer);
    const auto reach = [&](TermView term, RuleId reason) {
        budget.spend(term.size());
        if (!isOver(term, allowed))
            return;
        for (const StateId nonterminal : nonterminalsIn(term))
            rounds.add(nonterminal, reason);
    };
    reach(grammar.start(), {});
    for (auto added = rounds.endRound(); !added.empty(); added = rounds.endRound()) {
        for (const StateId nonterminal : added) {
            for (const RuleId rule : grammar.rulesOf(nonterminal))
                reach(grammar.rule(rule).right, rule);
        }
    }
    return rounds.members();
}

NonterminalSet findReachable(const Grammar& grammar, Budget& budget, Observer* observer)
{
    return findReachable(grammar, NonterminalSet(grammar.nonterminalCount(), true), budget, observer);
}

bool isOver(TermView term, const NonterminalSet& set)
{
    return std::ranges::all_of(term, [&](TermItem item) { return !item.nonterminal() || set[item.nonterminal()]; });
}

std::vector<StateId> missingFrom(const NonterminalSet& set)
{
    std::vector<StateId> missing;
    for (const StateId nonterminal : IdRange<StateId>(set.size())) {
        if (!set[nonterminal])
            missing.push_back(nonterminal);
    }
    return missing;
}

} // namespace espalier
