#pragma once

#include "model/studio.h"

#include <QLineEdit>

namespace espalier {

/// The open tree as a term, or in the subject's own notation. The tree follows as soon as what is typed is one.
class TermField : public QLineEdit {
    Q_OBJECT

public:
    explicit TermField(Studio& studio, QWidget* parent = nullptr);

signals:
    /// What is wrong with the typed text; empty when nothing is.
    void troubled(const QString& message);

protected:
    bool event(QEvent* event) override;

private:
    void followTree();
    void takeTyping();

    Studio& studio_;
    /// The tree of the step, while the steps bring their own.
    std::shared_ptr<const Tree> stepTree_;
    /// Null while the subject reads terms.
    const SampleNotation* notation_ = nullptr;
    bool isTyping_ = false;
};

} // namespace espalier
