#pragma once

#include "model/studio.h"

#include <QListWidget>

namespace espalier {

/// The errors of the text and the doubts about the subject, with a button where there is a repair.
class ProblemsPanel : public QListWidget {
    Q_OBJECT

public:
    explicit ProblemsPanel(Studio& studio, QWidget* parent = nullptr);

signals:
    void listed();
    /// Both count from 1.
    void placeChosen(std::size_t line, std::size_t column);

private:
    void list();
    void offer(const Repair& repair);

    Studio& studio_;
};

} // namespace espalier
