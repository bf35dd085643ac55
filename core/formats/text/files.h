#pragma once

#include <string>
#include <string_view>

namespace espalier {

// Both throw std::runtime_error with the reason, which does not repeat the path.

inline constexpr std::size_t largestFileSize = std::size_t{512} << 20U;

/// The bytes of a file; "-" is standard input.
std::string readFile(const std::string& path);

/// Writes beside the file, flushes to disk and renames, so the old or the new contents are always whole.
/// Follows symbolic links and keeps permissions. A device or pipe is written to directly.
void writeFileAtomically(const std::string& path, std::string_view bytes);

} // namespace espalier
