#pragma once

#include "model/studio.h"
#include "views/teaching/exercise.h"

#include <QDialog>

class QLabel;
class QPushButton;

namespace espalier {

class AnswerForm;
class FigureView;
class Stage;

/// "Your turn": the figure as far as the student has come, and below it the next question. It borrows the
/// studio's timeline and the stage's pictures, and never changes the document.
class ExerciseDialog : public QDialog {
    Q_OBJECT

public:
    /// The operation must be one of the studio's subject.
    ExerciseDialog(Studio& studio, Stage& stage, const Operation& operation, QWidget* parent);

    const Exercise& exercise() const { return exercise_; }

private:
    QWidget* makePanel();
    void restart();
    void borrowFigure();
    void showFeedback(const teaching::Feedback& feedback, std::size_t step, bool wasShown);
    /// Also tells the steps from `firstUntold` on, which were not asked for.
    void showQuestion(std::size_t firstUntold);
    /// Follows what has been picked, in the form and in the figure.
    void followPicks();
    void showPlace();
    void animate(std::size_t step);

    Studio& studio_;
    Stage& stage_;
    Exercise exercise_;
    FigureView* view_;
    AnswerForm* form_;
    QLabel* feedback_;
    QLabel* prompt_;
    QLabel* score_;
    QPushButton* check_ = nullptr;
    QPushButton* reveal_ = nullptr;
    std::optional<Moment> moment_;
    QVariantAnimation animation_;
    /// How long a step stays on show before the figure turns to the next question.
    QTimer hold_;
};

} // namespace espalier
