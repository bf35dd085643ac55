#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace espalier {

/// Marks a piece of a sentence as a name, which views set as mathematics.
struct Name {
    std::string_view text;
};

/// Prose that keeps the user's names apart from the words around them.
class Sentence {
public:
    enum class Role : std::uint8_t { Words, Name };
    struct Phrase {
        Role role = Role::Words;
        std::string text;
    };

    Sentence() = default;
    explicit Sentence(std::string_view words) { *this << words; }

    Sentence& operator<<(std::string_view words);
    Sentence& operator<<(Name name);
    Sentence& operator<<(std::uint64_t number);
    Sentence& operator<<(const Sentence& other);

    /// Appends `describe(item)` for the first few items, with commas between, then how many are left.
    template <class Items, class Describe>
    Sentence& list(const Items& items, std::size_t most, const Describe& describe)
    {
        std::size_t count = 0;
        for (const auto& item : items) {
            if (count == most)
                return *this << " and " << items.size() - most << " more";
            *this << (count++ > 0 ? ", " : "") << describe(item);
        }
        return *this;
    }

    const std::vector<Phrase>& phrases() const { return phrases_; }
    bool isEmpty() const { return phrases_.empty(); }
    std::string plainText() const;

private:
    std::vector<Phrase> phrases_;
};

/// "1 rule", "3 rules".
Sentence countPhrase(std::uint64_t count, std::string_view noun);

} // namespace espalier
