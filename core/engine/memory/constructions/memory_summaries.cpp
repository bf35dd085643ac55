#include "engine/memory/constructions/memory_summaries.h"

#include "engine/base/size_limit.h"
#include "engine/finite/constructions/trimming.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr SizeLimit pairLimit{10'000'000, translatable("pairs in the relations of a deterministic automaton")};

} // namespace

MemorySummaries::MemorySummaries(const MemoryAutomaton& automaton, const MemorySignature& signature, Purpose purpose,
                                 Budget& budget)
    : automaton_(automaton), signature_(signature), purpose_(purpose), budget_(budget), index_(automaton),
      symbols_(signature.alphabet.translationTo(automaton.alphabet())), isWanted_(automaton.states().size(), true),
      poppedParts_(automaton.memoryAlphabet().size())
{
    if (purpose == Purpose::Complement)
        isWanted_ = usefulStates(automaton.control(), budget);
    for (const RuleId rule : automaton.ruleIds()) {
        const MemoryAutomaton::Entry& entry = automaton.entryOf(rule);
        if (entry.move->kind == MemoryMove::Kind::Pop && isWanted_[automaton.rule(rule).parent])
            poppedParts_[entry.top].insert(entry.move->part);
    }
    Resumptions ofBottom;
    if (!poppedParts_[MemoryAutomaton::bottom].empty())
        ofBottom.insert({MemoryAutomaton::bottom});
    intern(Cell{{}, {ofBottom}});
}

StateId MemorySummaries::intern(Summary summary)
{
    budget_.spend(1 + summary.relation.size());
    std::ranges::sort(summary.relation);
    summary.relation.erase(std::unique(summary.relation.begin(), summary.relation.end()), summary.relation.end());
    summary.flag = summary.flag && !summary.relation.empty();
    const auto [known, isNew] = summaryIndex_.try_emplace(std::move(summary), summaries_.size());
    if (isNew) {
        pairLimit.check(storedCount_ += known->first.relation.size());
        summaries_.push_back(&known->first);
        std::vector<StateId>& set = sets_.emplace_back();
        for (const auto& [state, alternative] : known->first.relation) {
            if (set.empty() || set.back() != state)
                set.push_back(state);
        }
    }
    return known->second;
}

SymbolId MemorySummaries::intern(Cell cell)
{
    const auto [known, isNew] = cellIndex_.try_emplace(std::move(cell), cells_.size());
    if (isNew) {
        for (const Resumptions& resumptions : known->first.alternatives)
            pairLimit.check(storedCount_ += resumptions.size());
        cells_.push_back(&known->first);
    }
    return known->second;
}

std::span<const MemorySummaries::Relation::value_type> MemorySummaries::pairsOf(StateId summary, StateId state) const
{
    return std::ranges::equal_range(summaries_[summary]->relation, state, {}, &Relation::value_type::first);
}

std::vector<MemoryFactor::Move> MemorySummaries::moves(SymbolId symbol, std::span<const StateId> children, SymbolId top)
{
    std::vector<StateSet> sets;
    for (const StateId child : children)
        sets.emplace_back(sets_[child]);
    std::vector<RuleId> rules = index_.matching(symbols_[symbol], sets, budget_);
    std::erase_if(rules, [&](RuleId rule) { return !isWanted_[automaton_.rule(rule).parent]; });

    const MemoryCategory& category = signature_.categories[symbol];
    std::vector<Move> found = category.kind == MemoryMove::Kind::Push ? push(rules, children)
                              : category.kind == MemoryMove::Kind::Pop
                                  ? pop(rules, category, children[category.child], top)
                                  : keep(rules, category, children);
    if (purpose_ == Purpose::SameLanguage)
        std::erase_if(found, [&](const Move& move) { return sets_[move.target].empty(); });
    return found;
}

std::vector<MemoryFactor::Move> MemorySummaries::push(std::span<const RuleId> rules, std::span<const StateId> children)
{
    Cell cell{std::vector<bool>(children.size()), {}};
    std::map<StateId, Resumptions> resumptionsOf;
    for (const RuleId id : rules) {
        const MemoryRule rule = automaton_.rule(id);
        const SymbolId top = automaton_.entry(rule.label).top;
        Resumptions& resumptions = resumptionsOf[rule.parent];
        for (const std::size_t part : poppedParts_[top]) {
            if (part == children.size()) {
                resumptions.insert({top, part});
                continue;
            }
            cell.flags[part] = summaries_[children[part]]->flag;
            for (const auto& [state, below] : pairsOf(children[part], rule.children[part]))
                resumptions.insert({top, part, below});
        }
        budget_.spend(resumptions.size());
    }
    Summary summary{!children.empty(), {}};
    for (auto& [state, resumptions] : resumptionsOf) {
        const auto same = std::ranges::find(cell.alternatives, resumptions);
        summary.relation.emplace_back(state, same - cell.alternatives.begin());
        budget_.spend(cell.alternatives.size());
        if (same == cell.alternatives.end())
            cell.alternatives.push_back(std::move(resumptions));
    }
    const bool isBottom = rules.empty() && children.empty();
    const StateId target = intern(std::move(summary));
    return {{ShapeGuard::Always, target, isBottom ? MemoryAutomaton::bottom : intern(std::move(cell))}};
}

