#include "operations/families.h"

namespace espalier {

void addBranching(std::vector<Kind>& /*kinds*/) {}

} // namespace espalier
