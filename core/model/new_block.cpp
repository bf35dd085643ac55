#include "model/new_block.h"

#include "formats/text/names.h"
#include "model/qt_text.h"
#include "operations/kinds.h"

#include <QStringList>

namespace espalier {

std::string newBlockText(std::string_view keyword, const std::string& name)
{
    const auto kind = std::ranges::find(allKinds(), keyword, [](const Kind& known) { return known.syntax.keyword; });
    std::string text = std::string(keyword) + " " + writeName(name) + " {\n";
    for (const QString& line : toQt(kind->starter).split('\n', Qt::SkipEmptyParts))
        text += "  " + line.trimmed().toStdString() + "\n";
    return text + "}";
}

} // namespace espalier
