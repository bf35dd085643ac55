#pragma once

#include "model/checks.h"
#include "model/director.h"

namespace espalier {

/// Everything behind one window. Views share it and talk to each other only through it.
struct Studio {
    Workspace workspace;
    Playback playback;
    Director director{workspace, playback};
    Checks checks{workspace};
};

} // namespace espalier
