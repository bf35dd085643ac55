#include "formats/document/common_fields.h"
#include "formats/text/names.h"
#include "formats/text/unicode.h"
#include "formats/words/automaton_block.h"
#include "formats/words/jflap.h"
#include "formats/words/jflap_source.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace espalier::words {
namespace {

std::string_view trimmed(std::string_view text)
{
    text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
    return text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
}

template <class Number> std::optional<Number> numberIn(std::string_view text)
{
    text = trimmed(text);
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// JFLAP's ids are numbers, but other tools that write its format also use names.
using StateKey = std::pair<std::int64_t, std::string>;

StateKey keyOf(std::string_view id)
{
    const std::optional<std::int64_t> number = numberIn<std::int64_t>(id);
    return number ? StateKey(*number, "") : StateKey(-1, trimmed(id));
}

/// Without control characters; a line break becomes `lineBreak`.
std::string plainText(std::string_view text, Letter lineBreak)
{
    Word letters = fromUtf8(normalised(text));
    std::erase(letters, U'\r');
    for (Letter& letter : letters)
        letter = letter == U'\n' ? lineBreak : isLetter(letter) ? letter : U' ';
    return toUtf8(letters);
}

class AutomatonImport {
public:
    AutomatonImport(bool hasStack, JflapSource& source)
        : machine_(hasStack ? Storage::Stack : Storage::None), source_(source)
    {
    }

    std::shared_ptr<Block> read(pugi::xml_node parent)
    {
        readStates(parent);
        for (const pugi::xml_node transition : parent.children("transition"))
            machine_.addMove({stateAt(transition, "from"), labelOf(transition), stateAt(transition, "to")});
        for (const pugi::xml_node note : parent.children("note")) {
            const std::string text = plainText(JflapSource::textOf(note, "text"), U'\n');
            if (machine_.hasStack() && text == emptyStackNote)
                machine_.setAcceptance(Acceptance::EmptyStack);
            else if (!trimmed(text).empty())
                notes_.push_back({pointOf(note).value_or(Point()), text});
        }
        auto block = std::make_shared<AutomatonBlock>(std::move(machine_));
        block->placements = std::move(placements_);
        block->notes = std::move(notes_);
        block->about = std::move(about_);
        return block;
    }

private:
    void readStates(pugi::xml_node parent)
    {
        std::map<StateKey, pugi::xml_node> nodes;
        for (const pugi::xml_node node : parent.children("state")) {
            if (!nodes.emplace(keyOf(node.attribute("id").value()), node).second)
                throw JflapSource::errorAt(
                    node, i18n("expected a new state id, but found %1 again", cited(node.attribute("id").value())));
        }
        StateId initial;
        for (const auto& [key, node] : nodes) {
            const StateId state = states_[key] = addState(node);
            if (node.child("final"))
                machine_.markFinal(state);
            if (node.child("initial") && std::exchange(initial, state))
                source_.warn(node, i18n("several states are marked initial, and JFLAP keeps only the last"));
        }
        if (initial)
            machine_.markInitial(initial);
    }

    StateId addState(pugi::xml_node node)
    {
        std::string wanted =
            plainText(node.child("name") ? JflapSource::textOf(node, "name") : node.attribute("name").value(), U' ');
        if (trimmed(wanted).empty())
            wanted = "q" + plainText(trimmed(node.attribute("id").value()), U' ');
        const std::string name =
            freshName(wanted, [&](const std::string& taken) { return bool(machine_.states().find(taken)); });
        if (name != wanted)
            source_.warn(node, i18n("two states are called %1, so this one is %2", cited(wanted), cited(name)));
        const std::optional<Point> point = pointOf(node);
        if (point)
            placements_[{name, {}}] = *point;
        // JFLAP hangs a label below its state.
        if (const std::string label = plainText(JflapSource::textOf(node, "label"), U'\n'); !trimmed(label).empty()) {
            if (point)
                notes_.push_back({{point->x - 24, point->y + 30}, label});
            else
                about_.append(about_.empty() ? "" : "\n").append(name + ": " + label);
        }
        return machine_.addState(name);
    }

    std::optional<Point> pointOf(pugi::xml_node node)
    {
        const std::optional<double> x = numberIn<double>(JflapSource::textOf(node, "x"));
        const std::optional<double> y = numberIn<double>(JflapSource::textOf(node, "y"));
        if (x && y && std::abs(*x) <= largestCoordinate && std::abs(*y) <= largestCoordinate)
            return Point{static_cast<int>(std::lround(*x)), static_cast<int>(std::lround(*y))};
        if (node.child("x") && node.child("y"))
            source_.warn(node, i18n("this position cannot be read, and is left out"));
        return std::nullopt;
    }

    StateId stateAt(pugi::xml_node transition, const char* end) const
    {
        const std::string_view id = JflapSource::textOf(transition, end);
        if (!transition.child(end))
            throw JflapSource::errorAt(transition, i18n("expected a <%1> in this transition", end));
        const auto found = states_.find(keyOf(id));
        if (found == states_.end())
            throw JflapSource::errorAt(transition.child(end),
                                       i18n("expected the id of a state, but found %1", cited(trimmed(id))));
        return found->second;
    }

    StackWord stackAt(pugi::xml_node transition, const char* part)
    {
        StackWord symbols;
        for (const Letter letter : source_.lettersOf(transition, part))
            symbols.push_back(toUtf8(letter));
        return symbols;
    }

    Label labelOf(pugi::xml_node transition)
    {
        const Word read = source_.lettersOf(transition, "read");
        if (machine_.hasStack())
            return {read, 0, stackAt(transition, "pop"), stackAt(transition, "push")};
        const std::size_t bracket = read.find(U'[');
        if (bracket == Word::npos)
            return {read};
        if (bracket + 3 >= read.size()) {
            source_.warn(transition.child("read"),
                         i18n("JFLAP fails on the label %1, which is too short for a range; here it is read as written",
                              cited(toUtf8(read))));
            return {read};
        }
        const Letter first = read[bracket + 1];
        const Letter last = read[bracket + 3];
        if (first > last || read != Word{U'[', first, U'-', last, U']'})
            source_.warn(transition.child("read"),
                         i18n(first > last ? "JFLAP reads the label %1 as the range from %2 to %3, which is empty"
                                           : "JFLAP reads the label %1 as the range from %2 to %3",
                              cited(toUtf8(read)), cited(toUtf8(first)), cited(toUtf8(last))));
        return first == last ? Label{Word(1, first)} : Label::range(first, last);
    }

    Automaton machine_;
    JflapSource& source_;
    std::map<StateKey, StateId> states_;
    Placements placements_;
    std::vector<Note> notes_;
    std::string about_;
};

} // namespace

std::shared_ptr<Block> readJflapAutomaton(pugi::xml_node structure, bool hasStack, JflapSource& source)
{
    // Version 4 has no wrapper.
    return AutomatonImport(hasStack, source)
        .read(structure.child("automaton") ? structure.child("automaton") : structure);
}

} // namespace espalier::words
