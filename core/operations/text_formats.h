#pragma once

#include "operations/loading.h"

namespace espalier {

/// Reads decoded text in the format that its content shows. If that fails and the text has the quotes, dashes or
/// arrows of a word processor, it is read with plain ones instead, and gets a warning.
LoadedFile loadText(std::string text);

} // namespace espalier
