#include "app/workbench/manual.h"

#include <QFile>
#include <QLineEdit>
#include <QListWidget>
#include <QRegularExpression>
#include <QShortcut>
#include <QSplitter>
#include <QTextBrowser>
#include <QTextTable>
#include <QVBoxLayout>

namespace espalier {
namespace {

/// Qt's reading of Markdown leaves tables cramped and headings close to the text above them.
void makeRoomy(QTextDocument& page, const QPalette& palette)
{
    page.setDocumentMargin(18);
    for (QTextFrame* frame : page.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setCellPadding(5);
            format.setBorderCollapse(true);
            format.setBorder(1);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setBorderBrush(palette.midlight());
            format.setBottomMargin(10);
            table->setFormat(format);
        }
    }
    for (QTextBlock block = page.begin(); block.isValid(); block = block.next()) {
        if (QTextBlockFormat format = block.blockFormat(); format.headingLevel() > 0) {
            format.setTopMargin(format.headingLevel() > 1 ? 18 : 0);
            format.setBottomMargin(8);
            QTextCursor(block).setBlockFormat(format);
        }
    }
}

} // namespace

Manual::Manual(QWidget* parent) : QWidget(parent, Qt::Window), pages_(new QListWidget), browser_(new QTextBrowser)
{
    setObjectName("manual");
    setWindowTitle(tr("Espalier manual"));
    resize(1040, 680);
    pages_->setAccessibleName(tr("Pages"));
    pages_->setSpacing(2);
    pages_->setWordWrap(true);
    browser_->setObjectName("manualPage");
    browser_->setAccessibleName(tr("Page of the manual"));
    browser_->setOpenExternalLinks(true);
    listPages();

    auto* search = new QLineEdit;
    search->setPlaceholderText(tr("Find on this page"));
    search->setAccessibleName(search->placeholderText());
    auto* side = new QWidget;
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins({});
    column->addWidget(pages_, 1);
    column->addWidget(search);
    auto* splitter = new QSplitter;
    splitter->addWidget(side);
    splitter->addWidget(browser_);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({230, 810});
    (new QVBoxLayout(this))->addWidget(splitter);

    connect(pages_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        if (item && item->data(Qt::UserRole) != browser_->source().fileName())
            showPage(item->data(Qt::UserRole).toString());
    });
    connect(browser_, &QTextBrowser::sourceChanged, this, [this](const QUrl& source) {
        makeRoomy(*browser_->document(), palette());
        for (int row = 0; row < pages_->count(); ++row) {
            if (pages_->item(row)->data(Qt::UserRole) == source.fileName())
                pages_->setCurrentRow(row);
        }
    });
    connect(search, &QLineEdit::returnPressed, this, [this, search] {
        if (browser_->find(search->text()))
            return;
        browser_->moveCursor(QTextCursor::Start);
        browser_->find(search->text());
    });
    connect(new QShortcut(QKeySequence::Find, this), &QShortcut::activated, search, qOverload<>(&QWidget::setFocus));
    connect(new QShortcut(QKeySequence::Cancel, this), &QShortcut::activated, this, &QWidget::close);
}

// The README's table gives the pages their order and titles.
void Manual::listPages()
{
    static const QRegularExpression row(R"(^\| \[([^\]]+)\]\(docs/([a-z-]+\.md)\))",
                                        QRegularExpression::MultilineOption);
    QFile readme(":/manual/README.md");
    const QString text = readme.open(QIODevice::ReadOnly) ? QString::fromUtf8(readme.readAll()) : QString();
    for (const QRegularExpressionMatch& match : row.globalMatch(text))
        (new QListWidgetItem(match.captured(1), pages_))->setData(Qt::UserRole, match.captured(2));
}

void Manual::showPage(const QString& page)
{
    browser_->setSource(QUrl("qrc:/manual/docs/" + page), QTextDocument::MarkdownResource);
    show();
    raise();
}

} // namespace espalier
