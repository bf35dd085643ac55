#include "operations/families.h"

namespace espalier {

void addGames(std::vector<Kind>& /*kinds*/) {}

} // namespace espalier
