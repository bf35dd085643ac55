// Prints the titles and descriptions of the table of kinds as C++, for lupdate to collect. The table has no Qt, and
// so cannot mark them itself.

#include "formats/text/names.h"
#include "operations/kinds.h"

#include <iostream>
#include <set>

int main()
{
    std::set<std::string_view> texts;
    for (const espalier::Kind& kind : espalier::allKinds()) {
        texts.insert({kind.title, kind.family});
        for (const espalier::Operation& operation : kind.operations)
            texts.insert({operation.title, operation.description});
    }
    for (const std::string_view text : texts)
        std::cout << "QT_TRANSLATE_NOOP(\"kinds\", " << espalier::quoted(text) << ");\n";
}
