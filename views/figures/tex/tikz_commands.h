#pragma once

#include "views/figures/tex/tex_text.h"
#include "views/figures/tex/tikz_styles.h"

namespace espalier {

/// A command with gaps for the styles that show a look, so that the steps of a sequence can share it.
struct TikzCommand {
    /// No label has this character, since controls are not printable.
    static constexpr QChar gap = QChar(1);

    QString text;
    /// One for each gap.
    std::vector<TikzStyles::Choice> styles = {};
};

/// The commands that draw one picture.
struct TikzCommands {
    std::vector<TikzCommand> nodes;
    /// They refer to the nodes, and lie behind them.
    std::vector<TikzCommand> lines;
};

TikzCommands tikzCommands(const Sketch& sketch, TikzStyles& styles, TexText& texts, ShapeNames& names);

/// The commands of several frames as one list. Those that differ between frames get Beamer overlays.
class TikzOverlays {
public:
    void addFrame(const std::vector<TikzCommand>& commands);
    bool isEmpty() const { return entries_.empty(); }
    /// Uses the style `on={SLIDES}{STYLE}` where a look changes.
    QString text(const QString& indent) const;

private:
    using Slides = std::vector<std::size_t>;
    struct Entry {
        TikzCommand command;
        Slides slides = {};
        /// For each gap, the slides of each style.
        std::vector<std::map<QString, Slides>> looks = {};
    };

    std::vector<Entry> entries_;
    std::size_t frameCount_ = 0;
};

} // namespace espalier
