#include "views/teaching/exercise_dialog.h"

#include "model/qt_text.h"
#include "views/editors/commands.h"
#include "views/panels/stage.h"
#include "views/picture/ink.h"
#include "views/teaching/answer_form.h"
#include "views/teaching/figure_view.h"

#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QVBoxLayout>

namespace espalier {
namespace {

using teaching::Feedback;

QLabel* makeSentenceLabel(const char* name, int pixelSize, int lineCount)
{
    QLabel* label = makeSteadyLabel(lineCount);
    label->setObjectName(name);
    label->setWordWrap(true);
    label->setAlignment(Qt::AlignLeft | Qt::AlignTop);
    QFont font(figureFontFamily);
    font.setPixelSize(pixelSize);
    label->setFont(font);
    return label;
}

std::shared_ptr<const Tree> treeFor(const Operation& operation, const Workspace& workspace)
{
    return operation.input == Operation::Input::SubjectAndTree ? workspace.tree() : nullptr;
}

} // namespace

ExerciseDialog::ExerciseDialog(Studio& studio, Stage& stage, const Operation& operation, QWidget* parent)
    : QDialog(parent), studio_(studio), stage_(stage),
      exercise_(operation, studio.workspace.subject(), treeFor(operation, studio.workspace)), view_(new FigureView),
      form_(new AnswerForm), feedback_(makeSentenceLabel("feedback", 17, 2)),
      prompt_(makeSentenceLabel("prompt", 20, 1)), score_(makeQuietLabel())
{
    setObjectName("exerciseDialog");
    setWindowTitle(tr("Your turn — %1").arg(toQt(studio.workspace.subject().name)));
    setWindowModality(Qt::WindowModal);
    setAttribute(Qt::WA_DeleteOnClose);
    // It covers the window, whose timeline has the answers.
    setGeometry(parent->window()->geometry() & parent->screen()->availableGeometry());
    view_->setObjectName("exerciseFigure");
    view_->setMomentSource([this] { return moment_ && view_->figure().performance ? &*moment_ : nullptr; });
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(view_, 11);
    layout->addWidget(makePanel(), 8);

    animation_.setStartValue(0.0);
    animation_.setEndValue(1.0);
    animation_.setDuration(480);
    animation_.setEasingCurve(QEasingCurve::InOutSine);
    hold_.setSingleShot(true);
    hold_.setInterval(1300);
    connect(&animation_, &QVariantAnimation::valueChanged, this, [this](const QVariant& phase) {
        if (moment_)
            moment_->phase = phase.toDouble();
        view_->update();
    });
    connect(&hold_, &QTimer::timeout, this, &ExerciseDialog::showPlace);
    connect(form_, &AnswerForm::picked, this, &ExerciseDialog::followPicks);
    connect(&exercise_, &Exercise::prepared, this, &ExerciseDialog::borrowFigure);
    connect(&exercise_, &Exercise::judged, this, &ExerciseDialog::showFeedback);
    connect(
        &exercise_, &Exercise::refused, this,
        [this](const QString& reason) {
            reject();
            studio_.workspace.refuse(reason);
        },
        Qt::QueuedConnection);
    connect(this, &QDialog::finished, this, [this] {
        exercise_.disconnect(this);
        view_->setFigure({});
        studio_.director.dismiss();
    });
    studio_.director.dismiss();
    studio_.director.cancel();
    restart();
}

QWidget* ExerciseDialog::makePanel()
{
    auto* buttons = new QHBoxLayout;
    score_->setObjectName("score");
    buttons->addWidget(score_, 1);
    const auto addButton = [&](const char* name, const QString& text, const std::function<void()>& perform) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, perform);
        buttons->addWidget(button);
        return button;
    };
    check_ = addButton("checkButton", tr("&Check"), [this] { exercise_.submit(form_->answer()); });
    reveal_ = addButton("revealButton", tr("&Show me"), [this] { exercise_.reveal(form_->answer()); });
    buttons->addSpacing(18);
    addButton("restartButton", tr("Start &again"), [this] { restart(); });
    addButton("closeButton", tr("Close"), [this] { accept(); });

    auto* panel = new QWidget;
    panel->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* layout = new QVBoxLayout(panel);
    layout->setContentsMargins(16, 8, 16, 10);
    layout->addWidget(feedback_);
    layout->addWidget(prompt_);
    layout->addWidget(form_, 1);
    layout->addLayout(buttons);
    return panel;
}

