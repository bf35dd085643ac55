#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace espalier {

// A figure carries its source, a document, in Base64, so that no character of it means anything to the file
// around it: in SVG as metadata, in PNG as a text chunk, in TeX as comment lines at the end.

std::string svgWithSource(std::string svg, std::string_view source);
std::string pngWithSource(std::string png, std::string_view source);
std::string texWithSource(std::string tex, std::string_view source);

/// The first line of the TeX files that Espalier writes.
inline constexpr std::string_view texSignature = "% Made with Espalier.";

// Both give nothing for a file that is not a figure, and throw std::runtime_error for a figure whose source is
// missing or damaged.

/// For the bytes of a PNG, PDF or GIF file.
std::optional<std::string> sourceOfBinaryFigure(std::string_view bytes);
/// For the decoded text of an SVG or TeX file.
std::optional<std::string> sourceOfTextFigure(std::string_view text);

} // namespace espalier
