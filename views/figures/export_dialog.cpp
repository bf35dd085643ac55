#include "views/figures/export_dialog.h"

#include "model/qt_text.h"
#include "views/figures/exporters.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLabel>
#include <QMessageBox>
#include <QProgressDialog>
#include <QPushButton>
#include <QVBoxLayout>

namespace espalier {

ExportDialog::ExportDialog(Figure figure, QString suggestedPath, QWidget* parent)
    : QDialog(parent), figure_(std::move(figure)), suggestedPath_(std::move(suggestedPath)),
      caption_(new QCheckBox(tr("Ca&ption"))), steps_(new QComboBox), preview_(new QLabel)
{
    using Role = Figure::Part::Role;
    setWindowTitle(tr("Export figure"));
    auto* options = new QHBoxLayout;
    for (const Figure::Part& part : figure_.parts) {
        if (roles_.contains(part.role))
            continue;
        auto* box = roles_[part.role] = new QCheckBox(part.role == Role::Automaton ? tr("&Automaton")
                                                      : part.role == Role::Tree    ? tr("&Tree")
                                                                                   : tr("&Result"));
        box->setChecked(true);
        options->addWidget(box);
        connect(box, &QCheckBox::toggled, this, &ExportDialog::showPreview);
    }
    caption_->setChecked(true);
    steps_->setAccessibleName(tr("Steps to export"));
    steps_->addItem(tr("Without steps"));
    if (figure_.performance) {
        steps_->addItem(tr("Step %1").arg(figure_.steps.at(0)));
        steps_->addItem(tr("All steps, 0 to %1").arg(figure_.performance->lastStep()));
        steps_->setCurrentIndex(figure_.steps.at(0) > 0 ? ThisStep : NoStep);
    }
    options->addWidget(caption_);
    options->addStretch();
    options->addWidget(steps_);
    connect(caption_, &QCheckBox::toggled, this, &ExportDialog::showPreview);
    connect(steps_, &QComboBox::currentIndexChanged, this, &ExportDialog::showPreview);

    preview_->setAccessibleName(tr("Preview"));
    preview_->setFixedSize(720, 380);
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setFrameShape(QFrame::StyledPanel);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    copy_ = buttons->addButton(tr("&Copy"), QDialogButtonBox::ActionRole);
    save_ = buttons->addButton(tr("&Save as SVG, PDF or PNG…"), QDialogButtonBox::ActionRole);
    copy_->setObjectName("copyFigureButton");
    save_->setObjectName("saveFigureButton");

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(save_, &QPushButton::clicked, this, &ExportDialog::save);
    connect(copy_, &QPushButton::clicked, this, [this] {
        copyFigure(chosen().frames().front());
        emit exported(tr("Copied the figure."));
        accept();
    });

    auto* layout = new QVBoxLayout(this);
    layout->addLayout(options);
    layout->addWidget(preview_);
    layout->addWidget(buttons);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    save_->setDefault(true);
    save_->setFocus();
    showPreview();
}

Figure ExportDialog::chosen() const
{
    Figure figure = figure_;
    std::erase_if(figure.parts, [&](const Figure::Part& part) { return !roles_.at(part.role)->isChecked(); });
    figure.hasCaption = caption_->isChecked();
    if (steps_->currentIndex() == NoStep)
        figure.steps.clear();
    return figure;
}

void ExportDialog::showPreview()
{
    caption_->setEnabled(steps_->currentIndex() != NoStep);
    bool isDrawn = true;
    try {
        const qreal ratio = devicePixelRatioF();
        const QImage image = toImage(chosen().frames().front());
        const QSize room = ((preview_->size() - QSize(12, 12)) * ratio).boundedTo(image.size() * ratio / 2);
        QPixmap shown = QPixmap::fromImage(image.scaled(room, Qt::KeepAspectRatio, Qt::SmoothTransformation));
        shown.setDevicePixelRatio(ratio);
        preview_->setPixmap(shown);
    } catch (const std::runtime_error& error) {
        preview_->setText(capitalised(error.what()) + '.');
        isDrawn = false;
    }
    save_->setEnabled(isDrawn);
    copy_->setEnabled(isDrawn && steps_->currentIndex() != AllSteps);
}

void ExportDialog::save()
{
    QStringList filters{"SVG (*.svg)", "PDF (*.pdf)", "PNG (*.png)"};
    Figure figure = chosen();
    if (steps_->currentIndex() == AllSteps) {
        figure.useAllSteps();
        filters.swapItemsAt(0, 1);
    }
    QFileDialog dialog(this, tr("Export figure"), suggestedPath_);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto followFilter = [&dialog](const QString& filter) { dialog.setDefaultSuffix(filter.left(3).toLower()); };
    connect(&dialog, &QFileDialog::filterSelected, this, followFilter);
    followFilter(filters.front());
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString path = dialog.selectedFiles().at(0);
    QProgressDialog progress(tr("Exporting the steps…"), tr("Cancel"), 0, static_cast<int>(figure.steps.size()) + 1,
                             this);
    progress.setWindowModality(Qt::WindowModal);
    progress.setMinimumDuration(200);
    try {
        progress.setValue(0);
        const QStringList files = writeFigure(path, figure.frames(), [&progress](std::size_t done) {
            progress.setValue(static_cast<int>(done));
            if (progress.wasCanceled())
                throw BudgetExceeded("cancelled");
        });
        emit exported(files.size() == 1 ? tr("Exported %1.").arg(path)
                                        : tr("Exported %1 to %2.").arg(files.front(), files.back()));
        accept();
    } catch (const BudgetExceeded&) {
        emit exported(tr("Cancelled the export."));
    } catch (const std::runtime_error& error) {
        progress.reset();
        QMessageBox(QMessageBox::Warning, windowTitle(), "<p>" + (path + ": " + toQt(error.what())).toHtmlEscaped(),
                    QMessageBox::Ok, this)
            .exec();
    }
}

} // namespace espalier
