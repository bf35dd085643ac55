#pragma once

#include "engine/words/word.h"
#include "formats/document/object.h"

#include <pugixml.hpp>

namespace espalier::words {

/// What the readers of the several types of .jff files share. They throw SyntaxError.
class JflapSource {
public:
    JflapSource(std::string_view text, std::vector<Diagnostic>& diagnostics) : text_(text), diagnostics_(diagnostics) {}

    /// As JFLAP reads it: the first piece of text, untrimmed, in the last child element of this name.
    static std::string_view textOf(pugi::xml_node parent, const char* name);
    /// The letters of `textOf`. A line break or control character, which no word has, becomes ␤ with a warning.
    Word lettersOf(pugi::xml_node parent, const char* name);

    static SyntaxError errorAt(pugi::xml_node node, const std::string& message);
    void warn(pugi::xml_node node, std::string message);

private:
    std::string_view text_;
    std::vector<Diagnostic>& diagnostics_;
};

std::shared_ptr<Block> readJflapAutomaton(pugi::xml_node structure, bool hasStack, JflapSource& source);

} // namespace espalier::words
