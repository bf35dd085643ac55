#include "operations/families.h"

namespace espalier {

void addPushdown(std::vector<Kind>& /*kinds*/) {}

} // namespace espalier
