#include "views/panels/outline.h"

#include "model/qt_text.h"
#include "operations/kinds.h"
#include "operations/loading.h"

#include <QApplication>
#include <QClipboard>

namespace espalier {
namespace {

/// Words are kept as trees, which a document about words alone need not say.
QString treeSection(const std::vector<DocumentEntry>& entries)
{
    const auto readsWords = [](const DocumentEntry& entry) {
        return entry.as<Block>() && kindOf(*entry.object)->samples;
    };
    const auto readsTrees = [&](const DocumentEntry& entry) { return entry.as<Block>() && !readsWords(entry); };
    return std::ranges::any_of(entries, readsWords) && std::ranges::none_of(entries, readsTrees) ? QObject::tr("Inputs")
                                                                                                 : QObject::tr("Trees");
}

QString sectionOf(const DocumentEntry& entry, const QString& trees)
{
    return entry.as<Block>()           ? translated(kindOf(*entry.object)->family)
           : entry.as<UnknownObject>() ? QObject::tr("Kept as written")
                                       : trees;
}

} // namespace

Outline::Outline(Workspace& workspace, QWidget* parent) : QListWidget(parent), workspace_(workspace)
{
    setObjectName("outline");
    setAccessibleName(tr("Objects of the document"));
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    setSpacing(1);
    setIconSize({16, 16});
    addCommand(
        this, "renameObject", tr("Rename"), {Qt::Key_F2},
        [this] {
            if (currentEntry())
                editItem(currentItem());
        },
        Qt::WidgetShortcut);
    addCommand(
        this, "duplicateObject", tr("Duplicate"), {QKeySequence("Ctrl+D")},
        [this] {
            if (const DocumentEntry* entry = currentEntry())
                pasteText(toQt(entry->span.of(workspace_.document().lastGood().text)));
        },
        Qt::WidgetShortcut);
    addCommand(this, "removeObject", tr("Delete"), {}, [this] { removeSelected(); });

    const auto openCurrent = [this] {
        if (const DocumentEntry* entry = currentEntry())
            workspace_.open(std::string(entry->name));
    };
    connect(this, &QListWidget::currentRowChanged, this, openCurrent);
    connect(this, &QListWidget::itemClicked, this, openCurrent);
    connect(this, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        const std::string before = item->data(Qt::UserRole).toString().toStdString();
        const std::string after = typedName(item->text());
        // Later, since the list is rebuilt and this item is still in use.
        QMetaObject::invokeMethod(
            this,
            [this, before, after] {
                workspace_.rename(before, after);
                shown_.clear();
                rebuild();
            },
            Qt::QueuedConnection);
    });
    connect(&workspace.document(), &Document::changed, this, &Outline::rebuild);
    connect(&workspace, &Workspace::subjectChanged, this, &Outline::rebuild);
    connect(&workspace, &Workspace::treeChanged, this, &Outline::rebuild);
}

// Qt would make the first row current, and so open it.
void Outline::focusInEvent(QFocusEvent* event)
{
    const QSignalBlocker blocker(this);
    for (int row = 0; row < count() && !currentItem(); ++row) {
        if (item(row)->font().bold())
            setCurrentRow(row);
    }
    QListWidget::focusInEvent(event);
}

const DocumentEntry* Outline::currentEntry() const
{
    const QVariant name = currentItem() ? currentItem()->data(Qt::UserRole) : QVariant();
    return name.isValid() ? workspace_.document().lastGood().find(name.toString().toStdString()) : nullptr;
}

void Outline::rebuild()
{
    const QSignalBlocker blocker(this);
    const std::vector<DocumentEntry>& entries = workspace_.document().lastGood().entries;
    std::string contents = "objects";
    for (const DocumentEntry& entry : entries)
        contents.append("\n").append(entry.object->kind()).append(" ").append(entry.name);
    if (std::exchange(shown_, contents) != contents) {
        clear();
        QStringList sections;
        for (const std::string_view family : allFamilies())
            sections << translated(family);
        const QString trees = treeSection(entries);
        for (const QString& section : sections << trees << QObject::tr("Kept as written")) {
            const int first = count();
            for (const DocumentEntry& entry : entries) {
                if (sectionOf(entry, trees) != section)
                    continue;
                auto* item = new QListWidgetItem(themedIcon(entry.as<GraphBlock>()   ? "automaton"
                                                            : entry.as<TreeObject>() ? "tree"
                                                                                     : "grammar"),
                                                 toQt(entry.name), this);
                item->setData(Qt::UserRole, toQt(entry.name));
                item->setToolTip("<p>" + toQt(std::string(entry.object->kind()) + " " + entry.name).toHtmlEscaped());
                item->setFlags(item->flags() | Qt::ItemIsEditable);
            }
            if (count() > first) {
                insertItem(first, section);
                item(first)->setFlags(Qt::NoItemFlags);
                item(first)->setSizeHint({0, fontMetrics().height() + 10});
            }
        }
    }
    for (int row = 0; row < count(); ++row) {
        const QVariant name = item(row)->data(Qt::UserRole);
        const bool isOpen =
            name.isValid() && (name == toQt(workspace_.subject().name) || name == toQt(workspace_.treeEntry().name));
        QFont emphasis = font();
        emphasis.setBold(isOpen);
        if (item(row)->font().bold() != isOpen)
            item(row)->setFont(emphasis);
        if (!isOpen && row == currentRow())
            setCurrentRow(-1);
    }
}

void Outline::copySelected()
{
    if (const DocumentEntry* entry = currentEntry())
        QApplication::clipboard()->setText(toQt(entry->span.of(workspace_.document().lastGood().text)) + '\n');
}

void Outline::pasteText(const QString& text)
{
    const LoadedFile loaded = loadBytes(text.toStdString());
    if (loaded.document.firstError() || loaded.document.entries.empty())
        workspace_.refuse(tr("The clipboard holds no whole object."));
    else
        workspace_.addObjects(asDocument(loaded));
}

void Outline::removeSelected()
{
    if (const DocumentEntry* entry = currentEntry())
        workspace_.edit(tr("Delete %1").arg(toQt(entry->name)),
                        [&](const ParsedDocument& document) { return withObjectRemoved(document, *entry); });
}

} // namespace espalier
