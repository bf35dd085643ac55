#include "formats/logic/definition_reader.h"

#include "formats/logic/connective_parser.h"
#include "formats/text/unicode.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <utf8proc.h>

namespace espalier::logic {
namespace {

class DefinitionReader final : public ConnectiveParser {
public:
    DefinitionReader(FormulaLexer& lexer, std::size_t head, const Vocabulary& vocabulary)
        : ConnectiveParser(lexer), own_(head), vocabulary_(vocabulary)
    {
    }

    Definition read()
    {
        const DefinitionHead& head = vocabulary_.heads[own_];
        for (const FormulaToken& parameter : head.parameters) {
            if (findVariable(parameter.text))
                throw SyntaxError(
                    parameter.span.begin,
                    i18n("expected a new parameter, but there is already one called %1", cited(parameter.text)));
            declareFree(parameter.text);
        }
        Definition definition{readFormula(), head.name ? head.name->text : "", std::move(atoms_), {}};
        for (const std::string& name : definition.variables)
            definition.isSet.push_back(namesASet(name));
        return definition;
    }

private:
    std::size_t readAtom() override
    {
        const FormulaToken first = lexer().take();
        if (const std::optional<Relation> relation = acceptInfix())
            atoms_.push_back(readInfix(first, *relation));
        else if (const auto callee = vocabulary_.indexOfName.find(first.text);
                 callee != vocabulary_.indexOfName.end() && (callee->second != own_ || !builtIn(first.text)))
            atoms_.push_back(readCall(first, callee->second));
        else if (!lexer().isAt(Sign::Open))
            refuseLoneName(first);
        else
            atoms_.push_back(readBuiltIn(first));
        return atoms_.size() - 1;
    }

    [[noreturn]] void refuseLoneName(const FormulaToken& name)
    {
        constexpr std::array<std::string_view, 4> words{"exists", "forall", "true", "false"};
        if (const std::string hint = suggestion(name.text, words); !hint.empty() && !findVariable(name.text))
            throw SyntaxError(name.span.begin, i18n("expected a formula, but found %1%2", cited(name.text), hint));
        lexer().fail(i18n("'(', '=', '!=', '<', '<=', 'in' or 'subset' after %1", cited(name.text)));
    }

    std::optional<Relation> acceptInfix()
    {
        static const std::map<Sign, Relation> infixes{
            {Sign::Equal, Relation::Equal}, {Sign::Unequal, Relation::Unequal},
            {Sign::Less, Relation::Above},  {Sign::LessOrEqual, Relation::AboveOrAt},
            {Sign::In, Relation::In},       {Sign::Subset, Relation::Subset}};
        const auto found = infixes.find(lexer().isAtWord("in")       ? Sign::In
                                        : lexer().isAtWord("subset") ? Sign::Subset
                                                                     : lexer().peek().sign);
        if (found == infixes.end())
            return std::nullopt;
        lexer().take();
        return found->second;
    }

    TreeAtom readInfix(const FormulaToken& left, Relation relation)
    {
        const bool isEither = relation == Relation::Equal || relation == Relation::Unequal;
        const bool leftIsSet = isEither ? namesASet(left.text) : relation == Relation::Subset;
        return {relation, {variableOf(left, leftIsSet), readVariable(leftIsSet || relation == Relation::In)}};
    }

    static std::optional<Relation> builtIn(const std::string& name)
    {
        static const std::map<std::string, Relation> relations{
            {"label", Relation::Label}, {"child", Relation::Child}, {"root", Relation::Root}, {"leaf", Relation::Leaf}};
        const auto found = relations.find(asciiLower(name));
        return found == relations.end() ? std::nullopt : std::optional(found->second);
    }

