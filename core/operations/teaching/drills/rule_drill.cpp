#include "operations/kinds.h"
#include "operations/teaching/drills/block_phrases.h"
#include "operations/teaching/drills/drills.h"
#include "operations/teaching/drills/rule_objections.h"
#include "operations/teaching/drills/run_reading.h"
#include "operations/teaching/language.h"

#include <algorithm>
#include <set>

namespace espalier::teaching {
namespace {

bool isDeterministic(const Block& block)
{
    const std::vector<Property> properties = kindOf(block)->describe(block);
    const auto found = std::ranges::find(properties, "deterministic", &Property::key);
    return found != properties.end() && found->value == "yes";
}

class RuleDrill final : public Drill {
public:
    explicit RuleDrill(const DrillMaterial& material)
        : Drill(material), phrases_(material.block), takesMany_(!isSingleRun(material.trace)),
          offersAllThatRead_(material.operation == "steered-run" || isDeterministic(material.block) ||
                             (worksUpwards(material.block) && material.operation == "run" && takesMany_)),
          tree_(traced().front().tree ? traced().front().tree.get() : material.tree)
    {
        requireFewOptions(phrases_.rules.size(), translatable("rules"));
        for (const auto& [rule, phrase] : phrases_.rules)
            rules_.push_back(rule);
        // A run that waits for a choice may end with its last move, in place of a step that says so.
        if (const Step& last = traced().back();
            !material.outcome.choices.empty() && (end_ == 0 || !last.produced.empty())) {
            ++end_;
            waiting_.used = last.tree ? std::vector<Fact>() : last.produced;
        }
        if (const auto& picks = material.outcome.stepsBeforePick; !picks.empty()) {
            while (next_ <= picks.back() && !isAtLastStep())
                advance();
            skipNarration();
            if (!isAtLastStep() && std::ranges::count(nextStep().rules, material.pickedRule) > 0)
                advance();
        }
        goOn();
    }

private:
    bool isAtLastStep() const { return next_ == end_; }
    const Step& nextStep() const { return next_ < traced().size() ? traced()[next_] : waiting_; }
    std::span<const Choice> choices() const
    {
        return isAtLastStep() ? material().outcome.choices : std::span<const Choice>();
    }

    Feedback advance()
    {
        const Step& step = traced()[next_++];
        if (step.tree) {
            tree_ = step.tree.get();
            standing_.clear();
        }
        for (const Fact& fact : step.retracted)
            standing_.erase(fact);
        standing_.insert(step.produced.begin(), step.produced.end());
        return take(step);
    }

    void skipNarration()
    {
        while (!isAtLastStep() && !appliesRules(nextStep()))
            advance();
    }

    void goOn()
    {
        skipNarration();
        if (!isAtLastStep() || !choices().empty())
            return;
        const Kind& kind = *kindOf(material().block);
        const bool decidesMembership =
            kind.makeAcceptor && material().operation.ends_with("run") && material().outcome.stepsBeforePick.empty();
        conclude(decidesMembership ? say(kind.samples ? "Is the word accepted?" : "Is the tree accepted?")
                                   : Sentence());
    }

    NodeId nextNode() const { return tree_ ? nodeOf(nextStep(), material().block) : NodeId(); }

    /// The states that the next rule can start from.
    std::vector<Fact> sources(NodeId node) const
    {
        const auto isNear = [&](const Fact& fact) {
            return fact.state &&
                   (!node || fact.node == node ||
                    (worksUpwards(material().block) && std::ranges::count(tree_->children(node), fact.node) > 0));
        };
        std::vector<Fact> facts;
        // In a single run, earlier states of the node may still be shown.
        if (node && !takesMany_ && !worksUpwards(material().block))
            std::ranges::copy_if(nextStep().used, std::back_inserter(facts), isNear);
        if (facts.empty())
            std::ranges::copy_if(standing_, std::back_inserter(facts), isNear);
        return facts;
    }

    /// The choices that no rule stands for, as indices. They follow the rules among the options.
    std::vector<std::size_t> otherChoices() const
    {
        std::vector<std::size_t> indices;
        for (std::size_t index = 0; index < choices().size(); ++index) {
            if (!phrases_.rules.contains(choices()[index].rule))
                indices.push_back(index);
        }
        return indices;
    }

