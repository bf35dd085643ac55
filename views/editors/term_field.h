#pragma once

#include "model/workspace.h"

#include <QLineEdit>

namespace espalier {

/// The open tree as a term. The tree follows as soon as what is typed is a term.
class TermField : public QLineEdit {
    Q_OBJECT

public:
    explicit TermField(Workspace& workspace, QWidget* parent = nullptr);

signals:
    /// What is wrong with the typed text; empty when nothing is.
    void troubled(const QString& message);

protected:
    bool event(QEvent* event) override;

private:
    void followTree();
    void takeTyping();

    Workspace& workspace_;
    bool isTyping_ = false;
};

} // namespace espalier
