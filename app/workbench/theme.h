#pragma once

#include <cstdint>

namespace espalier {

enum class Theme : std::uint8_t { System, Light, Dark };

Theme savedTheme();
/// Restyles the whole application and remembers the choice.
void applyTheme(Theme theme);

} // namespace espalier
