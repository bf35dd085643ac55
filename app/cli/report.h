#pragma once

#include "operations/operation.h"

#include <memory>

namespace espalier::cli {

enum class ExitStatus : std::uint8_t { Yes = 0, No = 1, Error = 2, Unknown = 3 };

/// Collects what a command prints, as lines and as JSON, and works out the exit status.
class Report {
public:
    Report();
    ~Report();
    Report(const Report&) = delete;
    Report& operator=(const Report&) = delete;

    /// "yes", "no WITNESS" or "unknown REASON". JSON also gets the reason for a yes or no.
    void addAnswer(const Outcome& outcome);
    void addTrees(std::span<const Tree> trees);
    void addObjects(std::span<const DocumentEntry> entries);
    void addProperties(std::span<const Property> properties);
    void addDocument(std::string text);

    const std::string& text() const { return text_; }
    std::string json() const;
    ExitStatus status() const { return status_; }

private:
    struct Json;

    std::string text_;
    std::unique_ptr<Json> json_;
    ExitStatus status_ = ExitStatus::Yes;
};

/// An error as a JSON object.
std::string errorJson(std::string_view message);

} // namespace espalier::cli