void ExerciseDialog::restart()
{
    check_->setDefault(true);
    check_->setEnabled(false);
    reveal_->setEnabled(false);
    form_->ask({});
    feedback_->clear();
    prompt_->setText(tr("Working…"));
    exercise_.start();
}

void ExerciseDialog::borrowFigure()
{
    // Past the first step the stage shows a translation in place of the object, if the steps speak of one.
    studio_.playback.load(exercise_.performance(), 1);
    view_->setFigure(stage_.figure());
    if (exercise_.performance()->picks.empty())
        showQuestion(0);
}

void ExerciseDialog::showFeedback(const Feedback& feedback, std::size_t step, bool wasShown)
{
    const Ink& ink = Ink::of(palette());
    const auto headed = [&](const QColor& colour, const QString& heading) {
        return "<b style='color:" + colour.name() + "'>" + heading + "</b> " + toRichText(feedback.text);
    };
    feedback_->setText(wasShown                                  ? toRichText(feedback.text)
                       : feedback.mark == Feedback::Mark::Right  ? headed(ink.offered.line, tr("✔ Right."))
                       : feedback.mark == Feedback::Mark::NotYet ? headed(ink.text, tr("Not yet."))
                                                                 : headed(ink.failed.line, tr("✘ No.")));
    if (step > 0 || feedback.pick)
        showQuestion(step > 0 ? step + 1 : SIZE_MAX);
    if (step > 0 && !exercise_.drill()->isFinished())
        animate(step);
    const auto& [right, wrong, shown] = exercise_.score();
    score_->setText(tr("%1 right · %2 wrong · %3 shown").arg(right).arg(wrong).arg(shown));
}

void ExerciseDialog::showQuestion(std::size_t firstUntold)
{
    const teaching::Drill& drill = *exercise_.drill();
    const std::vector<Step>& steps = drill.steps();
    if (firstUntold == 0) {
        score_->clear();
        feedback_->setText(toRichText(steps.front().caption));
    }
    if (steps.size() > std::max<std::size_t>(firstUntold, 1) && !drill.isFinished())
        feedback_->setText(feedback_->text() + " " + toRichText(steps.back().caption));
    check_->setEnabled(!drill.isFinished());
    reveal_->setEnabled(!drill.isFinished());
    form_->ask(drill.isFinished() ? teaching::Question() : drill.question());
    if (drill.isFinished())
        prompt_->setText(tr("<b>Done.</b> ") +
                         (firstUntold == steps.size() ? QString() : toRichText(steps.back().caption)));
    showPlace();
}

void ExerciseDialog::followPicks()
{
    form_->follow(exercise_.drill()->question(form_->answer()));
    showPlace();
}

void ExerciseDialog::showPlace()
{
    hold_.stop();
    animation_.stop();
    const teaching::Drill& drill = *exercise_.drill();
    if (drill.isFinished()) {
        moment_.emplace(exercise_.transcript({}), drill.steps().size() - 1);
    } else {
        const teaching::Question question = drill.question(form_->answer());
        prompt_->setText(toRichText(question.prompt));
        moment_.emplace(exercise_.transcript(question.marked), drill.steps().size());
    }
    view_->update();
}

void ExerciseDialog::animate(std::size_t step)
{
    moment_.emplace(exercise_.transcript({}), step);
    moment_->phase = 0;
    animation_.start();
    hold_.start();
}

} // namespace espalier
