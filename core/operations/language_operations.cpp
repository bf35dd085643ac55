#include "operations/language_operations.h"

#include <algorithm>

namespace espalier {

std::vector<Operation> languageOperations()
{
    std::vector<Operation> operations = languageQuestions();
    std::ranges::copy(languageConstructions(), std::back_inserter(operations));
    return operations;
}

std::vector<Operation> withLanguageOperations(std::vector<Operation> own)
{
    for (const Operation& operation : languageOperations()) {
        if (std::ranges::find(own, operation.id, &Operation::id) == own.end())
            own.push_back(operation);
    }
    return own;
}

} // namespace espalier
