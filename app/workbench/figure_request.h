#pragma once

#include "operations/loading.h"
#include "views/figures/figure_source.h"
#include "views/layout/diagram_layout.h"

#include <QCommandLineParser>
#include <list>

namespace espalier {

/// Does for `--export` what the window does for its stage: reads the operand, performs the operation and lays
/// out the parts. Throws InputError.
class FigureRequest {
public:
    /// Without `--step`, `wantsAllSteps` chooses between all steps and the last.
    FigureRequest(const QCommandLineParser& parser, bool wantsAllSteps);

    /// Valid while the request lives.
    const Figure& figure() const { return figure_; }
    const FigureOrigin& origin() const { return origin_; }
    /// Whether all steps or a range were asked for, however many that is.
    bool isSequence() const { return isSequence_; }

private:
    std::string option(const char* name) const { return parser_.value(name).toStdString(); }
    std::shared_ptr<const Tree> tree();
    const Operation& operation(const DocumentEntry* other) const;
    std::vector<std::string> texts(const Operation& operation) const;
    void perform();
    void chooseSteps();
    void addParts();
    Figure::Part partFor(const std::shared_ptr<const Block>& block, Side side);

    const QCommandLineParser& parser_;
    OperandName operand_;
    FigureOrigin origin_;
    std::list<DiagramLayout> layouts_;
    Figure figure_;
    bool isSequence_;
};

/// The value of an option that is set. Throws InputError unless it is a number within the limits.
double numberOption(const QCommandLineParser& parser, const char* name, double least, double most);

} // namespace espalier
