#include "formats/figures/embedded_source.h"

#include "formats/text/splice.h"

#include <algorithm>
#include <cstdint>
#include <pugixml.hpp>
#include <stdexcept>

namespace espalier {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::string_view svgElement = "espalier-source";
constexpr std::string_view pngSignature = "\x89PNG\r\n\x1A\n";
/// The type of the chunk, and the keyword that its data starts with.
constexpr std::string_view pngChunkHead = "tEXtespalier-source\0"sv;
constexpr std::size_t pngFieldSize = 4;
constexpr std::string_view texBegin = "% espalier-source begin";
constexpr std::string_view texEnd = "% espalier-source end";

[[noreturn]] void failMissing()
{
    throw std::runtime_error(
        i18n("this figure carries no source; it was exported without, or another program removed it"));
}

[[noreturn]] void failDamaged()
{
    throw std::runtime_error(i18n("the source that this figure carries is damaged"));
}

std::string toBase64(std::string_view bytes)
{
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::string_view group = bytes.substr(at, 3);
        std::uint32_t bits = 0;
        for (std::size_t index = 0; index < 3; ++index)
            bits = bits << 8U | (index < group.size() ? static_cast<std::uint8_t>(group[index]) : 0U);
        for (std::size_t index = 0; index < 4; ++index)
            text += index <= group.size() ? digits[bits >> (18 - 6 * index) & 63U] : '=';
    }
    return text;
}

/// Blanks, line breaks and TeX's comment signs may stand anywhere.
std::string fromBase64(std::string_view text)
{
    std::string bytes;
    std::uint32_t bits = 0;
    unsigned bitCount = 0;
    std::size_t length = 0;
    for (const char character : text) {
        if (" \t\r\n%"sv.find(character) != std::string_view::npos)
            continue;
        ++length;
        if (character == '=')
            continue;
        const std::size_t value = digits.find(character);
        if (value == std::string_view::npos)
            failDamaged();
        bits = bits << 6U | static_cast<std::uint32_t>(value);
        bitCount += 6;
        if (bitCount >= 8) {
            bitCount -= 8;
            bytes += static_cast<char>(bits >> bitCount);
        }
    }
    if (length % 4 != 0)
        failDamaged();
    return bytes;
}

std::uint32_t crc32(std::string_view bytes)
{
    std::uint32_t sum = UINT32_MAX;
    for (const char byte : bytes) {
        sum ^= static_cast<std::uint8_t>(byte);
        for (int bit = 0; bit < 8; ++bit)
            sum = sum >> 1U ^ ((sum & 1U) != 0 ? 0xEDB88320U : 0U);
    }
    return ~sum;
}

std::string bigEndian(std::size_t value)
{
    return {static_cast<char>(value >> 24U), static_cast<char>(value >> 16U), static_cast<char>(value >> 8U),
            static_cast<char>(value)};
}

std::size_t bigEndianAt(std::string_view bytes, std::size_t offset)
{
    std::size_t value = 0;
    for (const char byte : bytes.substr(std::min(offset, bytes.size()), pngFieldSize))
        value = value << 8U | static_cast<std::uint8_t>(byte);
    return value;
}

/// Only a text that came through whole is a source: Base64 alone would not show a lost line.
std::string sealed(std::string_view source)
{
    return toBase64(std::string(source) + bigEndian(crc32(source)));
}

std::string unsealed(std::string_view text)
{
    std::string source = fromBase64(text);
    const std::size_t length = source.size() - std::min(source.size(), pngFieldSize);
    if (source.size() < pngFieldSize || bigEndianAt(source, length) != crc32({source.data(), length}))
        failDamaged();
    source.resize(length);
    return source;
}

std::string sourceOfPng(std::string_view png)
{
    // A chunk is its length, its type, its data and a checksum.
    for (std::size_t at = pngSignature.size(); at + 2 * pngFieldSize <= png.size();) {
        const std::size_t length = bigEndianAt(png, at);
        const std::string_view chunk = png.substr(at + pngFieldSize, pngFieldSize + length);
        if (chunk.starts_with(pngChunkHead))
            return unsealed(chunk.substr(pngChunkHead.size()));
        at += length + 3 * pngFieldSize;
    }
    failMissing();
}

