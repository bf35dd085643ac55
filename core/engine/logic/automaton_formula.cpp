#include "engine/logic/automaton_formula.h"

#include "engine/base/size_limit.h"
#include "engine/finite/constructions/trimming.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/phrases.h"

#include <algorithm>
#include <map>
#include <set>

namespace espalier::logic {
namespace {

/// Operands must be made from left to right, which braces ensure.
struct Draft : Definition {
    VariableId variable(std::string variableName, bool isOfSets)
    {
        variables.push_back(std::move(variableName));
        isSet.push_back(isOfSets);
        return VariableId(variables.size() - 1);
    }

    PartId part(Connective connective, std::vector<PartId> operands = {}, VariableId bound = {})
    {
        constexpr SizeLimit partLimit{2'000'000, translatable("subformulas")};
        partLimit.check(parts.size());
        parts.push_back({connective, std::move(operands), bound, atoms.size()});
        return root();
    }

    PartId atom(TreeAtom made)
    {
        part(Connective::Atom);
        atoms.push_back(std::move(made));
        return root();
    }

    /// `And` or `Or`, of any number of operands.
    PartId chain(Connective connective, std::vector<PartId> operands)
    {
        if (operands.empty())
            return part(connective == Connective::And ? Connective::True : Connective::False);
        return operands.size() == 1 ? operands[0] : part(connective, std::move(operands));
    }

