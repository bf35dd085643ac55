#pragma once

#include <string>

namespace espalier {

/// What a new object of the kind starts as.
std::string newBlockText(std::string_view keyword, const std::string& name);

} // namespace espalier
