#include "engine/logic/formula_text.h"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace espalier::logic {
namespace {

/// Higher binds tighter.
int strengthOf(Connective connective)
{
    constexpr std::array order{Connective::Iff, Connective::Implies, Connective::Or, Connective::And};
    return static_cast<int>(std::ranges::find(order, connective) - order.begin());
}

std::size_t characterCount(std::string_view text)
{
    return static_cast<std::size_t>(
        std::ranges::count_if(text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; }));
}

class Printer {
public:
    Printer(const Definition& definition, Script script, std::size_t mostCharacters)
        : definition_(definition), script_(script), mostCharacters_(mostCharacters)
    {
    }

    /// A pass without a limit measures the parts for the next.
    std::vector<TextLine> pass(PartId top, std::size_t width)
    {
        width_ = width;
        total_ = column_ = 0;
        lines_.assign(1, {});
        print(top, 0, true);
        return std::move(lines_);
    }

private:
    static constexpr std::size_t deepestIndent = 8;

    std::string_view pick(std::string_view mathematics, std::string_view keyboard) const
    {
        return script_ == Script::Mathematics ? mathematics : keyboard;
    }

    void put(PartId owner, std::string_view text, bool isName = false)
    {
        if (total_ > mostCharacters_)
            return;
        lines_.back().pieces.push_back({std::string(text), isName, owner});
        total_ += characterCount(text);
        column_ += characterCount(text);
    }

    void put(PartId owner, VariableId variable) { put(owner, definition_.variables[variable], true); }
    bool fits(PartId id) { return column_ + widths_[id.index()] <= width_; }

    void separate(PartId owner, bool breaksLine, std::size_t indent)
    {
        if (!breaksLine || total_ > mostCharacters_) {
            put(owner, " ");
            return;
        }
        lines_.push_back({std::min(indent, deepestIndent), {}});
        column_ = 2 * lines_.back().indent;
    }

    /// `isLast` says that nothing follows, up to a closing bracket.
    void print(PartId id, std::size_t indent, bool isLast)
    {
        const Part& part = definition_.parts[id];
        const std::size_t before = total_;
        if (total_ > mostCharacters_)
            return;
        if (part.connective == Connective::Atom) {
            printAtom(id, definition_.atoms[part.atom]);
        } else if (part.operands.empty()) {
            put(id, part.connective == Connective::True ? "true" : "false");
        } else if (part.isQuantifier()) {
            printQuantified(id, indent);
        } else if (part.connective == Connective::Not) {
            const Part& operand = definition_.parts[part.operands[0]];
            put(id, pick("¬", "!"));
            printOperand(id, part.operands[0], operand.operands.size() > 1 || isInfix(operand), indent, isLast);
        } else {
            printJoined(id, indent, isLast);
        }
        if (width_ == SIZE_MAX)
            widths_[id.index()] = total_ - before;
    }

    void printOperand(PartId owner, PartId id, bool isBracketed, std::size_t indent, bool isLast)
    {
        isBracketed = isBracketed || (definition_.parts[id].isQuantifier() && !isLast);
        if (isBracketed)
            put(owner, "(");
        const bool hangs = definition_.parts[id].operands.size() > 1;
        print(id, indent + (hangs ? 1 : 0), isLast || isBracketed);
        if (isBracketed)
            put(owner, ")");
    }

    void printQuantified(PartId top, std::size_t indent)
    {
        const bool breaksLine = !fits(top);
        const Connective quantifier = definition_.parts[top].connective;
        put(top, quantifier == Connective::Exists ? pick("∃", "exists ") : pick("∀", "forall "));
        PartId id = top;
        PartId innermost = top;
        for (; definition_.parts[id].connective == quantifier; id = definition_.parts[id].operands[0]) {
            if (id != top) {
                put(innermost, ",");
                separate(innermost, column_ > width_, indent + 2);
            }
            put(id, definition_.parts[id].variable);
            innermost = id;
        }
        put(innermost, ".");
        separate(innermost, breaksLine, indent + 1);
        print(id, indent + 1, true);
    }

