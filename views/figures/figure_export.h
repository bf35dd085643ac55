#pragma once

#include "views/figures/figure_formats.h"
#include "views/figures/figure_source.h"
#include "views/figures/storyboard.h"
#include "views/figures/tables/rule_table.h"

#include <QStringList>

class QMimeData;

namespace espalier {

/// What the dialog and the options of `--export` choose, apart from the steps.
struct ExportSettings {
    using Role = Figure::Part::Role;

    static constexpr double shortestStep = 0.1;
    static constexpr double longestStep = 60;

    FigureFormat format = FigureFormat::Svg;
    FigureStyle style = {};
    std::set<Role> roles = {Role::Automaton, Role::Tree, Role::Result};
    bool hasCaption = true;
    bool hasSource = true;
    /// For TeX: no preamble.
    bool isFragment = false;
    TableShape tableShape = TableShape::List;
    double secondsPerStep = 1.5;
};

/// "automaton", "tree" and so on.
const std::map<Figure::Part::Role, QString>& figurePartNames();
/// The parts that can be chosen for what is on stage.
std::set<Figure::Part::Role> availableRoles(const Figure& staged, const FigureOrigin& origin);

/// A figure with its settings, ready to be written. Everything throws std::runtime_error if there is nothing to
/// draw or too much.
class FigureExport {
public:
    /// Progress is reported this often for each step.
    static constexpr std::size_t reportsPerStep = 3;

    /// `staged` has the parts on stage and the steps to export. Tables, facts and plots are added here.
    FigureExport(const Figure& staged, FigureOrigin origin, ExportSettings settings, ExportProgress progress = {});

    const Storyboard& board();
    /// What the file holds; the first one, if each step gets a file.
    QByteArray contents() { return contentsOf(0); }
    /// Writes atomically, and returns the files.
    QStringList write(const QString& path);
    /// The first frame as an image and as SVG, for the clipboard or a drag.
    std::unique_ptr<QMimeData> imageData();

private:
    RuleTable table() const;
    QByteArray contentsOf(std::size_t index);
    QByteArray withSource(const QByteArray& bytes, std::string (*embed)(std::string, std::string_view),
                          std::size_t lastFrame) const;

    Figure figure_;
    FigureOrigin origin_;
    ExportSettings settings_;
    ExportProgress progress_;
    std::optional<Storyboard> board_;
};

} // namespace espalier
