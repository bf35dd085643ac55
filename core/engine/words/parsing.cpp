#include "engine/words/parsing.h"

#include "engine/finite/constructions/construction.h"
#include "engine/finite/enumeration.h"
#include "engine/finite/finiteness.h"

#include <algorithm>

namespace espalier::words {
namespace {

constexpr SizeLimit itemLimit{10'000'000, translatable("items in the parser's chart")};
constexpr SizeLimit derivationLimit{10'000'000, translatable("nodes in a derivation tree")};

} // namespace

/// A tree automaton with a state for each variable or beginning of a rule, and each stretch of the word that it
/// derives. The nodes that complete a rule are named by its number, and the others only hold them together.
class Parse::Forest {
public:
    Forest(const Parse& parse, Budget& budget) : parse_(parse)
    {
        automaton_.markRootState(
            stateOf({parse.grammar_.start, {}, 0, 0, static_cast<std::uint32_t>(parse.word_.size())}));
        for (std::size_t next = 0; next < parts_.size(); ++next) {
            const std::size_t before = automaton_.ruleCount();
            expand(StateId(next), parts_[next]);
            budget.spend(automaton_.ruleCount() - before);
            ruleLimit.check(automaton_.ruleCount());
        }
    }

    const FiniteAutomaton& automaton() const { return automaton_; }

    static Leftmost derivationOf(const Tree& tree, Budget& budget)
    {
        derivationLimit.check(unfoldedSize(tree));
        Leftmost derivation;
        for (std::vector<NodeId> pending{tree.root()}; !pending.empty();) {
            budget.spend();
            const NodeId node = pending.back();
            pending.pop_back();
            if (tree.name(node) != joint)
                derivation.emplace_back(std::stoul(tree.name(node)));
            pending.insert(pending.end(), tree.children(node).rbegin(), tree.children(node).rend());
        }
        return derivation;
    }

private:
    struct Part {
        /// Either the variable or the rule is none.
        StateId variable;
        RuleId rule;
        std::uint32_t dot = 0;
        std::uint32_t begin = 0;
        std::uint32_t end = 0;

        auto operator<=>(const Part&) const = default;
    };

    StateId stateOf(const Part& part)
    {
        StateId& state = states_[part];
        if (!state) {
            state = automaton_.addState(std::to_string(parts_.size()));
            parts_.push_back(part);
        }
        return state;
    }

    void addRule(std::string_view name, const std::vector<StateId>& children, StateId parent)
    {
        automaton_.addNewRule({automaton_.addSymbol(name, children.size()), children, parent});
    }

    void expand(StateId state, Part part)
    {
        const auto& completed = parse_.columns_[part.end].completed;
        if (part.variable) {
            for (const RuleId rule : completed.at(part.variable).at(part.begin)) {
                const auto length = static_cast<std::uint32_t>(parse_.grammar_.rule(rule).right.size());
                addRule(std::to_string(rule.index()), {stateOf({{}, rule, length, part.begin, part.end})}, state);
            }
            return;
        }
        if (part.dot == 0) {
            addRule(joint, {}, state);
            return;
        }
        const Cfg::Item& last = parse_.grammar_.rule(part.rule).right[part.dot - 1];
        const auto before = [&](std::uint32_t end) { return stateOf({{}, part.rule, part.dot - 1, part.begin, end}); };
        if (!last.variable) {
            addRule(joint, {before(part.end - static_cast<std::uint32_t>(last.text.size()))}, state);
            return;
        }
        for (const auto& [middle, rules] : completed.at(last.variable)) {
            if (parse_.columns_[middle].keys.contains(parse_.keyOf({part.rule, part.dot - 1, part.begin})))
                addRule(joint, {before(middle), stateOf({last.variable, {}, 0, middle, part.end})}, state);
        }
    }

    static constexpr std::string_view joint = ".";

    const Parse& parse_;
    FiniteAutomaton automaton_;
    std::map<Part, StateId> states_;
    std::vector<Part> parts_;
};

Parse::Parse(const Cfg& grammar, WordView word, Budget& budget) : grammar_(grammar), word_(word)
{
    itemLimit.check(word.size() * 4);
    columns_.resize(word.size() + 1);
    std::uint64_t slots = 0;
    for (const RuleId rule : grammar.ruleIds())
        firstSlots_.push_back(std::exchange(slots, slots + grammar.rule(rule).right.size() + 1));
    const ShortestWords shortest(grammar, budget);
    if (grammar.start)
        predict(0, grammar.start, shortest);
    for (std::uint32_t position = 0; position < columns_.size(); ++position) {
        // NOLINTNEXTLINE(modernize-loop-convert): the column grows on the way.
        for (std::size_t next = 0; next < columns_[position].items.size(); ++next)
            process(position, columns_[position].items[next], shortest, budget);
    }
}

void Parse::add(std::size_t position, Item item)
{
    if (!columns_[position].keys.insert(keyOf(item)).second)
        return;
    columns_[position].items.push_back(item);
    itemLimit.check(++itemCount_);
}

void Parse::predict(std::uint32_t position, StateId variable, const ShortestWords& shortest)
{
    for (const RuleId rule : grammar_.rulesOf(variable)) {
        if (std::ranges::all_of(grammar_.rule(rule).right,
                                [&](const Cfg::Item& item) { return !item.variable || shortest.has(item.variable); }))
            add(position, {rule, 0, position});
    }
}

void Parse::process(std::uint32_t position, Item item, const ShortestWords& shortest, Budget& budget)
{
    budget.spend();
    const Cfg::Rule& rule = grammar_.rule(item.rule);
    const Item advanced{item.rule, item.dot + 1, item.origin};
    if (item.dot == rule.right.size()) {
        std::vector<RuleId>& rules = columns_[position].completed[rule.left][item.origin];
        rules.push_back(item.rule);
        if (rules.size() > 1 || item.origin == position)
            return;
        const std::vector<Item>& waiting = columns_[item.origin].waiting[rule.left];
        budget.spend(waiting.size());
        for (const Item& continued : waiting)
            add(position, continued);
    } else if (const Cfg::Item& next = rule.right[item.dot]; next.variable) {
        std::vector<Item>& waiting = columns_[position].waiting[next.variable];
        waiting.push_back(advanced);
        if (waiting.size() == 1)
            predict(position, next.variable, shortest);
        if (shortest.length(next.variable) == 0)
            add(position, advanced);
    } else {
        const WordView rest = word_.substr(position);
        const auto matched = static_cast<std::size_t>(std::ranges::mismatch(rest, next.text).in1 - rest.begin());
        matchedLength_ = std::max(matchedLength_, position + matched);
        if (matched == next.text.size())
            add(position + matched, advanced);
    }
}

bool Parse::succeeds() const
{
    const auto found = columns_.back().completed.find(grammar_.start);
    return found != columns_.back().completed.end() && found->second.contains(0);
}

Parse::Derivations Parse::derivations(std::size_t count, Budget& budget) const
{
    if (!succeeds())
        return {};
    const Forest forest(*this, budget);
    Derivations found{{}, static_cast<bool>(findPumpableState(forest.automaton(), budget))};
    for (const Tree& tree : smallestTrees(forest.automaton(), count, budget))
        found.some.push_back(Forest::derivationOf(tree, budget));
    return found;
}

} // namespace espalier::words
