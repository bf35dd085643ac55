#pragma once

#include "model/playback.h"

#include <QAbstractListModel>
#include <QListView>

namespace espalier {

/// What the steps have established so far, a row for each finding.
class FindingsModel : public QAbstractListModel {
public:
    struct Row {
        std::size_t step = 0;
        const Sentence* text = nullptr;
        /// The step's tag, on the first row that has it.
        std::string_view tag;
    };

    /// `performance` may be null.
    void load(std::shared_ptr<const Performance> performance);
    void showUpTo(std::size_t step);
    bool hasFindings() const { return !rows_.empty(); }
    const Row& row(int index) const { return rows_[static_cast<std::size_t>(index)]; }

    int rowCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : shownCount_; }
    QVariant data(const QModelIndex& index, int role) const override;

private:
    std::shared_ptr<const Performance> performance_;
    std::vector<Row> rows_;
    int shownCount_ = 0;
};

/// The findings as they grow. A click goes to the step that made one.
class FindingsPanel : public QListView {
    Q_OBJECT

public:
    explicit FindingsPanel(Playback& playback, QWidget* parent = nullptr);

    bool hasFindings() const { return model_.hasFindings(); }

private:
    FindingsModel model_;
};

} // namespace espalier