bool isNamed(const pugi::xml_node& node, std::string_view localName)
{
    const std::string_view name = node.name();
    return name.substr(name.find(':') + 1) == localName;
}

std::optional<std::string> sourceOfSvg(std::string_view text)
{
    pugi::xml_document document;
    // What was read before an error is kept, so a file that is cut short still gives its source.
    document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!isNamed(document.document_element(), "svg"))
        return std::nullopt;
    const pugi::xml_node source =
        document.find_node([](const pugi::xml_node& node) { return isNamed(node, svgElement); });
    if (!source)
        failMissing();
    return unsealed(source.text().get());
}

/// Where the words are first found with only blanks before them on their line.
std::size_t findLine(std::string_view text, std::string_view words, std::size_t from = 0)
{
    for (std::size_t at = text.find(words, from); at != std::string_view::npos;
         at = text.find(words, lineEnd(text, at))) {
        if (isBlank(Span{lineStart(text, at), at}.of(text)))
            return at;
    }
    return std::string_view::npos;
}

} // namespace

std::string svgWithSource(std::string svg, std::string_view source)
{
    const std::string name(svgElement);
    return svg.insert(svg.find('>', svg.find("<svg")) + 1, "\n<metadata><" + name + " xmlns=\"urn:espalier\">" +
                                                               sealed(source) + "</" + name + "></metadata>");
}

std::string pngWithSource(std::string png, std::string_view source)
{
    const std::string chunk = std::string(pngChunkHead) + sealed(source);
    const std::size_t afterHeader = pngSignature.size() + bigEndianAt(png, pngSignature.size()) + 3 * pngFieldSize;
    return png.insert(afterHeader, bigEndian(chunk.size() - pngFieldSize) + chunk + bigEndian(crc32(chunk)));
}

std::string texWithSource(std::string tex, std::string_view source)
{
    constexpr std::size_t lineLength = 100;
    const std::string text = sealed(source);
    tex.append(texBegin).append(" (open this file in Espalier to edit what it shows)\n"); // untranslated
    for (std::size_t at = 0; at < text.size(); at += lineLength)
        tex.append("% ").append(text, at, lineLength).append("\n");
    return tex.append(texEnd).append("\n");
}

std::optional<std::string> sourceOfBinaryFigure(std::string_view bytes)
{
    if (bytes.starts_with(pngSignature))
        return sourceOfPng(bytes);
    if (bytes.starts_with("%PDF-") || bytes.starts_with("GIF89a"))
        throw std::runtime_error(i18n("PDF and GIF files carry no source; SVG, PNG and TikZ figures do"));
    return std::nullopt;
}

std::optional<std::string> sourceOfTextFigure(std::string_view text)
{
    const std::size_t first = text.find_first_not_of(" \t\n");
    if (first != std::string_view::npos && text[first] == '<')
        return sourceOfSvg(text);
    std::string spaced;
    if (text.find("espalier-source\u00A0") != std::string_view::npos) {
        // Text that went through a web page or a mail may have no-break spaces for spaces.
        for (std::size_t at = 0; at < text.size(); ++at) {
            const bool isNoBreak = text.substr(at, 2) == "\u00A0";
            spaced += isNoBreak ? ' ' : text[at];
            at += isNoBreak ? 1 : 0;
        }
        text = spaced;
    }
    const std::size_t begin = findLine(text, texBegin);
    if (begin == std::string_view::npos) {
        if (text.starts_with(texSignature))
            failMissing();
        return std::nullopt;
    }
    const std::size_t end = findLine(text, texEnd, lineEnd(text, begin));
    if (end == std::string_view::npos)
        failDamaged();
    return unsealed(Span{lineEnd(text, begin), end}.of(text));
}

} // namespace espalier
