#include "engine/words/word_phrases.h"
#include "engine/words/word_properties.h"
#include "formats/graph/graph_editor.h"
#include "formats/words/automaton_block.h"
#include "operations/words/word_operations.h"

#include <algorithm>

namespace espalier::words {
namespace {

/// The labels that take the place of one.
using Rewrite = std::function<std::vector<Label>(Label)>;

constexpr WordView blanks = U" \t\u00A0";
constexpr WordView emptyWordSigns = U"λεϵɛΛ";

/// Offers `rewrite` if it changes any move. The problem is the first such label, and then `fault`.
void offer(std::vector<Repair>& repairs, const AutomatonBlock& block, const std::string& fault, std::string action,
           const Rewrite& rewrite)
{
    const Automaton& machine = block.machine();
    std::vector<RuleChange> changes;
    Sentence problem;
    for (const RuleId id : machine.moveIds()) {
        const Move& move = machine.move(id);
        const std::vector<Label> labels = rewrite(move.label);
        if (labels.size() == 1 && labels[0] == move.label)
            continue;
        if (changes.empty())
            problem << say("The label %1 %2", labelPhrase(machine, id), fault);
        RuleChange& change = changes.emplace_back(RuleChange{block.named(move), {}});
        for (const Label& label : labels)
            change.after.push_back(block.named({move.from, label, move.to}));
    }
    if (changes.size() > 1)
        problem = say("%1 (%2 moves in all)", problem, changes.size());
    if (!changes.empty())
        repairs.push_back({problem.plainText() + ".", std::move(action),
                           [changes](BlockEditor& editor) { static_cast<GraphEditor&>(editor).changeRules(changes); }});
}

Word trimmed(WordView word)
{
    word = word.substr(0, word.find_last_not_of(blanks) + 1);
    return Word(word.substr(std::min(word.find_first_not_of(blanks), word.size())));
}

void eraseFromStacks(Label& label, WordView letters)
{
    for (StackWord* symbols : {&label.pop, &label.push})
        std::erase_if(*symbols, [&](const std::string& symbol) {
            const Word name = fromUtf8(symbol);
            return name.size() == 1 && letters.find(name[0]) != WordView::npos;
        });
}

std::vector<Label> splitAtCommas(const Label& label)
{
    std::vector<Label> parts;
    for (std::size_t begin = 0; begin <= label.read.size() && !label.isRange();) {
        const std::size_t end = std::min(label.read.find(U',', begin), label.read.size());
        if (const Word part = trimmed(WordView(label.read).substr(begin, end - begin)); !part.empty())
            parts.push_back({part, 0, label.pop, label.push});
        begin = end + 1;
    }
    return parts.size() > 1 ? parts : std::vector{label};
}

std::vector<Label> withoutEmptyWordSigns(Label label)
{
    if (!label.isRange() && label.read.size() == 1 && emptyWordSigns.find(label.read[0]) != WordView::npos)
        label.read.clear();
    eraseFromStacks(label, emptyWordSigns);
    return {label};
}

std::vector<Label> withoutStrayBlanks(Label label)
{
    if (!label.isRange())
        label.read = trimmed(label.read);
    eraseFromStacks(label, blanks);
    return {label};
}

void offerForUnpushed(std::vector<Repair>& repairs, const AutomatonBlock& block)
{
    constexpr std::size_t mostOffered = 5;
    const std::string first(firstStackSymbol);
    std::size_t count = 0;
    for (const std::string& symbol : symbolsNeverPushed(block.machine())) {
        // Those have repairs of their own.
        if (const Word name = fromUtf8(symbol);
            name.find_first_of(blanks) != Word::npos || name.find_first_of(emptyWordSigns) != Word::npos)
            continue;
        if (count++ == mostOffered)
            return;
        // Most often it is a textbook's name for the bottom, such as $, z or the 0 of Z0.
        const auto asBottom = [&](Label label) {
            for (StackWord* symbols : {&label.pop, &label.push}) {
                StackWord renamed;
                for (const std::string& old : *symbols) {
                    if (old != symbol || renamed.empty() || renamed.back() != first)
                        renamed.push_back(old == symbol ? first : old);
                }
                *symbols = std::move(renamed);
            }
            return std::vector{label};
        };
        offer(repairs, block, i18n("has %1, which is popped but never pushed; the stack starts as Z", cited(symbol)),
              i18n("Use Z instead"), asBottom);
    }
}

Repair flagging(std::string problem, const std::string& state, StateFlag flag)
{
    return {std::move(problem), i18n(flag == StateFlag::Initial ? "Make %1 initial" : "Make %1 final", state),
            [state, flag](BlockEditor& editor) { static_cast<GraphEditor&>(editor).setFlag({state}, flag); }};
}

void acceptByEmptyStack(BlockEditor& editor)
{
    const std::vector<Statement>& statements = editor.block().statements;
    const auto mode = std::ranges::find(statements, "accept", &Statement::field);
    if (mode == statements.end())
        editor.addStatement("accept: empty-store");
    else
        editor.setStatement(static_cast<std::size_t>(mode - statements.begin()), "accept: empty-store");
}

} // namespace

std::vector<Repair> automatonRepairs(const Object& object)
{
    const auto& block = dynamic_cast<const AutomatonBlock&>(object);
    const Automaton& machine = block.machine();
    std::vector<Repair> repairs;
    offer(repairs, block, i18n("reads one word, commas included"), i18n("Split at the commas"), splitAtCommas);
    offer(repairs, block, i18n("has a λ or ε that is an ordinary symbol"), i18n("Make it empty"),
          withoutEmptyWordSigns);
    offer(repairs, block, i18n("has a space that counts as a symbol"), i18n("Remove the spaces"), withoutStrayBlanks);
    offerForUnpushed(repairs, block);
    if (machine.states().size() == 0)
        return repairs;
    if (machine.initialStates().empty())
        repairs.push_back(flagging(i18n("No state is initial, so no word is accepted."), machine.states()[StateId(0)],
                                   StateFlag::Initial));
    if (machine.acceptance() == Acceptance::FinalState && machine.finalStates().empty()) {
        const std::string problem = i18n("No state is final, so no word is accepted.");
        repairs.push_back(machine.hasStack() ? Repair{problem, i18n("Accept by empty stack"), acceptByEmptyStack}
                                             : flagging(problem, machine.states()[StateId(machine.states().size() - 1)],
                                                        StateFlag::Final));
    }
    return repairs;
}

} // namespace espalier::words