    TreeAtom readBuiltIn(const FormulaToken& name)
    {
        const std::optional<Relation> relation = builtIn(name.text);
        if (!relation) {
            std::vector<std::string_view> known{"label", "child", "root", "leaf"};
            for (const auto& [defined, index] : vocabulary_.indexOfName)
                known.push_back(defined);
            throw SyntaxError(name.span.begin,
                              i18n("expected label, child, root, leaf or a defined name, but found %1%2",
                                   cited(name.text), suggestion(name.text, known)));
        }
        lexer().take();
        TreeAtom atom{*relation, {readVariable(false)}};
        if (relation == Relation::Label) {
            lexer().expect(Sign::Comma, translatable("',' and a label"));
            atom.name = readLabel();
        } else if (relation == Relation::Child) {
            lexer().expect(Sign::Comma, translatable("',' and the child"));
            atom.arguments.push_back(readVariable(false));
            if (lexer().accept(Sign::Comma))
                atom.childNumber = readChildNumber();
        }
        lexer().expect(Sign::Close, "')'");
        return atom;
    }

    std::string readLabel()
    {
        const FormulaToken label =
            lexer().expect(Sign::Name, translatable("a label, in double quotes if it is an operator"));
        if (!std::ranges::binary_search(vocabulary_.labels, label.text))
            throw SyntaxError(label.span.begin, i18n("expected a label of the alphabet, but found %1%2",
                                                     cited(label.text), suggestion(label.text, vocabulary_.labels)));
        return label.text;
    }

    std::size_t readChildNumber()
    {
        const std::string_view digits = lexer().peek().span.of(lexer().text());
        std::size_t number = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
        if (error != std::errc() || end != digits.data() + digits.size())
            lexer().fail(translatable("a child number, counted from 0"));
        lexer().take();
        return number;
    }

    TreeAtom readCall(const FormulaToken& name, std::size_t callee)
    {
        const std::vector<FormulaToken>& parameters = vocabulary_.heads[callee].parameters;
        TreeAtom atom{Relation::Call, {}, name.text, {}, callee};
        if (parameters.empty() && !lexer().isAt(Sign::Open))
            return atom;
        const auto counting = [&](std::string_view expected) {
            return i18n(plural(parameters.size(), "%1, as %2 takes %n argument", "%1, as %2 takes %n arguments"),
                        expected, cited(name.text));
        };
        lexer().expect(Sign::Open, counting("'('"));
        for (const FormulaToken& parameter : parameters) {
            if (!atom.arguments.empty())
                lexer().expect(Sign::Comma, counting("','"));
            atom.arguments.push_back(readVariable(namesASet(parameter.text)));
        }
        lexer().expect(Sign::Close, counting("')'"));
        return atom;
    }

    VariableId readVariable(bool isSet)
    {
        return variableOf(lexer().expect(Sign::Name, translatable(isSet ? "a set variable" : "a node variable")),
                          isSet);
    }

    VariableId variableOf(const FormulaToken& name, bool isSet)
    {
        if (namesASet(name.text) != isSet)
            throw SyntaxError(name.span.begin,
                              i18n(isSet ? "expected a set, which starts with a capital, but found %1"
                                         : "expected a node, which starts with no capital, but found %1",
                                   cited(name.text)));
        if (const VariableId known = findVariable(name.text))
            return known;
        if (vocabulary_.heads[own_].name)
            throw SyntaxError(name.span.begin,
                              i18n("expected a parameter or a bound variable, but found %1", cited(name.text)));
        return declareFree(name.text);
    }

    std::size_t own_;
    const Vocabulary& vocabulary_;
    std::vector<TreeAtom> atoms_;
};

} // namespace

bool namesASet(std::string_view name)
{
    utf8proc_int32_t first = 0;
    if (utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(name.data()), std::ssize(name), &first) <= 0)
        return false;
    return utf8proc_category(first) == UTF8PROC_CATEGORY_LU || utf8proc_category(first) == UTF8PROC_CATEGORY_LT;
}

Definition readDefinition(std::string_view text, std::size_t head, const Vocabulary& vocabulary)
{
    FormulaLexer lexer(text, FormulaLexer::Lines::AsInDocuments, vocabulary.heads[head].body);
    return DefinitionReader(lexer, head, vocabulary).read();
}

} // namespace espalier::logic
