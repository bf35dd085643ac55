#include "operations/families.h"

namespace espalier {

void addWords(std::vector<Kind>& /*kinds*/) {}

} // namespace espalier
