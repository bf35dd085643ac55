#include "operations/words/word_operands.h"

#include "engine/words/context_free.h"
#include "engine/words/mirror.h"
#include "formats/grammars/grammar_block.h"
#include "operations/translations.h"

namespace espalier::words {

bool readsWords(const Object& object)
{
    return dynamic_cast<const AutomatonBlock*>(&object) || dynamic_cast<const RegexBlock*>(&object) ||
           dynamic_cast<const CfgBlock*>(&object);
}

bool isRegularOnWords(const Object& object)
{
    const auto* block = dynamic_cast<const AutomatonBlock*>(&object);
    return block ? !block->machine().hasStack() : dynamic_cast<const RegexBlock*>(&object) != nullptr;
}

std::shared_ptr<const AutomatonBlock> automatonBlockOf(const DocumentEntry& entry, Budget& budget)
{
    if (auto own = entry.as<AutomatonBlock>())
        return own;
    const auto expression = entry.as<RegexBlock>();
    return std::make_shared<AutomatonBlock>(expression ? automatonOfRegex(expression->regex, budget)
                                                       : pushdownOfCfg(cfgOf(entry, budget)));
}

std::shared_ptr<const AutomatonBlock> regularBlockOf(const DocumentEntry& entry, Budget& budget)
{
    auto block = automatonBlockOf(entry, budget);
    return hasLongMoves(block->machine()) ? std::make_shared<AutomatonBlock>(splitLongMoves(block->machine())) : block;
}

Cfg cfgOf(const DocumentEntry& entry, Budget& budget)
{
    if (const auto own = entry.as<CfgBlock>())
        return own->grammar;
    if (const auto yields = entry.as<GrammarBlock>())
        return cfgOf(yields->grammar);
    return cfgOfAutomaton(automatonBlockOf(entry, budget)->machine(), budget);
}

std::shared_ptr<const Block> ifTranslated(std::shared_ptr<const Block> block, const DocumentEntry& entry)
{
    return block == entry.object ? nullptr : std::move(block);
}

std::shared_ptr<const Object> wordReaderOf(const DocumentEntry& entry, std::string_view acceptance)
{
    if (const auto yields = entry.as<GrammarBlock>(); yields && yields->grammar.notation() == Notation::Words)
        return std::make_shared<CfgBlock>(cfgOf(yields->grammar));
    if (const auto block = entry.as<AutomatonBlock>(); block && block->machine().hasStack() && !acceptance.empty()) {
        Automaton machine = block->machine();
        machine.setAcceptance(acceptance == "final-state" ? Acceptance::FinalState : Acceptance::EmptyStack);
        return std::make_shared<AutomatonBlock>(std::move(machine));
    }
    return readsWords(*entry.object) ? entry.object : nullptr;
}

Operation forWords(std::string_view id, Outcome (*perform)(const Request&), std::string_view description,
                   std::string_view title)
{
    Operation operation = likeFinite(id, perform);
    operation.description = description;
    operation.title = title.empty() ? operation.title : title;
    return operation;
}

Outcome concluded(const Request& request, Verdict verdict, Sentence summary, const std::optional<Word>& word)
{
    Outcome outcome{verdict, std::move(summary)};
    if (word)
        outcome.trees.push_back(wordTree(*word));
    if (request.observer)
        request.observer->conclude(
            {.caption = outcome.summary, .tree = word ? std::make_shared<const Tree>(outcome.trees[0]) : nullptr});
    return outcome;
}

} // namespace espalier::words
