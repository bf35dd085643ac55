// The constructions that keep their operands' states and rules: union and completion.

#include "engine/memory/constructions/memory_constructions.h"
#include "engine/memory/constructions/memory_product.h"
#include "engine/memory/digit_counter.h"

#include "engine/trace/counts.h"

namespace espalier {
namespace {

/// Returns the new name of each relation.
IdVector<StateId, std::string> appendRelations(FiniteAutomaton& result, const FiniteAutomaton& relations)
{
    IdVector<StateId, StateId> images;
    IdVector<StateId, std::string> names;
    for (const StateId state : relations.states().ids()) {
        images.push_back(addFreshState(result, relations.states()[state]));
        names.push_back(result.states()[images.back()]);
    }
    for (const RuleId id : relations.ruleIds()) {
        const Rule rule = relations.rule(id);
        std::vector<StateId> children;
        for (const StateId child : rule.children)
            children.push_back(images[child]);
        const SymbolId symbol =
            rule.isSilent() ? SymbolId() : result.addSymbol(relations.alphabet()[rule.symbol].name, children.size());
        result.addRule({symbol, children, images[rule.parent]});
    }
    return names;
}

void append(MemoryAutomaton& result, const MemoryAutomaton& operand, Budget& budget)
{
    const std::size_t offset = result.states().size();
    result.addSymbols(operand.alphabet());
    for (const StateId state : operand.states().ids()) {
        const StateId added = result.addFreshState(operand.states()[state]);
        if (operand.isFinal(state))
            result.markFinal(added);
    }
    const IdVector<StateId, std::string> relationNames = appendRelations(result.relations, operand.relations);
    IdVector<MemoryLabelId, MemoryLabelId> labels;
    for (const MemoryLabelId id : operand.labelIds()) {
        MemoryLabel label = operand.entry(id).label;
        if (label.test && label.test->by == MemoryTest::By::Relation)
            label.test->relation = relationNames[operand.relations.states().find(label.test->relation)];
        labels.push_back(result.addLabel(label, operand.entry(id).variableNames));
    }
    for (const RuleId id : operand.ruleIds()) {
        budget.spend();
        const MemoryRule rule = operand.rule(id);
        std::vector<StateId> children;
        for (const StateId child : rule.children)
            children.emplace_back(offset + child.index());
        result.addRule({labels[rule.label], children, StateId(offset + rule.parent.index())});
    }
}

/// Finds the moves that lack a rule.
class Gaps {
public:
    Gaps(const MemoryOperand& subject, Budget& budget)
        : automaton_(subject.automaton), signature_(signatureOf(subject)), index_(automaton_), budget_(budget)
    {
        for (const MemoryLabelId id : automaton_.labelIds()) {
            if (const MemoryMove& move = *automaton_.entry(id).move; move.kind == MemoryMove::Kind::Push)
                pushed_.insert(move.top);
        }
        for (const SymbolId id : signature_.alphabet.ids()) {
            if (signature_.categories[id].kind == MemoryMove::Kind::Push)
                pushed_.insert(pushFor(signature_.alphabet[id].arity));
        }
    }

    /// Calls `visit(label, children)` for each gap among the first `stateCount` states, until it returns false.
    template <class Visit> void forEach(std::size_t stateCount, const Visit& visit) const
    {
        bool goesOn = true;
        for (const SymbolId symbol : signature_.alphabet.ids()) {
            const std::vector<std::size_t> bounds(signature_.alphabet[symbol].arity, stateCount);
            forEachDigits(bounds, [&](std::span<const std::size_t> digits) {
                budget_.spend(1 + digits.size());
                const std::vector<StateId> children(digits.begin(), digits.end());
                for (const MemoryMove& move : missingMoves(symbol, children))
                    goesOn = goesOn && visit(labelOfMove(signature_.alphabet[symbol], move), children);
                return goesOn;
            });
        }
    }

private:
    Symbol pushFor(std::size_t arity) const
    {
        const auto known = std::ranges::find(pushed_, arity, &Symbol::arity);
        return arity == 0 ? emptyMemory() : known != pushed_.end() ? *known : Symbol{"z", arity};
    }

