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

    /// How trees are printed from now on; as terms if null.
    void setNotation(const SampleNotation* notation) { notation_ = notation; }

    /// "yes", "no WITNESS" or "unknown REASON". JSON also gets the reason for a yes or no.
    /// Several witnesses follow on lines of their own.
    void addAnswer(const Outcome& outcome);
    void addTrees(std::span<const Tree> trees);
    void addObjects(std::span<const DocumentEntry> entries);
    void addProperties(std::span<const Property> properties);
    /// Numbers of any length, which JSON gets as strings.
    void addFigures(std::span<const Property> figures);
    /// It must be all that is reported.
    void addDocument(std::string text);
    /// A document was asked for, and what is reported says why there is none.
    void noteMissingDocument() { lacksDocument_ = true; }

    const std::string& text() const { return text_; }
    std::string json() const;
    ExitStatus status() const { return status_; }
    bool lacksDocument() const { return lacksDocument_; }

private:
    struct Json;

    std::string write(const Tree& tree) const;

    const SampleNotation* notation_ = nullptr;
    std::string text_;
    std::unique_ptr<Json> json_;
    ExitStatus status_ = ExitStatus::Yes;
    bool isDocument_ = false;
    bool lacksDocument_ = false;
};

/// An error as a JSON object.
std::string errorJson(std::string_view message);

} // namespace espalier::cli
