#include "engine/pushdown/decision/store_meanings.h"

#include <algorithm>

namespace espalier::pushdown {

using Sort = StoreTerm::Sort;

StoreMeanings::StoreMeanings(const Input& input, Budget& budget)
    : input_(input), terms_(input.terms()), budget_(budget), demand_(input)
{
}

Progress StoreMeanings::advance(std::uint64_t work)
{
    // A goal in a set takes a fraction of the memory of a fact.
    constexpr std::size_t goalsPerFact = 8;
    for (const std::uint64_t end = work_ + work; !acceptedStart_;) {
        if (demand_.size() + facts_.size() + cells_.size() + links_.size() + 2 * calls_.size() +
                goalsInSets_ / goalsPerFact >
            factLimit.most)
            return Progress::TooLarge;
        if (work_ >= end)
            return Progress::Open;
        const std::uint64_t before = work_++;
        if (!demand_.isComplete()) {
            work_ += demand_.advance();
        } else if (calls_.empty()) {
            keys_.intern({});
            open(terms_.firstOwner(), {}, {});
            revive(CallId(0));
        } else if (announcedCount_ < facts_.size()) {
            announce(facts_[FactId(announcedCount_++)]);
        } else if (!stale_.empty()) {
            const CellId cell(static_cast<std::size_t>(-stale_.top().second));
            stale_.pop();
            refresh(cell);
        } else {
            return Progress::Rejects;
        }
        budget_.spend(work_ - before);
    }
    return Progress::Accepts;
}

StoreMeanings::CellId StoreMeanings::cellOf(CallId call, TermId term) const
{
    return CellId(calls_[call].firstCell + term.index() - terms_.begin(calls_[call].symbol));
}

TermId StoreMeanings::termOf(CellId cell) const
{
    const Call& owner = calls_[cells_[cell].owner];
    return TermId(terms_.begin(owner.symbol) + cell.index() - owner.firstCell);
}

std::span<const GoalId> StoreMeanings::argument(CallId call, std::size_t position) const
{
    return sets_[keys_[call][position + 1]];
}

std::span<const GoalId> StoreMeanings::meaning(CallId call, TermId term) const
{
    if (terms_[term].sort == Sort::Variable)
        return argument(call, terms_[term].index);
    if (terms_[term].sort == Sort::Empty)
        return demand_.acceptingIfEmpty();
    const CallId inner = cells_[cellOf(call, term)].reads;
    return inner ? std::span<const GoalId>(calls_[inner].goals) : std::span<const GoalId>();
}

bool StoreMeanings::holds(CallId call, TermId term, GoalId goal) const
{
    if (terms_[term].sort != Sort::Symbol)
        return std::ranges::binary_search(meaning(call, term), goal);
    const CallId inner = cells_[cellOf(call, term)].reads;
    return inner && factOf_.find(inner, goal);
}

void StoreMeanings::open(SymbolId symbol, CallId maker, TermId madeFor)
{
    const CallId call(calls_.size());
    calls_.push_back({symbol, maker, madeFor, static_cast<std::uint32_t>(cells_.size())});
    cells_.resize(cells_.size() + terms_.end(symbol) - terms_.begin(symbol), {call});
    for (const GoalId goal : maker ? demand_.acceptingAnyway() : std::span<const GoalId>())
        addFact(call, goal, {});
    for (std::size_t index = terms_.begin(symbol); index < terms_.end(symbol); ++index) {
        const TermId term(index);
        ++work_;
        if (terms_[term].sort == Sort::Symbol) {
            cells_[cellOf(call, term)].isStale = demand_.isWanted(term);
            continue;
        }
        for (const GoalId goal : meaning(call, term))
            arrive(call, term, goal);
    }
}

void StoreMeanings::addFact(CallId call, GoalId goal, InstanceId reason)
{
    factOf_.at(call, goal) = FactId(facts_.size());
    facts_.push_back({call, goal, reason});
    calls_[call].goals.push_back(goal);
}

void StoreMeanings::announce(Finding fact)
{
    std::vector<CellId>& readers = calls_[fact.call].readers;
    std::erase_if(readers, [&](CellId cell) { return cells_[cell].reads != fact.call; });
    for (const CellId cell : readers) {
        const TermId term = termOf(cell);
        arrive(cells_[cell].owner, term, fact.goal);
        if (demand_.isWanted(term, fact.goal))
            markParentsStale(cells_[cell].owner, term);
    }
}

void StoreMeanings::arrive(CallId call, TermId term, GoalId goal)
{
    ++work_;
    if (term == terms_.firstStore() && demand_.isWanted(term, goal) && !acceptedStart_)
        acceptedStart_ = goal;
    demand_.forEachUse(term, goal, [&](InstanceId instance) {
        ++work_;
        const std::span<const TermId> stores = terms_.targetsOf(demand_[instance].rule);
        const std::span<const GoalId> goals = demand_.targetsOf(instance);
        for (std::size_t index = 0; index < goals.size(); ++index) {
            if (!holds(call, stores[index], goals[index]))
                return;
        }
        if (!factOf_.find(call, demand_[instance].from))
            addFact(call, demand_[instance].from, instance);
    });
}

void StoreMeanings::markParentsStale(CallId call, TermId term)
{
    for (const TermId parent : terms_[term].parents) {
        ++work_;
        if (demand_.isWanted(parent))
            markStale(cellOf(call, parent));
    }
}

void StoreMeanings::markStale(CellId cell)
{
    cells_[cell].isStale = true;
    if (calls_[cells_[cell].owner].isLive && !std::exchange(cells_[cell].isQueued, true))
        stale_.emplace(cells_[cell].owner, -std::int64_t{cell.index()});
}

void StoreMeanings::refresh(CellId cell)
{
    const CallId owner = cells_[cell].owner;
    cells_[cell].isQueued = false;
    if (!calls_[owner].isLive)
        return;
    cells_[cell].isStale = false;
    const TermId id = termOf(cell);
    const StoreTerm& term = terms_[id];
    const CallId before = cells_[cell].reads;

    // An argument keeps what it had, since a child that reads a new call starts from nothing.
    std::vector<SetId> key{SetId(term.index)};
    std::vector<GoalId> goals;
    for (std::size_t child = 0; child < term.children.size(); ++child) {
        const std::span<const GoalId> known = meaning(owner, term.children[child]);
        const TermId variable = terms_.variable(term.symbol(), child);
        goals.clear();
        std::ranges::copy_if(known, std::back_inserter(goals),
                             [&](GoalId goal) { return demand_.isWanted(variable, goal); });
        if (before)
            std::ranges::copy(argument(before, child), std::back_inserter(goals));
        std::ranges::stable_sort(goals);
        goals.erase(std::unique(goals.begin(), goals.end()), goals.end());
        const auto [set, isNew] = sets_.intern(goals);
        goalsInSets_ += isNew ? goals.size() : 0;
        work_ += known.size() + goals.size();
        key.push_back(set);
    }
    const auto [call, isNew] = keys_.intern(key);
    if (call == before)
        return;
    if (isNew)
        open(term.symbol(), owner, id);
    cells_[cell].reads = call;
    links_.push_back({call, facts_.size(), cells_[cell].lastLink});
    cells_[cell].lastLink = LinkId(links_.size() - 1);
    calls_[call].readers.push_back(cell);
    // NOLINTNEXTLINE(modernize-loop-convert): an arrival may add goals and calls.
    for (std::size_t index = 0, count = calls_[call].goals.size(); index < count; ++index)
        arrive(owner, id, calls_[call].goals[index]);
    markParentsStale(owner, id);

    revive(call);
    if (before && links_.size() >= nextSweep_) {
        for (const CallId live : std::exchange(live_, {}))
            calls_[live].isLive = false;
        revive(CallId(0));
        nextSweep_ = links_.size() + live_.size();
    }
}

void StoreMeanings::revive(CallId first)
{
    for (std::vector<CallId> pending{first}; !pending.empty();) {
        const CallId id = pending.back();
        pending.pop_back();
        if (std::exchange(calls_[id].isLive, true))
            continue;
        live_.push_back(id);
        for (std::size_t term = terms_.begin(calls_[id].symbol); term < terms_.end(calls_[id].symbol); ++term) {
            ++work_;
            const CellId cell = cellOf(id, TermId(term));
            if (cells_[cell].isStale)
                markStale(cell);
            if (cells_[cell].reads)
                pending.push_back(cells_[cell].reads);
        }
    }
}

FactId StoreMeanings::reasonFor(CallId call, TermId term, GoalId goal) const
{
    FactId first;
    std::size_t firstTime = SIZE_MAX;
    for (LinkId link = cells_[cellOf(call, term)].lastLink; link; link = links_[link].previous) {
        budget_.spend();
        const FactId fact = factOf_.find(links_[link].call, goal);
        const std::size_t time = std::max(links_[link].factsBefore, std::size_t{fact.index()} + 1);
        if (fact && time <= firstTime) {
            first = fact;
            firstTime = time;
        }
    }
    return first;
}

} // namespace espalier::pushdown
