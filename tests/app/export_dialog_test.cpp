#include "operations/loading.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"
#include "tests/views/export_support.h"
#include "views/figures/dialog/figure_drag.h"
#include "views/panels/stage.h"

#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSettings>

using namespace espalier;
using namespace espalier::testing;

namespace {

void clickIn(QWidget& dialog, const char* name)
{
    auto* button = dialog.findChild<QAbstractButton*>(name);
    QTest::mouseClick(button, Qt::LeftButton, {}, {8, button->height() / 2});
}

/// Moves to the entry with the keys.
void pickIn(QWidget& dialog, const char* name, const QString& start)
{
    auto* box = dialog.findChild<QComboBox*>(name);
    QTest::keyClick(box, Qt::Key_Home);
    for (int row = 0; row < box->count() && !box->currentText().startsWith(start); ++row)
        QTest::keyClick(box, Qt::Key_Down);
}

QImage previewIn(const QWidget& dialog)
{
    return dialog.findChild<QLabel*>("figurePreview")->pixmap().toImage();
}

} // namespace

class ExportDialogTest : public QObject {
    Q_OBJECT

    ExportFolder folder_;

private slots:
    void initTestCase() { isolateFromDesktop(); }
    void init() { QSettings().remove("export"); }

    void thePreviewFollowsTheOptionsAndTheyAreRemembered()
    {
        Driver user(exampleText("true-expressions"));
        std::vector<QImage> previews;
        user.expectDialog([&](QWidget& dialog) {
            previews.push_back(previewIn(dialog));
            clickIn(dialog, "include-tree");
            previews.push_back(previewIn(dialog));
            pickIn(dialog, "figureColours", "Dark");
            previews.push_back(previewIn(dialog));
            pickIn(dialog, "figureFormat", "Beamer");
            clickIn(dialog, "saveFigureButton");
        });
        user.expectFileDialog(folder_.path("slides"));
        user.click("exportFigureButton");
        QVERIFY(previews.at(0).size() != previews.at(1).size());
        QVERIFY(previews.at(1).pixelColor(0, 0) == Qt::white && previews.at(2).pixelColor(0, 0).lightness() < 50);
        const QByteArray tex = folder_.read("slides.tex");
        QVERIFY(tex.contains("{beamer}") && tex.contains("\\only<10>") && !tex.contains("tree node"));

        Driver again(exampleText("true-expressions"));
        QStringList shown;
        again.expectDialog([&](QWidget& dialog) {
            for (const char* name : {"figureFormat", "figureSteps", "figureColours"})
                shown << dialog.findChild<QComboBox*>(name)->currentText();
            shown << (dialog.findChild<QCheckBox*>("include-tree")->isChecked() ? "tree" : "no tree");
            dialog.close();
        });
        again.click("exportFigureButton");
        QCOMPARE(shown.join('|'), "Beamer overlays|All steps, 0 to 9|Dark slides|no tree");
    }

    void aTableIsPreviewedAndCopiedAsText()
    {
        Driver user(exampleText("true-expressions"));
        QString preview;
        user.expectDialog([&](QWidget& dialog) {
            pickIn(dialog, "figureFormat", "Table as Markdown");
            preview = dialog.findChild<QPlainTextEdit*>("textPreview")->toPlainText();
            clickIn(dialog, "copyTextButton");
        });
        user.click("exportFigureButton");
        QVERIFY(preview.contains("| ∧      | q1      | q1      | q1     |"));
        QCOMPARE(QApplication::clipboard()->text(), preview);
    }

    void withNothingChosenNothingCanBeSaved()
    {
        Driver user(exampleText("true-expressions"));
        bool canSave = true;
        user.expectDialog([&](QWidget& dialog) {
            clickIn(dialog, "include-automaton");
            clickIn(dialog, "include-tree");
            canSave = dialog.findChild<QPushButton*>("saveFigureButton")->isEnabled();
            dialog.close();
        });
        user.click("exportFigureButton");
        QVERIFY(!canSave);
    }

    void copiedTikzOpensAsAnEditableDocumentThatDoesNotOverwriteIt()
    {
        Driver user(exampleText("true-expressions"));
        const QString rules = user.rules();
        user.press(Qt::Key_C, Qt::ControlModifier | Qt::AltModifier);
        const QByteArray tikz = QApplication::clipboard()->text().toUtf8();
        QVERIFY(tikz.contains("\\begin{tikzpicture}") && !tikz.contains("\\documentclass"));
        folder_.write("pasted.tex", "\\section{Truth}\n" + tikz.toStdString() + "More text.\n");
        user.expectFileDialog(folder_.path("pasted.tex"));
        user.click("openButton");
        user.settle();
        QCOMPARE(user.workspace().document().lastGood().entries.size(), 2U);
        QCOMPARE(user.rules(), rules);
        user.expectFileDialog(folder_.path("again.espalier"));
        user.click("saveButton");
        COMPARE_TEXT(folder_.read("again.espalier").toStdString(), user.text());
        QVERIFY(folder_.read("pasted.tex").contains(tikz));
    }

    void aDragStartsOnlyWhenThePointerMovesAndCarriesAFile()
    {
        QPushButton button;
        button.show();
        int drags = 0;
        int clicks = 0;
        onDragFrom(&button, [&] { ++drags; });
        connect(&button, &QPushButton::clicked, [&] { ++clicks; });
        QTest::mouseClick(&button, Qt::LeftButton);
        QTest::mousePress(&button, Qt::LeftButton, {}, {2, 2});
        QTest::mouseMove(&button, {60, 40});
        QTest::mouseRelease(&button, Qt::LeftButton, {}, {60, 40});
        QCOMPARE(std::pair(drags, clicks), std::pair(1, 1));

        Driver user(exampleText("true-expressions"));
        FigureExport figure(user.window().stage().figure(),
                            {user.workspace().document().snapshot(), user.workspace().subject()}, {});
        const auto data = dragDataOf(figure, "../Truth");
        const QString file = data->urls().at(0).toLocalFile();
        QVERIFY(file.endsWith("/-Truth.png") && data->hasImage() && data->hasFormat("image/svg+xml"));
        QVERIFY(loadFile(file.toStdString()).document.find("Truth"));
    }
};

QTEST_MAIN(ExportDialogTest)
#include "export_dialog_test.moc"
