#pragma once

#include "model/studio.h"

#include <QCoreApplication>
#include <QWidget>

class QLabel;
class QLineEdit;

namespace espalier {

class FigureView;
class SlideCaption;
class SlidePointer;
class Stage;

/// A window for the whole screen with only the figure and the caption. It shows and moves the studio's timeline,
/// so the workbench can stay in use on another screen. It must not outlive the studio and the stage.
class Presenter : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(espalier::Presenter)

public:
    Presenter(Studio& studio, Stage& stage, QWidget* parent);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// Drops the figure, whose parts may no longer fit the steps, and fetches it again when all is quiet.
    void invalidate();
    void fetchFigure();
    void showStep();
    void stepForward();
    /// Shows a line at the foot for a while.
    void say(const QString& message);

    void askForTree();
    void takeTree();
    void stopAsking();

    Studio& studio_;
    Stage& stage_;
    FigureView* view_;
    SlideCaption* caption_;
    QLabel* note_;
    QLabel* position_;
    QLineEdit* field_;
    SlidePointer* pointer_;
    QWidget* curtain_;
    QTimer fetching_;
    QTimer noteTimer_;
    bool wasAtStart_ = false;
    int wheelRest_ = 0;
};

} // namespace espalier
