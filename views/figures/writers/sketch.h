#pragma once

#include "views/picture/picture.h"

#include <map>
#include <set>

namespace espalier {

/// A picture with what belongs together worked out from where things are: the shapes that a line joins, and
/// the shape or line that a label goes with. Formats with named nodes use it, so that moving a node by hand
/// takes its lines and labels along. Nothing is moved, so a wrong guess does not change the drawing.
struct Sketch {
    static constexpr std::size_t none = SIZE_MAX;

    struct Shape {
        Picture::Node node;
        /// An earlier shape that it lies in or beside.
        std::size_t owner = none;
        /// The line that it labels, and the position on it.
        std::size_t line = none;
        qreal position = 0;
        /// Whether a line ends here.
        bool isJoined = false;
        /// The text was drawn on top of the outline, and so has the colour of its line.
        bool hasTintedText = false;
        /// Text that should keep its left edge in a font of another width.
        bool isFlushLeft = false;
    };

    struct Line {
        Picture::Edge edge;
        std::size_t from = none;
        std::size_t to = none;
        std::vector<std::size_t> labels = {};
    };

    explicit Sketch(const Picture& picture);

    std::vector<Shape> shapes;
    std::vector<Line> lines;
};

/// Gives shapes names of ASCII letters, digits and hyphens. A shape keeps its name from frame to frame.
class ShapeNames {
public:
    QString of(const Picture::Node& node);
    /// A new name that resembles the text.
    QString fresh(const QString& text, const QString& prefix);

private:
    std::map<std::tuple<int, int, QString>, QString> given_;
    std::map<QString, int> uses_;
    std::set<QString> taken_;
};

/// The text as its author spelt it, such as "q_left".
QString spellingOf(const Typeset& text);

} // namespace espalier
