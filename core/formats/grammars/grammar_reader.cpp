#include "formats/document/kind_fields.h"
#include "formats/grammars/grammar_block.h"
#include "formats/grammars/written_term.h"

#include <array>
#include <unordered_map>

namespace espalier {
namespace {

struct WrittenRule {
    StateId left;
    std::vector<std::string> parameters;
    WrittenTerm right;
    std::size_t statement = 0;
};

WrittenTerm readWord(Lexer& lexer)
{
    WrittenTerm word;
    while (!lexer.isAtStatementEnd() && !lexer.isAt('|'))
        word.push_back(readWrittenItem(lexer, translatable("a symbol or a nonterminal")));
    return word;
}

class GrammarReader final : public BlockReader {
public:
    explicit GrammarReader(Notation notation)
        : block_(std::make_shared<GrammarBlock>(Grammar(notation))), grammar_(block_->grammar)
    {
    }

    std::shared_ptr<Block> block() override { return block_; }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 3> names{"alphabet", "start", "nonterminals"};
        return std::span(names).first(isForWords() ? 2 : 3);
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet") {
            alphabet_.readField(lexer);
        } else if (field == "nonterminals") {
            readList(lexer, [&] {
                const Symbol symbol = readSymbol(lexer);
                grammar_.addNonterminal(symbol.name, symbol.arity);
            });
        } else if (!start_.empty()) {
            throw SyntaxError(lexer.peek().span.begin, i18n("expected one 'start', but this is the second"));
        } else if (isForWords()) {
            start_ = {readNonterminal(lexer, translatable("a nonterminal"))};
            grammar_.addNonterminal(start_[0].name);
        } else {
            start_ = readWrittenTerm(lexer, translatable("a symbol or a nonterminal"));
        }
    }

    void readRule(Lexer& lexer) override
    {
        const WrittenItem name = readNonterminal(lexer, translatable("a rule or a field"));
        const std::vector<std::string> parameters =
            isForWords()
                ? std::vector<std::string>()
                : readParameters(lexer, i18n("parameter"), i18n("a left side is a nonterminal with its parameters"));
        const StateId left = grammar_.addNonterminal(name.name, parameters.size());
        if (!lexer.accept(TokenKind::Arrow))
            lexer.fail(translatable(isForWords() ? "'->' (a rule is 'S -> a S b | ε')"
                                                 : "'->' (a rule is 'S -> f(S, a) | b')"));
        do {
            WrittenTerm right =
                isForWords() ? readWord(lexer) : readWrittenTerm(lexer, translatable("a symbol or a nonterminal"));
            rules_.push_back({left, parameters, std::move(right), block_->statements.size()});
        } while (lexer.accept('|'));
    }

    std::vector<SyntaxError> finish() override
    {
        grammar_.addTerminals(alphabet_.declared());
        grammar_.setStart(resolve(start_, {}));
        for (WrittenRule& rule : rules_) {
            Term right = resolve(rule.right, rule.parameters);
            if (isForWords())
                grammar_.addWordRule(rule.left, std::move(right));
            else
                grammar_.addRule({rule.left, std::move(rule.parameters), std::move(right)});
            block_->ruleStatements.resize(grammar_.ruleCount(), rule.statement);
        }
        return alphabet_.errors();
    }

private:
    bool isForWords() const { return grammar_.notation() == Notation::Words; }

    WrittenItem readNonterminal(Lexer& lexer, std::string_view expected) const
    {
        WrittenItem item = readWrittenItem(lexer, expected);
        if (isForWords() && item.name == emptyWord)
            throw SyntaxError(item.offset, i18n("expected a nonterminal, but found the empty word 'ε'"));
        return item;
    }

    Term resolve(const WrittenTerm& written, std::span<const std::string> parameters)
    {
        std::unordered_map<std::string_view, std::uint32_t> positions;
        for (const std::string& parameter : parameters)
            positions.emplace(parameter, static_cast<std::uint32_t>(positions.size()));
        Term term;
        for (const WrittenItem& item : written) {
            if (const auto position = positions.find(item.name); item.arity == 0 && position != positions.end()) {
                term.push_back({TermItem::Sort::Parameter, position->second, 0});
            } else if (const StateId nonterminal = grammar_.findNonterminal(item.name, item.arity)) {
                term.push_back(grammar_.item(nonterminal));
            } else {
                term.push_back(grammar_.item(grammar_.addTerminal(item.name, item.arity)));
                if (!isForWords() || item.name != emptyWord)
                    alphabet_.use(item.name, item.arity, item.offset);
            }
        }
        return term;
    }

    std::shared_ptr<GrammarBlock> block_;
    Grammar& grammar_;
    AlphabetCheck alphabet_;
    WrittenTerm start_;
    std::vector<WrittenRule> rules_;
};

template <Notation Written> std::unique_ptr<BlockReader> makeReader(std::size_t /*origin*/)
{
    return std::make_unique<GrammarReader>(Written);
}

} // namespace

BlockSyntax grammarSyntax(Notation notation)
{
    return notation == Notation::Words ? BlockSyntax{"word-grammar", makeReader<Notation::Words>}
                                       : BlockSyntax{"tree-grammar", makeReader<Notation::Trees>};
}

} // namespace espalier
