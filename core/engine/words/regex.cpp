#include "engine/words/regex.h"

#include "engine/base/saturating.h"
#include "engine/words/word_phrases.h"

#include <variant>

namespace espalier::words {
namespace {

using Sort = Regex::Sort;

/// A subexpression that is still to be laid between two states.
struct Stretch {
    RegexId id;
    StateId from;
    StateId to;
};

int tightness(Sort sort)
{
    return sort == Sort::Union ? 0 : sort == Sort::Concatenation ? 1 : 2;
}

Sentence reasonFor(Sort sort, const Sentence& part)
{
    switch (sort) {
    case Sort::Nothing:
        return say("%1 needs no move.", part);
    case Sort::EmptyWord:
        return say("%1 is a silent move.", part);
    case Sort::Character:
        return say("%1 is one move.", part);
    case Sort::Union:
        return say("%1 takes any of its alternatives, so they all lie between the same states.", part);
    case Sort::Concatenation:
        return say("%1 passes a new state between each part and the next.", part);
    case Sort::Star:
        break;
    }
    return say("%1 goes silently through a new state, where it can repeat.", part);
}

} // namespace

RegexId Regex::add(Node node)
{
    std::uint64_t size = 1;
    for (const RegexId operand : node.operands)
        size = saturatingSum(size, sizes_[operand]);
    sizes_.push_back(size);
    nodes_.push_back(std::move(node));
    return RegexId(nodes_.size() - 1);
}

std::vector<Regex::Piece> Regex::pieces(RegexId id, std::size_t most) const
{
    std::vector<Piece> written;
    std::vector<std::variant<RegexId, char32_t>> pending{id};
    while (!pending.empty() && written.size() < most) {
        const auto next = pending.back();
        pending.pop_back();
        if (const auto* mark = std::get_if<char32_t>(&next)) {
            written.push_back({*mark});
            continue;
        }
        const Node& node = nodes_[std::get<RegexId>(next)];
        if (node.operands.empty())
            written.push_back(node.sort == Sort::Character ? Piece{node.letter, true}
                                                           : Piece{node.sort == Sort::Nothing ? U'∅' : U'ε'});
        if (node.sort == Sort::Star)
            pending.emplace_back(U'*');
        for (std::size_t index = node.operands.size(); index-- > 0;) {
            const bool needsBrackets = tightness(nodes_[node.operands[index]].sort) < tightness(node.sort);
            if (needsBrackets)
                pending.emplace_back(U')');
            pending.emplace_back(node.operands[index]);
            if (needsBrackets)
                pending.emplace_back(U'(');
            if (node.sort == Sort::Union && index > 0)
                pending.emplace_back(U'+');
        }
    }
    return written;
}

Word Regex::letters() const
{
    std::set<Letter> all(declared.begin(), declared.end());
    for (const Node& node : nodes_) {
        if (node.sort == Sort::Character)
            all.insert(node.letter);
    }
    return {all.begin(), all.end()};
}

Sentence regexPhrase(const Regex& regex, RegexId id, std::size_t most)
{
    Sentence phrase;
    std::size_t count = 0;
    for (const auto [character, isLetter] : regex.pieces(id, most + 1)) {
        if (count++ == most)
            phrase << "…";
        else if (isLetter && WordView(U"()+*|∅").find(character) != WordView::npos)
            phrase << "‘" << toUtf8(character) << "’";
        else if (isLetter)
            phrase << wordPhrase(Word(1, character));
        else if (character == U'ε')
            phrase << wordPhrase({});
        else
            phrase << (character == U'+' ? " + " : toUtf8(character));
    }
    return phrase;
}

Automaton automatonOfRegex(const Regex& regex, Budget& budget, Observer* observer)
{
    Automaton made;
    made.declare(regex.letters());
    Step step;
    const auto addState = [&] {
        const StateId state = made.addState("q" + std::to_string(made.states().size()));
        step.produced.push_back({{}, state, Side::Product});
        return state;
    };
    const auto addMove = [&](StateId from, Word read, StateId to) {
        if (from != to || !read.empty())
            step.madeRules.push_back(made.addMove({from, {std::move(read)}, to}));
    };
    const StateId start = addState();
    const StateId end = addState();
    made.markInitial(start);
    made.markFinal(end);
    if (observer)
        observer->begin(say("Each subexpression is laid between two states, starting with the whole."), {});

    std::vector<Stretch> pending(regex.value ? 1 : 0, {regex.value, start, end});
    for (; !pending.empty(); step = {}) {
        budget.spend();
        const auto [id, from, to] = pending.back();
        pending.pop_back();
        const Regex::Node& node = regex[id];
        std::vector<Stretch> parts;
        if (node.sort == Sort::Character || node.sort == Sort::EmptyWord) {
            addMove(from, Word(node.sort == Sort::Character ? 1 : 0, node.letter), to);
        } else if (node.sort == Sort::Star) {
            const StateId hub = addState();
            addMove(from, {}, hub);
            addMove(hub, {}, to);
            parts.push_back({node.operands[0], hub, hub});
        } else {
            const bool isChain = node.sort == Sort::Concatenation;
            for (const RegexId operand : node.operands)
                parts.push_back({operand, isChain && !parts.empty() ? parts.back().to : from,
                                 isChain && parts.size() + 1 < node.operands.size() ? addState() : to});
        }
        pending.insert(pending.end(), parts.rbegin(), parts.rend());
        if (!isWatching(observer))
            continue;
        step.caption << say("From %1 to %2, %3", statePhrase(made, from), statePhrase(made, to),
                            reasonFor(node.sort, regexPhrase(regex, id)));
        step.used = {{{}, from, Side::Product}, {{}, to, Side::Product}};
        observer->step(step);
    }
    if (observer)
        observer->conclude({say("The automaton has %1.", sizePhrase(made))});
    return made;
}

} // namespace espalier::words
