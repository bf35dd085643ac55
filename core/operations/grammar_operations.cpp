#include "engine/base/saturating.h"
#include "engine/finite/enumeration.h"
#include "engine/grammars/derivation.h"
#include "engine/grammars/fixpoints.h"
#include "engine/grammars/grammar_automaton.h"
#include "engine/grammars/grammar_phrases.h"
#include "engine/grammars/normalisation.h"
#include "engine/grammars/reduction.h"
#include "engine/grammars/steered_derivation.h"
#include "engine/pushdown/context_free.h"
#include "formats/finite/finite_block.h"
#include "formats/grammars/grammar_block.h"
#include "operations/grammar_kind.h"
#include "operations/pushdown/pushdown_operations.h"
#include "operations/translations.h"

#include "engine/trace/counts.h"

namespace espalier {
namespace {

Outcome run(const Request& request)
{
    const Grammar& grammar = grammarOf(*request.subject.object);
    const auto deriveIt = grammar.nonterminalWithParameters() ? deriveOutsideIn : deriveTree;
    Derivation derivation = deriveIt(grammar, *request.tree, request.budget, request.observer);
    return {derivation.exists ? Verdict::Yes : Verdict::No, std::move(derivation.summary)};
}

Outcome derive(const Request& request)
{
    SteeredDerivation derivation =
        steerDerivation(grammarOf(*request.subject.object), request.picks, request.budget, request.observer);
    Outcome outcome{.summary = std::move(derivation.summary),
                    .choices = std::move(derivation.choices),
                    .stepsBeforePick = std::move(derivation.stepsBeforePick)};
    if (derivation.tree)
        outcome.trees.push_back(*derivation.tree);
    return outcome;
}

void beginFixpoint(const Request& request, std::string_view question)
{
    if (request.observer)
        request.observer->begin(Sentence(question), fixpointChart());
}

/// Ends the trace with the summary, and strikes out `failed`.
Outcome concluded(const Request& request, Outcome outcome, std::span<const StateId> failed)
{
    Step step{.caption = outcome.summary};
    for (const StateId nonterminal : failed)
        step.failed.push_back({{}, nonterminal});
    if (request.observer)
        request.observer->conclude(std::move(step));
    return outcome;
}

enum class Virtue : std::uint8_t { Reachable, Productive };
Outcome areAllIn(const Request& request, const NonterminalSet& set, Virtue virtue)
{
    const std::vector<StateId> missing = missingFrom(set);
    Outcome outcome{missing.empty() ? Verdict::Yes : Verdict::No};
    if (missing.empty())
        outcome.summary =
            say(virtue == Virtue::Reachable ? "Every nonterminal is reachable." : "Every nonterminal is productive.");
    else
        outcome.summary =
            say(virtue == Virtue::Reachable ? plural(missing.size(), "%1 is not reachable.", "%1 are not reachable.")
                                            : plural(missing.size(), "%1 is not productive.", "%1 are not productive."),
                setPhrase(grammarOf(*request.subject.object), missing));
    return concluded(request, std::move(outcome), missing);
}

Outcome decideReachable(const Request& request)
{
    beginFixpoint(request, i18n("Which nonterminals occur in a derivation from the start?"));
    return areAllIn(request, findReachable(grammarOf(*request.subject.object), request.budget, request.observer),
                    Virtue::Reachable);
}

Outcome decideProductive(const Request& request)
{
    beginFixpoint(request, i18n("Which nonterminals derive a tree?"));
    return areAllIn(request, findProductive(grammarOf(*request.subject.object), request.budget, request.observer),
                    Virtue::Productive);
}

Outcome decideEmptiness(const Request& request)
{
    const Grammar& grammar = grammarOf(*request.subject.object);
    if (grammar.nonterminalWithParameters())
        return pushdown::emptinessOutcome(explainEmptiness(grammar, request.budget, request.observer));
    beginFixpoint(request, i18n("The language has a tree exactly when each nonterminal of the start derives one."));
    const NonterminalSet productive = findProductive(grammar, request.budget, request.observer);
    Outcome outcome{Verdict::Yes};
    std::vector<StateId> barren = nonterminalsIn(grammar.start());
    std::erase_if(barren, [&](StateId nonterminal) { return productive[nonterminal]; });
    if (grammar.start().empty()) {
        outcome.summary << say("Empty: the grammar has no start.");
    } else if (!barren.empty()) {
        outcome.summary << say("Empty: the start has %1, which derives no tree.",
                               nonterminalPhrase(grammar, barren[0]));
    } else {
        outcome.verdict = Verdict::No;
        outcome.trees = smallestTrees(automatonOfGrammar(grammar, Direction::BottomUp, request.budget).automaton, 1,
                                      request.budget);
        const std::uint64_t size = unfoldedSize(outcome.trees.at(0));
        outcome.summary << say(size == saturated ? "Not empty: a smallest derived tree has at least %1."
                                                 : "Not empty: a smallest derived tree has %1.",
                               counted::nodes(size));
    }
    return concluded(request, std::move(outcome), barren);
}

Outcome rewritten(const Request& request, MadeGrammar made, std::string_view what, const char* nameSuffix)
{
    const Grammar& grammar = grammarOf(*request.subject.object);
    Outcome outcome{.summary = made.conclusion(what).caption, .productName = request.subject.name + nameSuffix};
    outcome.product =
        grammarProduct(std::move(made), request, [&](StateId source) { return grammar.nonterminal(source).name; });
    return outcome;
}

Outcome reduce(const Request& request)
{
    return rewritten(request, reduceGrammar(grammarOf(*request.subject.object), request.budget, request.observer),
                     i18n("The reduced grammar"), "Reduced");
}

Outcome normalise(const Request& request)
{
    return rewritten(request, normaliseGrammar(grammarOf(*request.subject.object), request.budget, request.observer),
                     i18n("The normalised grammar"), "Normalised");
}

template <Direction Way> Outcome toAutomaton(const Request& request)
{
    const Grammar& grammar = grammarOf(*request.subject.object);
    GrammarAutomaton made = automatonOfGrammar(grammar, Way, request.budget, request.observer);
    const auto block = std::make_shared<FiniteBlock>(std::move(made.automaton));
    const NameTable<StateId>& states = block->automaton.states();
    for (const StateId state : states.ids()) {
        if (const StateId owner = made.ownerOf(grammar, state); owner && request.observer)
            addOrigin(*block, states[state], request, {grammar.nonterminal(owner).name});
    }
    return automatonOutcome(block, request);
}

} // namespace

std::vector<Operation> grammarOperations(Notation notation)
{
    using Category = Operation::Category;
    using Input = Operation::Input;
    std::vector<Operation> operations{
        likeFinite("run", run),
        {"derive", "", translatable("Derive it yourself"),
         translatable("Derive a tree from the start, choosing each nonterminal and rule"), "", Input::Subject, derive,
         Category::Run},
        likeFinite("emptiness", decideEmptiness),
        {"reachable", "reachable", translatable("Reachable nonterminals"),
         translatable("Does every nonterminal occur in a derivation?"), "", Input::Subject, decideReachable},
        {"productive", "productive", translatable("Productive nonterminals"),
         translatable("Does every nonterminal derive a tree?"), "", Input::Subject, decideProductive},
        {"reduce-grammar", "reduce-grammar", translatable("Reduce the grammar"),
         translatable("Drop the unproductive and unreachable nonterminals"), "", Input::Subject, reduce,
         Category::Construction}};
    operations[0].title = translatable("Derive the tree");
    operations[0].description = translatable("Derive the tree, or find why that cannot be done");
    if (notation == Notation::Words) {
        operations.push_back({"derivation-trees", "", translatable("Automaton of derivation trees"),
                              translatable("Make a bottom-up automaton that accepts the grammar's derivation trees"),
                              "", Input::Subject, toAutomaton<Direction::BottomUp>, Category::Construction});
    } else {
        operations.push_back({"normalize", "normalize", translatable("Normalise the grammar"),
                              translatable("Make a reduced grammar with one symbol in each rule, and no unit rules"),
                              "", Input::Subject, normalise, Category::Construction});
        operations.push_back(toAutomatonOperation(toAutomaton<Direction::TopDown>));
    }
    return operations;
}

} // namespace espalier
