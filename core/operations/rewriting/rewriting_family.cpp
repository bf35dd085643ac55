#include "operations/families.h"

namespace espalier {

void addRewriting(std::vector<Kind>& /*kinds*/) {}

} // namespace espalier
