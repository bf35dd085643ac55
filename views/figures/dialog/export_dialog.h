#pragma once

#include "views/figures/figure_export.h"

#include <QDialog>

class QLabel;
class QSlider;

namespace espalier {

class ExportOptions;
class ExportPreview;

/// Lets the user choose the format, parts, steps and look of a figure, with a preview, and saves or copies it.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// `staged` has all the parts on screen and the current step, if any.
    ExportDialog(Figure staged, FigureOrigin origin, QString suggestedPath, QWidget* parent);

    void done(int result) override;

signals:
    void exported(const QString& message);

private:
    /// At the step of the preview, or at all the chosen steps.
    Figure previewed() const;
    Figure chosen() const;
    /// The settings for what the button that copies text gives: the chosen format if that is text, else TikZ.
    ExportSettings textSettings() const;

    void followOptions();
    void showPreview();
    void copyImage();
    void copyText();
    void drag();
    void save();
    /// Shows progress while `work` runs, and any error after it. Closes the dialog with the message that `work`
    /// returns.
    void finishWith(std::size_t stepCount, const std::function<QString(const ExportProgress&)>& work);

    Figure staged_;
    FigureOrigin origin_;
    QString suggestedPath_;
    ExportOptions* options_;
    ExportPreview* preview_;
    QSlider* step_;
    QLabel* details_;
    QPushButton* copyImage_ = nullptr;
    QPushButton* copyText_ = nullptr;
    QPushButton* save_ = nullptr;
};

} // namespace espalier
