#pragma once

#include <QString>
#include <map>

namespace espalier {

/// Macros that draw the letters that pdflatex has no font for, such as Cyrillic, from their outlines on screen.
class TexGlyphs {
public:
    /// TeX that works in text and in mathematics. If no font here has the letters either, it gives their codes.
    QString draw(const QString& text, bool isItalic);
    /// To stand before the first use. They need TikZ.
    const QString& definitions() const { return definitions_; }

private:
    std::map<std::pair<QString, bool>, QString> macros_;
    QString definitions_;
};

} // namespace espalier
