#include "views/teaching/presenter.h"

#include "model/qt_text.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "views/canvas/diagram_view.h"
#include "views/panels/stage.h"
#include "views/picture/ink.h"
#include "views/teaching/figure_view.h"
#include "views/teaching/slide_layers.h"

#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>

namespace espalier {
namespace {

constexpr std::size_t mostChoices = 9;

QLabel* makeFootLabel(const char* name, Qt::Alignment alignment, QWidget* parent)
{
    auto* label = new QLabel(parent);
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setAlignment(alignment | Qt::AlignVCenter);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

Sentence choicesPhrase(std::span<const Choice> choices)
{
    Sentence phrase;
    for (std::size_t index = 0; index < std::min(choices.size(), mostChoices); ++index)
        phrase = index == 0 ? say("Press 1 for %1", choices[0].description)
                            : say("%1;  %2 for %3", phrase, index + 1, choices[index].description);
    return phrase;
}

} // namespace

Presenter::Presenter(Studio& studio, Stage& stage, QWidget* parent)
    : QWidget(parent, Qt::Window), studio_(studio), stage_(stage), view_(new FigureView(this)),
      caption_(new SlideCaption(this)), note_(makeFootLabel("slideNote", Qt::AlignLeft, this)),
      position_(makeFootLabel("slidePosition", Qt::AlignRight, this)), field_(new QLineEdit(this)),
      pointer_(new SlidePointer(this)), curtain_(new QWidget(this))
{
    setObjectName("presenter");
    setWindowTitle(tr("Presenting"));
    setAttribute(Qt::WA_DeleteOnClose);
    setBackgroundRole(QPalette::Base);
    QPalette colours;
    colours.setColor(QPalette::Base, Ink::of(palette()).paper);
    setPalette(colours);
    setAutoFillBackground(true);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setCursor(Qt::BlankCursor);
    for (QWidget* layer : std::initializer_list<QWidget*>{view_, caption_, note_, position_, curtain_})
        layer->setAttribute(Qt::WA_TransparentForMouseEvents);
    view_->setObjectName("slideFigure");
    view_->setMomentSource([this] { return view_->figure().performance ? studio_.playback.moment() : nullptr; });
    caption_->setObjectName("slideCaption");
    pointer_->setObjectName("slidePointer");
    field_->setObjectName("slideField");
    field_->setAccessibleName(tr("Input to run on"));
    field_->setAlignment(Qt::AlignCenter);
    field_->hide();
    curtain_->setPalette(QPalette(Qt::black, Qt::black));
    curtain_->setBackgroundRole(QPalette::Window);
    curtain_->setAutoFillBackground(true);
    curtain_->hide();

    fetching_.setSingleShot(true);
    noteTimer_.setSingleShot(true);
    connect(&fetching_, &QTimer::timeout, this, &Presenter::fetchFigure);
    connect(&noteTimer_, &QTimer::timeout, note_, &QLabel::clear);
    connect(&studio.workspace, &Workspace::subjectChanged, this, &Presenter::invalidate);
    connect(&studio.workspace, &Workspace::treeChanged, this, &Presenter::invalidate);
    connect(&studio.workspace, &Workspace::refused, this, [this](const QString& reason) { say("✘ " + reason); });
    connect(&studio.playback, &Playback::loaded, this, &Presenter::invalidate);
    connect(&studio.playback, &Playback::stepChanged, this, &Presenter::showStep);
    connect(&studio.playback, &Playback::momentChanged, view_, qOverload<>(&QWidget::update));
    connect(&studio.director, &Director::statusChanged, this, &Presenter::showStep);
    for (const DiagramView* diagram : stage.findChildren<DiagramView*>())
        connect(&diagram->layout(), &DiagramLayout::changed, view_, qOverload<>(&QWidget::update));

    fetchFigure();
    say(tr("→ ← step     P play     T type an input     B blank     Esc leave"));
}

void Presenter::invalidate()
{
    view_->setFigure({});
    fetching_.start(0);
}

void Presenter::fetchFigure()
{
    const bool wasPlaying = studio_.playback.isPlaying();
    const std::size_t step = studio_.playback.step();
    wasAtStart_ = step == 0;
    // Until the last step, byproducts take the place of the product on the stage.
    if (const auto& shown = studio_.playback.performance();
        shown && shown->outcome.product && !shown->outcome.byproducts.empty())
        studio_.playback.goTo(shown->lastStep());
    view_->setFigure(stage_.figure());
    studio_.playback.goTo(step);
    fetching_.stop();
    if (wasPlaying && studio_.playback.step() < studio_.playback.performance()->lastStep())
        studio_.playback.play();
    showStep();
}

void Presenter::showStep()
{
    const auto& performance = studio_.playback.performance();
    const std::size_t step = studio_.playback.step();
    if (!performance) {
        caption_->setText(Sentence(studio_.director.status().toStdString()), {});
        position_->clear();
        return;
    }
    // The stage shows an object in place of its translation until the run starts.
    if (performance->outcome.shownSubject && studio_.director.isOnPlainRun() && wasAtStart_ != (step == 0))
        invalidate();
    const bool isLast = step == performance->lastStep();
    const Outcome& outcome = performance->outcome;
    caption_->setText(isLast && outcome.verdict == Verdict::Unknown ? outcome.summary
                                                                    : performance->trace.steps()[step].caption,
                      isLast ? choicesPhrase(outcome.choices) : Sentence());
    position_->setText(QString("%1 / %2").arg(step).arg(performance->lastStep()));
}

void Presenter::stepForward()
{
    studio_.playback.pause();
    studio_.playback.stepForward();
}

void Presenter::say(const QString& message)
{
    constexpr int readingMilliseconds = 6000;
    note_->setForegroundRole(message.startsWith("✘") ? QPalette::Text : QPalette::PlaceholderText);
    note_->setText(message);
    noteTimer_.start(readingMilliseconds);
}

void Presenter::askForTree()
{
    const auto& subject = studio_.workspace.subject().object;
    const Kind* kind = subject ? kindOf(*subject) : nullptr;
    studio_.playback.pause();
    field_->setPlaceholderText(kind && kind->samples ? tr("Type a word, then Enter")
                                                     : tr("Type a tree, such as f(a, g(b)), then Enter"));
    field_->clear();
    field_->show();
    field_->setFocus();
    note_->clear();
}

void Presenter::takeTree()
{
    Workspace& workspace = studio_.workspace;
    const DocumentEntry& subject = workspace.subject();
    const std::string text = field_->text().trimmed().toStdString();
    const bool readsWords = subject.object && kindOf(*subject.object) && kindOf(*subject.object)->samples;
    if (text.empty() && !readsWords) {
        stopAsking();
        return;
    }
    Tree tree;
    try {
        const Tree* named =
            subject.object && !readsWords ? findNamedTree(workspace.document().lastGood(), subject, text) : nullptr;
        tree = named ? *named : readSample(subject.object.get(), text);
    } catch (const SyntaxError& error) {
        say(tr("✘ Column %1: %2").arg(error.in(text).column).arg(toQt(error.what())));
        return;
    }
    // From the last step the new run would open at its own last step, and give the verdict away.
    studio_.playback.goTo(0);
    if (!workspace.addTree(tree, "Audience"))
        return;
    if (const auto& shown = studio_.playback.performance(); shown && !shown->tree)
        studio_.director.dismiss();
    stopAsking();
}

void Presenter::stopAsking()
{
    field_->hide();
    note_->clear();
    setFocus();
}

void Presenter::keyPressEvent(QKeyEvent* event)
{
    const int key = event->key();
    const bool isEnter = key == Qt::Key_Return || key == Qt::Key_Enter;
    const auto isOneOf = [key](std::initializer_list<int> keys) { return std::ranges::count(keys, key) > 0; };
    Playback& playback = studio_.playback;
    const auto choices = playback.moment() ? playback.moment()->choices() : std::span<const Choice>();
    if (field_->isVisible()) {
        if (isEnter)
            takeTree();
        else if (key == Qt::Key_Escape)
            stopAsking();
    } else if (key == Qt::Key_Escape || key == Qt::Key_F11) {
        close();
    } else if (curtain_->isVisible() || isOneOf({Qt::Key_B, Qt::Key_Period})) {
        curtain_->setVisible(!curtain_->isVisible());
    } else if (isEnter || isOneOf({Qt::Key_Right, Qt::Key_Down, Qt::Key_PageDown, Qt::Key_Space})) {
        stepForward();
    } else if (isOneOf({Qt::Key_Left, Qt::Key_Up, Qt::Key_PageUp})) {
        playback.stepBack();
    } else if (key == Qt::Key_Backspace) {
        studio_.director.unpick();
    } else if (isOneOf({Qt::Key_Home, Qt::Key_End})) {
        playback.goTo(key == Qt::Key_Home ? 0 : SIZE_MAX);
    } else if (isOneOf({Qt::Key_P, Qt::Key_F5})) {
        playback.isPlaying() ? playback.pause() : playback.play();
    } else if (key == Qt::Key_T) {
        askForTree();
    } else if (key >= Qt::Key_1 && key <= Qt::Key_9 && std::cmp_less(key - Qt::Key_1, choices.size())) {
        studio_.director.pick(static_cast<std::size_t>(key - Qt::Key_1));
    }
}

void Presenter::mouseMoveEvent(QMouseEvent* event)
{
    pointer_->pointAt(event->pos());
}

void Presenter::mousePressEvent(QMouseEvent* event)
{
    if (curtain_->isVisible())
        curtain_->hide();
    else if (field_->isVisible())
        stopAsking();
    else if (event->button() == Qt::LeftButton || event->button() == Qt::ForwardButton)
        stepForward();
    else
        studio_.playback.stepBack();
}

void Presenter::wheelEvent(QWheelEvent* event)
{
    wheelRest_ += event->angleDelta().y();
    if (std::abs(wheelRest_) >= QWheelEvent::DefaultDeltasPerStep)
        std::exchange(wheelRest_, 0) < 0 ? stepForward() : studio_.playback.stepBack();
}

void Presenter::leaveEvent(QEvent* /*event*/)
{
    pointer_->pointAt(std::nullopt);
}

void Presenter::resizeEvent(QResizeEvent* /*event*/)
{
    const int unit = height() / 20;
    const int foot = height() - unit;
    const int captionTop = foot - 16 * unit / 5;
    view_->setGeometry(0, 0, width(), captionTop);
    caption_->setGeometry(0, captionTop, width(), foot - captionTop);
    note_->setGeometry(unit / 2, foot, width() - 5 * unit, unit);
    position_->setGeometry(width() - 9 * unit / 2, foot, 4 * unit, unit);
    field_->setGeometry(unit, captionTop, width() - 2 * unit, foot - captionTop - unit / 2);
    pointer_->setGeometry(rect());
    curtain_->setGeometry(rect());

    QFont small = font();
    small.setPixelSize(std::max(1, unit / 2));
    note_->setFont(small);
    position_->setFont(small);
    QFont large(figureFontFamily);
    large.setPixelSize(std::max(1, unit));
    field_->setFont(large);
}

} // namespace espalier
