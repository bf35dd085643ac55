#include "operations/families.h"

namespace espalier {

void addTeaching(std::vector<Kind>& /*kinds*/) {}

} // namespace espalier