    std::span<const RuleId> offeredRules() const
    {
        return !choices().empty() && otherChoices().size() == choices().size() ? std::span<const RuleId>() : rules_;
    }

    /// A derivation shows its own trees, so the question must say where it is heading.
    std::string goalText() const
    {
        constexpr std::size_t mostNodes = 40;
        const Tree* goal = material().tree;
        const bool isNeeded =
            goal && tree_ != goal && goal->nodeCount() <= mostNodes && kindOf(material().block)->makeAcceptor;
        return isNeeded ? InputWording(material().block).text(*goal) : "";
    }

    Question ask(const Answer& /*picked*/) const override
    {
        const bool takesMany = takesMany_ && choices().empty();
        Question question{{}, {{i18n(offeredRules().empty() ? "Way" : takesMany ? "Rules" : "Rule"), {}, takesMany}}};
        for (const RuleId rule : offeredRules())
            question.fields[0].options.push_back(phrases_.rules.at(rule).text);
        for (const std::size_t index : otherChoices())
            question.fields[0].options.push_back(choices()[index].description);

        const NodeId node = nextNode();
        const auto* graph = dynamic_cast<const GraphBlock*>(&material().block);
        const bool areSilent =
            graph && std::ranges::all_of(nextStep().rules, [&](RuleId rule) { return graph->readsNothing(rule); });
        question.prompt = say(offeredRules().empty()   ? "How can the run go on"
                              : takesMany && areSilent ? "Which silent rules add something"
                              : takesMany              ? "Which rules apply"
                                                       : "Which rule can be applied");
        if (node && !kindOf(material().block)->samples)
            question.prompt = say("%1 at %2?", question.prompt, Ancestry(*tree_).describe(node));
        else if (const std::string goal = goalText(); !goal.empty())
            question.prompt = say("%1 next, to derive %2?", question.prompt, goal);
        else
            question.prompt = say("%1 next?", question.prompt);
        if (node)
            question.marked = {{node, {}}};
        return question;
    }

    Feedback judge(const Answer& answer) override
    {
        if (!choices().empty())
            return judgeChoice(answer[0][0]);
        const std::vector<RuleId>& applied = nextStep().rules;
        for (const std::size_t index : answer[0]) {
            if (std::ranges::count(applied, rules_[index]) == 0)
                return judgeOther(rules_[index]);
        }
        const std::size_t wanted = solve({})[0].size();
        if (answer[0].empty() && wanted > 0)
            return {Feedback::Mark::Wrong, say("Some rule does apply.")};
        if (answer[0].size() < wanted)
            return {Feedback::Mark::NotYet,
                    say("Right so far, but this step takes %1.",
                        say(plural(wanted - answer[0].size(), "%n more rule", "%n more rules")))};
        Feedback feedback = advance();
        goOn();
        return feedback;
    }

    Feedback judgeChoice(std::size_t option) const
    {
        if (option >= offeredRules().size()) {
            const std::size_t index = otherChoices()[option - offeredRules().size()];
            return {Feedback::Mark::Right, Sentence(choices()[index].description) << ".", index};
        }
        const auto chosen = std::ranges::find(choices(), rules_[option], &Choice::rule);
        if (chosen == choices().end())
            return judgeOther(rules_[option]);
        return {Feedback::Mark::Right, say("%1 is one way to go on.", chosen->description),
                static_cast<std::size_t>(chosen - choices().begin())};
    }

    /// A rule that the run does not take is wrong only if it is known not to apply.
    Feedback judgeOther(RuleId rule) const
    {
        Sentence text = phrases_.rules.at(rule).text;
        if (const std::optional<Sentence> objection = objectionToOther(rule))
            return {Feedback::Mark::Wrong, text << " " << *objection << "."};
        return {Feedback::Mark::NotYet,
                say("%1 is not what this run takes here. That does not count as a mistake.", text)};
    }

