#include "formats/rewriting/claim_reader.h"

#include "formats/graph/graph_block.h"
#include "formats/logic/connective_parser.h"
#include "formats/text/unicode.h"

#include <algorithm>
#include <array>

namespace espalier {
namespace {

using logic::Sign;
using rewriting::Rewrite;

class ClaimParser final : public logic::ConnectiveParser {
public:
    ClaimParser(logic::FormulaLexer& lexer, const Alphabet& alphabet) : ConnectiveParser(lexer), alphabet_(alphabet) {}

    rewriting::Claim read()
    {
        logic::Skeleton skeleton = readFormula();
        return {std::move(skeleton), std::move(atoms_)};
    }

private:
    std::size_t readAtom() override
    {
        // No name is reserved, so step(a, b) may also be a side of an equation.
        logic::FormulaLexer ahead = lexer();
        ahead.expectTerm(translatable("an atom"));
        atoms_.push_back(ahead.isAt(Sign::Equal) || ahead.isAt(Sign::Unequal) ? readEquation() : readRewrite());
        return atoms_.size() - 1;
    }

    rewriting::Atom readEquation()
    {
        rewriting::Atom atom;
        atom.left = readArgument();
        atom.isNegated = lexer().take().sign == Sign::Unequal;
        atom.right = readArgument();
        return atom;
    }

    rewriting::Atom readRewrite()
    {
        constexpr std::array<std::string_view, 3> words{"step", "parallel", "steps"};
        constexpr std::array rewrites{Rewrite::Step, Rewrite::Parallel, Rewrite::Steps};
        const auto* word = std::ranges::find(words, asciiLower(lexer().peek().text));
        if (word == words.end())
            throw SyntaxError(lexer().peek().span.begin,
                              i18n("expected step(t, u), steps(t, u), parallel(t, u) or t = u, but found %1%2",
                                   cited(lexer().peek().text), suggestion(lexer().peek().text, words)));
        rewriting::Atom atom;
        atom.rewrite = rewrites.at(static_cast<std::size_t>(word - words.begin()));
        lexer().take();
        lexer().expect(Sign::Open, translatable("'(' and two terms"));
        atom.left = readArgument();
        lexer().expect(Sign::Comma, translatable("',' and a second term"));
        atom.right = readArgument();
        lexer().expect(Sign::Close, translatable("')' after two terms"));
        return atom;
    }

    rewriting::Argument readArgument()
    {
        const std::size_t offset = lexer().peek().span.begin;
        Tree term = lexer().expectTerm(translatable("a variable or a ground term"));
        if (term.hasHoles())
            throw SyntaxError(offset, i18n("expected a ground term, but this one has a hole"));
        for (const SymbolId id : term.alphabet().ids()) {
            const Symbol& symbol = term.alphabet()[id];
            if (const auto variable = symbol.arity == 0 ? findVariable(symbol.name) : logic::VariableId()) {
                if (term.nodeCount() == 1)
                    return {variable, {}};
                throw SyntaxError(offset,
                                  i18n("expected a variable or a ground term, but this term has the variable %1 inside",
                                       cited(symbol.name)));
            }
            if (!alphabet_.find(symbol.name, symbol.arity))
                throw SyntaxError(
                    offset, symbol.arity == 0
                                ? i18n("expected a bound variable or a constant of the alphabet, but found %1",
                                       cited(symbol.name))
                                : i18n("expected a symbol of the alphabet, but found %1", cited(writeSymbol(symbol))));
        }
        return {{}, std::move(term)};
    }

    const Alphabet& alphabet_;
    std::vector<rewriting::Atom> atoms_;
};

} // namespace

rewriting::Claim readClaim(std::string_view text, const Alphabet& alphabet)
{
    logic::FormulaLexer lexer(text);
    return ClaimParser(lexer, alphabet).read();
}

} // namespace espalier
