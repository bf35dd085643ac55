#include "formats/text/unicode.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <utf8proc.h>

namespace espalier {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
constexpr std::array lineBreaks{"\r\n"sv, "\r"sv, "\u2028"sv, "\u2029"sv, "\n"sv};

const utf8proc_uint8_t* bytesOf(std::string_view text)
{
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

struct CodePoint {
    utf8proc_int32_t value = 0;
    std::size_t length = 0; ///< 0 if the bytes are not UTF-8.
};

CodePoint firstCodePoint(std::string_view text)
{
    CodePoint point;
    const auto length = utf8proc_iterate(bytesOf(text), static_cast<utf8proc_ssize_t>(text.size()), &point.value);
    point.length = length > 0 ? static_cast<std::size_t>(length) : 0;
    return point;
}

void appendCodePoint(std::string& text, std::uint32_t point)
{
    std::array<utf8proc_uint8_t, 4> buffer{};
    const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(point), buffer.data());
    text.append(buffer.begin(), buffer.begin() + length);
}

/// None if the bytes hold a UTF-8 sequence, a control character or a byte that the code page leaves out.
std::optional<std::string> fromWindows1252(std::string_view bytes)
{
    constexpr std::u16string_view from0x80 = u"€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ"sv;
    std::string text;
    for (std::size_t offset = 0; offset < bytes.size(); ++offset) {
        const auto byte = static_cast<unsigned char>(bytes[offset]);
        const std::uint32_t point = byte >= 0x80 && byte < 0xA0 ? from0x80[byte - 0x80] : byte;
        if (point < '\t' || (point > '\r' && point < ' ') ||
            (byte >= 0x80 && firstCodePoint(bytes.substr(offset)).length > 0))
            return std::nullopt;
        appendCodePoint(text, point);
    }
    return text;
}

struct WideEncoding {
    std::size_t unitSize = 2;
    bool isBigEndian = false;
};

/// By the byte-order mark, or by the zero bytes of a first ASCII character.
std::optional<WideEncoding> wideEncodingOf(std::string_view bytes)
{
    if (bytes.size() < 2)
        return std::nullopt;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return WideEncoding{4, bytes[0] == '\0'};
    if (bytes.starts_with("\xFF\xFE") || (bytes[0] != '\0' && bytes[1] == '\0'))
        return WideEncoding{2, false};
    if (bytes.starts_with("\xFE\xFF") || (bytes[0] == '\0' && bytes[1] != '\0'))
        return WideEncoding{2, true};
    return std::nullopt;
}

/// A broken unit becomes a byte that is not UTF-8, so that validation reports its place.
std::string narrowed(std::string_view bytes, WideEncoding encoding)
{
    const auto unitAt = [&](std::size_t offset) {
        std::uint32_t unit = 0;
        for (std::size_t byte = 0; byte < encoding.unitSize; ++byte) {
            const std::size_t at = offset + (encoding.isBigEndian ? byte : encoding.unitSize - 1 - byte);
            unit = unit << 8U | static_cast<unsigned char>(bytes[at]);
        }
        return unit;
    };
    std::string text;
    std::size_t offset = 0;
    for (; offset + encoding.unitSize <= bytes.size(); offset += encoding.unitSize) {
        std::uint32_t point = unitAt(offset);
        if (encoding.unitSize == 2 && point >> 10U == 0x36 && offset + 4 <= bytes.size() &&
            unitAt(offset + 2) >> 10U == 0x37) {
            offset += 2;
            point = 0x10000 + ((point & 0x3FFU) << 10U | (unitAt(offset) & 0x3FFU));
        }
        if (point > 0x10FFFF)
            return text + '\xFF';
        appendCodePoint(text, point);
    }
    return offset == bytes.size() ? text : text + '\xFF';
}

/// Whether the first eight bytes are ASCII and not zero.
bool startsWithPlainAscii(std::string_view text)
{
    constexpr std::uint64_t ones = 0x0101010101010101;
    std::uint64_t word = 0;
    if (text.size() >= sizeof word)
        std::memcpy(&word, text.data(), sizeof word);
    return ((word | (word - ones)) & (ones << 7U)) == 0;
}

void unifyLineBreaks(std::string& text)
{
    for (const std::string_view lineBreak : std::span(lineBreaks).first(lineBreaks.size() - 1)) {
        std::size_t found = text.find(lineBreak);
        if (found == std::string::npos)
            continue;
        std::string unified;
        std::size_t copied = 0;
        for (; found != std::string::npos; found = text.find(lineBreak, copied)) {
            unified.append(text, copied, found - copied) += '\n';
            copied = found + lineBreak.size();
        }
        text = std::move(unified.append(text, copied));
    }
}

} // namespace

