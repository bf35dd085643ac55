#include "operations/walking_kind.h"

#include "engine/walking/behaviour.h"
#include "engine/walking/walk.h"
#include "engine/walking/walk_search.h"
#include "engine/walking/walking_determinism.h"
#include "engine/walking/walking_phrases.h"
#include "engine/walking/walking_translation.h"
#include "formats/finite/finite_block.h"
#include "formats/walking/walking_block.h"
#include "operations/language_operations.h"
#include "operations/translations.h"

namespace espalier {
namespace {

const WalkingAutomaton& walkerOf(const Object& object)
{
    return dynamic_cast<const WalkingBlock&>(object).walker();
}

std::vector<Property> describe(const Object& object)
{
    const WalkingAutomaton& walker = walkerOf(object);
    Budget budget;
    return {{"states", std::to_string(walker.states().size())},
            {"rules", std::to_string(walker.ruleCount())},
            {"symbols", std::to_string(walker.alphabet().size())},
            {"deterministic", checkDeterminism(walker, budget).holds ? "yes" : "no"}};
}

std::vector<std::string> doubts(const Object& object, Budget& budget)
{
    constexpr std::size_t mostNamed = 3;
    const auto& block = dynamic_cast<const WalkingBlock&>(object);
    const WalkingAutomaton& walker = block.walker();
    std::vector<std::string> found;
    if (walker.states().size() > 0 && walker.initialStates().empty())
        found.emplace_back(i18n("No state is initial, so no tree is accepted."));
    if (walker.states().size() > 0 && block.automaton.rootStates().empty())
        found.emplace_back(i18n("No state is final, so no tree is accepted."));

    const std::size_t mostChildren = walker.mostChildren();
    std::vector<RuleId> idle;
    bool hasWildcard = false;
    for (const RuleId rule : walker.ruleIds()) {
        budget.spend();
        hasWildcard = hasWildcard || !walker.rule(rule).instruction.name;
        if (!commonSite(walker, rule, rule, mostChildren))
            idle.push_back(rule);
    }
    if (hasWildcard && !block.declaresAlphabet)
        found.emplace_back(i18n("There is no alphabet, so * stands only for the symbols that other rules name."));
    if (!idle.empty()) {
        found.push_back(say("No node of any tree allows %1.", Sentence().list(idle, mostNamed, [&](RuleId rule) {
                            return rulePhrase(walker, rule);
                        })).plainText());
    }
    return found;
}

const Alphabet& alphabet(const Object& object)
{
    return walkerOf(object).alphabet();
}

Acceptor makeAcceptor(const Object& object)
{
    return [&walker = walkerOf(object)](const Tree& tree, Budget& budget) {
        return acceptsByWalking(walker, tree, budget);
    };
}

std::shared_ptr<const FiniteBlock> toFinite(const DocumentEntry& entry, Budget& budget)
{
    return std::make_shared<FiniteBlock>(automatonOfWalker(walkerOf(*entry.object), budget).automaton);
}

std::string write(const Object& object, std::string_view name, Budget& /*budget*/)
{
    return writeWalkingBlock(name, dynamic_cast<const WalkingBlock&>(object));
}

Outcome answer(bool holds, Sentence summary)
{
    return {holds ? Verdict::Yes : Verdict::No, std::move(summary)};
}

Outcome run(const Request& request)
{
    const WalkingAutomaton& walker = walkerOf(*request.subject.object);
    if (request.tree->isShared())
        return answer(acceptsByWalking(walker, *request.tree, request.budget), {});
    WalkVerdict verdict = walkOnTree(walker, *request.tree, request.budget, request.observer);
    return answer(verdict.holds, std::move(verdict.summary));
}

Outcome detectLoop(const Request& request)
{
    const Tree& tree = *request.tree;
    if (unfoldedSize(tree) > mostConfigurations)
        throw BudgetExceeded(i18n("the tree has more than %1 nodes", mostConfigurations));
    WalkVerdict verdict = findEndlessWalk(walkerOf(*request.subject.object), tree.isShared() ? unfold(tree) : tree,
                                          request.budget, request.observer);
    return answer(verdict.holds, std::move(verdict.summary));
}

Outcome decideDeterminism(const Request& request)
{
    WalkingDeterminism result = checkDeterminism(walkerOf(*request.subject.object), request.budget, request.observer);
    return answer(result.holds, std::move(result.summary));
}

Outcome decideEmptiness(const Request& request)
{
    std::optional<Tree> witness =
        findWalkerWitness(walkerOf(*request.subject.object), request.budget, request.observer);
    if (!witness)
        return answer(true, say("Empty: on no tree can the head reach a final state."));
    return {
        Verdict::No, say("Not empty: there is a tree on which the head reaches a final state."), {std::move(*witness)}};
}

Outcome toAutomaton(const Request& request)
{
    const WalkingAutomaton& walker = walkerOf(*request.subject.object);
    WalkingTranslation made = automatonOfWalker(walker, request.budget, request.observer);
    const auto block = std::make_shared<FiniteBlock>(std::move(made.automaton));
    if (request.observer) {
        for (const StateId state : block->automaton.states().ids()) {
            std::vector<std::string> sources;
            for (const StateId source : made.sources[state])
                sources.push_back(walker.states()[source]);
            addOrigin(*block, block->automaton.states()[state], request, std::move(sources));
        }
    }
    return automatonOutcome(block, request);
}

std::vector<Operation> walkingOperations()
{
    Operation walk = likeFinite("run", run);
    walk.title = translatable("Walk on the tree");
    walk.description = translatable("Let the head walk on the tree");
    Operation emptiness = likeFinite("emptiness", decideEmptiness);
    emptiness.description = translatable("Is the language empty? If not, find an accepted tree");
    return {walk,
            {"loops", "loops", translatable("Look for a loop"), translatable("Can the head walk on the tree for ever?"),
             "", Operation::Input::SubjectAndTree, detectLoop, Operation::Category::Run},
            emptiness,
            {"determinism", "deterministic", translatable("Determinism"),
             translatable("Does the head never have a choice? If it has, find where"), "", Operation::Input::Subject,
             decideDeterminism},
            toAutomatonOperation(toAutomaton)};
}

} // namespace

Kind walkingKind()
{
    return {.syntax = walkingSyntax(),
            .title = translatable("tree-walking automaton"),
            .describe = describe,
            .doubts = doubts,
            .alphabet = alphabet,
            .makeAcceptor = makeAcceptor,
            .toFinite = toFinite,
            .starter = "alphabet: a/0 b/0 f/2\ninitial: q0\nfinal: done\nq0[f/2, *] -> q0[down 0]\n"
                       "q0[a/0, *] -> done[stay]\n",
            .operations = withLanguageOperations(walkingOperations()),
            .conversions = withLanguageConversions({"walking", translatable("Tree-walking automaton"), "", write})};
}

} // namespace espalier