std::vector<MemoryFactor::Move> MemorySummaries::pop(std::span<const RuleId> rules, const MemoryCategory& category,
                                                     StateId child, SymbolId top)
{
    const Cell& cell = *cells_[top];
    const std::size_t part = std::min(category.part, cell.flags.size());
    Summary summary{part < cell.flags.size() && cell.flags[part], {}};
    for (const RuleId id : rules) {
        const MemoryRule rule = automaton_.rule(id);
        const SymbolId popped = automaton_.entry(rule.label).top;
        for (const auto& [state, alternative] : pairsOf(child, rule.children[category.child])) {
            const Resumptions& resumptions = cell.alternatives[alternative];
            budget_.spend();
            for (auto at = resumptions.lower_bound({popped, part});
                 at != resumptions.end() && at->top == popped && at->part == part; ++at)
                summary.relation.emplace_back(rule.parent, at->below);
        }
    }
    return {{ShapeGuard::Always, intern(std::move(summary))}};
}

std::vector<MemoryFactor::Move> MemorySummaries::keep(std::span<const RuleId> rules, const MemoryCategory& category,
                                                      std::span<const StateId> children)
{
    const StateId kept = children[category.child];
    const auto targetIf = [&](ShapeGuard outcome) {
        Summary summary{summaries_[kept]->flag, {}};
        for (const RuleId id : rules) {
            const MemoryRule rule = automaton_.rule(id);
            const ShapeGuard guard = guardOfMove(*automaton_.entry(rule.label).move);
            if (guard != ShapeGuard::Always && guard != outcome)
                continue;
            for (const auto& [state, alternative] : pairsOf(kept, rule.children[category.child]))
                summary.relation.emplace_back(rule.parent, alternative);
        }
        return intern(std::move(summary));
    };
    if (!category.test || rules.empty())
        return {{ShapeGuard::Always, targetIf(ShapeGuard::Always)}};
    const bool left = summaries_[children[category.test->left]]->flag;
    const bool right = summaries_[children[category.test->right]]->flag;
    if (!left || !right) {
        const ShapeGuard certain = left == right ? ShapeGuard::Same : ShapeGuard::Different;
        return {{certain, targetIf(certain)}};
    }
    const StateId same = targetIf(ShapeGuard::Same);
    const StateId different = targetIf(ShapeGuard::Different);
    if (same == different)
        return {{ShapeGuard::Always, same}};
    return {{ShapeGuard::Same, same}, {ShapeGuard::Different, different}};
}

bool MemorySummaries::isFinal(StateId state) const
{
    const bool accepts = std::ranges::any_of(sets_[state], [&](StateId own) { return automaton_.isFinal(own); });
    return accepts == (purpose_ == Purpose::SameLanguage);
}

std::string MemorySummaries::stateName(StateId state) const
{
    constexpr std::size_t longestName = 40;
    if (sets_[state].empty())
        return "∅";
    std::vector<std::string> lists;
    for (const auto& [own, alternative] : summaries_[state]->relation) {
        lists.resize(std::max<std::size_t>(lists.size(), alternative + 1));
        lists[alternative].append(lists[alternative].empty() ? "" : ",").append(automaton_.states()[own]);
    }
    std::string name = summaries_[state]->flag ? "1{" : "0{";
    for (const std::string& list : lists)
        name.append(list) += '|';
    name.back() = '}';
    return name.size() > longestName ? "S" + std::to_string(state.index()) : name;
}

std::string MemorySummaries::memoryName(SymbolId symbol) const
{
    return symbol == MemoryAutomaton::bottom ? emptyMemory().name : "m" + std::to_string(symbol.index());
}

Sentence MemorySummaries::describe(StateId state) const
{
    constexpr std::size_t mostNamed = 12;
    if (sets_[state].empty())
        return say("no run that could accept is left");
    Relation pairs = summaries_[state]->relation;
    std::ranges::stable_sort(pairs, {}, &Relation::value_type::second);
    const Sentence set =
        Sentence().list(sets_[state], mostNamed, [&](StateId own) { return Name{automaton_.states()[own]}; });
    const Sentence relation = Sentence().list(pairs, mostNamed, [&](const Relation::value_type& pair) {
        return Sentence() << pair.second + std::uint64_t{1} << " ↦ " << Name{automaton_.states()[pair.first]};
    });
    return say("flag %1, set {%2}, relation {%3}", summaries_[state]->flag ? 1 : 0, set, relation);
}

} // namespace espalier