std::string asciiLower(std::string_view text)
{
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

std::size_t blankLength(std::string_view text)
{
    if (text.empty())
        return 0;
    if (isAscii(text[0]))
        return text[0] == ' ' || text[0] == '\t' || text[0] == '\r' || text[0] == '\f' ? 1 : 0;
    const CodePoint point = firstCodePoint(text);
    const bool isZeroWidth = point.value == 0xFEFF || point.value == 0x200B;
    const bool isSeparator = point.value == 0x2028 || point.value == 0x2029;
    const bool isSpace = point.length > 0 && utf8proc_category(point.value) == UTF8PROC_CATEGORY_ZS;
    return isZeroWidth || isSeparator || isSpace ? point.length : 0;
}

std::size_t lineBreakLength(std::string_view text)
{
    for (const std::string_view lineBreak : lineBreaks) {
        if (text.starts_with(lineBreak))
            return lineBreak.size();
    }
    return 0;
}

std::string normalised(std::string_view text)
{
    if (std::ranges::all_of(text, isAscii))
        return std::string(text);
    utf8proc_uint8_t* mapped = nullptr;
    const auto length = utf8proc_map(bytesOf(text), static_cast<utf8proc_ssize_t>(text.size()), &mapped,
                                     static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(mapped, std::free);
    return length < 0 ? std::string(text) : std::string(mapped, mapped + length);
}

DecodedText decodeText(std::string bytes)
{
    const auto wide = wideEncodingOf(bytes);
    DecodedText decoded{wide ? narrowed(bytes, *wide) : std::move(bytes), {}};
    std::string& text = decoded.text;
    const bool isMarked = wide || text.starts_with(byteOrderMark);
    if (text.starts_with(byteOrderMark))
        text.erase(0, byteOrderMark.size());
    if (text.ends_with('\x1A')) // The end-of-file mark of DOS.
        text.pop_back();
    unifyLineBreaks(text);

    for (std::size_t offset = 0; offset < text.size() && !decoded.error;) {
        if (startsWithPlainAscii(std::string_view(text).substr(offset))) {
            offset += sizeof(std::uint64_t);
            continue;
        }
        const std::size_t length =
            isAscii(text[offset]) ? 1 : firstCodePoint(std::string_view(text).substr(offset)).length;
        if (auto converted = length == 0 && !isMarked ? fromWindows1252(text) : std::nullopt) {
            text = std::move(*converted);
            const std::string_view first =
                std::string_view(text).substr(offset, firstCodePoint(std::string_view(text).substr(offset)).length);
            decoded.warning = diagnosticAt(text, offset,
                                           i18n("this is not UTF-8, so it was read as Windows-1252; if %1 is not what "
                                                "you wrote, save the file as UTF-8",
                                                cited(first)),
                                           Severity::Warning);
            break;
        }
        if (text[offset] == '\0')
            decoded.error =
                diagnosticAt(text, offset, i18n("expected text, but found a zero byte: this is not a text file"));
        else if (length == 0)
            decoded.error = diagnosticAt(
                text, offset,
                i18n(wide ? "expected a character, but the UTF-16 or UTF-32 text is broken here"
                          : "expected UTF-8, but this character is in another encoding; save the whole file as UTF-8"));
        offset += length;
    }
    return decoded;
}

} // namespace espalier
