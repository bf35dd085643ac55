#pragma once

#include "model/workspace.h"

namespace espalier {

// Copying, pasting and removing parts of the subject. The clipboard holds document text.

/// With states selected, a block of them, the rules among them and the selected rules and notes.
/// With only rules selected, just their lines. `positions` says where things are drawn.
std::string copiedText(const Workspace& workspace, const Placements& positions);

struct Pasted {
    std::vector<std::string> states;
    std::vector<NamedRule> rules;
    Placements positions;
};

/// Adds a block or some lines of rules to the edited block. The states of a block are renamed where their
/// names are taken; lines keep their names. Throws EditError if the text is neither.
Pasted paste(GraphEditor& editor, const std::string& text);

/// Removes the selected states, rules and notes. `editor` must not have been used yet.
void removeSelected(GraphEditor& editor, const Selection& selection);

} // namespace espalier
