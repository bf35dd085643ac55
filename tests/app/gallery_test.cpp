#include "app/workbench/theme.h"
#include "operations/kinds.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"

#include <QListWidget>

using namespace espalier;
using namespace espalier::testing;

class GalleryTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void aDocumentOfEachKindCanBeStarted()
    {
        Driver user;
        for (const Kind& kind : allKinds()) {
            user.window().findChild<QAction*>(("new-" + std::string(kind.syntax.keyword)).c_str())->trigger();
            QVERIFY(!user.workspace().document().latest().firstError());
            COMPARE_TEXT(std::string(user.workspace().subject().object->kind()), std::string(kind.syntax.keyword));
        }
    }

    void thumbnailsFollowTheTheme()
    {
        Driver user;
        const QListWidgetItem* card = user.find<QListWidget>("examples")->item(0);
        const auto thumbnail = [card] { return card->data(Qt::DecorationRole).value<QPixmap>().toImage(); };
        QTRY_VERIFY(!thumbnail().isNull());
        const QImage light = thumbnail();
        applyTheme(Theme::Dark);
        QTRY_VERIFY(thumbnail() != light);
        applyTheme(Theme::Light);
        QTRY_COMPARE(thumbnail(), light);
    }
};

QTEST_MAIN(GalleryTest)
#include "gallery_test.moc"
