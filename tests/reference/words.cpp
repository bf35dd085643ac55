#include "tests/reference/words.h"

#include <tuple>

namespace espalier::reference {

using namespace words;

namespace {

Word randomWord(std::mt19937& random, std::size_t length)
{
    Word word;
    while (word.size() < length)
        word += static_cast<Letter>(U'a' + random() % 2);
    return word;
}

ShortWords product(const ShortWords& left, const ShortWords& right)
{
    ShortWords both;
    for (const Word& first : left) {
        for (const Word& second : right) {
            if (first.size() + second.size() <= longestWord)
                both.insert(first + second);
        }
    }
    return both;
}

} // namespace

const std::vector<Word>& allShortWords()
{
    static const std::vector<Word> all = [] {
        std::vector<Word> made(1);
        for (std::size_t next = 0; made[next].size() < longestWord; ++next) {
            for (const Letter letter : WordView(U"abc"))
                made.push_back(made[next] + letter);
        }
        return made;
    }();
    return all;
}

Automaton randomWordAutomaton(std::mt19937& random, Storage storage)
{
    Automaton automaton(storage);
    automaton.declare(U"abc");
    const std::size_t count = 1 + random() % (storage == Storage::Stack ? 3 : 5);
    for (std::size_t index = 0; index < count; ++index) {
        const StateId state = automaton.addState("q" + std::to_string(index));
        if (index == 0 || random() % 6 == 0)
            automaton.markInitial(state);
        if (random() % 3 == 0)
            automaton.markFinal(state);
    }
    if (storage == Storage::Stack && random() % 2 == 0)
        automaton.setAcceptance(Acceptance::EmptyStack);
    const auto stackWord = [&] {
        StackWord symbols(storage == Storage::Stack ? (random() % 5 + 1) / 2 : 0);
        for (std::string& symbol : symbols)
            symbol = random() % 2 == 0 ? "Z" : "A";
        return symbols;
    };
    for (std::size_t moves = 2 + random() % 7; moves > 0; --moves) {
        const std::size_t sort = random() % 9;
        Label label = sort == 0 ? Label::range(U'b', U'c') : Label{randomWord(random, sort < 3 ? 0 : sort < 8 ? 1 : 2)};
        label.pop = stackWord();
        label.push = stackWord();
        automaton.addMove({StateId(random() % count), label, StateId(random() % count)});
    }
    return automaton;
}

Regex randomRegex(std::mt19937& random)
{
    using Sort = Regex::Sort;
    Regex regex;
    std::vector<RegexId> parts{regex.add({Sort::Character, U'a'}), regex.add({Sort::Character, U'b'}),
                               regex.add({random() % 3 == 0 ? Sort::Nothing : Sort::EmptyWord})};
    const auto part = [&] { return parts[random() % parts.size()]; };
    for (std::size_t count = 1 + random() % 6; count > 0; --count) {
        const std::size_t sort = random() % 5;
        parts.push_back(sort == 0  ? regex.add({Sort::Star, 0, {parts.back()}})
                        : sort < 3 ? regex.add({Sort::Union, 0, {part(), parts.back()}})
                        : sort < 4 ? regex.add({Sort::Concatenation, 0, {parts.back(), part()}})
                                   : regex.add({Sort::Concatenation, 0, {part(), parts.back(), part()}}));
    }
    regex.value = parts.back();
    return regex;
}

Cfg randomCfg(std::mt19937& random)
{
    Cfg grammar;
    for (const char* name : {"S", "Z", "Expr"})
        grammar.addVariable(name);
    grammar.start = StateId(0);
    for (std::size_t count = 2 + random() % 6; count > 0; --count) {
        Cfg::Rule rule{StateId(random() % 4 % 3), {}};
        for (std::size_t length = random() % 4; length > 0; --length)
            rule.right.push_back(random() % 2 == 0 ? Cfg::Item{StateId(random() % 3)}
                                                   : Cfg::Item{{}, randomWord(random, 1 + random() % 6 / 5)});
        grammar.addRule(rule);
    }
    return grammar;
}

ShortWords shortWordsOf(const Automaton& automaton)
{
    constexpr std::size_t tallest = 9;
    // Stack symbols are single characters here.
    const auto joined = [](const StackWord& symbols) {
        std::string text;
        for (const std::string& symbol : symbols)
            text += symbol;
        return text;
    };
    using Configuration = std::tuple<Word, StateId, std::string>;
    std::set<Configuration> seen;
    std::vector<Configuration> pending;
    for (const StateId state : automaton.initialStates())
        pending.emplace_back(Word(), state, "Z");
    ShortWords accepted;
    while (!pending.empty()) {
        const auto [word, state, stack] = pending.back();
        pending.pop_back();
        if (word.size() > longestWord || stack.size() > tallest || !seen.emplace(word, state, stack).second)
            continue;
        if (automaton.acceptance() == Acceptance::EmptyStack ? stack.empty() : automaton.isFinal(state))
            accepted.insert(word);
        for (const RuleId id : automaton.movesFrom(state)) {
            const Label& label = automaton.move(id).label;
            if (!stack.starts_with(joined(label.pop)))
                continue;
            const std::string after = joined(label.push) + stack.substr(label.pop.size());
            pending.emplace_back(word + label.read, automaton.move(id).to, after);
            for (Letter letter = label.last; label.isRange() && letter > label.read[0]; --letter)
                pending.emplace_back(word + letter, automaton.move(id).to, after);
        }
    }
    return accepted;
}

ShortWords shortWordsOf(const Regex& regex)
{
    using Sort = Regex::Sort;
    IdVector<RegexId, ShortWords> meanings;
    for (const RegexId id : IdRange<RegexId>(regex.value.index() + 1)) {
        const Regex::Node& node = regex[id];
        ShortWords meaning;
        if (node.sort != Sort::Nothing && node.sort != Sort::Union)
            meaning.insert(Word(node.sort == Sort::Character ? 1 : 0, node.letter));
        for (const RegexId operand : node.operands) {
            if (node.sort == Sort::Union)
                meaning.insert(meanings[operand].begin(), meanings[operand].end());
            else if (node.sort == Sort::Concatenation)
                meaning = product(meaning, meanings[operand]);
            for (std::size_t round = 0; node.sort == Sort::Star && round < longestWord; ++round)
                meaning.merge(product(meaning, meanings[operand]));
        }
        meanings.push_back(meaning);
    }
    return meanings.back();
}

ShortWords shortWordsOf(const Cfg& grammar)
{
    IdVector<StateId, ShortWords> meanings(grammar.variables().size());
    for (IdVector<StateId, ShortWords> before; std::exchange(before, meanings) != meanings;) {
        for (const RuleId id : grammar.ruleIds()) {
            ShortWords derived{Word()};
            for (const Cfg::Item& item : grammar.rule(id).right)
                derived = product(derived, item.variable ? meanings[item.variable] : ShortWords{item.text});
            meanings[grammar.rule(id).left].merge(derived);
        }
    }
    return meanings[grammar.start];
}

} // namespace espalier::reference
