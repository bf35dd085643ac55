#include "formats/text/unicode.h"
#include "formats/words/cfg_block.h"
#include "formats/words/jflap.h"
#include "formats/words/jflap_source.h"
#include "formats/words/regex_block.h"
#include "formats/words/word_text.h"

#include <algorithm>
#include <functional>
#include <utf8proc.h>

namespace espalier::words {
namespace {

std::size_t offsetOf(pugi::xml_node node)
{
    // That of an element is the offset of its name.
    return static_cast<std::size_t>(std::max<std::ptrdiff_t>(node.offset_debug() - 1, 0));
}

bool isCapital(Letter letter)
{
    return utf8proc_category(static_cast<utf8proc_int32_t>(letter)) == UTF8PROC_CATEGORY_LU;
}

std::shared_ptr<Block> readGrammar(pugi::xml_node structure, JflapSource& source)
{
    Cfg grammar;
    for (const pugi::xml_node production : structure.children("production")) {
        const Word left = source.lettersOf(production, "left");
        const Word right = source.lettersOf(production, "right");
        if (left.empty() && right.empty())
            continue;
        if (left.size() != 1 || !isCapital(left[0]))
            throw JflapSource::errorAt(
                production, i18n("this grammar is not context-free: the left side %1 is not one capital letter",
                                 cited(toUtf8(left))));
        Cfg::Rule rule{grammar.addVariable(toUtf8(left)), {}};
        grammar.start = grammar.start ? grammar.start : rule.left;
        for (const Letter letter : right)
            rule.right.push_back(isCapital(letter) ? Cfg::Item{grammar.addVariable(toUtf8(letter))}
                                                   : Cfg::Item{{}, Word(1, letter)});
        grammar.addRule(std::move(rule));
    }
    return std::make_shared<CfgBlock>(std::move(grammar));
}

std::shared_ptr<Block> readExpression(pugi::xml_node structure, JflapSource& source)
{
    const pugi::xml_node place = structure.child("expression") ? structure.child("expression") : structure;
    const Word letters = source.lettersOf(structure, "expression");
    if (letters.empty())
        throw JflapSource::errorAt(place, i18n("the regular expression is empty; ! is JFLAP's empty word"));
    std::string text;
    for (const Letter letter : letters) {
        // JFLAP turns ! into its λ and reads that as the empty word, so here a typed λ is one too.
        if (letter == U'!' || letter == U'λ')
            text += "ε";
        else
            text += WordView(U"()+*").find(letter) != WordView::npos ? toUtf8(letter) : writeLetters(Word(1, letter));
    }
    auto block = std::make_shared<RegexBlock>();
    try {
        Lexer lexer(text);
        block->readValue(lexer);
        if (!lexer.isAt(TokenKind::End))
            lexer.fail(translatable("the end"));
    } catch (const SyntaxError& error) {
        throw JflapSource::errorAt(place,
                                   i18n("in the regular expression %1: %2", cited(toUtf8(letters)), error.what()));
    }
    return block;
}

std::string typeTitle(std::string_view type)
{
    static const std::map<std::string_view, std::string_view> titles{
        {"turing", translatable("a Turing machine")},
        {"turingbb", translatable("a Turing machine with building blocks")},
        {"mealy", translatable("a Mealy machine")},
        {"moore", translatable("a Moore machine")},
        {"lsystem", translatable("an L-system")},
        {"fsa", translatable("a finite automaton")},
        {"pda", translatable("a pushdown automaton")},
        {"grammar", translatable("a grammar")},
        {"regex", translatable("a regular expression")}};
    const auto known = titles.find(type);
    return known == titles.end() ? i18n("something of the type %1", cited(type)) : std::string(i18n(known->second));
}

/// JFLAP 8 nests structures, and that with a mode says what the file holds.
[[noreturn]] void refuseVersion8(pugi::xml_node structure)
{
    const pugi::xml_node inner =
        structure.find_node([](pugi::xml_node node) { return !node.attribute("mode").empty(); });
    throw JflapSource::errorAt(
        structure,
        i18n("this is a JFLAP 8 file (version 8) with %1; Espalier reads the files of JFLAP 4 to 7.1",
             typeTitle((inner && !structure.attribute("mode") ? inner : structure).attribute("type").value())));
}

DocumentEntry readStructure(const pugi::xml_document& xml, JflapSource& source)
{
    for (const pugi::xml_node node : xml.children()) {
        if (node.type() == pugi::node_doctype &&
            std::string_view(node.value()).find_first_of("[\"'") != std::string_view::npos)
            throw JflapSource::errorAt(
                node, i18n("the file declares or refers to XML entities, which Espalier does not expand"));
    }
    const pugi::xml_node structure = xml.document_element();
    if (std::string_view(structure.name()) != "structure")
        throw JflapSource::errorAt(structure, i18n("expected a JFLAP file, which starts with <structure>, but found %1",
                                                   cited("<" + std::string(structure.name()) + ">")));
    if (!structure.child("type") && structure.attribute("type"))
        refuseVersion8(structure);
    std::string type = asciiLower(JflapSource::textOf(structure, "type"));
    type.erase(type.find_last_not_of(" \t\r\n") + 1).erase(0, type.find_first_not_of(" \t\r\n"));
    if (type == "fa" || type == "pda")
        return {"A", readJflapAutomaton(structure, type == "pda", source), {}, {}};
    if (type == "grammar")
        return {"G", readGrammar(structure, source), {}, {}};
    if (type == "re")
        return {"E", readExpression(structure, source), {}, {}};
    if (type.empty())
        throw JflapSource::errorAt(structure, i18n("expected a <type> in this JFLAP file"));
    throw JflapSource::errorAt(
        structure.child("type"),
        i18n("this JFLAP file holds %1; Espalier reads finite and pushdown automata, grammars and regular expressions",
             typeTitle(type)));
}

} // namespace

std::string_view JflapSource::textOf(pugi::xml_node parent, const char* name)
{
    pugi::xml_node last;
    for (const pugi::xml_node child : parent.children(name))
        last = child;
    return last.find_child([](pugi::xml_node node) { return node.type() == pugi::node_pcdata; }).value();
}

Word JflapSource::lettersOf(pugi::xml_node parent, const char* name)
{
    Word letters = fromUtf8(normalised(textOf(parent, name)));
    if (!std::ranges::all_of(letters, isLetter))
        warn(parent.child(name), i18n("<%1> holds a line break or control character, shown as ␤", name));
    std::ranges::replace_if(letters, std::not_fn(isLetter), U'␤');
    return letters;
}

SyntaxError JflapSource::errorAt(pugi::xml_node node, const std::string& message)
{
    return {offsetOf(node), message};
}

void JflapSource::warn(pugi::xml_node node, std::string message)
{
    constexpr std::size_t mostWarnings = 50;
    if (diagnostics_.size() < mostWarnings)
        diagnostics_.push_back(diagnosticAt(text_, offsetOf(node), std::move(message), Severity::Warning));
}

bool looksLikeJflap(std::string_view text)
{
    const std::size_t first = text.find_first_not_of(" \t\n");
    return first != std::string_view::npos && text[first] == '<';
}

ParsedDocument readJflap(std::string_view text)
{
    ParsedDocument document;
    try {
        // pugixml knows only the five entities of XML and character references, and opens no other file.
        pugi::xml_document xml;
        const pugi::xml_parse_result result =
            xml.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata | pugi::parse_doctype,
                            pugi::encoding_utf8);
        if (!result)
            throw SyntaxError(std::min(static_cast<std::size_t>(result.offset), text.size()),
                              i18n("expected well-formed XML: %1", asciiLower(result.description())));
        JflapSource source(text, document.diagnostics);
        document.entries.push_back(readStructure(xml, source));
    } catch (const SyntaxError& error) {
        document.diagnostics.push_back(error.in(text));
    }
    return document;
}

} // namespace espalier::words
