#pragma once

// Text for the user, in the user's language. A pattern is a whole English sentence or clause, with %1 to %9 for its
// arguments. app/strings/messages.py collects the literals in the first argument of these functions and of `say`,
// so a pattern may be a conditional of literals, but is never joined from parts.

#include <array>
#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace espalier {

/// The translations into one language. Any thread may ask for them.
class MessageCatalogue {
public:
    virtual ~MessageCatalogue() = default;

    /// Null if there is no translation; else it lasts as long as the catalogue. A `count` picks the plural form.
    virtual const char* find(std::string_view english, std::optional<std::uint64_t> count) const = 0;
};

/// Null, as at the start, means English. The catalogue must outlive all computations and their results.
/// A translation that loses or invents an argument is not used.
void installCatalogue(const MessageCatalogue* catalogue);

/// Marks a text that is stored or passed on in English, and goes through `i18n` where it is shown.
constexpr const char* translatable(const char* english)
{
    return english;
}

/// The translation of a text without arguments, or else the text itself. It allocates nothing.
const char* i18n(const char* english);
std::string_view i18n(std::string_view english);

/// English with places for arguments.
class MessagePattern {
public:
    MessagePattern(const char* english) : one_(english), many_(english) {}
    MessagePattern(std::uint64_t count, const char* one, const char* many) : one_(one), many_(many), count_(count) {}

    /// Goes through the translation, giving `addWords` its words and `addArgument` the indices of its arguments.
    void expand(std::size_t argumentCount, const std::function<void(std::string_view)>& addWords,
                const std::function<void(std::size_t)>& addArgument) const;

    std::string fill(std::span<const std::string> arguments) const;

private:
    const char* one_;
    const char* many_;
    std::optional<std::uint64_t> count_;
};

/// A pattern whose form depends on a count, for which it may have %n. Translations go by `many`.
inline MessagePattern plural(std::uint64_t count, const char* one, const char* many)
{
    return {count, one, many};
}

inline std::string argumentText(std::string_view text)
{
    return std::string(text);
}

template <std::integral Number>
    requires(sizeof(Number) > 1)
std::string argumentText(Number number)
{
    return std::to_string(number);
}

inline std::string i18n(const MessagePattern& pattern)
{
    return pattern.fill({});
}

/// The translated pattern with texts and numbers in its places. They are not translated, nor searched for places.
template <class First, class... Rest>
std::string i18n(const MessagePattern& pattern, const First& first, const Rest&... rest)
{
    return pattern.fill(std::array{argumentText(first), argumentText(rest)...});
}

} // namespace espalier
