#pragma once

#include "model/studio.h"
#include "operations/teaching/reference_check.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QPushButton;

namespace espalier {

/// Compares the open object with a reference from the document or from a file, and again after each edit.
/// A reference from a file is not shown, and does not join the document.
class ReferenceDialog : public QDialog {
    Q_OBJECT

public:
    /// `folder` gives the place where the file dialog starts.
    ReferenceDialog(Studio& studio, std::function<QString()> folder, QWidget* parent);

    bool isBusy() const { return checking_.isRunning() || loading_.isRunning(); }

private:
    /// What is wrongly accepted, or wrongly rejected.
    struct MistakeRow {
        QLabel* text = nullptr;
        QPushButton* run = nullptr;
        std::optional<Tree> tree;
    };
    struct Offer {
        QString title;
        DocumentEntry entry;
    };

    void listReferences();
    void browse();
    void check();
    void showResult(const teaching::CheckResult& result, const teaching::InputWording& wording);
    void showOnly(const QString& message);

    Studio& studio_;
    std::function<QString()> folder_;
    QComboBox* references_;
    QLabel* standing_;
    std::array<MistakeRow, 2> rows_;
    std::vector<Offer> fromFile_;
    /// One for each entry of `references_`.
    std::vector<Offer> offers_;
    /// What the result on show, or under way, is about.
    std::pair<std::shared_ptr<const Object>, std::shared_ptr<const Object>> checked_;
    Job checking_;
    Job loading_;
};

} // namespace espalier
