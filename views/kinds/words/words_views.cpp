#include "formats/words/word_text.h"
#include "model/qt_text.h"
#include "model/studio.h"
#include "views/kinds/kind_views.h"
#include "views/kinds/words/tape_scene.h"

#include <QApplication>
#include <QClipboard>
#include <QCoreApplication>
#include <QMenu>

namespace espalier {
namespace {

/// The open word on its tape, with the run at the timeline's step.
class TapeCanvas final : public Canvas {
    Q_DECLARE_TR_FUNCTIONS(espalier::TapeCanvas)

public:
    explicit TapeCanvas(Studio& studio) : studio_(studio)
    {
        setObjectName("tapeCanvas");
        setAccessibleName(tr("Input tape"));
        addCommand(
            this, "editWord", tr("Edit the word"), {Qt::Key_F2, Qt::Key_Return}, [this] { askForWord(); },
            Qt::WidgetShortcut);
        connect(&studio.workspace, &Workspace::aboutToChange, this, &TapeCanvas::interrupt);
        connect(&studio.workspace, &Workspace::treeChanged, this, &TapeCanvas::follow);
        connect(&studio.playback, &Playback::momentChanged, this, &TapeCanvas::follow);
    }

    Picture picture() const override
    {
        // Signals may be on their way, and the scene must have the moment that it draws.
        scene_.show(studio_.workspace.tree(), studio_.playback.moment());
        return scene_.picture(studio_.playback.moment());
    }

    void copySelected() override { QApplication::clipboard()->setText(typedWord()); }
    void pasteText(const QString& text) override { setWord(text.section('\n', 0, 0)); }

protected:
    std::unique_ptr<Gesture> beginGesture(QPointF point, Qt::KeyboardModifiers /*modifiers*/) override
    {
        const Fact fact = scene_.factAt(studio_.playback.moment(), point);
        if (!fact.node || !studio_.playback.moment())
            return nullptr;
        return std::make_unique<ClickGesture>([this, fact] { studio_.playback.goToFact(fact); });
    }

    void doubleClick(QPointF /*point*/) override { askForWord(); }

    void hover(std::optional<QPointF> point) override
    {
        emit hinted(point ? tr("Click a letter to go to the step that gets there. Double-click to edit the word.")
                          : QString());
    }

    void fillMenu(QMenu& menu, std::optional<QPointF> /*point*/) override
    {
        menu.addAction(findChild<QAction*>("editWord"));
    }

    void navigate(QPointF direction, Qt::KeyboardModifiers /*modifiers*/) override
    {
        direction.x() + direction.y() > 0 ? studio_.playback.stepForward() : studio_.playback.stepBack();
    }

    QString invitation() const override
    {
        const auto& tree = studio_.workspace.tree();
        const auto& performance = studio_.playback.performance();
        return (tree && words::wordOf(*tree)) || (performance && performance->hasStepTrees())
                   ? QString()
                   : tr("Type a word in the field above.");
    }

    void showEvent(QShowEvent* event) override
    {
        Canvas::showEvent(event);
        refit();
    }

private:
    void follow()
    {
        if (isVisible())
            refit();
    }

    QString typedWord() const
    {
        const auto word = studio_.workspace.tree() ? words::wordOf(*studio_.workspace.tree()) : std::nullopt;
        return word ? toQt(words::writeWord(*word)) : QString();
    }

    bool setWord(const QString& text)
    {
        try {
            return studio_.workspace.setTree(tr("Edit word"), words::wordTree(words::parseWord(text.toStdString())));
        } catch (const SyntaxError& error) {
            studio_.workspace.refuse(capitalised(error.what()) + '.');
            return false;
        }
    }

    void askForWord()
    {
        ask({.at = {0, 17},
             .title = tr("The word"),
             .text = typedWord(),
             .hint = tr("word"),
             .commit = [this](const QString& text) { return setWord(text); }});
    }

    Studio& studio_;
    mutable words::TapeScene scene_;
};

Canvas* makeTapeCanvas(Studio& studio)
{
    return new TapeCanvas(studio);
}

Figure::Part tapePart(std::shared_ptr<const Tree> tree)
{
    return {Figure::Part::Role::Tree,
            [scene = std::make_shared<words::TapeScene>(), tree = std::move(tree)](const Moment* moment) {
                scene->show(tree, moment);
                return scene->picture(moment);
            }};
}

} // namespace

std::vector<KindViews> wordsViews()
{
    std::vector<KindViews> views;
    for (const std::string_view keyword : {"word-automaton", "word-pushdown", "word-expression", "word-cfg"})
        views.push_back({.keyword = keyword, .makeSampleCanvas = makeTapeCanvas, .samplePart = tapePart});
    return views;
}

} // namespace espalier
