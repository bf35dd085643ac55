#include "views/canvas/listing_canvas.h"

#include "formats/text/names.h"
#include "model/qt_text.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>

namespace espalier {

ListingCanvas::ListingCanvas(Studio& studio, Side side, QWidget* parent) : Canvas(parent), studio_(studio), side_(side)
{
    setAccessibleName(tr("Rules"));
    addCommand(
        this, "editLine", tr("Edit the line"), {Qt::Key_F2, Qt::Key_Return}, [this] { askToEdit(selectedEntry()); },
        Qt::WidgetShortcut);
    addCommand(
        this, "addLine", tr("Add a rule"), {Qt::Key_N}, [this] { askToEdit(nullptr); }, Qt::WidgetShortcut);
    connect(&studio.workspace, &Workspace::aboutToChange, this, &ListingCanvas::interrupt);
    connect(&studio.playback, &Playback::momentChanged, this, qOverload<>(&QWidget::update));
    connect(&studio.workspace, &Workspace::selectionChanged, this, qOverload<>(&QWidget::update));
    connect(&studio.playback, &Playback::stepChanged, this, [this] {
        const Moment* moment = studio_.playback.moment();
        if (isVisible() && picture().bounds().height() * scale() < height())
            reveal(picture().bounds());
        if (!moment || moment->rulesUsed(side_).empty() || !isVisible())
            return;
        for (const Entry& entry : scene_.entries()) {
            if (entry.line.rule == moment->rulesUsed(side_).front() && entry.box.height() * scale() < height() / 2.0)
                reveal(entry.box);
        }
    });
}

void ListingCanvas::setBlock(std::shared_ptr<const Block> block)
{
    if (block == block_)
        return;
    interrupt();
    block_ = std::move(block);
    scene_ = block_ ? ListingScene(*block_) : ListingScene();
    selectedField_.reset();
    refit();
}

Picture ListingCanvas::picture() const
{
    const Moment* moment = studio_.playback.moment();
    if (moment && side_ == Side::Subject && moment->performance->outcome.shownSubject)
        moment = nullptr;
    Picture shown = scene_.picture(moment, side_, {isEditable() ? &studio_.workspace.selection() : nullptr, {}});
    if (const Entry* entry = selectedEntry(); entry && !entry->line.rule)
        shown.nodes.push_back({Picture::Outline::None, entry->box, {}, {.isSelected = true}});
    return shown;
}

const ListingCanvas::Entry* ListingCanvas::entryAt(QPointF point) const
{
    const auto found =
        std::ranges::find_if(scene_.entries(), [&](const Entry& entry) { return grown(entry.box, 2).contains(point); });
    return found == scene_.entries().end() ? nullptr : &*found;
}

const ListingCanvas::Entry* ListingCanvas::selectedEntry() const
{
    for (const Entry& entry : scene_.entries()) {
        if (isEditable() && (entry.line.rule ? studio_.workspace.selection().rules.contains(entry.line.rule)
                                             : selectedField_ == entry.line.statement))
            return &entry;
    }
    return nullptr;
}

void ListingCanvas::select(const Entry* entry)
{
    if (!isEditable())
        return;
    selectedField_ = entry && !entry->line.rule ? std::optional(entry->line.statement) : std::nullopt;
    studio_.workspace.select(entry && entry->line.rule ? Selection{.rules = {entry->line.rule}} : Selection());
    update();
}

QString ListingCanvas::statementText(const Entry& entry) const
{
    const std::string_view text = studio_.workspace.subject().span.of(studio_.workspace.document().lastGood().text);
    return toQt(block_->statements[entry.line.statement].span.of(text));
}

std::unique_ptr<Gesture> ListingCanvas::beginGesture(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const Entry* entry = entryAt(point);
    select(entry);
    if (!entry)
        return nullptr;
    return std::make_unique<ClickGesture>([this, line = entry->line] {
        const bool isPicked =
            side_ == Side::Subject && line.rule &&
            studio_.director.pickWhere([&](const Choice& choice) { return choice.rule == line.rule; });
        if (!isPicked && line.state && studio_.playback.moment() && !studio_.playback.performance()->showsTree())
            studio_.playback.goToFact({{}, line.state, side_});
    });
}

void ListingCanvas::doubleClick(QPointF point)
{
    askToEdit(entryAt(point));
}

void ListingCanvas::askToEdit(const Entry* entry)
{
    if (!isEditable())
        return;
    const QString before = entry ? statementText(*entry) : QString();
    if (before.contains('\n')) {
        studio_.workspace.refuse(tr("This statement spans several lines. Edit it in the text."));
        return;
    }
    const auto index = entry ? std::optional(entry->line.statement) : std::nullopt;
    ask({.at = entry ? entry->box.center() : scene_.nextLine(),
         .title = tr("Rule"),
         .text = before,
         .hint = toQt(scene_.hint()),
         .commit = [this, index, before](const QString& typed) {
             const std::string statement = expandTexCommands(typed.trimmed().toStdString());
             return typed == before ||
                    studio_.workspace.editBlock(index ? tr("Edit rule") : tr("Add rule"), [&](BlockEditor& editor) {
                        index ? editor.setStatement(*index, statement) : editor.addStatement(statement);
                    });
         }});
}

void ListingCanvas::fillMenu(QMenu& menu, std::optional<QPointF> point)
{
    if (point)
        select(entryAt(*point));
    if (selectedEntry()) {
        menu.addAction(findChild<QAction*>("editLine"));
        menu.addAction(tr("Delete"), this, &ListingCanvas::removeSelected);
    }
    if (isEditable())
        menu.addAction(findChild<QAction*>("addLine"));
}

void ListingCanvas::navigate(QPointF direction, Qt::KeyboardModifiers /*modifiers*/)
{
    const std::vector<Entry>& entries = scene_.entries();
    const Entry* current = selectedEntry();
    const std::ptrdiff_t next = current ? current - entries.data() + (direction.x() + direction.y() > 0 ? 1 : -1) : 0;
    if (next >= 0 && next < std::ssize(entries)) {
        select(&entries[static_cast<std::size_t>(next)]);
        reveal(entries[static_cast<std::size_t>(next)].box);
    }
}

QString ListingCanvas::invitation() const
{
    return isEditable() && scene_.entries().size() < 8
               ? tr("Double-click a line to edit it, or empty space to add one.")
               : QString();
}

void ListingCanvas::copySelected()
{
    if (const Entry* entry = selectedEntry())
        QApplication::clipboard()->setText(statementText(*entry));
}

void ListingCanvas::pasteText(const QString& text)
{
    if (isEditable() && !text.trimmed().isEmpty())
        studio_.workspace.editBlock(tr("Paste"),
                                    [&](BlockEditor& editor) { editor.addStatement(text.trimmed().toStdString()); });
}

void ListingCanvas::removeSelected()
{
    const Entry* entry = selectedEntry();
    if (!entry)
        return;
    // One statement may hold several alternatives, and only the selected one is meant.
    const std::size_t statement = entry->line.statement;
    if (std::ranges::count(scene_.entries(), statement, [](const Entry& other) { return other.line.statement; }) > 1) {
        askToEdit(entry);
        emit hinted(tr("This line of the text has several alternatives. Remove the one you mean."));
    } else {
        studio_.workspace.editBlock(tr("Delete"), [&](BlockEditor& editor) { editor.setStatement(statement, {}); });
    }
}

} // namespace espalier
