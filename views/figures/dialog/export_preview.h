#pragma once

#include "views/figures/figure_export.h"

#include <QCoreApplication>
#include <QStackedWidget>

class QLabel;
class QPlainTextEdit;

namespace espalier {

/// Shows one frame as it will look, the text of a table or DOT file, or why there is none.
class ExportPreview : public QStackedWidget {
    Q_DECLARE_TR_FUNCTIONS(espalier::ExportPreview)

public:
    ExportPreview();

    void showPicture(const Picture& picture, const FigureStyle& style);
    void showText(const QByteArray& text);
    void showProblem(const QString& problem);
    /// The picture can be dragged out from here.
    QWidget* pictureArea() const;

private:
    QLabel* picture_;
    QPlainTextEdit* text_;
    QLabel* problem_;
};

} // namespace espalier
