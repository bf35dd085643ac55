#pragma once

#include "views/figures/figure.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;

namespace espalier {

/// Lets the user choose the parts and steps of a figure, with a preview, and saves or copies it.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// `figure` has all the parts on screen and the current step, if any.
    ExportDialog(Figure figure, QString suggestedPath, QWidget* parent);

signals:
    void exported(const QString& message);

private:
    enum Steps : std::uint8_t { NoStep, ThisStep, AllSteps };

    Figure chosen() const;
    void showPreview();
    void save();

    Figure figure_;
    QString suggestedPath_;
    std::map<Figure::Part::Role, QCheckBox*> roles_;
    QCheckBox* caption_;
    QComboBox* steps_;
    QLabel* preview_;
    QPushButton* copy_ = nullptr;
    QPushButton* save_ = nullptr;
};

} // namespace espalier
