#include "app/cli/commands.h"

#include "app/cli/subject.h"
#include "formats/graph/graph_block.h"
#include "formats/text/files.h"
#include "formats/text/splice.h"
#include "formats/text/term.h"
#include "formats/text/unicode.h"
#include "operations/kinds.h"
#include "operations/words/word_operands.h"

#include <algorithm>
#include <iostream>
#include <set>

namespace espalier::cli {
namespace {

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
    /// The object's kind must have a language.
    Judge(const Object& object, Budget& budget, Report& report)
        : kind_(*kindOf(object)), alphabet_(kind_.alphabet(object)), acceptor_(kind_.makeAcceptor(object)),
          budget_(budget), report_(report)
    {
    }

    /// `source` and `line` say where the tree stands.
    void judge(const Tree& tree, const std::string& source, std::size_t line)
    {
        for (const SymbolId id : tree.alphabet().ids()) {
            const Symbol& symbol = tree.alphabet()[id];
            if (!alphabet_.find(symbol.name, symbol.arity) && warned_.insert(symbol).second)
                std::cerr << Diagnostic{Severity::Warning, line, 1,
                                        (kind_.samples ? cited(symbol.name) : writeSymbol(symbol)) +
                                            " is not in the alphabet"}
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
    const Kind& kind_;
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
    if (decoded.warning)
        std::cerr << decoded.warning->format(source) << '\n';
    return std::move(decoded.text);
}

/// Calls `visit(text, source, number)` for each line of a file, unless `path` is empty.
template <class Visit> void forEachLine(const std::string& path, const Visit& visit)
{
    const std::string source = path == "-" ? "<stdin>" : path;
    const std::string text = path.empty() ? std::string() : readText(path, source);
    std::size_t line = 1;
    for (std::size_t start = 0; start < text.size(); start = lineEnd(text, start) + 1, ++line)
        visit(Span{start, lineEnd(text, start)}.of(text), source, line);
}

/// An argument as the name of a state or symbol.
std::string nameFrom(const std::string& argument)
{
    const DecodedText decoded = decodeText(argument);
    if (decoded.error || decoded.text.find('\n') != std::string::npos)
        throw InputError("espalier-cli: expected a name, but found a line break or bytes that are not text");
    return normalised(decoded.text);
}

/// Whether the object is of a regular kind but not known to be regular, as a grammar with parameters. What needs a
/// regular language is then `unknown` rather than an error.
bool mayNotBeRegular(const Object& object)
{
    return kindOf(object) && kindOf(object)->toFinite && !isRegular(object);
}

/// Why a question that the kinds have is open for these operands; empty if something can be tried, or if it is an
/// error.
std::string whyOpen(const Object& first, const Object* second, std::string_view id)
{
    const auto listsIt = [&](const Object& object) {
        return kindOf(object) && std::ranges::count(kindOf(object)->operations, id, &Operation::id) > 0;
    };
    if (findSearch(first, second, id) || !listsIt(first))
        return {};
    if (!second)
        return mayNotBeRegular(first) && !findOperation(first, id) ? whyUnavailable(first, id) : std::string();
    const bool isOpen =
        (mayNotBeRegular(first) || mayNotBeRegular(*second)) && listsIt(*second) && !findOperation(first, *second, id);
    return isOpen ? whyUnavailable(first, *second, id) : std::string();
}

/// Adds an object of a known kind as a document, or in the format that `target` names.
void addConverted(const Object& object, const std::string& name, const std::string& target, Budget& budget,
                  Report& report)
{
    const Conversion* conversion = findConversion(object, target == "espalier" ? object.kind() : target);
    if (!conversion && mayNotBeRegular(object) &&
        std::ranges::count(kindOf(object)->conversions, target, &Conversion::id) > 0) {
        report.addAnswer({Verdict::Unknown, Sentence(whyUnavailable(object, target))});
        report.noteMissingDocument();
        return;
    }
    if (const auto whyNot = kindOf(object)->whyNot; !conversion && whyNot && !whyNot(object, target).empty())
        throw InputError("convert: cannot convert " + cited(name) + ": " + whyNot(object, target));
    if (!conversion) {
        std::string known;
        for (const Conversion& other : kindOf(object)->conversions)
            known.append(other.id).append(", ");
        throw InputError("convert: expected --to " + known + "or espalier, but found " + cited(target));
    }
    try {
        budget.check();
        std::string text = conversion->write(object, name, budget);
        report.addDocument(conversion->fileSuffix.empty() ? documentOf(text) : std::move(text));
    } catch (const BudgetExceeded& reason) {
        report.addAnswer(unknown(reason));
        report.noteMissingDocument();
    }
}

} // namespace

void check(const Arguments& arguments, Budget& /*budget*/, Report& report)
{
    const OperandName name(arguments.operand);
    const LoadedFile file = loadFile(name.path);
    requireValid(file.document, name.path);
    const auto entries = name.object ? std::span(&selectObject(file.document, name), 1)
                                     : std::span<const DocumentEntry>(file.document.entries);
    requireWhole(entries, file.document, name.path);
    for (const Diagnostic& diagnostic : file.document.diagnostics)
        std::cerr << diagnostic.format(name.path) << '\n';
    for (const DocumentEntry& entry : entries) {
        const Kind* kind = kindOf(*entry.object);
        for (const Repair& repair : kind && kind->repairs ? kind->repairs(*entry.object) : std::vector<Repair>())
            std::cerr << Diagnostic{Severity::Warning, 0, 0, entry.name + ": " + repair.problem}.format(name.path)
                      << '\n';
    }
    report.addObjects(entries);
}

void info(const Arguments& arguments, Budget& /*budget*/, Report& report)
{
    const Subject subject(arguments.operand);
    report.addProperties(
        std::vector<Property>{{"name", subject.entry().name}, {"kind", std::string(subject.object().kind())}});
    if (const auto tree = subject.entry().as<TreeObject>())
        report.addProperties(std::vector<Property>{{"nodes", std::to_string(unfoldedSize(tree->tree))}});
    else
        report.addProperties(subject.kind().describe(subject.object()));
}

void accepts(const Arguments& arguments, Budget& budget, Report& report)
{
    if (arguments.words.empty() && arguments.treeFile.empty() && arguments.wordFile.empty())
        throw InputError("accepts: expected a tree, --trees FILE or --words FILE");
    const Subject subject(arguments.operand);
    if (!subject.kind().makeAcceptor)
        throw subject.fault(whyUnavailable(subject.object(), "run"));
    const std::shared_ptr<const Object> wordReader = words::wordReaderOf(subject.entry(), arguments.acceptance);
    if (!wordReader && (!arguments.wordFile.empty() || !arguments.acceptance.empty()))
        throw subject.fault("it reads trees, and --words and --accept are for words");

    Judge judge(subject.kind().samples ? *wordReader : subject.object(), budget, report);
    for (std::size_t index = 0; index < arguments.words.size(); ++index) {
        const std::string source = "<tree " + std::to_string(index + 1) + ">";
        judge.judge(subject.treeFor(arguments.words[index], source), source, 1);
    }
    forEachLine(arguments.treeFile, [&](std::string_view term, const std::string& source, std::size_t line) {
        if (subject.kind().samples ? !term.empty() : !Lexer(term).isAt(TokenKind::End))
            judge.judge(subject.readSample(term, source, line), source, line);
    });
    if (arguments.wordFile.empty())
        return;
    Judge wordJudge(*wordReader, budget, report);
    forEachLine(arguments.wordFile, [&](std::string_view word, const std::string& source, std::size_t line) {
        wordJudge.judge(words::wordTree(words::fromUtf8(normalised(word))), source, line);
    });
}

void convert(const Arguments& arguments, Budget& budget, Report& report)
{
    const Subject subject(arguments.operand);
    if (!kindOf(subject.object()))
        throw subject.fault(whyUnavailable(subject.object()));
    addConverted(subject.object(), subject.entry().name, arguments.target, budget, report);
}

void ask(std::string_view operationId, const Arguments& arguments, Budget& budget, Report& report)
{
    const Subject subject(arguments.operand);
    std::optional<Subject> other;
    if (!arguments.other.empty())
        other.emplace(arguments.other, &subject);
    if (const std::string reason = whyOpen(subject.object(), other ? &other->object() : nullptr, operationId);
        !reason.empty()) {
        report.addAnswer({Verdict::Unknown, Sentence(reason)});
        const auto& listed = subject.kind().operations;
        if (std::ranges::find(listed, operationId, &Operation::id)->category == Operation::Category::Construction)
            report.noteMissingDocument();
        return;
    }
    const Operation& operation = other ? subject.operation(*other, operationId) : subject.operation(operationId);
    Request request{.subject = subject.entry(), .budget = budget, .count = arguments.count, .seed = arguments.seed};
    Tree tree;
    std::vector<std::string> names;
    if (operation.input == Operation::Input::TwoSubjects) {
        if (!other)
            throw InputError("espalier-cli: expected a second operand");
        request.other = &other->entry();
    } else if (operation.input == Operation::Input::SubjectAndTree) {
        tree = subject.treeFor(arguments.words.front(), "<tree>");
        request.tree = &tree;
    } else {
        std::ranges::transform(arguments.words, std::back_inserter(names), nameFrom);
        request.names = names;
    }

    if (!other || other->kind().samples == subject.kind().samples)
        report.setNotation(subject.kind().samples);
    const Outcome outcome = perform(operation, request);
    if (outcome.isRefusal)
        throw subject.fault(outcome.summary.plainText());
    if (outcome.product && outcome.verdict != Verdict::No) {
        addConverted(*outcome.product, outcome.productName, arguments.target, budget, report);
        return;
    }
    if (outcome.verdict != Verdict::None)
        report.addAnswer(outcome);
    else if (!outcome.figures.empty())
        report.addFigures(outcome.figures);
    else
        report.addTrees(outcome.trees);
    if (operation.category == Operation::Category::Construction)
        report.noteMissingDocument();
}

} // namespace espalier::cli
