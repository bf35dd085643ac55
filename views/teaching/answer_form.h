#pragma once

#include "operations/teaching/drills/drill.h"

#include <QScrollArea>

class QButtonGroup;
class QFormLayout;

namespace espalier {

/// The fields of a question, each a row of options to click.
class AnswerForm : public QScrollArea {
    Q_OBJECT

public:
    explicit AnswerForm(QWidget* parent = nullptr);

    /// Shows a new question, with nothing picked but what the fields start with.
    void ask(const teaching::Question& question);
    /// Shows what the same question has become, and keeps the fields that are still the same.
    void follow(const teaching::Question& question);
    teaching::Answer answer() const;

signals:
    void picked();

private:
    struct Row {
        std::string title;
        QButtonGroup* options = nullptr;
    };

    void keepRows(std::size_t count);
    void addRow(const teaching::Question::Field& field);

    QFormLayout* form_;
    std::vector<Row> rows_;
};

} // namespace espalier