    void printJoined(PartId id, std::size_t indent, bool isLast)
    {
        constexpr std::size_t widestInFilledLine = 14;
        const Part& part = definition_.parts[id];
        const bool breaksLines = !fits(id);
        const bool fillsLines = std::ranges::all_of(
            part.operands, [&](PartId operand) { return widths_[operand.index()] <= widestInFilledLine; });
        // Where one quantifier needs brackets, the last gets them too.
        const bool hasOtherQuantifiers =
            std::any_of(part.operands.begin(), part.operands.end() - 1,
                        [&](PartId operand) { return definition_.parts[operand].isQuantifier(); });
        const std::array signs{pick(" ↔", " <->"), pick(" →", " ->"), pick(" ∨", " |"), pick(" ∧", " &")};
        const int strength = strengthOf(part.connective);
        for (const PartId operand : part.operands) {
            const bool isFinal = operand == part.operands.back();
            if (operand != part.operands.front()) {
                put(id, signs[static_cast<std::size_t>(strength)]);
                separate(id, breaksLines && !(fillsLines && fits(operand)), indent);
            }
            const Part& inner = definition_.parts[operand];
            const bool chains = isFinal && part.connective == Connective::Implies;
            printOperand(id, operand,
                         strengthOf(inner.connective) < strength + (chains ? 0 : 1) ||
                             (inner.isQuantifier() && hasOtherQuantifiers),
                         indent, isLast && isFinal);
        }
    }

    std::string_view infixOf(Relation relation) const
    {
        switch (relation) {
        case Relation::Above:
            return " < ";
        case Relation::AboveOrAt:
            return pick(" ≤ ", " <= ");
        case Relation::Equal:
            return " = ";
        case Relation::Unequal:
            return pick(" ≠ ", " != ");
        case Relation::In:
            return pick(" ∈ ", " in ");
        case Relation::Subset:
            return pick(" ⊆ ", " subset ");
        default:
            return {};
        }
    }

    bool isInfix(const Part& part) const
    {
        return part.connective == Connective::Atom && !infixOf(definition_.atoms[part.atom].relation).empty();
    }

    void printAtom(PartId id, const TreeAtom& atom)
    {
        if (const std::string_view infix = infixOf(atom.relation); !infix.empty()) {
            put(id, atom.arguments[0]);
            put(id, infix);
            put(id, atom.arguments[1]);
            return;
        }
        if (atom.relation == Relation::Call)
            put(id, atom.name, true);
        else
            put(id, atom.relation == Relation::Label   ? "label"
                    : atom.relation == Relation::Child ? "child"
                    : atom.relation == Relation::Root  ? "root"
                                                       : "leaf");
        put(id, "(");
        for (std::size_t index = 0; index < atom.arguments.size(); ++index) {
            if (index > 0)
                put(id, ", ");
            put(id, atom.arguments[index]);
        }
        if (atom.relation == Relation::Label) {
            put(id, ", ");
            put(id, atom.name, true);
        }
        put(id, atom.childNumber ? ", " + std::to_string(*atom.childNumber) + ")" : ")");
    }

    const Definition& definition_;
    Script script_;
    std::size_t mostCharacters_;
    std::size_t width_ = SIZE_MAX;
    std::unordered_map<std::uint32_t, std::size_t> widths_;
    std::vector<TextLine> lines_;
    std::size_t total_ = 0;
    std::size_t column_ = 0;
};

} // namespace

std::vector<TextLine> layOutFormula(const Definition& definition, PartId top, Script script, std::size_t width,
                                    std::size_t mostCharacters)
{
    Printer printer(definition, script, mostCharacters);
    std::vector<TextLine> oneLine = printer.pass(top, SIZE_MAX);
    return width == SIZE_MAX ? std::move(oneLine) : printer.pass(top, width);
}

std::vector<TextPiece> headOf(const Definition& definition)
{
    std::vector<TextPiece> pieces{{definition.name, true, {}}, {"(", false, {}}};
    for (const VariableId parameter : definition.freeVariables) {
        if (parameter != definition.freeVariables.front())
            pieces.push_back({", ", false, {}});
        pieces.push_back({definition.variables[parameter], true, {}});
    }
    pieces.push_back({")", false, {}});
    return pieces;
}

Sentence subformulaPhrase(const Formula& formula, Subformula at, std::size_t mostCharacters)
{
    const std::vector<TextLine> lines =
        layOutFormula(formula.definitions[at.definition], at.part, Script::Mathematics, SIZE_MAX, 2 * mostCharacters);
    Sentence phrase;
    std::size_t length = 0;
    for (const TextPiece& piece : lines[0].pieces) {
        if (length > mostCharacters && piece.text == " ")
            return phrase << " …";
        length += characterCount(piece.text);
        piece.isName ? phrase << Name{piece.text} : phrase << piece.text;
    }
    return length > 2 * mostCharacters ? phrase << " …" : phrase;
}

PartId firstPartOf(const Skeleton& skeleton, PartId top)
{
    while (!skeleton.parts[top].operands.empty())
        top = skeleton.parts[top].operands.front();
    return top;
}

} // namespace espalier::logic
