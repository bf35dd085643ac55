#include "views/figures/dialog/remembered_settings.h"

#include <QSettings>

namespace espalier {
namespace {

using Role = Figure::Part::Role;

template <class Enum> void read(const QSettings& stored, const char* key, Enum& value, Enum last)
{
    if (const int number = stored.value(key, -1).toInt(); number >= 0 && number <= static_cast<int>(last))
        value = static_cast<Enum>(number);
}

void read(const QSettings& stored, const char* key, double& value, double least, double most)
{
    if (const double number = stored.value(key).toDouble(); number >= least && number <= most)
        value = number;
}

} // namespace

ExportSettings rememberedExportSettings()
{
    QSettings stored;
    stored.beginGroup("export");
    ExportSettings settings;
    read(stored, "format", settings.format, allFigureFormats().back().format);
    read(stored, "colours", settings.style.colours, FigureStyle::Colours::Dark);
    read(stored, "table", settings.tableShape, TableShape::Grid);
    read(stored, "scale", settings.style.scale, FigureStyle::smallestScale, FigureStyle::largestScale);
    read(stored, "seconds", settings.secondsPerStep, ExportSettings::shortestStep, ExportSettings::longestStep);
    settings.style.isTransparent = stored.value("transparent", settings.style.isTransparent).toBool();
    settings.hasCaption = stored.value("caption", settings.hasCaption).toBool();
    settings.hasSource = stored.value("source", settings.hasSource).toBool();
    settings.isFragment = stored.value("fragment", settings.isFragment).toBool();
    if (stored.contains("parts")) {
        settings.roles.clear();
        for (const auto& [role, name] : figurePartNames()) {
            if (stored.value("parts").toStringList().contains(name))
                settings.roles.insert(role);
        }
    }
    return settings;
}

void rememberExportSettings(const ExportSettings& settings)
{
    QSettings stored;
    stored.beginGroup("export");
    stored.setValue("format", static_cast<int>(settings.format));
    stored.setValue("colours", static_cast<int>(settings.style.colours));
    stored.setValue("table", static_cast<int>(settings.tableShape));
    stored.setValue("scale", settings.style.scale);
    stored.setValue("seconds", settings.secondsPerStep);
    stored.setValue("transparent", settings.style.isTransparent);
    stored.setValue("caption", settings.hasCaption);
    stored.setValue("source", settings.hasSource);
    stored.setValue("fragment", settings.isFragment);
    QStringList parts;
    for (const Role role : settings.roles)
        parts << figurePartNames().at(role);
    stored.setValue("parts", parts);
}

} // namespace espalier
