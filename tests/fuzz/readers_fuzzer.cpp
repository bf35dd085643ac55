// For libFuzzer. ESPALIER_FUZZ_READER picks what is read: `file` (the default), whose format the input's content
// decides; `typed`, where the first byte picks a kind and the rest is typed into each of its fields; or `operations`,
// where what was read is also cross-checked.

#include "formats/document/document_edits.h"
#include "formats/graph/graph_block.h"
#include "formats/text/splice.h"
#include "formats/text/term.h"
#include "formats/text/unicode.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/fuzz/contradictions.h"

#include <cstdlib>
#include <iostream>
#include <random>

namespace espalier {
namespace {

/// What was read must be written in a form that reads again.
void requireReadable(const std::string& text)
{
    const ParsedDocument document = readDocument(text);
    if (const Diagnostic* error = document.firstError()) {
        std::cerr << error->format("written") << '\n' << text << '\n';
        std::abort();
    }
}

void readAsFile(std::string bytes)
{
    const LoadedFile file = loadBytes(std::move(bytes));
    if (file.document.firstError())
        return;
    Budget budget;
    for (const DocumentEntry& entry : file.document.entries) {
        if (const Conversion* own = findConversion(*entry.object, entry.object->kind()))
            requireReadable(documentOf(own->write(*entry.object, entry.name, budget)));
    }
}

void operateOn(std::string bytes)
{
    const LoadedFile file = loadBytes(std::move(bytes));
    if (file.document.firstError())
        return;
    for (const std::string& contradiction : crossCheck(file.document, 0.02).contradictions) {
        std::cerr << contradiction << '\n';
        std::abort();
    }
}

/// Drops or repeats a line, or puts one word in the place of another, which mostly leaves a document readable.
void mutateWords(std::string& text, std::mt19937& random)
{
    const auto anyPlace = [&] { return random() % text.size(); };
    const auto isInWord = [&](std::size_t at) {
        return at < text.size() && (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] < 0);
    };
    const auto anyWord = [&] {
        Span word{anyPlace(), 0};
        while (word.begin < text.size() && !isInWord(word.begin))
            ++word.begin;
        while (isInWord(word.begin - 1))
            --word.begin;
        for (word.end = word.begin; isInWord(word.end);)
            ++word.end;
        return word;
    };
    const std::size_t begin = lineStart(text, anyPlace());
    const std::string line(Span{begin, lineEnd(text, begin)}.of(text));
    if (const auto choice = random() % 6; choice == 0) {
        text.erase(begin, line.size());
    } else if (choice == 1) {
        text.insert(begin, line + "\n");
    } else {
        const Span target = anyWord();
        text.replace(target.begin, target.length(), std::string(anyWord().of(text)));
    }
}

std::string_view chosenReader()
{
    static const char* const reader = std::getenv("ESPALIER_FUZZ_READER");
    return reader ? reader : "file";
}

void ignoringRefusals(const std::function<void()>& read)
{
    try {
        read();
    } catch (const SyntaxError&) {
    } catch (const EditError&) {
    }
}

void readAsTyped(const Kind& kind, const std::string& text)
{
    const std::string head = std::string(kind.syntax.keyword) + " A {\n";
    const DocumentEntry subject = readDocument(head + std::string(kind.starter) + "}").entries.at(0);
    ignoringRefusals([&] { requireReadable("tree t = " + writeTerm(readSample(subject.object.get(), text))); });
    if (const auto graph = subject.as<GraphBlock>()) {
        ignoringRefusals([&] { graph->ruleText(graph->parseRule(text)); });
        for (std::vector<std::string> children; children.size() < 3; children.emplace_back("p")) {
            ignoringRefusals([&] {
                for (const auto& label : graph->parseLabels(text)) {
                    if (children.size() == 1 || (label && graph->hasRankedRules()))
                        graph->labelParts(graph->completed({label, children, "q"}, nullptr));
                }
            });
        }
    }
    for (const Operation& operation : kind.operations) {
        if (operation.input != Operation::Input::SubjectAndTexts)
            continue;
        Budget budget;
        budget.limitSeconds(0.02);
        const std::vector<std::string> texts(operation.parameters.size(), text);
        perform(operation, {.subject = subject, .budget = budget, .names = texts});
    }
}

} // namespace
} // namespace espalier

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t largest);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t largest, unsigned seed)
{
    std::mt19937 random(seed);
    if (size == 0 || random() % 8 >= (espalier::chosenReader() == "operations" ? 7U : 2U))
        return LLVMFuzzerMutate(data, size, largest);
    std::string text(data, data + size);
    espalier::mutateWords(text, random);
    text.resize(std::min(text.size(), largest));
    std::ranges::copy(text, data);
    return text.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    using namespace espalier;
    std::string bytes(data, data + size);
    if (chosenReader() == "operations") {
        operateOn(std::move(bytes));
    } else if (chosenReader() != "typed") {
        readAsFile(std::move(bytes));
    } else if (size > 0) {
        // A field holds one line of valid text.
        const DecodedText decoded = decodeText(bytes.substr(1));
        if (!decoded.error && decoded.text.find('\n') == std::string::npos)
            readAsTyped(allKinds()[data[0] % allKinds().size()], decoded.text);
    }
    return 0;
}
