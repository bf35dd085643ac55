#include "engine/trace/sentence.h"

namespace espalier {

Sentence& Sentence::operator<<(std::string_view words)
{
    if (!phrases_.empty() && phrases_.back().role == Role::Words)
        phrases_.back().text += words;
    else if (!words.empty())
        phrases_.push_back({Role::Words, std::string(words)});
    return *this;
}

Sentence& Sentence::operator<<(Name name)
{
    phrases_.push_back({Role::Name, std::string(name.text)});
    return *this;
}

Sentence& Sentence::operator<<(std::uint64_t number)
{
    return *this << std::to_string(number);
}

Sentence& Sentence::operator<<(const Sentence& other)
{
    for (const Phrase& phrase : other.phrases_) {
        if (phrase.role == Role::Name)
            *this << Name{phrase.text};
        else
            *this << phrase.text;
    }
    return *this;
}

std::string Sentence::plainText() const
{
    std::string text;
    for (const Phrase& phrase : phrases_)
        text += phrase.text;
    return text;
}

Sentence Sentence::withMore(const Sentence& named, std::size_t leftCount)
{
    return say("%1 and %2 more", named, leftCount);
}

SentenceArgument::SentenceArgument(Name name)
{
    own_ << name;
}

SentenceArgument::SentenceArgument(std::string_view words) : own_(words) {}

SentenceArgument::SentenceArgument(std::uint64_t number) : own_(std::to_string(number)) {}

SentenceArgument::~SentenceArgument() = default;

Sentence fillSentence(const MessagePattern& pattern, std::initializer_list<SentenceArgument> arguments)
{
    Sentence sentence;
    pattern.expand(
        arguments.size(), [&](std::string_view words) { sentence << words; },
        [&](std::size_t index) { sentence << std::data(arguments)[index].sentence(); });
    return sentence;
}

Sentence countPhrase(std::uint64_t count, std::string_view noun)
{
    return Sentence() << count << " " << noun << (count == 1 ? "" : "s");
}

} // namespace espalier
