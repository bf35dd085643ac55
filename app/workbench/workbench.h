#pragma once

#include "app/workbench/document_files.h"
#include "app/workbench/operation_actions.h"

#include <QMainWindow>

class QLabel;
class QSplitter;
class QStackedWidget;
class QTabWidget;

namespace espalier {

class EditTarget;
class Gallery;
class Stage;
class TextView;

/// The window: the gallery, or a document with its views.
class Workbench : public QMainWindow {
    Q_OBJECT

public:
    Workbench();
    ~Workbench() override;

    Studio& studio() { return studio_; }
    DocumentFiles& files() { return files_; }
    Stage& stage() { return *stage_; }
    /// Shows a message in the status bar for a while.
    void say(const QString& message, bool isRefusal);

protected:
    bool event(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* makeDesk();
    void showPage(QWidget* page);
    void showDocument();
    void showTitle();
    void showSideTabs();
    /// The tab that the subject's kind brings, made when first needed; or null.
    QWidget* kindPanel();
    void showInText(std::size_t line, std::size_t column);

    // In workbench_menus.cpp.
    void makeMenus();
    void makeFileMenu();
    void makeEditMenu();
    void makeObjectMenus();
    void makeViewMenu();
    void makeToolBar();
    QAction* command(const char* id) const;
    EditTarget* editTarget() const;

    Studio studio_;
    DocumentFiles files_;
    OperationActions operations_;
    QStackedWidget* pages_;
    Gallery* gallery_ = nullptr;
    QWidget* desk_ = nullptr;
    Stage* stage_ = nullptr;
    QTabWidget* side_ = nullptr;
    TextView* text_ = nullptr;
    std::map<QWidget* (*)(Studio&), QWidget*> kindPanels_;
    QToolBar* toolBar_ = nullptr;
    QLabel* message_;
    QTimer messageTimer_;
    /// The menus that need a document on screen.
    QList<QMenu*> deskMenus_;
};

} // namespace espalier