    PartId hasChild(VariableId parent, std::size_t number, VariableId within = {})
    {
        const VariableId child = variable("y", false);
        const PartId edge = atom({Relation::Child, {parent, child}, {}, number});
        return part(Connective::Exists,
                    {within ? part(Connective::And, {edge, atom({Relation::In, {child, within}})}) : edge}, child);
    }
};

class Description {
public:
    Description(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
        : automaton_(automaton), rules_(automaton, ExplicitRules::Silent::Remove, budget), budget_(budget),
          observer_(observer), isUseful_(usefulStates(*rules_, budget)), sets_(isUseful_.size())
    {
        formula_.alphabet = automaton.alphabet();
    }

    Formula run()
    {
        declareSets();
        if (!states_.empty()) {
            statePartition();
            stateRules();
            stateAcceptance();
        }
        PartId body = states_.empty() ? main_.part(Connective::False) : main_.chain(Connective::And, conjuncts_);
        for (std::size_t index = states_.size(); index-- > 0;)
            body = main_.part(Connective::Exists, {body}, sets_[states_[index]]);
        formula_.definitions.push_back(std::move(main_));
        if (observer_)
            report();
        return std::move(formula_);
    }

private:
    using Tuple = std::vector<StateId>;

    void declareSets()
    {
        // Each quantifier is a level of nesting.
        constexpr SizeLimit setLimit{deepestNesting - 100, translatable("set variables, one for each state")};
        std::set<std::string> taken;
        for (const StateId state : automaton_.states().ids()) {
            if (!isUseful_[state])
                continue;
            std::string name = automaton_.states()[state];
            if (!name.empty() && name[0] >= 'a' && name[0] <= 'z')
                name[0] = static_cast<char>(name[0] - 'a' + 'A');
            else if (name.empty() || name[0] < 'A' || name[0] > 'Z')
                name.insert(0, "Q_");
            while (!taken.insert(name).second)
                name += '\'';
            sets_[state] = main_.variable(name, true);
            states_.push_back(state);
            setLimit.check(states_.size());
        }
    }

    PartId inOneOf(VariableId node, std::span<const StateId> states)
    {
        budget_.spend(states.size());
        std::vector<PartId> cases;
        for (const StateId state : states)
            cases.push_back(main_.atom({Relation::In, {node, sets_[state]}}));
        return main_.chain(Connective::Or, std::move(cases));
    }

    void addConjunct(PartId conjunct, Sentence caption, std::span<const StateId> states, std::vector<RuleId> rules = {})
    {
        conjuncts_.push_back(conjunct);
        if (!observer_ || steps_.size() > Trace::stepLimit)
            return;
        Step step{std::move(caption), std::move(rules)};
        appendStates(step.used, states, Side::Subject);
        steps_.emplace_back(conjunct, std::move(step));
    }

    void statePartition()
    {
        VariableId x = main_.variable("x", false);
        addConjunct(main_.part(Connective::Forall, {inOneOf(x, states_)}, x),
                    say("Each state has a set of nodes, and every node is in one of them."), states_);
        for (std::span<const StateId> rest = states_; rest.size() > 1; rest = rest.subspan(1)) {
            x = main_.variable("x", false);
            const PartId excludes =
                main_.part(Connective::Implies,
                           {inOneOf(x, rest.first(1)), main_.part(Connective::Not, {inOneOf(x, rest.subspan(1))})});
            addConjunct(main_.part(Connective::Forall, {excludes}, x),
                        say("A node with %1 has no other state.", statePhrase(automaton_, rest[0])), rest.first(1));
        }
    }

    void stateRules()
    {
        // What may follow each start of a left side: the next child's state, or at last the parent's.
        struct Sequel {
            std::set<StateId> states;
            std::vector<RuleId> rules;
        };
        std::map<std::pair<SymbolId, Tuple>, Sequel> sequels;
        for (const SymbolId symbol : formula_.alphabet.ids())
            sequels[{symbol, {}}];
        constexpr SizeLimit mentionLimit{2'000'000, translatable("subformulas")};
        std::size_t mentions = 0;
        for (const RuleId id : rules_->ruleIds()) {
            const Rule rule = rules_->rule(id);
            if (!isUseful_[rule.parent] || !std::ranges::all_of(rule.children, [&](StateId q) { return isUseful_[q]; }))
                continue;
            for (std::size_t read = 0; read <= rule.children.size(); ++read) {
                budget_.spend();
                Sequel& sequel = sequels[{rule.symbol, {rule.children.begin(), rule.children.begin() + read}}];
                mentionLimit.check(mentions += sequel.states.empty() ? read : 0);
                sequel.states.insert(read < rule.children.size() ? rule.children[read] : rule.parent);
                if (observer_)
                    rules_.cite(id, sequel.rules);
            }
        }
        for (auto& [start, sequel] : sequels) {
            if (sequel.states.size() < states_.size())
                stateSequel(start.first, start.second, {sequel.states.begin(), sequel.states.end()},
                            std::move(sequel.rules));
        }
    }

    void stateSequel(SymbolId id, const Tuple& children, const Tuple& sequel, std::vector<RuleId> rules)
    {
        const Symbol& symbol = formula_.alphabet[id];
        const VariableId x = main_.variable("x", false);
        std::vector<PartId> conditions{main_.atom({Relation::Label, {x}, symbol.name})};
        if (std::ranges::any_of(arities(), [&](std::size_t arity) {
                return arity != symbol.arity && formula_.alphabet.find(symbol.name, arity);
            })) {
            if (symbol.arity > 0)
                conditions.push_back(main_.hasChild(x, symbol.arity - 1));
            conditions.push_back(main_.part(Connective::Not, {main_.hasChild(x, symbol.arity)}));
        }
        for (std::size_t number = 0; number < children.size(); ++number)
            conditions.push_back(childIn(x, number, children[number]));
        const PartId condition = main_.chain(Connective::And, std::move(conditions));

        const bool isWhole = children.size() == symbol.arity;
        std::vector<PartId> cases;
        for (const StateId state : sequel)
            cases.push_back(isWhole ? inOneOf(x, {&state, 1}) : childIn(x, children.size(), state));
        const PartId body = cases.empty()
                                ? main_.part(Connective::Not, {condition})
                                : main_.part(Connective::Implies, {condition, main_.chain(Connective::Or, cases)});
        addConjunct(main_.part(Connective::Forall, {body}, x),
                    observer_ ? sequelCaption(symbol, children, sequel) : Sentence(), sequel, std::move(rules));
    }

    Sentence sequelCaption(const Symbol& symbol, const Tuple& children, const Tuple& sequel) const
    {
        constexpr std::size_t mostNamed = 5;
        const auto phrase = [&](StateId state) { return statePhrase(automaton_, state); };
        if (sequel.empty())
            return say("No accepting run reads %1, so no node has that label.", Name{symbol.name});
        Sentence node;
        node << Name{symbol.name};
        if (!children.empty())
            (node << "(").list(children, mostNamed, phrase) << (children.size() < symbol.arity ? ", …)" : ")");
        const Sentence states = Sentence().list(sequel, mostNamed, phrase);
        if (children.size() == symbol.arity)
            return say(sequel.size() > 1 ? "A node %1 is given one of %2." : "A node %1 is given %2.", node, states);
        return say(sequel.size() > 1 ? "A node %1 needs one of %2 at child %3." : "A node %1 needs %2 at child %3.",
                   node, states, children.size());
    }

    const std::set<std::size_t>& arities()
    {
        for (const SymbolId id : IdRange<SymbolId>(arities_.empty() ? formula_.alphabet.size() : 0))
            arities_.insert(formula_.alphabet[id].arity);
        return arities_;
    }

    PartId childIn(VariableId parent, std::size_t number, StateId state)
    {
        const std::string name = "child" + std::to_string(number);
        const auto [callee, isNew] = definitionOfChild_.emplace(number, formula_.definitions.size());
        if (isNew) {
            Draft draft;
            draft.name = name;
            draft.freeVariables = {draft.variable("x", false), draft.variable("S", true)};
            draft.hasChild(draft.freeVariables[0], number, draft.freeVariables[1]);
            formula_.definitions.push_back(std::move(draft));
        }
        return main_.atom({Relation::Call, {parent, sets_[state]}, name, {}, callee->second});
    }

    void stateAcceptance()
    {
        Tuple roots = states_;
        std::erase_if(roots, [&](StateId state) { return !rules_->isRootState(state); });
        const VariableId x = main_.variable("x", false);
        const PartId body = main_.part(Connective::And, {main_.atom({Relation::Root, {x}}), inOneOf(x, roots)});
        addConjunct(main_.part(Connective::Exists, {body}, x),
                    say(automaton_.isTopDown() ? "The root has an initial state." : "The root has a final state."),
                    roots);
    }

    void report()
    {
        observer_->begin(say("The formula will say that the nodes can be given the states of an accepting run."), {});
        for (auto& [conjunct, step] : steps_) {
            if (!observer_->wantsSteps())
                break;
            step.madeRules = {formula_.ruleOf({formula_.whole().definition, conjunct})};
            observer_->step(std::move(step));
        }
        Step last;
        last.caption << say(states_.empty() ? "The automaton accepts no tree, so the formula is false."
                                            : "The formula is true of exactly the trees that the automaton accepts.");
        last.madeRules = {formula_.ruleOf(formula_.whole())};
        observer_->conclude(std::move(last));
    }

    const FiniteAutomaton& automaton_;
    ExplicitRules rules_;
    Budget& budget_;
    Observer* observer_;
    IdVector<StateId, bool> isUseful_;
    IdVector<StateId, VariableId> sets_;
    Tuple states_;
    std::set<std::size_t> arities_;
    Formula formula_;
    Draft main_;
    std::map<std::size_t, std::size_t> definitionOfChild_;
    std::vector<PartId> conjuncts_;
    std::vector<std::pair<PartId, Step>> steps_;
};

} // namespace

Formula formulaOfAutomaton(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    return Description(automaton, budget, observer).run();
}

} // namespace espalier::logic
