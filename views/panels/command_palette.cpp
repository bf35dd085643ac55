#include "views/panels/command_palette.h"

#include "views/editors/commands.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QVBoxLayout>

namespace espalier {

CommandPalette::CommandPalette(const QList<QAction*>& menus, QWidget* parent)
    : QDialog(parent, Qt::Popup), query_(new QLineEdit), list_(new QListWidget)
{
    setAttribute(Qt::WA_DeleteOnClose);
    collect(menus, {});
    query_->setAccessibleName(tr("Command"));
    query_->setPlaceholderText(tr("Type a command"));
    list_->setAccessibleName(tr("Matching commands"));
    list_->setFocusPolicy(Qt::NoFocus);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setSpacing(2);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(query_);
    layout->addWidget(list_);
    resize(620, 380);
    move(parent->mapToGlobal(QPoint((parent->width() - width()) / 2, 60)));
    connect(query_, &QLineEdit::textChanged, this, &CommandPalette::filter);
    connect(query_, &QLineEdit::returnPressed, this, &CommandPalette::performCurrent);
    connect(list_, &QListWidget::itemClicked, this, &CommandPalette::performCurrent);
    filter();
    query_->setFocus();
}

void CommandPalette::collect(const QList<QAction*>& actions, const QString& path)
{
    for (QAction* action : actions) {
        const QString text = path + action->text().remove('&');
        if (const QMenu* menu = action->menu())
            collect(menu->actions(), text + ": ");
        else if (!action->isSeparator() && action->isVisible())
            commands_.emplace_back(text, action);
    }
}

void CommandPalette::filter()
{
    list_->clear();
    const QStringList words = query_->text().split(' ', Qt::SkipEmptyParts);
    // Commands that hold the typed phrase come first, then those with its words, then those that do not apply.
    enum Rank : std::uint8_t { Phrase, Words, Unavailable };
    for (const Rank rank : {Phrase, Words, Unavailable}) {
        for (std::size_t index = 0; index < commands_.size(); ++index) {
            const QString& text = commands_[index].first;
            const QAction* action = commands_[index].second;
            const QString searched = text + ' ' + action->objectName();
            const bool isAvailable = action->isEnabled();
            if ((!isAvailable                                          ? Unavailable
                 : text.contains(words.join(' '), Qt::CaseInsensitive) ? Phrase
                                                                       : Words) != rank ||
                !std::ranges::all_of(words,
                                     [&](const QString& word) { return searched.contains(word, Qt::CaseInsensitive); }))
                continue;
            const QString remark =
                isAvailable ? action->shortcut().toString(QKeySequence::NativeText) : whyUnavailable(action);
            auto* item = new QListWidgetItem(remark.isEmpty() ? text : text + "  —  " + remark, list_);
            item->setData(Qt::UserRole, static_cast<qulonglong>(index));
            if (!isAvailable)
                item->setFlags(Qt::NoItemFlags);
        }
    }
    list_->setCurrentRow(0);
}

void CommandPalette::performCurrent()
{
    const QListWidgetItem* item = list_->currentItem();
    if (!item || !item->flags().testFlag(Qt::ItemIsEnabled))
        return;
    // After closing, so that the command finds the focus where it was.
    QMetaObject::invokeMethod(commands_[item->data(Qt::UserRole).toULongLong()].second, &QAction::trigger,
                              Qt::QueuedConnection);
    close();
}

void CommandPalette::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Down || event->key() == Qt::Key_Up)
        list_->setCurrentRow(
            std::max(0, std::min(list_->currentRow() + (event->key() == Qt::Key_Down ? 1 : -1), list_->count() - 1)));
    else
        QDialog::keyPressEvent(event);
}

} // namespace espalier
