#include "engine/base/saturating.h"
#include "engine/finite/constructions/reduction.h"
#include "formats/graph/graph_block.h"
#include "operations/teaching/drills/drill_automaton.h"
#include "operations/teaching/drills/drills.h"

#include <algorithm>

namespace espalier::teaching {
namespace {

class SubsetDrill final : public Drill {
public:
    explicit SubsetDrill(const DrillMaterial& material)
        : Drill(material), automaton_(material.block), product_(*material.outcome.product),
          drawnRuleCount_(dynamic_cast<const GraphBlock&>(*material.outcome.product).automaton.ruleCount())
    {
        constexpr std::uint64_t mostLeftSides = 5000;
        constexpr std::size_t mostChildren = 6;
        const Alphabet& alphabet = automaton_->alphabet();
        requireFewOptions(alphabet.size(), translatable("symbols"));
        // The construction would start from a reduced automaton, whose subsets are others.
        if (automaton_->ruleCount() > mostRulesUnreduced)
            throw DrillRefusal(i18n("the automaton has too many rules for an exercise"));
        std::uint64_t leftSides = 0;
        for (const SymbolId symbol : alphabet.ids()) {
            leftSides = saturatingSum(leftSides, saturatingPower(product_->states().size(), alphabet[symbol].arity));
            if (leftSides > mostLeftSides || alphabet[symbol].arity > mostChildren)
                throw DrillRefusal(i18n("the deterministic automaton has too many rules for an exercise"));
        }
    }

private:
    struct Subset {
        States members;
        /// Its state in the product.
        StateId made;
    };
    /// A symbol above subsets that have been found, by their indices.
    struct LeftSide {
        SymbolId symbol;
        std::vector<std::size_t> children;
    };

    /// The symbols that can stand above the subsets found so far.
    std::vector<SymbolId> usableSymbols() const
    {
        std::vector<SymbolId> symbols;
        for (const SymbolId symbol : automaton_->alphabet().ids()) {
            if (!found_.empty() || automaton_->alphabet()[symbol].arity == 0)
                symbols.push_back(symbol);
        }
        return symbols;
    }

    std::vector<Sentence> subsetOptions() const
    {
        std::vector<Sentence> options;
        options.reserve(found_.size());
        for (const Subset& subset : found_)
            options.push_back(automaton_.setPhrase(subset.members));
        return options;
    }

    std::vector<States> membersOf(const LeftSide& leftSide) const
    {
        std::vector<States> children;
        children.reserve(leftSide.children.size());
        for (const std::size_t child : leftSide.children)
            children.push_back(found_[child].members);
        return children;
    }

    bool isNew(const States& states) const
    {
        return !states.empty() && std::ranges::find(found_, states, &Subset::members) == found_.end();
    }

    /// The first left side that leads to a new subset.
    std::optional<LeftSide> openLeftSide() const
    {
        for (const SymbolId symbol : usableSymbols()) {
            LeftSide leftSide{symbol, std::vector<std::size_t>(automaton_->alphabet()[symbol].arity)};
            do {
                if (isNew(automaton_.successor(symbol, membersOf(leftSide)).states))
                    return leftSide;
            } while (advanceTuple(leftSide.children, found_.size()));
        }
        return std::nullopt;
    }

    Question ask(const Answer& picked) const override
    {
        const std::vector<SymbolId> symbols = usableSymbols();
        Question question{say("Find a new subset: pick what is read, and all the states that it leads to."),
                          {{i18n("Symbol")}}};
        for (const SymbolId symbol : symbols)
            question.fields[0].options.push_back(automaton_.symbolPhrase(symbol));
        question.fields[0].options.emplace_back(i18n("There is no new subset"));
        const std::size_t chosen = pickIn(picked, 0).value_or(symbols.size());
        if (chosen >= symbols.size())
            return question;
        const std::size_t arity = automaton_->alphabet()[symbols[chosen]].arity;
        for (std::size_t child = 0; child < arity; ++child)
            question.fields.push_back(
                {arity == 1 ? i18n("From") : i18n("Child %1", child), subsetOptions(), false, found_.size() == 1});
        question.fields.push_back({i18n("Leads to"), automaton_.stateOptions(), true});
        return question;
    }

