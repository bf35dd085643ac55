#include "app/workbench/safekeeping.h"

#include "model/qt_text.h"
#include "operations/loading.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>
#include <QScopedValueRollback>

namespace espalier {
namespace {

bool isSameFile(const QString& first, const QString& second)
{
    return !first.isEmpty() && !second.isEmpty() && QFileInfo::exists(first) && QFileInfo(first) == QFileInfo(second);
}

} // namespace

Safekeeping::Safekeeping(Document& document, QWidget* window) : document_(document), window_(window), journal_(document)
{
    connect(&journal_, &Journal::troubled, this, &Safekeeping::troubled);
    connect(&watch_, &FileWatch::changed, this, &Safekeeping::takeChange);
    connect(&watch_, &FileWatch::vanished, this, [this] {
        document_.history().resetClean();
        emit troubled(tr("%1 is no longer on disk. Save to keep it.").arg(label_.title));
    });
}

void Safekeeping::follow(const Journal::Label& label)
{
    reading_.cancel();
    label_ = label;
    journal_.setLabel(label);
    watch_.watch(label.path, label.fingerprint);
}

int Safekeeping::ask(const QString& title, const QString& question, const QStringList& answers)
{
    const QScopedValueRollback asking(isAsking_, true);
    QMessageBox box(QMessageBox::Question, title, question, QMessageBox::NoButton, window_);
    box.setTextFormat(Qt::PlainText);
    QList<QAbstractButton*> buttons;
    for (const QString& answer : answers)
        buttons << box.addButton(answer,
                                 &answer == &answers.back() ? QMessageBox::RejectRole : QMessageBox::ActionRole);
    box.setEscapeButton(buttons.back());
    // The question may come up while the user is typing, and Enter must then do no harm.
    box.setDefaultButton(static_cast<QPushButton*>(buttons.back()));
    box.exec();
    return static_cast<int>(buttons.contains(box.clickedButton()) ? buttons.indexOf(box.clickedButton())
                                                                  : buttons.size() - 1);
}

// A reload is an undo step, so even the answer "Load" loses nothing.
void Safekeeping::takeChange(const std::string& bytes)
{
    reading_.start([this, bytes](Budget&) -> Job::Delivery {
        auto file = std::make_shared<LoadedFile>(loadBytes(bytes));
        return [this, file, fingerprint = FileWatch::fingerprintOf(bytes)] {
            if (isAsking_)
                return;
            const bool isDocument =
                file->format == FileFormat::Espalier && (!file->document.firstError() || !file->document.text.empty());
            if (!isDocument) {
                document_.history().resetClean();
                emit troubled(tr("%1 was replaced on disk by something that is not a document.").arg(label_.title));
                return;
            }
            const bool loads = document_.history().isClean() || file->document.text == document_.text() ||
                               ask(tr("Changed on disk"),
                                   tr("%1 has changed on disk, and you have unsaved changes too.").arg(label_.title),
                                   {tr("&Load the file"), tr("&Keep mine")}) == 0;
            follow({label_.title, label_.path, fingerprint});
            if (!loads) {
                document_.history().resetClean();
                return;
            }
            document_.setParsed(tr("Reload"), {file, &file->document});
            document_.history().setClean();
            emit announced(tr("Reloaded %1, which changed on disk. Undo brings back what was here.").arg(label_.title));
        };
    });
}

bool Safekeeping::maySaveTo(const QString& path)
{
    if (!isSameFile(path, label_.path) || !watch_.hasChanged())
        return mayReplaceImport(path);
    return ask(tr("Changed on disk"),
               tr("%1 has changed on disk since it was opened. Saving replaces those changes.").arg(label_.title),
               {tr("&Replace"), tr("Cancel")}) == 0;
}

bool Safekeeping::mayReplaceImport(const QString& path)
{
    return !isSameFile(path, importedPath_) || ask(tr("Replace the imported file?"),
                                                   tr("This document was imported from %1. That file may hold things "
                                                      "that Espalier did not read, and they would be lost.")
                                                       .arg(QFileInfo(path).fileName()),
                                                   {tr("&Replace"), tr("Cancel")}) == 0;
}

bool Safekeeping::offerRecovery(const std::function<void(const Journal::Orphan&)>& adopt)
{
    for (const Journal::Orphan& orphan : Journal::orphans()) {
        const int answer = ask(tr("Unsaved work"),
                               tr("Espalier ended without saving the changes to %1, last made on %2.")
                                   .arg(orphan.label.title, QLocale().toString(orphan.time, QLocale::ShortFormat)),
                               {tr("&Recover"), tr("&Discard"), tr("&Later")});
        if (answer == 1)
            orphan.remove();
        if (answer != 0)
            continue;
        adopt(orphan);
        document_.history().resetClean();
        if (journal_.flush())
            orphan.remove();
        return true;
    }
    return false;
}

} // namespace espalier
