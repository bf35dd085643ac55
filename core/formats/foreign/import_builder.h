#pragma once

#include "engine/finite/automaton.h"
#include "formats/document/object.h"

#include <unordered_set>

namespace espalier {

/// Collects what the readers of other tools' formats find. The entries have no text.
class ImportBuilder {
public:
    explicit ImportBuilder(std::string_view text) : text_(text) {}

    /// Adds the automaton under a name that is not taken. It gets the `declared` symbols too, except where
    /// its rules contradict them: by reading a name with none of its declared arities.
    void add(const std::string& name, FiniteAutomaton automaton, const Alphabet& declared);
    void note(std::size_t offset, std::string message);
    void fail(const SyntaxError& error) { document_.diagnostics.push_back(error.in(text_)); }

    bool isEmpty() const { return document_.entries.empty(); }
    ParsedDocument finish() { return std::move(document_); }

private:
    std::string_view text_;
    ParsedDocument document_;
    std::unordered_set<std::string> names_;
};

/// Reads an arity. Throws SyntaxError at `offset` if it is not a number or too large.
std::size_t parseArity(std::string_view digits, std::size_t offset);

} // namespace espalier