    Feedback judge(const Answer& answer) override
    {
        const std::vector<SymbolId> symbols = usableSymbols();
        if (answer[0][0] == symbols.size())
            return judgeClosure();
        LeftSide leftSide{symbols[answer[0][0]], {}};
        for (std::size_t field = 1; field + 1 < answer.size(); ++field)
            leftSide.children.push_back(answer[field][0]);
        const std::vector<States> children = membersOf(leftSide);
        const States claimed = statesAt(answer.back());
        if (auto fault = automaton_.faultIn(claimed, leftSide.symbol, children))
            return std::move(*fault);
        if (isNew(claimed))
            return take(add(leftSide));
        const Sentence read = automaton_.leftSidePhrase(leftSide.symbol, children);
        Sentence text = claimed.empty() ? say("True: %1 leads to no state, and the empty subset is left out.", read)
                                        : say("True: %1 leads to %2, but that subset is not new.", read,
                                              automaton_.setPhrase(claimed));
        return {Feedback::Mark::NotYet, std::move(text)};
    }

    Step add(const LeftSide& leftSide)
    {
        const std::vector<States> children = membersOf(leftSide);
        const DrillAutomaton::Successor successor = automaton_.successor(leftSide.symbol, children);
        std::vector<States> madeChildren;
        madeChildren.reserve(leftSide.children.size());
        for (const std::size_t child : leftSide.children)
            madeChildren.push_back({found_[child].made});
        const Symbol& symbol = automaton_->alphabet()[leftSide.symbol];
        const auto [made, madeRules] =
            product_.successor(product_->alphabet().find(symbol.name, symbol.arity), madeChildren);
        found_.push_back({successor.states, made.empty() ? StateId() : made.front()});

        Step step{.rules = successor.rules};
        step.caption << say("From %1 comes the new subset %2", automaton_.leftSidePhrase(leftSide.symbol, children),
                            automaton_.setPhrase(successor.states));
        if (std::ranges::any_of(successor.states, [&](StateId state) { return automaton_->isRootState(state); }))
            step.caption = say(automaton_->isTopDown() ? "%1, which is final, as it holds some initial state"
                                                       : "%1, which is final, as it holds some final state",
                               step.caption);
        step.caption << ".";
        for (const StateId state : successor.states)
            step.used.push_back({{}, state});
        if (!made.empty())
            step.produced.push_back({{}, made.front(), Side::Product});
        // The other rules among the known subsets would give away what is not new.
        step.madeRules = madeRules;
        return step;
    }

    Feedback judgeClosure()
    {
        if (const std::optional<LeftSide> open = openLeftSide())
            return {Feedback::Mark::Wrong, say("There is one more: see where %1 leads.",
                                               automaton_.leftSidePhrase(open->symbol, membersOf(*open)))};
        Step step{say("Nothing else leads to a new subset, so the remaining rules join those that are known.")};
        for (const RuleId rule : IdRange<RuleId>(drawnRuleCount_))
            step.madeRules.push_back(rule);
        Feedback feedback = take(std::move(step));
        conclude();
        return feedback;
    }

    Answer solve(const Answer& /*picked*/) const override
    {
        Answer answer(1);
        const std::vector<SymbolId> symbols = usableSymbols();
        const std::optional<LeftSide> open = openLeftSide();
        answer[0].push_back(
            static_cast<std::size_t>(std::ranges::find(symbols, open ? open->symbol : SymbolId()) - symbols.begin()));
        if (!open)
            return answer;
        for (const std::size_t child : open->children)
            answer.push_back({child});
        answer.push_back(indicesOf(automaton_.successor(open->symbol, membersOf(*open)).states));
        return answer;
    }

    DrillAutomaton automaton_;
    DrillAutomaton product_;
    std::size_t drawnRuleCount_;
    std::vector<Subset> found_;
};

} // namespace

std::unique_ptr<Drill> makeSubsetDrill(const DrillMaterial& material)
{
    if (!material.outcome.product)
        throw DrillRefusal(i18n("there is no deterministic automaton to build"));
    return std::make_unique<SubsetDrill>(material);
}

} // namespace espalier::teaching
