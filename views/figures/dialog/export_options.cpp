#include "views/figures/dialog/export_options.h"
#include "model/qt_text.h"

#include "views/figures/dialog/remembered_settings.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QSettings>
#include <QSpinBox>
#include <numeric>

namespace espalier {
namespace {

using Role = Figure::Part::Role;

constexpr const char* allStepsKey = "export/allSteps";

QCheckBox* makeCheckBox(const QString& name, const QString& text, bool isChecked)
{
    auto* box = new QCheckBox(text);
    box->setObjectName(name);
    box->setChecked(isChecked);
    return box;
}

QComboBox* makeComboBox(const char* name, const QStringList& items, int current)
{
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->addItems(items);
    box->setMaxVisibleItems(box->count() + 3);
    box->setCurrentIndex(current);
    return box;
}

QSpinBox* makeSpinBox(const char* name, int least, int most, int value)
{
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setRange(least, most);
    box->setValue(value);
    box->setKeyboardTracking(false);
    return box;
}

} // namespace

ExportOptions::ExportOptions(const Figure& staged, std::set<Role> available, QWidget* parent)
    : QWidget(parent), available_(std::move(available)), currentStep_(staged.steps.empty() ? 0 : staged.steps.front())
{
    const ExportSettings remembered = rememberedExportSettings();
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    QStringList titles;
    for (const FigureFormatInfo& info : allFigureFormats())
        titles << translated(info.title);
    format_ = makeComboBox("figureFormat", titles, static_cast<int>(remembered.format));
    form->addRow(tr("&Format"), format_);
    addParts(*form, remembered);
    addSteps(*form, staged);
    addLook(*form, remembered);

    connect(format_, &QComboBox::currentIndexChanged, this, &ExportOptions::followFormat);
    for (const QComboBox* box : findChildren<QComboBox*>())
        connect(box, &QComboBox::currentIndexChanged, this, &ExportOptions::follow);
    for (const QCheckBox* box : findChildren<QCheckBox*>())
        connect(box, &QCheckBox::toggled, this, &ExportOptions::follow);
    for (const QSpinBox* box : findChildren<QSpinBox*>())
        connect(box, &QSpinBox::valueChanged, this, &ExportOptions::follow);
    follow();
}

void ExportOptions::addParts(QFormLayout& form, const ExportSettings& settings)
{
    const std::map<Role, QString> titles{{Role::Automaton, tr("&Automaton")},
                                         {Role::Tree, tr("&Tree")},
                                         {Role::Result, tr("&Result")},
                                         {Role::Store, tr("St&ore")},
                                         {Role::Table, tr("Ta&ble")},
                                         {Role::Facts, tr("Facts")},
                                         {Role::Plot, tr("P&lot")}};
    // What was chosen for another figure may leave nothing of this one.
    const bool isAnyLeft = std::ranges::any_of(available_, [&](Role role) { return settings.roles.contains(role); });
    auto* grid = new QGridLayout;
    const auto add = [&](QCheckBox* box) {
        grid->addWidget(box, grid->count() / 2, grid->count() % 2);
        return box;
    };
    for (const auto& [role, title] : titles) {
        const bool isChecked = (isAnyLeft ? settings : ExportSettings()).roles.contains(role);
        roles_[role] = add(makeCheckBox("include-" + figurePartNames().at(role), title, isChecked));
    }
    caption_ = add(makeCheckBox("include-caption", tr("Ca&ption"), settings.hasCaption));
    form.addRow(tr("Include"), grid);
    tableShape_ = makeComboBox("tableShape", {tr("A row for each rule"), tr("A column for each symbol")},
                               static_cast<int>(settings.tableShape));
    form.addRow(tr("Table"), tableShape_);
}

void ExportOptions::addSteps(QFormLayout& form, const Figure& staged)
{
    const int lastStep = staged.performance ? static_cast<int>(staged.performance->lastStep()) : 0;
    QStringList choices{tr("Without steps")};
    if (staged.performance)
        choices << tr("Step %1").arg(currentStep_) << tr("All steps, 0 to %1").arg(lastStep) << tr("A range of steps");
    const Steps start = !staged.performance                       ? NoStep
                        : QSettings().value(allStepsKey).toBool() ? AllSteps
                        : currentStep_ > 0                        ? ThisStep
                                                                  : NoStep;
    steps_ = makeComboBox("figureSteps", choices, start);
    form.addRow(tr("St&eps"), steps_);
    first_ = makeSpinBox("firstStep", 0, lastStep, 0);
    last_ = makeSpinBox("lastStep", 0, lastStep, lastStep);
    first_->setAccessibleName(tr("First step"));
    last_->setAccessibleName(tr("Last step"));
    auto* range = new QHBoxLayout;
    range->addWidget(first_, 1);
    range->addWidget(new QLabel(tr("to")));
    range->addWidget(last_, 1);
    form.addRow(tr("Range"), range);
}

void ExportOptions::addLook(QFormLayout& form, const ExportSettings& settings)
{
    seconds_ = new QDoubleSpinBox;
    seconds_->setObjectName("secondsPerStep");
    seconds_->setDecimals(1);
    seconds_->setRange(ExportSettings::shortestStep, ExportSettings::longestStep);
    seconds_->setSingleStep(0.5);
    seconds_->setSuffix(tr(" s a step"));
    seconds_->setValue(settings.secondsPerStep);
    form.addRow(tr("Pace"), seconds_);
    colours_ = makeComboBox("figureColours", {tr("Colour"), tr("Black and white, for print"), tr("Dark slides")},
                            static_cast<int>(settings.style.colours));
    form.addRow(tr("St&yle"), colours_);
    size_ = makeSpinBox("figureSize", qRound(FigureStyle::smallestScale * 100), qRound(FigureStyle::largestScale * 100),
                        qRound(settings.style.scale * 100));
    size_->setSingleStep(10);
    size_->setSuffix(tr(" %"));
    form.addRow(tr("Si&ze"), size_);
    transparent_ = makeCheckBox("transparent", tr("Transparent back&ground"), settings.style.isTransparent);
    source_ = makeCheckBox("embedSource", tr("E&mbed the source"), settings.hasSource);
    source_->setToolTip(tr("Opening the figure in Espalier then gives back the objects that it shows."));
    fragment_ = makeCheckBox("fragment", tr("&Without a preamble"), settings.isFragment);
    fragment_->setToolTip(tr("A piece to \\input into your own LaTeX document."));
    for (QCheckBox* box : {transparent_, source_, fragment_})
        form.addRow(QString(), box);
}

void ExportOptions::followFormat()
{
    const bool animates = infoOf(settings().format).steps == FigureFormatInfo::Steps::Animation;
    if (animates && steps_->count() > AllSteps && steps_->currentIndex() < AllSteps)
        steps_->setCurrentIndex(AllSteps);
}

void ExportOptions::follow()
{
    const ExportSettings chosen = settings();
    const FigureFormatInfo& format = infoOf(chosen.format);
    const bool isDrawn = !format.isTable();
    for (const auto& [role, box] : roles_)
        box->setEnabled(isDrawn && available_.contains(role));
    caption_->setEnabled(isDrawn && steps_->currentIndex() != NoStep);
    tableShape_->setEnabled(available_.contains(Role::Table) && (!isDrawn || chosen.roles.contains(Role::Table)));
    steps_->setEnabled(isDrawn);
    first_->setEnabled(isDrawn && steps_->currentIndex() == Range);
    last_->setEnabled(first_->isEnabled());
    seconds_->setEnabled(chosen.format == FigureFormat::Gif || chosen.format == FigureFormat::Html);
    colours_->setEnabled(isDrawn);
    size_->setEnabled(isDrawn && chosen.format != FigureFormat::Dot);
    transparent_->setEnabled(isDrawn);
    source_->setEnabled(isDrawn);
    fragment_->setEnabled(format.isTex());
    emit changed();
}

ExportSettings ExportOptions::settings() const
{
    ExportSettings settings{.format = static_cast<FigureFormat>(format_->currentIndex()),
                            .style = {static_cast<FigureStyle::Colours>(colours_->currentIndex()),
                                      transparent_->isChecked(), size_->value() / 100.0},
                            .roles = {},
                            .hasCaption = caption_->isChecked(),
                            .hasSource = source_->isChecked(),
                            .isFragment = fragment_->isChecked(),
                            .tableShape = static_cast<TableShape>(tableShape_->currentIndex()),
                            .secondsPerStep = seconds_->value()};
    for (const auto& [role, box] : roles_) {
        if (box->isChecked())
            settings.roles.insert(role);
    }
    return settings;
}

std::vector<std::size_t> ExportOptions::steps() const
{
    const int choice = steps_->currentIndex();
    if (choice == NoStep)
        return {};
    if (choice == ThisStep)
        return {currentStep_};
    const int first = choice == AllSteps ? 0 : std::min(first_->value(), last_->value());
    const int last = choice == AllSteps ? last_->maximum() : std::max(first_->value(), last_->value());
    std::vector<std::size_t> steps(static_cast<std::size_t>(last - first) + 1);
    std::iota(steps.begin(), steps.end(), first);
    return steps;
}

void ExportOptions::remember() const
{
    rememberExportSettings(settings());
    if (steps_->count() > AllSteps)
        QSettings().setValue(allStepsKey, steps_->currentIndex() >= AllSteps);
}

} // namespace espalier
