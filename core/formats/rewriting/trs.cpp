#include "formats/rewriting/trs.h"

#include "formats/document/kind_fields.h"
#include "formats/foreign/import_builder.h"
#include "formats/rewriting/rewriting_block.h"
#include "formats/rewriting/trs_scanner.h"
#include "formats/text/unicode.h"

#include <algorithm>
#include <array>
#include <unordered_set>

namespace espalier {
namespace {

using Dialect = TrsScanner::Dialect;

bool isAtSection(TrsScanner scanner)
{
    constexpr std::array<std::string_view, 9> sections{
        "VAR", "SIG", "RULES", "COMMENT", "THEORY", "STRATEGY", "CONDITIONTYPE", "PROBLEM", "REPLACEMENT-MAP"};
    return scanner.accept("(") &&
           std::ranges::any_of(sections, [&](std::string_view section) { return scanner.isAt(section); });
}

bool looksLikeAri(std::string_view text)
{
    TrsScanner scanner(text, Dialect::Ari);
    return scanner.accept("(") && (scanner.isAt("format") || scanner.isAt("meta-info"));
}

class TrsReader {
public:
    TrsReader(std::string_view text, Dialect dialect) : scanner_(text, dialect), dialect_(dialect) {}

    std::shared_ptr<RewritingBlock> read()
    {
        while (!scanner_.isAtEnd()) {
            scanner_.expect("(", translatable("'(' and a section"));
            dialect_ == Dialect::Ari ? readAriSection() : readSection();
        }
        if (dialect_ == Dialect::Cops && !hasRules_)
            scanner_.fail(translatable("a section (RULES …)"));
        requireGround();
        for (const Use& use : uses_)
            alphabet_.use(use.name, use.arity, use.offset);
        if (const std::vector<SyntaxError> errors = alphabet_.errors(); !errors.empty())
            throw SyntaxError(errors.front().offset(), errors.front().what());

        auto block = std::make_shared<RewritingBlock>();
        for (const SymbolId symbol : alphabet_.declared().ids())
            block->system.addSymbol(alphabet_.declared()[symbol].name, alphabet_.declared()[symbol].arity);
        for (const RuleSides& rule : rules_)
            block->system.addRule(rule.left, rule.right);
        return block;
    }

private:
    /// A name in a rule. Whether it is a variable shows only at the end of the file.
    struct Use {
        std::string name;
        std::size_t offset = 0;
        std::size_t rule = 0;
        std::size_t arity = 0;
    };

    void readSection()
    {
        if (scanner_.accept("COMMENT")) {
            // Prose need not balance its brackets.
            for (scanner_.skipGroup(); !scanner_.isAtEnd() && !isAtSection(scanner_);)
                scanner_.skip();
        } else if (scanner_.accept("VAR")) {
            while (!scanner_.accept(")"))
                variables_.insert(scanner_.expectName(translatable("a variable or ')'")));
        } else if (scanner_.accept("SIG")) {
            while (!scanner_.accept(")")) {
                scanner_.expect("(", translatable("a symbol such as (f 2), or ')'"));
                readDeclaration();
            }
        } else if (scanner_.accept("RULES")) {
            hasRules_ = true;
            while (!scanner_.accept(")"))
                readRule();
        } else {
            constexpr std::array<std::string_view, 4> known{"VAR", "SIG", "RULES", "COMMENT"};
            throw SyntaxError(
                scanner_.offset(),
                i18n("expected VAR, SIG, RULES or COMMENT (only plain rewriting is supported), but found %1%2",
                     cited(scanner_.peek()), suggestion(scanner_.peek(), known)));
        }
    }

