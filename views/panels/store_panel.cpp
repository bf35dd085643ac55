#include "views/panels/store_panel.h"

#include "views/scenes/store_scene.h"

namespace espalier {

StorePanel::StorePanel(Studio& studio, QWidget* parent) : Canvas(parent), studio_(studio)
{
    setObjectName("storePanel");
    setAccessibleName(tr("Store of the chosen branch"));
    setMinimumSize(140, 60);
    connect(&studio.playback, &Playback::stepChanged, this, &StorePanel::follow);
    connect(&studio.playback, &Playback::momentChanged, this, [this] {
        if (const Moment* moment = studio_.playback.moment(); !moment || moment->phase >= 1)
            follow();
    });
    connect(&studio.workspace, &Workspace::selectionChanged, this, &StorePanel::follow);
}

void StorePanel::follow()
{
    if (!isVisible())
        return;
    picture_ = focusedStorePicture(studio_.playback.moment(), studio_.workspace.selection().node);
    fit();
}

void StorePanel::showEvent(QShowEvent* /*event*/)
{
    follow();
}

QString StorePanel::invitation() const
{
    return picture_.nodes.empty() ? tr("Play the run to see its store here. Click a node to follow its branch.")
                                  : QString();
}

} // namespace espalier
