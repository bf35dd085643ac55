#include "formats/words/cfg_block.h"

#include "formats/document/block_writer.h"
#include "formats/document/kind_fields.h"
#include "formats/text/names.h"
#include "formats/words/word_text.h"

#include <array>
#include <set>

namespace espalier::words {
namespace {

class CfgReader final : public BlockReader {
public:
    std::shared_ptr<Block> block() override { return block_; }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 3> names{"alphabet", "start", "variables"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet")
            grammar().declared += readLetterList(lexer);
        else if (field == "variables")
            readList(lexer, [&] { readVariable(lexer, translatable("a variable")); });
        else if (grammar().start)
            throw SyntaxError(lexer.peek().span.begin, i18n("expected one 'start', but this is the second"));
        else
            grammar().start = readVariable(lexer, translatable("a variable"));
    }

    void readRule(Lexer& lexer) override
    {
        const StateId left = readVariable(lexer, translatable("a rule or a field"));
        if (!lexer.accept(TokenKind::Arrow))
            lexer.fail(translatable("'->' (a rule is 'S -> aSb | ε')"));
        do {
            Written rule{left, {}, block_->statements.size()};
            while (!lexer.isAtStatementEnd() && !lexer.isAt('|')) {
                const Token name = lexer.expectName(translatable("a symbol or a variable"));
                rule.right.push_back({lettersOf(name.text, name.span.begin), isQuoted(name, lexer)});
            }
            rules_.push_back(std::move(rule));
        } while (lexer.accept('|'));
    }

    std::vector<SyntaxError> finish() override
    {
        if (!grammar().start && !rules_.empty())
            grammar().start = rules_.front().left;
        for (const Written& written : rules_) {
            Cfg::Rule rule{written.left, {}};
            for (const WrittenName& name : written.right)
                resolve(name, rule.right);
            grammar().addRule(std::move(rule));
            block_->ruleStatements.resize(grammar().ruleCount(), written.statement);
        }
        block_->alphabet = treeAlphabet(grammar().letters());
        spellOutTests(*block_);
        return {};
    }

private:
    struct WrittenName {
        Word letters;
        bool isQuoted = false;
    };
    struct Written {
        StateId left;
        std::vector<WrittenName> right;
        std::size_t statement = 0;
    };

    Cfg& grammar() { return block_->grammar; }

    StateId readVariable(Lexer& lexer, std::string_view expected)
    {
        const Token name = lexer.expectName(expected);
        if (name.text == "ε")
            throw SyntaxError(name.span.begin, i18n("expected a variable, but found the empty word 'ε'"));
        return grammar().addVariable(name.text);
    }

    void resolve(const WrittenName& name, std::vector<Cfg::Item>& items)
    {
        if (const StateId variable = grammar().variables().find(toUtf8(name.letters))) {
            items.push_back({variable});
        } else if (name.isQuoted) {
            items.insert(items.end(), name.letters.empty() ? 0 : 1, {{}, name.letters});
        } else {
            for (const Letter letter : name.letters) {
                if (const StateId part = grammar().variables().find(toUtf8(letter)); part || !meansEmptyWord(letter))
                    items.push_back({part, Word(part ? 0 : 1, letter)});
            }
        }
    }

    std::shared_ptr<CfgBlock> block_ = std::make_shared<CfgBlock>(Cfg());
    std::vector<Written> rules_;
};

std::unique_ptr<BlockReader> makeReader(std::size_t /*origin*/)
{
    return std::make_unique<CfgReader>();
}

std::string writeRight(const Cfg& grammar, const Cfg::Rule& rule)
{
    std::string text;
    for (const Cfg::Item& item : rule.right) {
        text += " " + (item.variable          ? writeName(grammar.variables()[item.variable])
                       : item.text.size() > 1 ? espalier::quoted(toUtf8(item.text))
                                              : writeLetters(item.text));
    }
    return text.empty() ? " ε" : text;
}

} // namespace

BlockSyntax cfgSyntax()
{
    return {"word-cfg", makeReader};
}

std::string writeCfgBlock(std::string_view name, const CfgBlock& block)
{
    constexpr std::size_t lineWidth = 70;
    const Cfg& grammar = block.grammar;
    std::set<Letter> used;
    std::vector<std::string> lines;
    for (const RuleId id : grammar.ruleIds()) {
        const Cfg::Rule& rule = grammar.rule(id);
        for (const Cfg::Item& item : rule.right)
            used.insert(item.text.begin(), item.text.end());
        if (!lines.empty() && grammar.rule(RuleId(id.index() - 1)).left == rule.left && lines.back().size() < lineWidth)
            lines.back() += " |" + writeRight(grammar, rule);
        else
            lines.push_back(writeName(grammar.variables()[rule.left]) + " ->" + writeRight(grammar, rule));
    }
    std::vector<std::string> idle;
    for (const StateId variable : grammar.variables().ids()) {
        if (grammar.rulesOf(variable).empty() && variable != grammar.start)
            idle.push_back(writeName(grammar.variables()[variable]));
    }
    std::string body;
    appendUnusedLetters(body, grammar.letters(), Word(used.begin(), used.end()));
    appendList(body, "variables", idle);
    // Without a start the first rule would give one.
    if (grammar.start || !lines.empty())
        appendLine(body,
                   "start: " + writeName(grammar.start ? grammar.variables()[grammar.start]
                                                       : freshName("Start", [&](const std::string& wanted) {
                                                             return static_cast<bool>(grammar.variables().find(wanted));
                                                         })));
    for (const std::string& line : lines)
        appendLine(body, line);
    return writeBlock(name, block, body);
}

} // namespace espalier::words
