#pragma once

#include "views/figures/figure_export.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QSpinBox;

namespace espalier {

/// The form of the export dialog. It starts as it was last left, and greys out what the format does not use.
class ExportOptions : public QWidget {
    Q_OBJECT

public:
    /// `staged` has the current step, if any.
    ExportOptions(const Figure& staged, std::set<Figure::Part::Role> available, QWidget* parent = nullptr);

    ExportSettings settings() const;
    /// Empty for a figure without steps.
    std::vector<std::size_t> steps() const;
    void remember() const;

signals:
    void changed();

private:
    enum Steps : std::uint8_t { NoStep, ThisStep, AllSteps, Range };

    void addParts(QFormLayout& form, const ExportSettings& settings);
    void addSteps(QFormLayout& form, const Figure& staged);
    void addLook(QFormLayout& form, const ExportSettings& settings);
    void followFormat();
    void follow();

    std::set<Figure::Part::Role> available_;
    std::size_t currentStep_ = 0;
    QComboBox* format_;
    std::map<Figure::Part::Role, QCheckBox*> roles_;
    QCheckBox* caption_ = nullptr;
    QComboBox* steps_ = nullptr;
    QSpinBox* first_ = nullptr;
    QSpinBox* last_ = nullptr;
    QDoubleSpinBox* seconds_ = nullptr;
    QComboBox* tableShape_ = nullptr;
    QComboBox* colours_ = nullptr;
    QSpinBox* size_ = nullptr;
    QCheckBox* transparent_ = nullptr;
    QCheckBox* source_ = nullptr;
    QCheckBox* fragment_ = nullptr;
};

} // namespace espalier
