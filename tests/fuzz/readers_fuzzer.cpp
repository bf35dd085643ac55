// For libFuzzer. ESPALIER_FUZZ_READER picks what is read: `file` (the default), whose format the input's content
// decides, or `typed`, where the first byte picks a kind and the rest is typed into each of its fields.

#include "formats/document/document_edits.h"
#include "formats/graph/graph_block.h"
#include "formats/text/term.h"
#include "formats/text/unicode.h"
#include "operations/kinds.h"
#include "operations/loading.h"

#include <cstdlib>
#include <iostream>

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

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    using namespace espalier;
    static const char* const reader = std::getenv("ESPALIER_FUZZ_READER");
    std::string bytes(data, data + size);
    if (!reader || std::string_view(reader) != "typed") {
        readAsFile(std::move(bytes));
    } else if (size > 0) {
        // A field holds one line of valid text.
        const DecodedText decoded = decodeText(bytes.substr(1));
        if (!decoded.error && decoded.text.find('\n') == std::string::npos)
            readAsTyped(allKinds()[data[0] % allKinds().size()], decoded.text);
    }
    return 0;
}
