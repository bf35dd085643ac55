#pragma once

#include "model/workspace.h"
#include "views/editors/commands.h"

#include <QListWidget>

namespace espalier {

/// The objects of the document by sort. The open subject and tree are bold; a click opens another.
class Outline : public QListWidget, public EditTarget {
    Q_OBJECT

public:
    explicit Outline(Workspace& workspace, QWidget* parent = nullptr);

    void copySelected() override;
    void pasteText(const QString& text) override;
    void removeSelected() override;

protected:
    void focusInEvent(QFocusEvent* event) override;

private:
    void rebuild();
    const DocumentEntry* currentEntry() const;

    Workspace& workspace_;
    /// What the list shows, to skip rebuilding it for edits within an object.
    std::string shown_;
};

} // namespace espalier
