#include "app/workbench/theme.h"

#include "views/picture/ink.h"

#include <QApplication>
#include <QSettings>

namespace espalier {
namespace {

QPalette paletteFor(const Ink& ink, const QColor& window, const QColor& button, const QColor& line)
{
    QPalette palette(button, window);
    palette.setColor(QPalette::Base, ink.paper);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::Midlight, line);
    palette.setColor(QPalette::PlaceholderText, ink.quiet);
    palette.setColor(QPalette::Highlight, ink.selection);
    palette.setColor(QPalette::Link, ink.used.line);
    for (const auto role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText, QPalette::HighlightedText}) {
        palette.setColor(role, ink.text);
        palette.setColor(QPalette::Disabled, role,
                         ink.paper.lightness() < 128 ? ink.quiet.darker(135) : ink.quiet.lighter(130));
    }
    return palette;
}

} // namespace

Theme savedTheme()
{
    return static_cast<Theme>(std::clamp(QSettings().value("theme").toInt(), 0, static_cast<int>(Theme::Dark)));
}

void applyTheme(Theme theme)
{
    static const bool isSystemDark = QApplication::palette().color(QPalette::Window).lightness() < 128;
    if (theme != savedTheme())
        QSettings().setValue("theme", static_cast<int>(theme));
    QApplication::setStyle("Fusion");
    const bool isDark = theme == Theme::System ? isSystemDark : theme == Theme::Dark;
    QApplication::setPalette(isDark ? paletteFor(Ink::dark(), 0x282C33, 0x343942, 0x434954)
                                    : paletteFor(Ink::light(), 0xF3F4F6, 0xF6F7F8, 0xD5D9DF));
}

} // namespace espalier
