#include "operations/families.h"

namespace espalier {

void addLogic(std::vector<Kind>& /*kinds*/) {}

} // namespace espalier
