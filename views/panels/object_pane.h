#pragma once

#include "model/studio.h"
#include "views/figures/figure.h"

#include <QWidget>

class QLabel;
class QStackedWidget;

namespace espalier {

class BlockCanvas;
class DiagramView;
class ListingCanvas;

/// A title, a second line and a picture, as each column of the stage has them.
class Pane : public QWidget {
public:
    explicit Pane(QWidget* secondLine);

    void setTitle(std::string_view name, const QString& details);
    /// Takes the place of the title until the next one is set.
    void setTrouble(const QString& message);
    QLabel& title() { return *title_; }
    QStackedWidget& pages() { return *pages_; }

protected:
    bool event(QEvent* event) override;

private:
    /// Shortens the details to the room there is. The tooltip has them whole.
    void showTitle();

    QLabel* title_;
    QStackedWidget* pages_;
    QString name_;
    QString titleDetails_;
    QPalette::ColorRole detailsRole_ = QPalette::PlaceholderText;
};

/// Shows a block as a diagram, as a listing or in its kind's own canvas.
class ObjectPane : public Pane {
public:
    ObjectPane(Studio& studio, Side side);

    /// A null block leaves the page as it is.
    void present(const std::shared_ptr<const Block>& block, const std::string& name);
    /// Shows a message in place of a picture.
    void explain(const QString& message);
    void setDetails(const QString& text);

    const std::shared_ptr<const Block>& block() const { return block_; }
    DiagramView& view() { return *view_; }
    /// What the pane shows, if that is anything.
    std::optional<Figure::Part> figurePart();

private:
    ObjectPane(Studio& studio, Side side, QLabel* details);

    Studio& studio_;
    Side side_;
    QLabel* details_;
    DiagramView* view_;
    ListingCanvas* listing_;
    QLabel* notice_;
    /// By keyword; made when first needed.
    std::map<std::string_view, BlockCanvas*> ownCanvases_;
    std::shared_ptr<const Block> block_;
};

} // namespace espalier
