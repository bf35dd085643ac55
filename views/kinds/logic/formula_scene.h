#pragma once

#include "engine/logic/formula.h"
#include "model/performance.h"
#include "views/picture/picture.h"

namespace espalier {

/// A formula and its definitions, typeset in indented lines, with a box round the subformula of a step.
class FormulaScene {
public:
    FormulaScene() = default;
    /// The block must be a formula.
    explicit FormulaScene(std::shared_ptr<const Block> block);

    /// The smallest subformula that has the sign or name there.
    std::optional<logic::Subformula> subformulaAt(QPointF point) const;
    /// One for each line that it is on.
    std::vector<QRectF> boxesOf(logic::Subformula at) const;
    /// What the step uses or makes.
    std::optional<logic::Subformula> subformulaOf(const Moment* moment, Side side) const;

    Picture picture(const Moment* moment, Side side, std::optional<logic::Subformula> selected = {}) const;

private:
    struct Piece {
        /// None in the head of a definition.
        logic::PartId part;
        qreal left = 0;
        qreal right = 0;
    };

    struct Line {
        std::size_t definition = 0;
        Typeset text;
        QRectF box;
        std::vector<Piece> pieces;
    };

    void addDefinition(std::size_t index);
    /// The last part of the main formula that the steps so far have made.
    logic::PartId madeSoFar(const Moment& moment) const;

    std::shared_ptr<const Block> block_;
    const logic::Formula* formula_ = nullptr;
    std::vector<Line> lines_;
    QRectF bounds_;
    bool isCutShort_ = false;
};

/// The subformula that steps name by this id, if there is one.
std::optional<logic::Subformula> subformulaOfRule(const logic::Formula& formula, RuleId rule);

} // namespace espalier