    std::optional<Sentence> objectionToOther(RuleId rule) const
    {
        const NodeId node = nextNode();
        if (const StateId owner = phrases_.rules.at(rule).owner)
            return ownerObjection(owner, node);
        const auto* graph = dynamic_cast<const GraphBlock*>(&material().block);
        if (!graph || !node)
            return std::nullopt;
        const Ancestry ancestry(*tree_);
        const RunPlace place{*tree_, ancestry, node, sources(node), material().trace.keptStores()};
        // An objection to a rule that the run does take shows that the steps are not understood. With several
        // rules in a step, a silent one may start where another has led.
        const auto isChained = [&](RuleId id) { return takesMany_ && graph->readsNothing(id); };
        const bool isUnderstood = std::ranges::none_of(
            nextStep().rules, [&](RuleId taken) { return !isChained(taken) && objectionTo(taken, *graph, place); });
        if (!isUnderstood || isChained(rule))
            return std::nullopt;
        if (auto objection = objectionTo(rule, *graph, place))
            return objection;
        // A steered run leaves out silent moves that go round in a circle.
        if (offersAllThatRead_ && !graph->readsNothing(rule))
            return storeObjection(place);
        return std::nullopt;
    }

    /// In a derivation, or in the labelling of a tree with the nonterminals that derive its subtrees.
    std::optional<Sentence> ownerObjection(StateId owner, NodeId node) const
    {
        const Step& step = nextStep();
        const std::vector<Fact> facts = node ? step.produced : sources({});
        const auto isThere = [&](StateId state) { return std::ranges::count(facts, state, &Fact::state) > 0; };
        const bool isUnderstood = std::ranges::all_of(step.rules, [&](RuleId taken) {
            return phrases_.rules.contains(taken) && isThere(phrases_.rules.at(taken).owner);
        });
        if (!isUnderstood || facts.empty() || isThere(owner))
            return std::nullopt;
        return say(node ? "is a rule for %1, which does not derive this subtree"
                        : "is a rule for %1, which is not in the tree now",
                   Name{phrases_.stateNames[owner]});
    }

    Answer solve(const Answer& /*picked*/) const override
    {
        const auto optionOf = [&](RuleId rule) {
            return static_cast<std::size_t>(std::ranges::find(offeredRules(), rule) - offeredRules().begin());
        };
        if (!choices().empty()) {
            const std::size_t choice = material().guide ? guidedChoice(material().trace, nextNode(), choices(),
                                                                       *material().guide, material().block)
                                                        : 0;
            const std::vector<std::size_t> others = otherChoices();
            const auto other = std::ranges::find(others, choice);
            if (other == others.end())
                return {{optionOf(choices()[choice].rule)}};
            return {{offeredRules().size() + static_cast<std::size_t>(other - others.begin())}};
        }
        std::set<std::size_t> options;
        for (const RuleId rule : nextStep().rules)
            options.insert(optionOf(rule));
        return {{options.begin(), options.end()}};
    }

    BlockPhrases phrases_;
    std::vector<RuleId> rules_;
    bool takesMany_;
    /// Whether every rule that can read the symbol is among those of the step, or among the choices.
    bool offersAllThatRead_;
    const Tree* tree_;
    std::set<Fact> standing_;
    std::size_t next_ = 1;
    /// The step that concludes, or that offers the choices.
    std::size_t end_ = traced().size() - 1;
    Step waiting_;
};

} // namespace

bool citesOwnRules(const DrillMaterial& material)
{
    const BlockPhrases phrases(material.block);
    return std::ranges::all_of(material.trace.steps(), [&](const Step& step) {
        return std::ranges::all_of(step.rules, [&](RuleId rule) { return phrases.rules.contains(rule); });
    });
}

std::unique_ptr<Drill> makeRuleDrill(const DrillMaterial& material)
{
    if (!citesOwnRules(material))
        throw DrillRefusal(i18n("the steps of this run are not made of the object's rules"));
    if (material.outcome.choices.empty() && material.outcome.verdict == Verdict::None &&
        std::ranges::none_of(material.trace.steps(), appliesRules))
        throw DrillRefusal(i18n("no step of this run applies a rule"));
    return std::make_unique<RuleDrill>(material);
}

} // namespace espalier::teaching
