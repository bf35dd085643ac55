#include "operations/families.h"

namespace espalier {

void addMemory(std::vector<Kind>& /*kinds*/) {}

} // namespace espalier
