#include "views/teaching/reference_dialog.h"

#include "model/qt_text.h"
#include "operations/loading.h"
#include "views/panels/timeline.h"
#include "views/picture/ink.h"

#include <QComboBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace espalier {
namespace {

using namespace teaching;

QLabel* makeWrappedLabel(const char* name)
{
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::RichText);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    label->setMinimumHeight(2 * label->fontMetrics().lineSpacing() + 4);
    return label;
}

QPushButton* makeButton(const char* name, const QString& text)
{
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setAutoDefault(false);
    return button;
}

QString mistakesText(const CheckResult::Mistakes& mistakes, const InputWording& wording, const Ink& ink)
{
    constexpr std::uint64_t mostNodes = 40;
    QString phrase = toQt(mistakesPhrase(mistakes, wording)).toHtmlEscaped();
    if (!mistakes.tree)
        return phrase;
    const std::uint64_t size = unfoldedSize(*mistakes.tree);
    const std::string shown =
        size > mostNodes ? i18n(wording.speaksOfWords() ? "a word with %1" : "a tree with %1", wording.size(size))
                         : wording.text(*mistakes.tree);
    return "<b>" + toQt(shown).toHtmlEscaped() + "</b> <span style='color:" + ink.quiet.name() + "'>(" + phrase +
           ")</span>";
}

} // namespace

ReferenceDialog::ReferenceDialog(Studio& studio, std::function<QString()> folder, QWidget* parent)
    : QDialog(parent), studio_(studio), folder_(std::move(folder)), references_(new QComboBox),
      standing_(makeWrappedLabel("standing")),
      rows_{{{makeWrappedLabel("wronglyAccepted"), makeButton("runAcceptedButton", tr("Run it")), {}},
             {makeWrappedLabel("wronglyRejected"), makeButton("runRejectedButton", tr("Run it")), {}}}}
{
    setObjectName("referenceDialog");
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(520);
    references_->setObjectName("references");
    references_->setAccessibleName(tr("Reference"));
    references_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    QPushButton* browseButton = makeButton("browseButton", tr("From a &file…"));
    auto* grid = new QGridLayout(this);
    grid->setColumnStretch(1, 1);
    grid->addWidget(new QLabel(tr("Reference")), 0, 0);
    grid->addWidget(references_, 0, 1);
    grid->addWidget(browseButton, 0, 2);
    grid->addWidget(standing_, 1, 0, 1, 3);
    int line = 2;
    for (MistakeRow& row : rows_) {
        const QString title = &row == rows_.data() ? tr("Wrongly accepted") : tr("Wrongly rejected");
        grid->addWidget(new QLabel(title), line, 0);
        grid->addWidget(row.text, line, 1);
        grid->addWidget(row.run, line++, 2);
        row.run->setAccessibleDescription(title);
        connect(row.run, &QPushButton::clicked, this, [this, &row] {
            if (const std::optional<Tree> tree = row.tree)
                openWitness(studio_, *tree);
        });
    }

    connect(browseButton, &QPushButton::clicked, this, &ReferenceDialog::browse);
    connect(references_, &QComboBox::currentIndexChanged, this, &ReferenceDialog::check);
    connect(&studio.workspace.document(), &Document::changed, this, &ReferenceDialog::listReferences);
    connect(&studio.workspace, &Workspace::subjectChanged, this, &ReferenceDialog::listReferences);
    for (const Job* job : {&checking_, &loading_})
        connect(job, &Job::failed, this, [this](const QString& reason) { showOnly("✘ " + reason); });
    listReferences();
}

void ReferenceDialog::listReferences()
{
    const DocumentEntry& subject = studio_.workspace.subject();
    setWindowTitle(tr("Check %1 against a reference").arg(toQt(subject.name)));
    offers_ = fromFile_;
    for (const DocumentEntry& entry : studio_.workspace.document().lastGood().entries) {
        if (entry.name != subject.name && hasLanguage(*entry.object))
            offers_.push_back({toQt(entry.name), entry});
    }
    {
        const QSignalBlocker blocker(references_);
        const QString chosen = references_->currentText();
        references_->clear();
        for (const Offer& offer : offers_)
            references_->addItem(offer.title);
        references_->setCurrentIndex(std::max(references_->findText(chosen), 0));
    }
    check();
}

void ReferenceDialog::browse()
{
    const QString path = QFileDialog::getOpenFileName(this, tr("Open a reference"), folder_());
    if (path.isEmpty())
        return;
    loading_.start([this, path](Budget&) -> Job::Delivery {
        const std::string name = QFileInfo(path).fileName().toStdString();
        const LoadedFile file = loadFile(QFile::encodeName(path).toStdString());
        if (const Diagnostic* error = file.document.firstError())
            throw InputError(error->format(name));
        std::vector<Offer> offers;
        for (const DocumentEntry& entry : file.document.entries) {
            if (hasLanguage(*entry.object))
                offers.push_back({toQt(name + "#" + entry.name), entry});
        }
        if (offers.empty())
            throw InputError(i18n("%1: there is no automaton in this file", name));
        return [this, offers] {
            fromFile_ = offers;
            checked_ = {};
            {
                const QSignalBlocker blocker(references_);
                references_->clear();
            }
            listReferences();
        };
    });
}

void ReferenceDialog::check()
{
    const DocumentEntry& subject = studio_.workspace.subject();
    if (!subject.object || !hasLanguage(*subject.object)) {
        showOnly(tr("Open an automaton, a grammar or a formula to check it."));
        return;
    }
    if (references_->currentIndex() < 0) {
        showOnly(tr("The document has nothing else to compare with. Take the reference from a file."));
        return;
    }
    const DocumentEntry& reference = offers_.at(static_cast<std::size_t>(references_->currentIndex())).entry;
    if (checked_ == std::pair(subject.object, reference.object))
        return;
    showOnly(tr("Checking…"));
    checked_ = {subject.object, reference.object};
    checking_.start([this, subject, reference](Budget& budget) -> Job::Delivery {
        return [this, result = ReferenceCheck(reference, {}, budget).check(subject, budget),
                wording = InputWording(*subject.object, reference.object.get())] { showResult(result, wording); };
    });
    checking_.waitFor(5);
}

void ReferenceDialog::showResult(const CheckResult& result, const InputWording& wording)
{
    const Ink& ink = Ink::of(palette());
    const QString sign = result.standing() == CheckResult::Standing::Equivalent
                             ? "<span style='color:" + ink.offered.line.name() + "'>✔</span> "
                         : result.standing() == CheckResult::Standing::Different
                             ? "<span style='color:" + ink.failed.line.name() + "'>✘</span> "
                             : QString();
    standing_->setText("<b>" + sign + toQt(standingPhrase(result, wording)).toHtmlEscaped() + "</b>");
    for (MistakeRow& row : rows_) {
        const CheckResult::Mistakes& mistakes = &row == rows_.data() ? result.wronglyAccepted : result.wronglyRejected;
        row.tree = mistakes.tree;
        row.text->setText(mistakesText(mistakes, wording, ink));
        row.run->setEnabled(row.tree.has_value());
    }
}

void ReferenceDialog::showOnly(const QString& message)
{
    checking_.cancel();
    checked_ = {};
    standing_->setText(message.toHtmlEscaped());
    for (MistakeRow& row : rows_) {
        row.tree.reset();
        row.text->clear();
        row.run->setEnabled(false);
    }
}

} // namespace espalier
