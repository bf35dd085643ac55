#pragma once

#include "views/figures/storyboard.h"

namespace espalier {

struct RuleTable;

/// A whole document for pdflatex, or a piece to put into one.
enum class TexForm : std::uint8_t { Document, Fragment };

// The pictures throw std::runtime_error if they are larger than TeX can measure.

/// One frame as a TikZ picture. As a document it has a page of its own size.
QByteArray toTikz(const Storyboard& board, std::size_t index, const FigureStyle& style, TexForm form);
/// All frames as the overlays of one Beamer frame.
QByteArray toBeamer(const Storyboard& board, const FigureStyle& style, const Sentence& title, TexForm form,
                    const ExportProgress& progress = {});
QByteArray toTexTable(const RuleTable& table, TexForm form);

} // namespace espalier
