#include "views/panels/timeline.h"

#include "model/qt_text.h"
#include "views/editors/commands.h"
#include "views/picture/ink.h"

#include <QComboBox>
#include <QEvent>
#include <QLabel>
#include <QMenu>
#include <QProgressBar>
#include <QPushButton>
#include <QSettings>
#include <QSlider>
#include <QToolButton>
#include <QVBoxLayout>

namespace espalier {
namespace {

QLabel* makeSentenceLabel(const char* name, const QString& title)
{
    QLabel* label = makeSteadyLabel(2);
    label->setObjectName(name);
    label->setAccessibleDescription(title);

    label->setWordWrap(true);
    label->setAlignment(Qt::AlignLeft | Qt::AlignTop);

    return label;
}

} // namespace

Timeline::Timeline(Studio& studio, QWidget* parent)
    : QWidget(parent), studio_(studio), slider_(new QSlider(Qt::Horizontal)), position_(new QLabel),
      caption_(makeSentenceLabel("caption", tr("This step"))), verdict_(makeSentenceLabel("verdict", tr("Verdict"))),
      progress_(new QProgressBar), offers_(new QHBoxLayout)
{
    QFont captionFont(figureFontFamily);
    captionFont.setPixelSize(19);
    caption_->setFont(captionFont);

    verdict_->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    progress_->setRange(0, 0);
    progress_->setFixedWidth(120);
    progress_->setAccessibleName(tr("Working"));
    progress_->hide();
    progressDelay_.setSingleShot(true);
    progressDelay_.setInterval(150);

    auto* last = new QHBoxLayout;
    last->addWidget(verdict_, 1);
    last->addWidget(progress_);
    last->addLayout(offers_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(10, 4, 10, 2);
    layout->setSpacing(4);
    layout->setSizeConstraint(QLayout::SetNoConstraint);
    layout->addLayout(makeControls());
    layout->addWidget(caption_, 1);
    layout->addLayout(last);
    setMinimumSize(460, 140);

    connect(&studio.playback, &Playback::stepChanged, this, &Timeline::showStep);
    connect(&studio.playback, &Playback::loaded, this, &Timeline::showVerdict);
    connect(&studio.director, &Director::statusChanged, this, &Timeline::showVerdict);
    connect(&progressDelay_, &QTimer::timeout, this, [this] {
        progress_->show();
        showOffers();
    });
    showStep();
    showVerdict();
}

QHBoxLayout* Timeline::makeControls()
{
    Playback& playback = studio_.playback;
    auto* row = new QHBoxLayout;
    row->setSpacing(2);
    const auto add = [&](const char* id, const QString& text, const char* keys, const std::function<void()>& perform) {
        QAction* action = addCommand(this, id, text, {QKeySequence(keys)}, perform);
        action->setIcon(themedIcon(id));
        auto* button = new QToolButton;
        button->setObjectName(QString(id) + "Button");
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        button->setIconSize({22, 22});
        row->addWidget(button);
        return action;
    };
    add("first", tr("First step"), "Alt+Home", [&playback] { playback.goTo(0); });
    add("back", tr("Step back"), "Alt+Left", [&playback] { playback.stepBack(); });
    QAction* play =
        add("play", tr("Play"), "Space", [&playback] { playback.isPlaying() ? playback.pause() : playback.play(); });
    add("forward", tr("Step forward"), "Alt+Right", [&playback] {
        playback.pause();
        playback.stepForward();
    });
    add("last", tr("Last step"), "Alt+End", [&playback] { playback.goTo(SIZE_MAX); });
    connect(&playback, &Playback::playingChanged, play, [play](bool isPlaying) {
        play->setText(isPlaying ? tr("Pause") : tr("Play"));
        play->setIcon(themedIcon(isPlaying ? "pause" : "play"));
    });

    slider_->setObjectName("stepSlider");
    slider_->setAccessibleName(tr("Step"));
    slider_->setPageStep(1);
    connect(slider_, &QSlider::valueChanged, this,
            [&playback](int step) { playback.goTo(static_cast<std::size_t>(step)); });
    position_->setAlignment(Qt::AlignCenter);
    position_->setContentsMargins(6, 0, 6, 0);
    position_->setMinimumWidth(fontMetrics().horizontalAdvance("000 / 000"));
    auto* speed = new QComboBox;
    speed->setObjectName("speed");
    speed->setAccessibleName(tr("Speed"));
    speed->setToolTip(tr("Speed"));
    for (const double factor : {0.5, 1.0, 2.0, 4.0, 16.0})
        speed->addItem(QString::number(factor) + "×", factor);
    connect(speed, &QComboBox::currentIndexChanged, this,
            [&playback, speed] { playback.setSpeed(speed->currentData().toDouble()); });
    connect(speed, &QComboBox::activated, this, [](int index) { QSettings().setValue("speed", index); });
    speed->setCurrentIndex(std::clamp(QSettings().value("speed", 1).toInt(), 0, speed->count() - 1));
    playback.setSpeed(speed->currentData().toDouble());
    row->addSpacing(8);
    row->addWidget(slider_, 1);
    row->addWidget(position_);
    row->addWidget(speed);
    return row;
}

void Timeline::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        showVerdict();
}

void Timeline::showStep()
{
    const auto& performance = studio_.playback.performance();
    const std::size_t step = studio_.playback.step();
    const std::size_t last = performance ? performance->lastStep() : 0;
    const QSignalBlocker blocker(slider_);
    slider_->setRange(0, static_cast<int>(last));
    slider_->setValue(static_cast<int>(step));
    slider_->setEnabled(last > 0);
    position_->setText(performance ? QString("%1 / %2").arg(step).arg(last) : QString());
    caption_->setText(performance ? toRichText(performance->trace.steps()[step].caption) : QString());

    const QString nothing = last == 0 ? tr("There are no steps to show.") : QString();
    for (QAction* action : actions()) {
        const bool goesBack = action->objectName() == "first" || action->objectName() == "back";
        const QString atEnd = step != (goesBack ? 0 : last) || action->objectName() == "play" ? QString()
                              : goesBack ? tr("This is the first step.")
                                         : tr("This is the last step.");
        setUnavailable(action, nothing.isEmpty() ? atEnd : nothing);
    }
    showOffers();
}

void Timeline::showVerdict()
{
    if (!studio_.director.isBusy()) {
        progressDelay_.stop();
        progress_->hide();
    } else if (progress_->isHidden()) {
        progressDelay_.start();
    }
    const auto& performance = studio_.playback.performance();
    const Ink& ink = Ink::of(palette());
    const auto coloured = [](const QColor& colour, const QString& html) {
        return "<span style='color:" + colour.name() + "'>" + html + "</span>";
    };
    if (!performance || studio_.director.isBusy()) {
        verdict_->setText(coloured(ink.quiet, studio_.director.status().toHtmlEscaped()));
    } else {
        const Verdict verdict = performance->outcome.verdict;
        const bool isRun = performance->operation->category == Operation::Category::Run && performance->tree;
        const QString sign = isRun && verdict == Verdict::Yes  ? coloured(ink.offered.line, "✔ ")
                             : isRun && verdict == Verdict::No ? coloured(ink.failed.line, "✘ ")
                                                               : QString();
        verdict_->setText("<b>" + sign + toRichText(performance->outcome.summary) + "</b>");
    }
    showOffers();
}

void Timeline::offer(const QString& name, const QString& text, const std::function<void()>& perform)
{
    auto* button = new QPushButton(fontMetrics().elidedText(text, Qt::ElideMiddle, 190).replace("&", "&&"));
    button->setObjectName(name);
    button->setFocusPolicy(Qt::TabFocus);
    connect(button, &QPushButton::clicked, this, perform, Qt::QueuedConnection);
    offers_->addWidget(button);
}

void Timeline::showOffers()
{
    Director& director = studio_.director;
    const auto performance = studio_.playback.performance();
    const bool isAtEnd = performance && studio_.playback.step() == performance->lastStep();
    const bool isPlainRun = director.isOnPlainRun();
    const bool hasChoices = isAtEnd && !performance->outcome.choices.empty();
    const bool isSteered = hasChoices || (performance && !performance->picks.empty());
    const Situation situation{isPlainRun && !isSteered ? nullptr : performance, isPlainRun, hasChoices,
                              progress_->isHidden()};
    if (std::exchange(offered_, situation) == situation)
        return;
    while (const QLayoutItem* item = offers_->takeAt(0)) {
        item->widget()->hide();
        item->widget()->setObjectName({});
        item->widget()->deleteLater();
        delete item;
    }
    if (!progress_->isHidden()) {
        offer("cancelButton", tr("Cancel"), [&director] { director.cancel(); });
        return;
    }
    if (!isPlainRun || isSteered)
        offerNextMoves(performance, hasChoices);
}

void Timeline::offerNextMoves(const std::shared_ptr<const Performance>& performance, bool hasChoices)
{
    Director& director = studio_.director;
    constexpr std::size_t mostButtons = 3;
    constexpr std::size_t mostInMenu = 40;
    constexpr std::size_t mostWitnesses = 3;
    const std::span<const Choice> choices = hasChoices ? performance->outcome.choices : std::span<const Choice>();
    for (std::size_t index = 0; choices.size() <= mostButtons && index < choices.size(); ++index)
        offer("choiceButton", toQt(choices[index].description.plainText()),
              [&director, index] { director.pick(index); });
    if (choices.size() > mostButtons) {
        auto* button = new QPushButton(tr("Choose"));
        button->setMenu(new QMenu(button));
        for (std::size_t index = 0; index < std::min(choices.size(), mostInMenu); ++index)
            connect(
                button->menu()->addAction(toQt(choices[index].description.plainText()).replace("&", "&&")),
                &QAction::triggered, this, [&director, index] { director.pick(index); }, Qt::QueuedConnection);
        offers_->addWidget(button);
    }
    if (performance && !performance->picks.empty())
        offer("unpickButton", tr("Take back"), [&director] { director.unpick(); });
    if (performance && performance->outcome.trees.size() == 1)
        offer("witnessButton", tr("Open the witness"),
              [this, performance] { openWitness(studio_, performance->outcome.trees.front()); });
    const std::size_t tupleSize = performance && performance->outcome.isTuple ? performance->outcome.trees.size() : 0;
    for (std::size_t index = 0; tupleSize > 1 && tupleSize <= mostWitnesses && index < tupleSize; ++index)
        offer("witnessButton", tr("Open term %1").arg(index + 1),
              [this, performance, index] { openWitness(studio_, performance->outcome.trees[index]); });
    if (const std::string name = director.productName(); !name.empty())
        offer("productButton", tr("Open %1").arg(toQt(name)), [this, name] { studio_.workspace.open(name); });
    if (!director.isOnPlainRun())
        offer("dismissButton", director.whyNot("run").isEmpty() ? tr("Back to the run") : tr("Close"),
              [&director] { director.dismiss(); });
}

void openWitness(Studio& studio, const Tree& tree)
{
    if (!studio.workspace.addTree(tree, tree.hasHoles() ? "Context" : "Witness"))
        return;
    if (studio.director.whyNot("run").isEmpty())
        studio.director.start({"run"});
    else
        studio.director.dismiss();
}

} // namespace espalier
