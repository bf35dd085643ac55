#pragma once

#include <QListWidget>

class QVBoxLayout;

namespace espalier {

/// An example document among the resources. Its first comment is its title.
struct Example {
    QString path;
    QString title;
    std::string text;
};
std::vector<Example> allExamples();

/// The page that the window opens on: new documents, recent files and the examples with thumbnails.
class Gallery : public QWidget {
    Q_OBJECT

public:
    /// The actions become the buttons at the top.
    explicit Gallery(const QList<QAction*>& starters, QWidget* parent = nullptr);

    void setRecentFiles(const QStringList& paths);

signals:
    void exampleChosen(const espalier::Example& example);
    void fileChosen(const QString& path);

protected:
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    QWidget* makeFamilyTabs();
    void drawNextThumbnail();

    std::vector<Example> examples_;
    QListWidget* cards_;
    QListWidget* recent_;
    QWidget* recentTitle_ = nullptr;
    std::size_t drawnCount_ = 0;
};

} // namespace espalier
