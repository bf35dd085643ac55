#pragma once

#include "formats/words/automaton_block.h"
#include "formats/words/cfg_block.h"
#include "formats/words/regex_block.h"
#include "operations/operation.h"

namespace espalier::words {

/// Whether the object is of one of the four kinds whose language is words.
bool readsWords(const Object& object);
/// Whether it is a finite word automaton or a regular expression on words.
bool isRegularOnWords(const Object& object);

/// An object of a word kind, or a `word-grammar`, as an automaton: the object itself if it is one.
std::shared_ptr<const AutomatonBlock> automatonBlockOf(const DocumentEntry& entry, Budget& budget);
/// A regular one as an automaton whose moves read at most one letter.
std::shared_ptr<const AutomatonBlock> regularBlockOf(const DocumentEntry& entry, Budget& budget);
/// The same objects as a grammar.
Cfg cfgOf(const DocumentEntry& entry, Budget& budget);

/// `block` for `Outcome::shownSubject`: null if it is the entry's own.
std::shared_ptr<const Block> ifTranslated(std::shared_ptr<const Block> block, const DocumentEntry& entry);

/// The object that `accepts --words` asks: one of a word kind, with `acceptance` ("final-state" or "empty-store")
/// in place of its own if it has a stack, or the grammar of a `word-grammar`'s yields. Null for other kinds.
std::shared_ptr<const Object> wordReaderOf(const DocumentEntry& entry, std::string_view acceptance);

/// The operation `id` of finite tree automata, done for words. An empty title keeps its own.
Operation forWords(std::string_view id, Outcome (*perform)(const Request&), std::string_view description,
                   std::string_view title = {});

/// Reports a verdict as the last step, with its word on the tape, and returns it.
Outcome concluded(const Request& request, Verdict verdict, Sentence summary, const std::optional<Word>& word = {});

} // namespace espalier::words
