#include "views/figures/dialog/export_dialog.h"

#include "model/qt_text.h"
#include "views/editors/commands.h"
#include "views/figures/dialog/export_options.h"
#include "views/figures/dialog/export_preview.h"
#include "views/figures/dialog/figure_drag.h"
#include "views/figures/exporters.h"
#include "views/figures/tex/tikz_styles.h"
#include "views/figures/writers/gif_writer.h"

#include <QClipboard>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QGuiApplication>
#include <QLabel>
#include <QMessageBox>
#include <QMimeData>
#include <QProgressDialog>
#include <QPushButton>
#include <QSlider>

namespace espalier {
namespace {

bool isPreviewedAsText(FigureFormat format)
{
    return infoOf(format).isTable() || format == FigureFormat::Dot;
}

/// Such as "12.5 × 8.0 cm". Empty where the figure is fitted to a slide or window.
QString sizeText(const Picture& picture, const ExportSettings& settings)
{
    const QRect page = pageOf(picture);
    if (settings.format == FigureFormat::Png || settings.format == FigureFormat::Gif) {
        const QSize size = settings.format == FigureFormat::Png ? imageSizeOf(picture, settings.style)
                                                                : gifSizeOf(page, settings.style);
        return ExportDialog::tr("%1 × %2 pixels").arg(size.width()).arg(size.height());
    }
    if (infoOf(settings.format).steps == FigureFormatInfo::Steps::Animation)
        return {};
    const QSizeF size = QSizeF(page.size()) * settings.style.scale *
                        (settings.format == FigureFormat::Tikz ? tikzCentimetresPerUnit : 2.54 / figureUnitsPerInch);
    return ExportDialog::tr("%1 × %2 cm").arg(size.width(), 0, 'f', 1).arg(size.height(), 0, 'f', 1);
}

} // namespace

ExportDialog::ExportDialog(Figure staged, FigureOrigin origin, QString suggestedPath, QWidget* parent)
    : QDialog(parent), staged_(std::move(staged)), origin_(std::move(origin)), suggestedPath_(std::move(suggestedPath)),
      options_(new ExportOptions(staged_, availableRoles(staged_, origin_))), preview_(new ExportPreview),
      step_(new QSlider(Qt::Horizontal)), details_(makeQuietLabel())
{
    setWindowTitle(tr("Export figure"));
    step_->setObjectName("previewStep");
    step_->setAccessibleName(tr("Step in the preview"));
    step_->setPageStep(1);
    details_->setObjectName("figureDetails");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    const auto addButton = [&](const char* name, const QString& text, void (ExportDialog::*act)()) {
        QPushButton* button = buttons->addButton(text, QDialogButtonBox::ActionRole);
        button->setObjectName(name);
        connect(button, &QPushButton::clicked, this, act);
        return button;
    };
    copyImage_ = addButton("copyFigureButton", tr("&Copy as image"), &ExportDialog::copyImage);
    copyText_ = addButton("copyTextButton", {}, &ExportDialog::copyText);
    save_ = addButton("saveFigureButton", tr("&Save…"), &ExportDialog::save);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(options_, &ExportOptions::changed, this, &ExportDialog::followOptions);
    connect(step_, &QSlider::valueChanged, this, &ExportDialog::showPreview);
    onDragFrom(preview_->pictureArea(), [this] { drag(); });

    auto* layout = new QGridLayout(this);
    layout->setHorizontalSpacing(14);
    layout->addWidget(options_, 0, 0, 3, 1, Qt::AlignTop);
    layout->addWidget(preview_, 0, 1);
    layout->addWidget(step_, 1, 1);
    layout->addWidget(details_, 2, 1);
    layout->addWidget(buttons, 3, 0, 1, 2);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    save_->setDefault(true);
    save_->setFocus();
    followOptions();
}

void ExportDialog::done(int result)
{
    options_->remember();
    QDialog::done(result);
}

Figure ExportDialog::chosen() const
{
    Figure figure = staged_;
    figure.steps = options_->steps();
    return figure;
}

Figure ExportDialog::previewed() const
{
    Figure figure = chosen();
    if (!figure.steps.empty())
        figure.steps = {static_cast<std::size_t>(step_->value())};
    return figure;
}

ExportSettings ExportDialog::textSettings() const
{
    ExportSettings settings = options_->settings();
    if (!infoOf(settings.format).isTex() && !isPreviewedAsText(settings.format))
        settings.format = FigureFormat::Tikz;
    settings.isFragment = true;
    return settings;
}

void ExportDialog::followOptions()
{
    const std::vector<std::size_t> steps = options_->steps();
    if (!steps.empty()) {
        const QSignalBlocker blocker(step_);
        const bool isNew = step_->minimum() == step_->maximum() || !step_->isEnabled() || !isVisible();
        step_->setRange(static_cast<int>(steps.front()), static_cast<int>(steps.back()));
        step_->setValue(isNew ? static_cast<int>(staged_.steps.front()) : step_->value());
    }
    const FigureFormat format = textSettings().format;
    step_->setEnabled(steps.size() > 1 && !infoOf(format).isTable());
    copyText_->setText(format == FigureFormat::Tikz ? tr("Copy as Ti&kZ") : tr("Copy as te&xt"));
    showPreview();
}

void ExportDialog::showPreview()
{
    const ExportSettings settings = options_->settings();
    const FigureFormatInfo& format = infoOf(settings.format);
    const std::size_t stepCount = format.isTable() ? 0 : options_->steps().size();
    QStringList details;
    if (stepCount > 1)
        details << tr("Step %1").arg(step_->value())
                << (format.steps == FigureFormatInfo::Steps::Files ? tr("%1 files") : tr("%1 steps in one file"))
                       .arg(stepCount);
    bool isShown = true;
    try {
        FigureExport figure(previewed(), origin_, settings);
        if (isPreviewedAsText(settings.format)) {
            preview_->showText(figure.contents());
        } else {
            const Picture picture = figure.board().frame(0);
            preview_->showPicture(picture, settings.style);
            const QString size = sizeText(picture, settings);
            details << (stepCount > 1 && !size.isEmpty() ? tr("at least %1").arg(size) : size)
                    << tr("drag the picture into a slide or document");
        }
    } catch (const std::runtime_error& error) {
        preview_->showProblem(capitalised(error.what()) + '.');
        isShown = false;
    }
    const bool isTooLong = stepCount > Figure::mostFrames;
    if (isTooLong)
        details = QStringList{tr("A figure has at most %1 steps. Choose a range.").arg(Figure::mostFrames)};
    details.removeAll({});
    details_->setText(details.join(" · "));
    save_->setEnabled(isShown && !isTooLong);
    copyText_->setEnabled(isShown);
    copyImage_->setEnabled(isShown && !format.isTable());
}

void ExportDialog::finishWith(std::size_t stepCount, const std::function<QString(const ExportProgress&)>& work)
{
    QProgressDialog progress(tr("Exporting the steps…"), tr("Cancel"), 0,
                             static_cast<int>(stepCount * FigureExport::reportsPerStep) + 1, this);
    progress.setWindowModality(Qt::WindowModal);
    progress.setMinimumDuration(200);
    try {
        progress.setValue(0);
        emit exported(work([&progress](std::size_t) {
            progress.setValue(progress.value() + 1);
            if (progress.wasCanceled())
                throw BudgetExceeded("cancelled");
        }));
        accept();
    } catch (const BudgetExceeded&) {
        emit exported(tr("Cancelled the export."));
    } catch (const std::runtime_error& error) {
        progress.reset();
        QMessageBox(QMessageBox::Warning, windowTitle(),
                    "<p>" + tr("Cannot export: %1.").arg(toQt(error.what())).toHtmlEscaped(), QMessageBox::Ok, this)
            .exec();
    }
}

void ExportDialog::copyImage()
{
    finishWith(1, [this](const ExportProgress&) {
        QGuiApplication::clipboard()->setMimeData(
            FigureExport(previewed(), origin_, options_->settings()).imageData().release());
        return tr("Copied the figure.");
    });
}

void ExportDialog::copyText()
{
    const ExportSettings settings = textSettings();
    const Figure figure = settings.format == FigureFormat::Beamer ? chosen() : previewed();
    finishWith(figure.steps.size(), [&](const ExportProgress& progress) {
        QGuiApplication::clipboard()->setText(
            QString::fromUtf8(FigureExport(figure, origin_, settings, progress).contents()));
        return tr("Copied: %1.").arg(translated(infoOf(settings.format).title));
    });
}

void ExportDialog::drag()
{
    try {
        FigureExport figure(previewed(), origin_, options_->settings());
        dragFigure(this, dragDataOf(figure, QFileInfo(suggestedPath_).fileName()));
    } catch (const std::runtime_error& error) {
        details_->setText(capitalised(error.what()) + '.');
    }
}

void ExportDialog::save()
{
    ExportSettings settings = options_->settings();
    const FigureFormatInfo& format = infoOf(settings.format);
    QFileDialog dialog(this, tr("Export figure"), suggestedPath_ + '.' + format.suffix,
                       QString("%1 (*.%2)").arg(translated(format.title), format.suffix));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(format.suffix);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString path = dialog.selectedFiles().at(0);
    const Figure figure = chosen();
    finishWith(figure.steps.size(), [&](const ExportProgress& progress) {
        // A name with another format's suffix asks for that format.
        if (const FigureFormat named = figureFormatOf(path); QString(infoOf(named).suffix) != format.suffix)
            settings.format = named;
        const QStringList files = FigureExport(figure, origin_, settings, progress).write(path);
        return files.size() == 1 ? tr("Exported %1.").arg(path)
                                 : tr("Exported %1 to %2.").arg(files.front(), files.back());
    });
}

} // namespace espalier