    void readAriSection()
    {
        if (scanner_.accept("meta-info")) {
            scanner_.skipGroup();
        } else if (scanner_.accept("format")) {
            scanner_.expect("TRS", translatable("TRS (only plain rewriting is supported)"));
            scanner_.expect(")", translatable("')' (only one system is supported)"));
        } else if (scanner_.accept("fun")) {
            readDeclaration();
        } else {
            scanner_.expect("rule", translatable("format, fun or rule"));
            Tree left = readSide();
            rules_.push_back({std::move(left), readSide()});
            scanner_.expect(")", translatable("')' after the two sides of the rule"));
        }
    }

    void readDeclaration()
    {
        Symbol symbol{scanner_.expectName(translatable("a symbol"))};
        const std::size_t offset = scanner_.offset();
        symbol.arity = parseArity(scanner_.expectName(translatable("an arity")), offset);
        scanner_.expect(")", translatable("')' after the arity"));
        alphabet_.markDeclared();
        alphabet_.declare(symbol);
        declaredNames_.insert(symbol.name);
    }

    void readRule()
    {
        if (!scanner_.isAtName())
            scanner_.fail(translatable("a rule or ')'"));
        Tree left = readSide();
        scanner_.expect("->",
                        scanner_.peek() == "->=" ? translatable("'->' (relative rules are not supported)") : "'->'");
        rules_.push_back({std::move(left), readSide()});
        if (scanner_.peek() == "|")
            scanner_.fail(translatable("the next rule (conditions are not supported)"));
        scanner_.accept(",");
    }

    /// Reads `f(a, b)`, or in ARI `(f a b)`.
    Tree readSide()
    {
        const bool isAri = dialect_ == Dialect::Ari;
        Tree tree;
        std::vector<NodeId> finished;
        std::vector<std::size_t> open;
        do {
            const bool isApplied = isAri && scanner_.accept("(");
            const std::size_t offset = scanner_.offset();
            uses_.push_back({scanner_.expectName(translatable("a symbol")), offset, rules_.size()});
            if ((isAri ? isApplied : scanner_.accept("(")) && !scanner_.accept(")")) {
                open.push_back(uses_.size() - 1);
                continue;
            }
            finished.push_back(tree.add(uses_.back().name));
            for (; !open.empty(); open.pop_back()) {
                const std::size_t arity = ++uses_[open.back()].arity;
                if (isAri ? scanner_.peek() != ")" : scanner_.accept(","))
                    break;
                scanner_.expect(")", translatable("',' or ')'"));
                const NodeId node = tree.add(uses_[open.back()].name, std::span(finished).last(arity));
                finished.resize(finished.size() - arity);
                finished.push_back(node);
            }
        } while (!open.empty());
        return tree;
    }

    void requireGround() const
    {
        for (const Use& use : uses_) {
            if (dialect_ == Dialect::Ari ? declaredNames_.contains(use.name) : !variables_.contains(use.name))
                continue;
            throw SyntaxError(use.offset, i18n("expected a ground rule, but %1 has the variable %2",
                                               cited(writeRuleSides(rules_[use.rule])), cited(use.name)));
        }
    }

    TrsScanner scanner_;
    Dialect dialect_;
    bool hasRules_ = false;
    std::unordered_set<std::string> variables_;
    std::unordered_set<std::string> declaredNames_;
    AlphabetCheck alphabet_;
    std::vector<Use> uses_;
    std::vector<RuleSides> rules_;
};

} // namespace

bool looksLikeTrs(std::string_view text)
{
    // Of the other formats only Timbuk starts with a bracket, that of a comment.
    TrsScanner scanner(text, Dialect::Cops);
    return (scanner.accept("(") && scanner.isAtName() && isAsciiLetter(scanner.peek().front())) || looksLikeAri(text);
}

ParsedDocument readTrs(std::string_view text)
{
    ParsedDocument document;
    try {
        document.entries.push_back(
            {"R", TrsReader(text, looksLikeAri(text) ? Dialect::Ari : Dialect::Cops).read(), {}, {}});
    } catch (const SyntaxError& error) {
        document.diagnostics.push_back(error.in(text));
    }
    return document;
}

} // namespace espalier
