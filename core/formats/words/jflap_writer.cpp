#include "engine/words/mirror.h"
#include "formats/words/automaton_block.h"
#include "formats/words/jflap.h"

#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

namespace espalier::words {
namespace {

/// JFLAP takes a label with a "[" for a range in a finite automaton, so that letter needs a move of its own.
Automaton withinJflap(const Automaton& given)
{
    bool hasBracket = false;
    for (const RuleId id : given.moveIds()) {
        const Word& read = given.move(id).label.read;
        hasBracket = hasBracket || (read.size() > 1 && read.find(U'[') != Word::npos);
    }
    return hasBracket && !given.hasStack() ? splitLongMoves(given) : given;
}

/// One character for each stack symbol: its own, else one of its name, else one that is free.
std::map<std::string, Letter> stackLetters(const Automaton& automaton)
{
    const std::set<std::string> symbols = automaton.stackSymbols();
    std::map<std::string, Letter> letters;
    std::set<Letter> taken;
    for (const std::string& symbol : symbols) {
        if (const Word name = fromUtf8(symbol); name.size() == 1)
            taken.insert(letters[symbol] = name[0]);
    }
    Letter spare = U'一';
    for (const std::string& symbol : symbols) {
        if (letters.contains(symbol))
            continue;
        const Word wishes = fromUtf8(symbol).substr(0, 1) + U"ABCDEFGHIJKLMNOPQRSTUVWXY0123456789";
        const auto free = std::ranges::find_if(wishes, [&](Letter letter) { return !taken.contains(letter); });
        while (taken.contains(spare) || !isLetter(spare))
            ++spare;
        taken.insert(letters[symbol] = free == wishes.end() ? spare : *free);
    }
    return letters;
}

void addText(pugi::xml_node parent, const char* name, const std::string& text)
{
    if (pugi::xml_node child = parent.append_child(name); !text.empty())
        child.text().set(text.c_str());
}

void addPoint(pugi::xml_node parent, Point point)
{
    addText(parent, "x", std::to_string(point.x) + ".0");
    addText(parent, "y", std::to_string(point.y) + ".0");
}

void addNote(pugi::xml_node parent, const Note& note)
{
    const pugi::xml_node node = parent.append_child("note");
    addText(node, "text", note.text);
    addPoint(node, note.position);
}

std::vector<Word> readsOf(const Label& label, bool hasStack)
{
    if (hasStack || (!label.isRange() && label.read != U"["))
        return label.readings();
    return {Word{U'[', label.read[0], U'-', label.isRange() ? label.last : label.read[0], U']'}};
}

void addTransitions(pugi::xml_node parent, const Automaton& automaton)
{
    const std::map<std::string, Letter> letters = stackLetters(automaton);
    const auto spelt = [&](const StackWord& symbols) {
        std::string text;
        for (const std::string& symbol : symbols)
            text += toUtf8(letters.at(symbol));
        return text;
    };
    for (const RuleId id : automaton.moveIds()) {
        const Move& move = automaton.move(id);
        for (const Word& read : readsOf(move.label, automaton.hasStack())) {
            const pugi::xml_node transition = parent.append_child("transition");
            addText(transition, "from", std::to_string(move.from.index()));
            addText(transition, "to", std::to_string(move.to.index()));
            addText(transition, "read", toUtf8(read));
            if (automaton.hasStack()) {
                addText(transition, "pop", spelt(move.label.pop));
                addText(transition, "push", spelt(move.label.push));
            }
        }
    }
}

} // namespace

std::string writeJflap(const AutomatonBlock& block)
{
    Automaton automaton = withinJflap(block.machine());
    // JFLAP has one initial state.
    const std::vector<StateId> initial = automaton.initialStates();
    const StateId start = initial.size() == 1 ? initial[0]
                          : initial.empty()   ? StateId()
                                              : automaton.addFreshState("start");
    for (const StateId state : initial) {
        if (state != start)
            automaton.addMove({start, {}, state});
    }

    pugi::xml_document xml;
    pugi::xml_node declaration = xml.append_child(pugi::node_declaration);
    declaration.append_attribute("version") = "1.0";
    declaration.append_attribute("encoding") = "UTF-8";
    pugi::xml_node structure = xml.append_child("structure");
    addText(structure, "type", automaton.hasStack() ? "pda" : "fa");
    pugi::xml_node parent = structure.append_child("automaton");
    int bottom = 0;
    for (const StateId state : automaton.states().ids()) {
        pugi::xml_node node = parent.append_child("state");
        node.append_attribute("id") = state.index();
        node.append_attribute("name") = automaton.states()[state].c_str();
        if (const auto place = block.placements.find({automaton.states()[state], {}});
            place != block.placements.end()) {
            addPoint(node, place->second);
            bottom = std::max(bottom, place->second.y);
        }
        if (state == start)
            node.append_child("initial");
        if (automaton.isFinal(state))
            node.append_child("final");
    }
    addTransitions(parent, automaton);
    for (const Note& note : block.notes)
        addNote(parent, note);
    if (automaton.acceptance() == Acceptance::EmptyStack)
        addNote(parent, {{20, bottom + 60}, std::string(emptyStackNote)});
    std::ostringstream text;
    xml.save(text, "\t", pugi::format_default, pugi::encoding_utf8);
    return text.str();
}

} // namespace espalier::words
