#pragma once

#include "model/studio.h"
#include "views/canvas/canvas.h"
#include "views/scenes/listing_scene.h"

namespace espalier {

/// Shows a grammar or an expression with the steps of the timeline on it. When it shows the subject, each
/// line is edited in place.
class ListingCanvas : public Canvas {
    Q_OBJECT

public:
    ListingCanvas(Studio& studio, Side side, QWidget* parent = nullptr);

    /// A block of a kind with a listing, or null.
    void setBlock(std::shared_ptr<const Block> block);
    const ListingScene& scene() const { return scene_; }

    Picture picture() const override;
    void copySelected() override;
    void pasteText(const QString& text) override;
    void removeSelected() override;

protected:
    std::unique_ptr<Gesture> beginGesture(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void fillMenu(QMenu& menu, std::optional<QPointF> point) override;
    void navigate(QPointF direction, Qt::KeyboardModifiers modifiers) override;
    QString invitation() const override;
    bool scrollsDown() const override { return true; }

private:
    using Entry = ListingScene::Entry;

    bool isEditable() const { return side_ == Side::Subject && block_ && block_ == studio_.workspace.subject().object; }
    const Entry* entryAt(QPointF point) const;
    const Entry* selectedEntry() const;
    void select(const Entry* entry);
    QString statementText(const Entry& entry) const;
    /// Null asks for a new statement.
    void askToEdit(const Entry* entry);

    Studio& studio_;
    Side side_;
    std::shared_ptr<const Block> block_;
    ListingScene scene_;
    /// Of a selected line that is no rule, which the shared selection cannot hold.
    std::optional<std::size_t> selectedField_;
};

} // namespace espalier
