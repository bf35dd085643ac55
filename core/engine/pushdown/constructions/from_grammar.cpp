#include "engine/pushdown/constructions/from_grammar.h"

#include "engine/grammars/grammar_phrases.h"
#include "engine/grammars/term_fold.h"

namespace espalier {

GrammarStores::GrammarStores(const Grammar& grammar) : grammar_(grammar), ofTerminals_(grammar.alphabet().size())
{
    automaton_.addSymbols(grammar.alphabet());
    automaton_.markInitial(automaton_.addState("q"));
    for (const StateId nonterminal : grammar.nonterminals())
        automaton_.addStoreSymbol(grammar.nonterminal(nonterminal).name, grammar.nonterminal(nonterminal).arity);
    const auto addTerminals = [&](TermView term) {
        for (const TermItem& item : term) {
            if (!item.terminal() || ofTerminals_[item.terminal()])
                continue;
            std::string name = grammar.name(item);
            while (automaton_.storeAlphabet().find(name, item.arity))
                name += '\'';
            ofTerminals_[item.terminal()] = automaton_.addStoreSymbol(name, item.arity);
        }
    };
    addTerminals(grammar.start());
    for (const RuleId rule : grammar.ruleIds())
        addTerminals(grammar.rule(rule).right);
    automaton_.setFirstStore(storeOf(grammar.start()));
}

SymbolId GrammarStores::symbolOf(TermItem item) const
{
    return item.terminal() ? ofTerminals_[item.terminal()] : SymbolId(item.index);
}

Term GrammarStores::storeOf(TermView term) const
{
    Term store;
    for (const TermItem& item : term)
        store.push_back(item.sort == TermItem::Sort::Parameter ? item : automaton_.storeItem(symbolOf(item)));
    return store;
}

std::vector<PushdownRule> GrammarStores::terminalRules() const
{
    const StateId state(0);
    std::vector<PushdownRule> rules;
    for (const SymbolId terminal : grammar_.alphabet().ids()) {
        if (!ofTerminals_[terminal])
            continue;
        PushdownRule rule{state, ofTerminals_[terminal], automaton_.reading(terminal), {}};
        for (std::size_t child = 0; child < grammar_.alphabet()[terminal].arity; ++child)
            rule.targets.push_back({state, {parameterItem(child)}});
        if (rule.readsLeaf())
            rule.targets.push_back({state, {}});
        rules.push_back(std::move(rule));
    }
    return rules;
}

MadePushdown pushdownOfGrammar(const Grammar& grammar, Budget& budget, Observer* observer)
{
    const GrammarStores stores(grammar);
    PushdownBuilder builder(stores.automatonWithoutRules(),
                            i18n("One state is enough: the store holds the term that is left to derive."), budget,
                            observer);
    const StateId state(0);
    for (const RuleId id : grammar.ruleIds()) {
        const Production& rule = grammar.rule(id);
        builder.addRule({state,
                         stores.symbolOf(grammar.item(rule.left)),
                         {},
                         {{state, stores.storeOf(rule.right)}},
                         rule.parameters});
        builder.report([&](Step& step, const Sentence& made) {
            step.rules = {id};
            step.used = {{{}, rule.left}};
            step.caption << say("%1 becomes the silent rule %2.", rulePhrase(grammar, id), made);
        });
    }
    for (const PushdownRule& rule : stores.terminalRules()) {
        builder.addRule(rule);
        builder.report([&](Step& step, const Sentence& made) {
            step.used.clear();
            step.caption << say("The terminal %1 on top is read by %2.", Name{grammar.name(rule.input[0])}, made);
        });
    }
    MadePushdown made = builder.finish(i18n("The pushdown automaton"));
    made.sources[state] = {};
    return made;
}

} // namespace espalier
