#include "app/cli/commands.h"

#include "formats/graph/graph_block.h"
#include "formats/text/files.h"
#include "formats/text/splice.h"
#include "formats/text/term.h"
#include "formats/text/unicode.h"
#include "operations/kinds.h"
#include "operations/loading.h"

#include <iostream>
#include <set>

namespace espalier::cli {
namespace {

/// An operand, read and checked.
struct Subject {
    explicit Subject(const std::string& operand) : name(operand), file(loadFile(name.path))
    {
        requireValid(file.document, name.path);
        entry = selectObject(file.document, name);
    }

    [[noreturn]] void refuse() const
    {
        throw InputError(name.path + ": cannot use " + cited(entry.name) + ": " + whyUnavailable(*entry.object));
    }

    const Kind& kind() const
    {
        if (!kindOf(*entry.object))
            refuse();
        return *kindOf(*entry.object);
    }

    OperandName name;
    LoadedFile file;
    DocumentEntry entry;
};

Outcome unknown(const BudgetExceeded& reason)
{
    Outcome outcome;
    outcome.verdict = Verdict::Unknown;
    outcome.summary << reason.what();
    return outcome;
}

/// Answers membership questions about one object.
class Judge {
public:
    Judge(const Subject& subject, Budget& budget, Report& report)
        : alphabet_(subject.kind().alphabet(*subject.entry.object)),
          acceptor_(subject.kind().makeAcceptor(*subject.entry.object)), budget_(budget), report_(report)
    {
    }

    /// `source` and `line` say where the term stands.
    void judgeTerm(std::string_view term, const std::string& source, std::size_t line)
    {
        try {
            judge(parseTerm(term), source, line);
        } catch (const SyntaxError& error) {
            Diagnostic diagnostic = error.in(term);
            diagnostic.line += line - 1;
            throw InputError(diagnostic.format(source));
        }
    }

    void judge(const Tree& tree, const std::string& source, std::size_t line)
    {
        if (tree.hasHoles())
            throw InputError(
                Diagnostic{Severity::Error, line, 1, "expected a whole tree, but this one has an empty slot '?'"}
                    .format(source));
        for (const SymbolId id : tree.alphabet().ids()) {
            const Symbol& symbol = tree.alphabet()[id];
            if (!alphabet_.find(symbol.name, symbol.arity) && warned_.insert(symbol).second)
                std::cerr << Diagnostic{Severity::Warning, line, 1, writeSymbol(symbol) + " is not in the alphabet"}
                                 .format(source)
                          << '\n';
        }
        try {
            budget_.check();
            Outcome outcome;
            outcome.verdict = acceptor_(tree, budget_) ? Verdict::Yes : Verdict::No;
            report_.addAnswer(outcome);
        } catch (const BudgetExceeded& reason) {
            report_.addAnswer(unknown(reason));
        }
    }

private:
    const Alphabet& alphabet_;
    Acceptor acceptor_;
    Budget& budget_;
    Report& report_;
    std::set<Symbol> warned_;
};

std::string readText(const std::string& path, const std::string& source)
{
    DecodedText decoded;
    try {
        decoded = decodeText(readFile(path));
    } catch (const std::runtime_error& error) {
        throw InputError(source + ": " + error.what());
    }
    if (decoded.error)
        throw InputError(decoded.error->format(source));
    return std::move(decoded.text);
}

} // namespace

void check(const Arguments& arguments, Report& report)
{
    const OperandName name(arguments.operand);
    const LoadedFile file = loadFile(name.path);
    requireValid(file.document, name.path);
    for (const Diagnostic& diagnostic : file.document.diagnostics)
        std::cerr << diagnostic.format(name.path) << '\n';
    report.addObjects(name.object ? std::span(&selectObject(file.document, name), 1)
                                  : std::span<const DocumentEntry>(file.document.entries));
}

void info(const Arguments& arguments, Report& report)
{
    const Subject subject(arguments.operand);
    report.addProperties(
        std::vector<Property>{{"name", subject.entry.name}, {"kind", std::string(subject.entry.object->kind())}});
    if (const auto tree = subject.entry.as<TreeObject>())
        report.addProperties(std::vector<Property>{{"nodes", std::to_string(unfoldedSize(tree->tree))}});
    else
        report.addProperties(subject.kind().describe(*subject.entry.object));
}

void accepts(const Arguments& arguments, Budget& budget, Report& report)
{
    if (arguments.trees.empty() && arguments.treeFile.empty())
        throw InputError("accepts: expected a tree, or --trees FILE");
    const Subject subject(arguments.operand);
    Judge judge(subject, budget, report);
    for (std::size_t index = 0; index < arguments.trees.size(); ++index) {
        const std::string source = "<tree " + std::to_string(index + 1) + ">";
        const DecodedText term = decodeText(arguments.trees[index]);
        if (term.error)
            throw InputError(term.error->format(source));
        if (const Tree* named = findNamedTree(subject.file.document, subject.entry, term.text))
            judge.judge(*named, source, 1);
        else
            judge.judgeTerm(term.text, source, 1);
    }
    if (arguments.treeFile.empty())
        return;
    const std::string source = arguments.treeFile == "-" ? "<stdin>" : arguments.treeFile;
    const std::string text = readText(arguments.treeFile, source);
    std::size_t line = 1;
    for (std::size_t start = 0; start < text.size(); start = lineEnd(text, start) + 1, ++line) {
        const std::string_view term = Span{start, lineEnd(text, start)}.of(text);
        if (!Lexer(term).isAt(TokenKind::End))
            judge.judgeTerm(term, source, line);
    }
}

void convert(const Arguments& arguments, Budget& budget, Report& report)
{
    const Subject subject(arguments.operand);
    const Object& object = *subject.entry.object;
    const Conversion* conversion =
        findConversion(object, arguments.target == "espalier" ? object.kind() : arguments.target);
    if (!conversion) {
        std::string known;
        for (const Conversion& other : subject.kind().conversions)
            known.append(other.id).append(", ");
        throw InputError("convert: expected --to " + known + "or espalier, but found " + cited(arguments.target));
    }
    try {
        std::string text = conversion->write(object, subject.entry.name, budget);
        report.addDocument(conversion->fileSuffix.empty() ? documentOf(text) : std::move(text));
    } catch (const BudgetExceeded& reason) {
        report.addAnswer(unknown(reason));
    }
}

void ask(std::string_view operationId, const Arguments& arguments, Budget& budget, Report& report)
{
    const Subject subject(arguments.operand);
    const Operation* operation = findOperation(*subject.entry.object, operationId);
    if (!operation)
        subject.refuse();
    const Outcome outcome = perform(*operation, {.subject = subject.entry, .budget = budget, .count = arguments.count});
    if (outcome.verdict == Verdict::None)
        report.addTrees(outcome.trees);
    else
        report.addAnswer(outcome);
}

} // namespace espalier::cli
