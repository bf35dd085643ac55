#include "views/kinds/logic/formula_scene.h"

#include "engine/logic/formula_text.h"
#include "operations/logic/formula_operations.h"

#include <algorithm>

namespace espalier {
namespace {

using logic::PartId;
using logic::Subformula;

constexpr qreal lineHeight = 29;
constexpr qreal indentWidth = 18;
constexpr qreal gapBetweenDefinitions = 12;
constexpr std::size_t lineCharacters = 60;
constexpr std::size_t mostLines = 300;

} // namespace

FormulaScene::FormulaScene(std::shared_ptr<const Block> block) : block_(std::move(block)), formula_(&formulaOf(*block_))
{
    for (std::size_t index = 0; index < formula_->definitions.size() && !isCutShort_; ++index)
        addDefinition(index);
}

void FormulaScene::addDefinition(std::size_t index)
{
    const logic::Definition& definition = formula_->definitions[index];
    std::vector<logic::TextLine> lines = layOutFormula(definition, definition.root(), logic::Script::Mathematics,
                                                       lineCharacters, mostLines * lineCharacters);
    if (&definition != &formula_->main()) {
        std::vector<logic::TextPiece> head = headOf(definition);
        head.push_back({"  ≡  ", false, {}});
        std::size_t bytes = 0;
        for (const logic::TextPiece& piece : lines[0].pieces)
            bytes += piece.text.size();
        if (lines.size() == 1 && bytes + definition.name.size() < lineCharacters) {
            lines[0].pieces.insert(lines[0].pieces.begin(), head.begin(), head.end());
        } else {
            for (logic::TextLine& line : lines)
                ++line.indent;
            lines.insert(lines.begin(), {0, std::move(head)});
        }
    }
    qreal top = lines_.empty() ? 0 : bounds_.bottom() + gapBetweenDefinitions;
    for (const logic::TextLine& source : lines) {
        isCutShort_ = lines_.size() == mostLines;
        if (isCutShort_)
            return;
        Line line{index, {}, {}, {}};
        Sentence sentence;
        const qreal left = indentWidth * static_cast<qreal>(source.indent);
        qreal pen = left;
        for (const logic::TextPiece& piece : source.pieces) {
            piece.isName ? sentence << Name{piece.text} : sentence << piece.text;
            const Typeset set = piece.isName ? Typeset::name(piece.text) : Typeset::words(piece.text, TextStyle::Label);
            line.pieces.push_back({piece.part, pen, pen + set.size().width()});
            pen = line.pieces.back().right;
        }
        line.text = Typeset::sentence(sentence, TextStyle::Label);
        line.box = {left, top, line.text.size().width(), lineHeight};
        top += lineHeight;
        bounds_ |= lines_.emplace_back(std::move(line)).box;
    }
    // The text may also have been cut at its length, before the lines ran out.
    PartId last = definition.root();
    while (!definition.parts[last].operands.empty())
        last = definition.parts[last].operands.back();
    isCutShort_ = std::ranges::count(lines.back().pieces, last, &logic::TextPiece::part) == 0;
}

std::optional<Subformula> FormulaScene::subformulaAt(QPointF point) const
{
    for (const Line& line : lines_) {
        for (const Piece& piece : line.box.contains(point) ? std::span(line.pieces) : std::span<const Piece>()) {
            if (point.x() <= piece.right)
                return Subformula{line.definition,
                                  piece.part ? piece.part : formula_->definitions[line.definition].root()};
        }
    }
    return std::nullopt;
}

std::vector<QRectF> FormulaScene::boxesOf(Subformula at) const
{
    const PartId first = firstPartOf(formula_->definitions[at.definition], at.part);
    std::vector<QRectF> boxes;
    for (const Line& line : lines_) {
        QRectF box;
        for (const Piece& piece : line.pieces) {
            if (line.definition == at.definition && first <= piece.part && piece.part <= at.part)
                box |= QRectF(piece.left, line.box.top(), piece.right - piece.left, lineHeight);
        }
        if (!box.isNull())
            boxes.push_back(box.adjusted(-1, 2, 1, -2));
    }
    return boxes;
}

std::optional<Subformula> FormulaScene::subformulaOf(const Moment* moment, Side side) const
{
    if (!formula_ || !moment || moment->rulesUsed(side).empty() ||
        (side == Side::Subject && moment->performance->outcome.shownSubject) ||
        (side == Side::Product && moment->isLast()))
        return std::nullopt;
    return subformulaOfRule(*formula_, moment->rulesUsed(side).front());
}

PartId FormulaScene::madeSoFar(const Moment& moment) const
{
    for (std::size_t rule = moment.madeRules.size(); rule-- > 0;) {
        if (moment.madeRules[rule])
            return subformulaOfRule(*formula_, RuleId(rule)).value_or(formula_->whole()).part;
    }
    return {};
}

Picture FormulaScene::picture(const Moment* moment, Side side, std::optional<Subformula> selected) const
{
    Picture picture;
    if (lines_.empty())
        return picture;
    picture.reserved = grown(bounds_, 6);
    if (const std::optional<Subformula> marked = subformulaOf(moment, side)) {
        for (const QRectF& box : boxesOf(*marked))
            picture.nodes.push_back(
                {Picture::Outline::Cell, box, {}, {side == Side::Product ? Mark::Produced : Mark::Used}});
    }
    for (const QRectF& box : selected ? boxesOf(*selected) : std::vector<QRectF>())
        picture.nodes.push_back({Picture::Outline::None, box, {}, {.isSelected = true}});

    const bool isGrowing = moment && side == Side::Product && !moment->isLast();
    const PartId made = isGrowing ? madeSoFar(*moment) : PartId();
    for (const Line& line : lines_) {
        const auto isMade = [&](const Piece& piece) { return made && piece.part <= made; };
        const auto bindsSet = [&](const Piece& piece) {
            const logic::Part& part = formula_->main().parts[piece.part];
            return part.isQuantifier() && formula_->main().isSet[part.variable];
        };
        const bool isToCome = isGrowing && line.definition == formula_->whole().definition &&
                              std::ranges::none_of(line.pieces, isMade) && std::ranges::none_of(line.pieces, bindsSet);
        picture.addText(line.text, line.box.center(), {.strength = isToCome ? 0.2 : 1});
    }
    if (isCutShort_)
        picture.addText(Typeset::words(i18n("… and more in the text"), TextStyle::Small),
                        {bounds_.center().x(), bounds_.bottom() + lineHeight / 2}, {Mark::Quiet});
    return picture;
}

std::optional<Subformula> subformulaOfRule(const logic::Formula& formula, RuleId rule)
{
    std::size_t index = rule.index();
    for (std::size_t definition = 0; definition < formula.definitions.size(); ++definition) {
        if (index < formula.definitions[definition].parts.size())
            return Subformula{definition, PartId(index)};
        index -= formula.definitions[definition].parts.size();
    }
    return std::nullopt;
}

} // namespace espalier