    std::vector<MemoryMove> missingMoves(SymbolId symbol, std::span<const StateId> children) const
    {
        std::vector<StateSet> sets;
        for (const StateId& child : children)
            sets.emplace_back(&child, 1);
        std::set<Symbol> tops;
        std::set<std::optional<MemoryTest>> tests;
        for (const RuleId rule : index_.matching(symbol, sets, budget_)) {
            tops.insert(automaton_.entryOf(rule).move->top);
            tests.insert(automaton_.entryOf(rule).move->test);
        }
        const MemoryCategory& category = signature_.categories[symbol];
        std::vector<MemoryMove> moves;
        const auto isSettled = [&](const auto& test) { return !test || tests.contains(test->negation()); };
        if (category.kind == MemoryMove::Kind::Pop) {
            for (const Symbol& top : pushed_) {
                if (!tops.contains(top))
                    moves.push_back(moveOfCategory(category, top));
            }
        } else if (std::ranges::none_of(tests, isSettled)) {
            moves.push_back(moveOfCategory(category, pushFor(children.size())));
            if (!tests.empty())
                moves.back().test = (*tests.rbegin())->negation();
        }
        return moves;
    }

    const MemoryAutomaton& automaton_;
    MemorySignature signature_;
    MemoryRuleIndex index_;
    Budget& budget_;
    std::set<Symbol> pushed_{emptyMemory()};
};

} // namespace

MemoryConstruction uniteMemory(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                               Observer* observer)
{
    MemoryConstruction made;
    append(made.automaton, subject.automaton, budget);
    append(made.automaton, other.automaton, budget);
    if (!observer)
        return made;
    made.sources = sameStates(subject.automaton.control());
    for (const StateId state : other.automaton.states().ids())
        made.sources.push_back({{}, {state}});
    const auto explain = [&](Step& step, StateId state, RuleId) {
        const MemoryOperand& source = made.sources[state].other.empty() ? subject : other;
        step.caption << say("%1 is copied from %2, with its rules among the states so far.",
                            Name{made.automaton.states()[state]}, source.name);
    };
    reportMemoryGrowth(made, subject, &other,
                       i18n("The two automata stand side by side, and a run keeps to one of them."), explain, budget,
                       *observer);
    return made;
}

MemoryConstruction completeMemory(const MemoryOperand& subject, Budget& budget, Observer* observer)
{
    MemoryConstruction made{subject.automaton};
    const Gaps gaps(subject, budget);
    StateId sink;
    gaps.forEach(subject.automaton.states().size(), [&](const MemoryLabel&, std::span<const StateId>) {
        sink = made.automaton.addFreshState("sink");
        return false;
    });
    constexpr SizeLimit childLimit{50'000'000, translatable("children of rules")};
    std::uint64_t childCount = 0;
    const auto fill = [&](const MemoryLabel& label, std::span<const StateId> children) {
        memoryRuleLimit.check(made.automaton.ruleCount());
        childLimit.check(childCount += children.size());
        made.automaton.addRule({made.automaton.addLabel(label), children, sink});
        return true;
    };
    if (sink)
        gaps.forEach(made.automaton.states().size(), fill);
    if (!observer)
        return made;
    made.sources = sameStates(subject.automaton.control());
    made.sources.resize(made.automaton.states().size());
    const auto explain = [&](Step& step, StateId state, RuleId) {
        const Name name{made.automaton.states()[state]};
        if (state == sink)
            step.caption =
                say("%1 takes whatever no rule covered, with %2.", name, counted::rules(step.madeRules.size()));
        else
            step.caption = say("%1 stays, with its rules among the states so far.", name);
    };
    reportMemoryGrowth(
        made, subject, nullptr,
        i18n("Every symbol needs a rule for all states, all tops that it may pop, and both outcomes of a test."),
        explain, budget, *observer);
    return made;
}

} // namespace espalier
