#include "engine/branching/membership/tallies.h"

#include "engine/base/size_limit.h"

namespace espalier::branching {
namespace {

constexpr TallyId hopeless(0);
constexpr SizeLimit numberLimit{30'000'000, translatable("numbers to count pops")};
constexpr SizeLimit joinLimit{8'000'000, translatable("sums of counts")};

using Places = std::vector<std::size_t>;

/// The positions that a subexpression can start and end with.
struct Ends {
    Places first;
    Places last;
    bool mayBeEmpty = true;
};

/// A bracket that is still open: its finished alternatives, the sequence so far, and the factor after that.
struct Bracket {
    Ends alternatives{{}, {}, false};
    Ends sequence;
    Ends factor;
};

void extend(Places& places, const Places& more)
{
    places.insert(places.end(), more.begin(), more.end());
}

} // namespace

Tallies::Tallies(const Automaton& automaton, Budget& budget)
    : automaton_(automaton), budget_(budget), demands_(automaton.entryCount()), isMet_(1, false)
{
    tallies_.intern({});
}

Tallies::Positions Tallies::positionsOf(const Pattern& pattern, Budget& budget)
{
    Positions positions;
    const auto count = 1 + static_cast<std::size_t>(std::ranges::count(pattern.tokens, 0, &Pattern::Token::mark));
    positions.follows.assign(count, std::vector<bool>(count));
    positions.isLast.resize(count);
    const auto connect = [&](const Places& from, const Places& to) {
        budget.spend(1 + from.size() * to.size());
        for (const std::size_t source : from) {
            for (const std::size_t target : to)
                positions.follows[source][target] = true;
        }
    };
    const auto takeFactor = [&](Bracket& bracket) {
        Ends factor = std::exchange(bracket.factor, {});
        Ends& sequence = bracket.sequence;
        connect(sequence.last, factor.first);
        if (sequence.mayBeEmpty)
            extend(sequence.first, factor.first);
        if (factor.mayBeEmpty)
            extend(factor.last, sequence.last);
        sequence.last = std::move(factor.last);
        sequence.mayBeEmpty = sequence.mayBeEmpty && factor.mayBeEmpty;
    };

    std::vector<Bracket> open(1);
    for (const Pattern::Token& token : pattern.tokens) {
        Bracket& bracket = open.back();
        if (token.mark == '*' || token.mark == '+' || token.mark == '?') {
            if (token.mark != '?')
                connect(bracket.factor.last, bracket.factor.first);
            bracket.factor.mayBeEmpty = bracket.factor.mayBeEmpty || token.mark != '+';
            continue;
        }
        takeFactor(bracket);
        if (token.state) {
            bracket.factor = {{positions.states.size()}, {positions.states.size()}, false};
            positions.states.push_back(token.state);
        } else if (token.mark == '(') {
            open.emplace_back();
        } else {
            const Ends sequence = std::exchange(bracket.sequence, {});
            extend(bracket.alternatives.first, sequence.first);
            extend(bracket.alternatives.last, sequence.last);
            bracket.alternatives.mayBeEmpty = bracket.alternatives.mayBeEmpty || sequence.mayBeEmpty;
        }
        if (token.mark == ')') {
            open[open.size() - 2].factor = std::move(open.back().alternatives);
            open.pop_back();
        }
    }
    connect({0}, open[0].factor.first);
    for (const std::size_t position : open[0].factor.last)
        positions.isLast[position] = true;
    return positions;
}

const Tallies::Demand& Tallies::demandOf(EntryId entry)
{
    std::optional<Demand>& known = demands_[entry];
    if (known)
        return *known;
    Demand demand;
    if (const auto* pattern = std::get_if<Pattern>(&automaton_.entry(entry))) {
        demand.positions = positionsOf(*pattern, budget_);
    } else if (const auto* counts = std::get_if<Counts>(&automaton_.entry(entry))) {
        for (const StateId state : counts->counted) {
            if (demand.quotas.empty() || demand.quotas.back().state != state)
                demand.quotas.push_back({state, 0, !contains(counts->starred, state)});
            ++demand.quotas.back().wanted;
        }
    }
    return known.emplace(std::move(demand));
}

TallyId Tallies::ofPop(EntryId entry, RuleId pop)
{
    if (const TallyId known = pops_.find(entry, pop))
        return known == hopeless ? TallyId() : known;
    const Transition& rule = automaton_.rule(pop);
    const Demand& demand = demandOf(entry);
    Numbers numbers;
    bool isAllowed = rule.entry == entry;
    if (const auto* counts = std::get_if<Counts>(&automaton_.entry(entry))) {
        isAllowed = contains(counts->counted, rule.to) || contains(counts->starred, rule.to);
        for (const Quota& quota : demand.quotas)
            numbers.emplace_back(quota.state == rule.to ? 1 : 0);
    } else if (const std::optional<Positions>& positions = demand.positions) {
        for (std::size_t from = 0; from < positions->states.size(); ++from) {
            budget_.spend(positions->states.size());
            for (std::size_t to = 1; to < positions->states.size(); ++to) {
                if (positions->states[to] == rule.to && positions->follows[from][to])
                    numbers.insert(numbers.end(), {Number(from), Number(to)});
            }
        }
        isAllowed = !numbers.empty();
    }
    const TallyId tally = isAllowed ? intern(entry, std::move(numbers)) : TallyId();
    pops_.at(entry, pop) = tally ? tally : hopeless;
    return tally;
}

TallyId Tallies::join(TallyId left, TallyId right)
{
    if (const TallyId known = joins_.find(left, right))
        return known == hopeless ? TallyId() : known;
    joinLimit.check(joins_.size());
    const EntryId entry(tallies_[left][0].index());
    std::optional<Numbers> numbers = sum(demandOf(entry), tallies_[left].subspan(1), tallies_[right].subspan(1));
    const TallyId tally = numbers ? intern(entry, std::move(*numbers)) : TallyId();
    joins_.at(left, right) = tally ? tally : hopeless;
    return tally;
}

bool Tallies::covers(TallyId better, TallyId worse)
{
    const std::span<const Number> more = tallies_[better];
    const std::span<const Number> fewer = tallies_[worse];
    const Demand& demand = demandOf(EntryId(more[0].index()));
    if (better == worse || demand.positions)
        return better == worse;
    for (std::size_t index = 1; index < more.size(); ++index) {
        if (demand.quotas[index - 1].isExact ? more[index] != fewer[index] : more[index] < fewer[index])
            return false;
    }
    return true;
}

std::optional<Tallies::Numbers> Tallies::sum(const Demand& demand, std::span<const Number> left,
                                             std::span<const Number> right)
{
    Numbers numbers;
    if (!demand.positions) {
        for (std::size_t index = 0; index < left.size(); ++index) {
            const Quota& quota = demand.quotas[index];
            const std::size_t count = left[index].index() + right[index].index();
            if (quota.isExact && count > quota.wanted)
                return std::nullopt;
            numbers.emplace_back(std::min(count, quota.wanted));
        }
        return numbers;
    }
    const std::size_t count = demand.positions->states.size();
    std::vector<Numbers> onward(count);
    for (std::size_t index = 0; index < right.size(); index += 2)
        onward[right[index].index()].push_back(right[index + 1]);
    for (std::size_t index = 0; index < left.size();) {
        const Number from = left[index];
        std::vector<bool> isReached(count);
        for (; index < left.size() && left[index] == from; index += 2) {
            budget_.spend(1 + onward[left[index + 1].index()].size());
            for (const Number to : onward[left[index + 1].index()])
                isReached[to.index()] = true;
        }
        for (std::size_t to = 0; to < count; ++to) {
            if (isReached[to])
                numbers.insert(numbers.end(), {from, Number(to)});
        }
    }
    return numbers.empty() ? std::nullopt : std::optional(std::move(numbers));
}

TallyId Tallies::intern(EntryId entry, Numbers numbers)
{
    const Demand& demand = demandOf(entry);
    bool isMet = !demand.positions;
    for (std::size_t index = 0; index < demand.quotas.size(); ++index)
        isMet = isMet && numbers[index].index() == demand.quotas[index].wanted;
    for (std::size_t index = 0; demand.positions && index < numbers.size(); index += 2)
        isMet = isMet || (numbers[index] == Number(0) && demand.positions->isLast[numbers[index + 1].index()]);

    numbers.insert(numbers.begin(), Number(entry.index()));
    const auto [tally, isNew] = tallies_.intern(numbers);
    if (isNew) {
        isMet_.push_back(isMet);
        numberLimit.check(numberCount_ += numbers.size());
    }
    return tally;
}

} // namespace espalier::branching
