#include "operations/branching/branching_operations.h"

#include "engine/branching/branching_constructions.h"
#include "engine/branching/branching_phrases.h"
#include "engine/branching/emptiness/emptiness.h"
#include "engine/branching/membership/membership.h"
#include "engine/branching/runs/shown_runs.h"
#include "engine/branching/to_restricted.h"
#include "formats/branching/branching_block.h"
#include "operations/pushdown/pushdown_operand.h"
#include "operations/pushdown/pushdown_operations.h"
#include "operations/translations.h"

#include <algorithm>

namespace espalier::branching {
namespace {

Verdict verdictOf(std::optional<bool> holds)
{
    return !holds ? Verdict::Unknown : *holds ? Verdict::Yes : Verdict::No;
}

template <bool IsSteered> Outcome run(const Request& request)
{
    const Automaton& machine = machineOf(*request.subject.object);
    if (!request.observer) {
        const bool isAccepted = accepts(machine, *request.tree, request.budget);
        return {verdictOf(isAccepted), say(isAccepted ? "Accepted." : "Rejected: no run accepts.")};
    }
    ShownRun shown = IsSteered
                         ? showSteeredRun(machine, *request.tree, request.picks, request.budget, *request.observer)
                         : showRun(machine, *request.tree, request.budget, *request.observer);
    return {.verdict = verdictOf(shown.isAccepted),
            .summary = std::move(shown.summary),
            .choices = std::move(shown.choices),
            .stepsBeforePick = std::move(shown.stepsBeforePick)};
}

/// An operand as a branching automaton, translated if it must be.
std::shared_ptr<const BranchingBlock> asBranching(const DocumentEntry& entry, Budget& budget)
{
    const Automaton& machine = machineOf(*entry.object);
    if (machine.model() == Model::Branching)
        return entry.as<BranchingBlock>();
    return std::make_shared<BranchingBlock>(toBranching(machine, budget).automaton);
}

std::shared_ptr<const Block> ifTranslated(const std::shared_ptr<const BranchingBlock>& block,
                                          const DocumentEntry& entry)
{
    return block == entry.object ? nullptr : block;
}

Outcome emptiness(const Request& request)
{
    const auto block = asBranching(request.subject, request.budget);
    Emptiness result = decideEmptiness(block->machine(), request.budget, request.observer);
    Outcome outcome{.verdict = verdictOf(result.isEmpty),
                    .summary = std::move(result.summary),
                    .shownSubject = ifTranslated(block, request.subject)};
    if (result.witness)
        outcome.trees.push_back(std::move(*result.witness));
    return outcome;
}

Outcome productOutcome(Made made, const std::string& name, const Request& request)
{
    const auto block = std::make_shared<BranchingBlock>(std::move(made.automaton));
    for (const StateId state : IdRange<StateId>(request.observer ? made.sources.size() : 0)) {
        const Fact source = made.sources[state];
        const DocumentEntry& operand = source.side == Side::Other ? *request.other : request.subject;
        // The states that a translation has added to an operand are not in the document.
        if (const NameTable<StateId>& names = machineOf(*operand.object).states(); source.state.index() < names.size())
            block->origins.push_back({block->machine().states()[state], {{operand.name, {names[source.state]}}}});
    }
    return {.summary = say("%1 has %2.", name, sizePhrase(block->machine())), .product = block, .productName = name};
}

Outcome unionOf(const Request& request)
{
    const bool isMixed = request.subject.object->kind() != request.other->object->kind();
    const auto operand = [&](const DocumentEntry& entry) {
        return isMixed ? asBranching(entry, request.budget) : entry.as<BranchingBlock>();
    };
    const auto subject = operand(request.subject);
    const auto other = operand(*request.other);
    Outcome outcome = productOutcome(unite(subject->machine(), other->machine(), request.budget, request.observer),
                                     request.subject.name + "_or_" + request.other->name, request);
    outcome.shownSubject = ifTranslated(subject, request.subject);
    outcome.shownOther = ifTranslated(other, *request.other);
    return outcome;
}

bool areBothOurs(const Object& first, const Object& second)
{
    return dynamic_cast<const BranchingBlock*>(&first) && dynamic_cast<const BranchingBlock*>(&second);
}

Made inOtherModel(const Automaton& machine, Budget& budget, Observer* observer)
{
    return machine.model() == Model::Stack ? toBranching(machine, budget, observer)
                                           : toStack(machine, budget, observer);
}

Outcome translation(const Request& request)
{
    const Automaton& machine = machineOf(*request.subject.object);
    return productOutcome(inOtherModel(machine, request.budget, request.observer),
                          request.subject.name + (machine.model() == Model::Stack ? "Branching" : "Stack"), request);
}

template <Model Wanted> std::string writeAs(const Object& object, std::string_view name, Budget& budget)
{
    const auto& block = dynamic_cast<const BranchingBlock&>(object);
    if (block.machine().model() == Wanted)
        return writeBranchingBlock(name, block);
    BranchingBlock translated(inOtherModel(block.machine(), budget, nullptr).automaton);
    translated.tests = block.tests;
    return writeBranchingBlock(name, translated);
}

PushdownAutomaton asRestricted(const Object& object, Budget& budget)
{
    const Automaton& machine = machineOf(object);
    return toRestricted(machine.model() == Model::Stack ? machine : toStack(machine, budget).automaton, budget);
}

std::string whyNotPlain(const Automaton& machine)
{
    for (const EntryId entry : machine.entryIds()) {
        if (const Power power = powerOf(machine.entry(entry)); power != Power::Plain)
            return i18n(power == Power::Ordered ? "the constraint %1 orders its pops, which a stack symbol cannot do"
                                                : "the constraint %1 counts its pops, which a stack symbol cannot do",
                        entryPhrase(machine, entry, 6).plainText());
    }
    return {};
}

} // namespace

const Automaton& machineOf(const Object& object)
{
    return dynamic_cast<const BranchingBlock&>(object).machine();
}

std::vector<Operation> operationsOf(Model model)
{
    Operation shownRun = likeFinite("run", run<false>);
    shownRun.title = translatable("Run with stacks");
    shownRun.description = translatable("Show an accepting run with its stacks, or where a run fails");
    Operation isEmpty = likeFinite("emptiness", emptiness);
    isEmpty.description = translatable("Is the language empty? If not, find an accepted tree and a proof");
    Operation either = likeFinite("union", unionOf);
    either.takes = areBothOurs;
    either.whyNotTaken =
        translatable("a stack or branching automaton can be united only with another of these two kinds");
    Operation theorem{.id = "to-branching",
                      .title = translatable("To branching automaton"),
                      .description = translatable("Replace each stack symbol by a constraint that counts nothing"),
                      .perform = translation,
                      .category = Operation::Category::Construction};
    if (model == Model::Branching) {
        theorem.id = "to-stack";
        theorem.title = translatable("To stack automaton");
        theorem.description = translatable("Replace each constraint that counts nothing by a stack symbol");
    }
    return {shownRun, likeFinite("steered-run", run<true>), isEmpty, either, theorem};
}

std::vector<Conversion> conversionsOf(Model model)
{
    std::vector<Conversion> conversions{
        {"stack", translatable("Stack automaton"), "", writeAs<Model::Stack>},
        {"branching", translatable("Branching pushdown automaton"), "", writeAs<Model::Branching>}};
    if (model == Model::Branching)
        std::ranges::reverse(conversions);
    std::ranges::copy(pushdownConversionsVia<asRestricted>(), std::back_inserter(conversions));
    return conversions;
}

std::string whyNot(const Object& object, std::string_view id)
{
    const Automaton& machine = machineOf(object);
    const std::string_view models =
        i18n(machine.model() == Model::Stack ? "stack automata" : "branching pushdown automata");
    if (id == "inclusion")
        return i18n("inclusion is undecidable for %1", models);
    if (id == "intersection")
        return i18n("%1 are not closed under intersection, and whether two share a tree is undecidable", models);
    if (id == "difference")
        return i18n("%1 are not closed under difference", models);
    if (id == "stack" || id == "to-stack" || id == "pushdown" || id == "restricted-pushdown" || id == "tree-grammar")
        return whyNotPlain(machine);
    return pushdown::whyOnlyRegular(id, models);
}

} // namespace espalier::branching
